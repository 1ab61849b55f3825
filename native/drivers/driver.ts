import { z } from 'zod';
import { hex } from '../../app/files/schema-parts.ts';
import type { Probe } from '../../app/optics/probe.ts';
import type { Instrument } from '../../app/own-checks/ports.ts';
import type { Input, Io, Meter, Pwm, PwmRange, Reading, StatusInput, Supply } from '../../app/power/fixture.ts';
import type { I2cBus } from '../../app/power/i2c.ts';
import type { Clock } from '../../app/time/clock.ts';
import type { Oscilloscope } from '../../app/waveforms/oscilloscope.ts';
import type { ProbeView } from '../sim-devices/ca410.ts';
import type { I2cWire, SimI2cDevice } from '../sim-devices/i2c-wire.ts';
import type { SimPorts } from '../sim-devices/ports.ts';
import type { SimSource, SupplyKnobs } from '../sim-devices/source.ts';
import type { ProbedBench, PwmOutput, SimInputs, SimIo } from '../sim-devices/twins.ts';
import type { Closable, Connection } from '../transports/connection.ts';
import type { AdapterPace, I2cTransport } from '../transports/guarded-bus.ts';
import type { TextChannel } from '../transports/text-channel.ts';
import type { Transports } from '../transports/transports.ts';

/** A device's keys in station.yaml. Only its driver knows what they are. */
export type DeviceSettings = Record<string, unknown>;

export interface Wiring {
  transports: Transports;
  clock: Clock;
}

export interface ChipWiring {
  bus: I2cBus;
  clock: Clock;
}

export interface SupplyWiring extends Wiring {
  /** By endpoint, as the outputs of one instrument share its connection. */
  connections: Map<string, Connection<TextChannel>>;
}

/** For `doctor`. It only reads, since a stray write can program a chip. It rejects with the cause and the fix. */
export interface Examinable {
  examine(): Promise<string>;
}

export interface PinPlan<Pin> {
  outputs: Record<string, Pin>;
  inputs: Partial<Record<Input | StatusInput, Pin>>;
  harnessPins?: Pin[];
}

/** What each kind of device must offer. `simulate` builds its twin below the driver, on the simulated bench. */
interface Roles<Settings> {
  adapter: {
    pace: AdapterPace;
    /** Undefined if it takes whichever one is plugged in. */
    port(settings: Settings): string | number | undefined;
    /** On a `quiet` bus nothing but this adapter moves the wires: no isolator, and no other master. */
    open(settings: Settings, wiring: Wiring, quiet: boolean): Promise<I2cTransport>;
    simulate(settings: Settings, ports: SimPorts, name: string, wire: I2cWire): void;
  };
  io: {
    open(plan: PinPlan<Settings>, wiring: ChipWiring): Io & { chips: (Examinable & { name: string })[] };
    simulate(plan: PinPlan<Settings>, outside: SimInputs, onChange: (laterMs?: number) => void): SimIo;
  };
  meter: {
    /** The most that it reads, and its finest step. */
    range(settings: Settings): { volts: number; amps: number; stepA: number };
    open(settings: Settings, wiring: ChipWiring): Meter & { identify(): Promise<void> };
    simulate(settings: Settings, clock: Clock, sample: () => Reading): SimI2cDevice;
  };
  supply: {
    /** The most that it gives, in the range that it would use for these volts. */
    range(settings: Settings, volts: number): { volts: number; amps: number };
    open(settings: Settings, wiring: SupplyWiring): Supply & Examinable;
    simulate(settings: Settings, ports: SimPorts, name: string, knobs: SupplyKnobs): SimSource;
  };
  pwm: {
    /** The frequency that it would make for this range, which may lie outside it. */
    nearestHz(settings: Settings, range: PwmRange): number;
    open(settings: Settings, wiring: ChipWiring): Pwm & { name: string };
    simulate(settings: Settings, onChange: () => void): SimI2cDevice & { output(): PwmOutput | undefined };
  };
  probe: {
    open(settings: Settings, wiring: Wiring): Probe & Examinable & Closable;
    simulate(settings: Settings, ports: SimPorts, view: ProbeView): { capped: boolean; frozen: boolean };
  };
  oscilloscope: {
    open(settings: Settings, wiring: Wiring): Oscilloscope & Examinable & Closable;
    simulate(settings: Settings, ports: SimPorts, bench: ProbedBench): void;
  };
  instrument: {
    open(name: string, settings: Settings, wiring: Wiring): Instrument & Examinable & Closable;
    /** `answer` gives undefined for a query that the twin does not know. */
    simulate(name: string, settings: Settings, ports: SimPorts, answer: (query: string) => string | undefined): void;
  };
  scanner: {
    /** Undefined for a scanner that types, which the screen hears by itself. */
    open(
      settings: Settings,
      wiring: Wiring,
      onScan: (text: string) => void,
      onChange: () => void,
    ): (Closable & { trouble: string | undefined }) | undefined;
  };
  printer: {
    open(settings: Settings, wiring: Wiring): { print(label: string): Promise<void> };
  };
}

export type DeviceRole = keyof Roles<never>;

interface Common<Settings> {
  /** As on the part itself. */
  name: string;
  /** What no other device may use too, and the key that says so. */
  claim?(settings: Settings): { what: string; key?: string };
  /** A mistake that no single key shows. */
  problem?(settings: Settings): string | false;
}

export type Driver<R extends DeviceRole = DeviceRole> = {
  role: R;
  kind: string;
  keys: z.ZodRawShape;
} & Common<DeviceSettings> &
  Roles<DeviceSettings>[R];

type SettingsOf<Keys extends z.ZodRawShape> = z.infer<z.ZodObject<NoInfer<Keys>>>;

/** `keys` are the device's own in station.yaml. */
export function defineDriver<R extends DeviceRole, Keys extends z.ZodRawShape>(
  role: R,
  driver: { kind: string; keys: Keys } & Common<SettingsOf<Keys>> & Roles<SettingsOf<Keys>>[R],
): Driver<R> {
  // It is only ever handed settings that its own keys have checked.
  return { role, ...driver } as unknown as Driver<R>;
}

export const addressFrom = (first: number, last: number, text: string) => z.int().min(first, text).max(last, text);
export const addressClaim = ({ address }: { address: number }) => ({ what: `Address ${hex(address)}`, key: 'address' });
export const deadlineMs = (usual: number) => z.number().min(10).max(200).default(usual).describe('For one transfer');
