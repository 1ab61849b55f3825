import { entryOf } from '../files/schema-parts.ts';
import type { Profile } from '../profiles/profile.ts';
import { OPTION_OUTPUTS } from '../profiles/rails.ts';
import type { EdgeName } from '../profiles/sequence.ts';
import type { I2cBus } from './i2c.ts';

export const BACKLIGHT_OUTPUTS = ['blon', 'lightBox', 'inverter'] as const;
export const STACK_OUTPUTS = ['stackGreen', 'stackAmber', 'stackRed'] as const;
/** Every other output puts energy or a signal into the panel. */
const AUXILIARY_OUTPUTS = [...OPTION_OUTPUTS, 'senseSupply', 'heartbeat', ...STACK_OUTPUTS] as const;
/** A fixture has these, and a switch for each of its rails. */
export const OUTPUTS = [...BACKLIGHT_OUTPUTS, 'video', 'options', 'panelBus', ...AUXILIARY_OUTPUTS] as const;
export const INPUTS = ['seated', 'emergencyStop', 'linkLocked', 'backlightError', 'lampLit'] as const;
/** Read only by the steps that judge them, so that they cost the watch nothing. */
export const STATUS_INPUTS = ['htpdn', 'glassesLeft'] as const;

export type StatusInput = (typeof STATUS_INPUTS)[number];
export type Input = (typeof INPUTS)[number];
export type Inputs = Record<Input, boolean>;
/** By an output's name, or a rail's. */
export type OutputChanges = Record<string, boolean>;

export const isPanelOutput = (output: string): boolean => !AUXILIARY_OUTPUTS.some((name) => name === output);

export const backlightOutput = ({ backlight }: Profile): string =>
  ({ converter: 'blon', 'light-box': 'lightBox', inverter: 'inverter' })[backlight.kind];

/** A sequence has one name for whichever output lights the panel. */
export const signalOf = (output: string): string =>
  BACKLIGHT_OUTPUTS.some((name) => name === output) ? 'backlight' : output;

/** True means asserted, whatever the pin's polarity. */
export interface Io {
  /** Takes over the outputs as they stand, changing none, and tells which are asserted. It may skip those not `wanted`. */
  attach(wanted?: (output: string) => boolean): Promise<string[]>;
  /** In the order given. */
  set(changes: OutputChanges): Promise<void>;
  inputs(): Promise<Inputs>;
  status(input: StatusInput): Promise<boolean>;
  /** What the harness's ID pins spell, with the first as 1. */
  harnessCode(): Promise<number>;
}

export interface Reading {
  /** Below zero on a negative rail, whose current still counts as positive. */
  volts: number;
  amps: number;
}

export interface Meter {
  /** How old a quick reading can be. */
  readonly lagMs: number;
  /** Checks that it is the meter that it should be, and starts it. */
  attach(): Promise<void>;
  amps(): Promise<number>;
  volts(): Promise<number>;
  /** A fresh reading, averaged over at least one video frame. */
  measure(): Promise<Reading>;
}

export interface PwmRange {
  min: number;
  typ: number;
  max: number;
}

export interface Pwm {
  /** Sets the frequency in the range that is nearest to `typ`, with the output off, and tells which that is. */
  prepare(hz: PwmRange): Promise<number>;
  setDuty(percent: number): Promise<void>;
  off(): Promise<void>;
  isOn(): Promise<boolean>;
}

/** Without a sign: a negative rail's supply floats, and is wired the other way round. */
export interface SupplySetting {
  volts: number;
  limitA: number;
  protectV: number;
}

export interface Supply {
  /** What a programmable one calls itself, once it has been asked. */
  readonly identity?: string;
  /** How far from its setting a programmable one may be, as a share of it. */
  readonly toleranceShare?: number;
  /** Resolves when the output is protected, on and steady. */
  prepare(setting: SupplySetting): Promise<void>;
  off(): Promise<void>;
  trippedOnCurrent(): Promise<boolean>;
}

/** 10 % to 90 % and back, as the load switch makes them. */
export interface Slew {
  riseMs: number;
  fallMs?: number;
}

export interface RailEdges extends Slew {
  dischargeMs: number;
  /** Where a model's harness sets another slew. */
  byModel?: Record<string, Partial<Slew>>;
}

export interface RailHardware extends RailEdges {
  meter: Meter;
  supply: Supply;
}

export interface Fixture {
  io: Io;
  rails: Record<string, RailHardware>;
  pwm?: Pwm;
  panelBus: I2cBus;
  /** The models that each harness serves, by its code, where harnesses have ID pins. */
  harnesses?: Record<string, string[]>;
  /** Without a heartbeat for this long, the fixture cuts everything by itself. */
  watchdogMs: number;
  /** A rail below this is off. */
  offBelowV: number;
  /** From a change of `senseSupply` until the meters see the other side of their switches. */
  senseSettleMs: number;
  /** What one short write has lately taken on this PC. */
  transferMs(): number;
  /** Asked at each transfer, which is given up after that long if its own deadline is longer. */
  capDeadlines?(mostMs: () => number): void;
  /** On a virtual clock: lets minutes pass with no heartbeat, as days of them would take hours to simulate. */
  leap?(signal: AbortSignal): Promise<void> | undefined;
}

export const slewOf = ({ riseMs, fallMs, byModel }: RailEdges, model: string): Slew => ({
  riseMs,
  fallMs,
  ...byModel?.[model],
});

/** From a switch's change until its edge is complete. An interval's minimum starts only then. */
export type EdgeMs = (edge: EdgeName) => number;

/** Of a linear edge, the part from 10 % to 90 %. */
const MEASURED_SHARE = 0.8;

export const edgeMsOn =
  (rails: Record<string, RailEdges>, model: string): EdgeMs =>
  ({ signal, on }) => {
    const rail = entryOf(rails, signal);
    if (!rail) return 0;
    const { riseMs, fallMs } = slewOf(rail, model);
    if (on) return riseMs / MEASURED_SHARE;
    return fallMs === undefined ? rail.dischargeMs : fallMs / MEASURED_SHARE;
  };
