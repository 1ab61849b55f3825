// The bench that is simulated where station.yaml describes none: the reference fixture, and whatever else the profiles need.
import { USB_ROUND_TRIP_MS } from '../../app/config/station-config.ts';
import { entryOf } from '../../app/files/schema-parts.ts';
import type { Span } from '../../app/limits/sourced.ts';
import { railDemands, type RailDemand } from '../../app/power/rails.ts';
import { converterOf, type Profile } from '../../app/profiles/profile.ts';
import type { ScopeChannel } from '../drivers/scope-channels.ts';
import { isWithin, slowEdges } from '../fixture/fit.ts';
import {
  canMake,
  railsByName,
  REFERENCE_FIXTURE,
  type FixtureConfig,
  type RailConfig,
} from '../fixture/fixture-config.ts';
import { reversedCode } from '../fixture/harness-codes.ts';

const FIRST_SPARE_METER = 0x43;
const SPARE_EXPANDER = 0x22;
const SPARE_RAILS = 13;
const QUICK_EDGE_MS = 0.5;
const usbAdapter = (serialNumber: string) => ({ adapter: 'mcp2221', serialNumber, speedHz: 100_000, deadlineMs: 100 });
const USB_BUSES = { fixture: usbAdapter('SIMULATED1'), panel: usbAdapter('SIMULATED2') };

const PROGRAMMABLE_UP_TO_V = 28;
/** The first expander's last two pins are free. */
const STATUS_PINS = {
  htpdn: { address: 0x20, pin: 14, active: 'low' },
  glassesLeft: { address: 0x20, pin: 15, active: 'high' },
};
export const DEFAULT_INPUTS = { ...REFERENCE_FIXTURE.inputs, ...STATUS_PINS };

export const DEFAULT_OSCILLOSCOPE = {
  ...{ kind: 'rigol', host: 'simulated-oscilloscope', port: 5555 },
  channels: [
    { channel: 1, reads: 'volts', rail: 'vcc', scale: 10 },
    { channel: 2, reads: 'amps', rail: 'vcc', scale: 10 },
    { channel: 3, reads: 'amps', rail: 'vbl', scale: 10 },
    { channel: 4, reads: 'light', scale: 1 },
  ] satisfies ScopeChannel[],
};

const inRoom = (query: string) => ({ instrument: 'room', query, scale: 1 });
export const DEFAULT_ROOM = {
  instruments: { room: { host: 'simulated-thermometer', port: 5025, timeoutMs: 5000 } },
  ambient: { temperature: inRoom('MEAS:TEMP?'), humidity: inRoom('MEAS:HUM?') },
};

const inChamber = (query: string) => ({ instrument: 'chamber', query, scale: 1 });
export const DEFAULT_CHAMBER = {
  instruments: { chamber: { host: 'simulated-chamber', port: 5025, timeoutMs: 5000 } },
  chamber: { temperature: inChamber('MEAS:TEMP?'), humidity: inChamber('MEAS:HUM?') },
};

const hostOf = (rail: string) => `simulated-${rail}`;
export const isDefaultSupply = (rail: string, { supply }: RailConfig): boolean =>
  'host' in supply && supply.host === hostOf(rail);

/** The reference fixture's rails, each on a programmable supply unless some panel needs more than that gives. */
export function defaultRails(profiles: readonly Profile[]): Record<string, RailConfig> {
  const rails = Object.entries(railsByName(REFERENCE_FIXTURE)).map(([name, rail]) => {
    const fits = profiles.every((profile) => (entryOf(profile.rails, name)?.volts.max ?? 0) <= PROGRAMMABLE_UP_TO_V);
    const supply = {
      kind: 'keysight-n5700',
      host: hostOf(name),
      port: 5025,
      maxV: 30,
      maxA: rail.supply.maxA,
      tolerancePercent: 1,
    };
    return [name, fits ? { ...rail, supply } : rail] as const;
  });
  return Object.fromEntries(rails);
}

function spareRail(demands: RailDemand[], index: number): RailConfig {
  const tripA = Math.max(...demands.map((demand) => demand.tripA));
  return {
    meter: { address: FIRST_SPARE_METER + index, shuntOhms: Math.min(10, 0.06 / tripA) },
    supply: { kind: 'fixed', maxA: 1.25 * tripA },
    switch: { address: SPARE_EXPANDER, pin: index, active: 'high' },
    negative: demands.some(({ volts }) => volts.typ < 0),
    riseMs: 2,
    dischargeMs: 50,
  };
}

/** The wanted time if the sheet allows it, or else one just inside. */
function edgeWithin(wantedMs: number, span: Span | undefined): number {
  if (!span || isWithin(wantedMs, span)) return wantedMs;
  const middle = (span.min + (span.max ?? Infinity)) / 2;
  return wantedMs < span.min ? Math.min(1.1 * span.min, middle) : middle;
}

/** Gives a model a harness with its own slew, where the fixture's would not do. */
function withHarness(
  rails: Record<string, RailConfig>,
  profile: Profile,
  quickest: boolean,
): Record<string, RailConfig> {
  const fitted = Object.entries(rails).map(([name, rail]) => {
    const spec = entryOf(profile.rails, name);
    if (!spec || (!quickest && !spec.fallMs && isWithin(rail.riseMs, spec.riseMs))) return [name, rail] as const;
    const riseMs = edgeWithin(quickest ? QUICK_EDGE_MS : rail.riseMs, spec.riseMs);
    const fallMs = edgeWithin(quickest ? QUICK_EDGE_MS : 10, spec.fallMs);
    const byModel = { ...rail.byModel, [profile.model]: { riseMs, fallMs } };
    return [name, { ...rail, byModel, dischargeMs: Math.max(rail.dischargeMs, 2 * fallMs) }] as const;
  });
  return Object.fromEntries(fitted);
}

/** The reference wiring's free pins. Each code straps three of them, and models share one only when there are too many. */
function harnessIdFor(profiles: readonly Profile[]): FixtureConfig['harnessId'] {
  const pins = [5, 6, 7, 11, 12, 13, 14, 15].map((pin) => ({ address: 0x21, pin, active: 'low' }));
  const usable = [...Array(2 ** pins.length).keys()].filter(
    (code) => code.toString(2).replaceAll('0', '') === '111' && code < reversedCode(code, pins.length),
  );
  const codes: Record<string, string[]> = {};
  profiles.forEach(({ model }, index) => (codes[usable[index % usable.length] ?? 0] ??= []).push(model));
  return { pins, codes };
}

/** A little more than a run insists on. */
const fitsInTime = (fixture: FixtureConfig, profile: Profile) => slowEdges(fixture, profile, 1.2).length === 0;

function fixtureOn(buses: FixtureConfig['buses'], profiles: readonly Profile[]): FixtureConfig {
  const bare = {
    ...REFERENCE_FIXTURE,
    buses,
    inputs: DEFAULT_INPUTS,
    harnessId: harnessIdFor(profiles),
    vcc: undefined,
    vbl: undefined,
  };
  const reference = defaultRails(profiles);
  const demands = profiles.flatMap(railDemands).filter(({ rail }) => !entryOf(reference, rail));
  const spares = [...new Set(demands.map(({ rail }) => rail))].slice(0, SPARE_RAILS).map(
    (name, index) =>
      [
        name,
        spareRail(
          demands.filter(({ rail }) => rail === name),
          index,
        ),
      ] as const,
  );
  const rails = profiles.reduce(
    (before, profile) => {
      const usual = withHarness(before, profile, false);
      return fitsInTime({ ...bare, rails: usual }, profile) ? usual : withHarness(before, profile, true);
    },
    { ...reference, ...Object.fromEntries(spares) },
  );
  const ranges = profiles.flatMap((profile) => converterOf(profile)?.pwmHz ?? []);
  const needsFastPwm = ranges.some((range) => !canMake(REFERENCE_FIXTURE.pwm ?? {}, range));
  const secondPwm = needsFastPwm ? { kind: 'max31790', address: 0x2f, channel: 0 } : undefined;
  return { ...bare, rails, secondPwm };
}

/** On USB, as most PCs are. A profile that USB is too slow for gets i2c-dev, unless the round trip is being tried out. */
export function fixtureFor(profiles: readonly Profile[], usbRoundTripMs = USB_ROUND_TRIP_MS): FixtureConfig {
  const onUsb = fixtureOn(USB_BUSES, profiles);
  const staysOnUsb = usbRoundTripMs !== USB_ROUND_TRIP_MS || profiles.every((profile) => fitsInTime(onUsb, profile));
  return staysOnUsb ? onUsb : fixtureOn(REFERENCE_FIXTURE.buses, profiles);
}
