import { entryOf } from '../files/schema-parts.ts';
import { judge, recordOnly, type Blame } from '../limits/measurement.ts';
import type { RailReading } from '../power/panel-access.ts';
import { demandOf } from '../power/rails.ts';
import { converterRailOf, logicRailOf, nameAt, readingNames } from '../profiles/profile.ts';
import type { RailVolts } from '../profiles/rails.ts';
import type { StepContext } from './context.ts';

const NEAR_TYPICAL = 0.025;
const AT_TYPICAL_VOLTS = 'The tester is taken to give the typical voltage';

const round = (value: number, places: number) => Number(value.toFixed(places));
/** A gate driver's rail may draw a fraction of a mA. */
export const roundAmps = (amps: number): number => (amps < 0.1 ? Number(amps.toPrecision(4)) : round(amps, 4));

const roundWatts = (watts: number) => (watts < 0.1 ? Number(watts.toPrecision(3)) : round(watts, 3));

/** The sheet's currents hold at the typical voltage. Away from it, one that is out of limits proves nothing. */
export const blameAt = (volts: number, { typ }: RailVolts): Blame =>
  Math.abs(volts / typ - 1) <= NEAR_TYPICAL ? 'panel' : 'station';

export async function readRail({ panel, profile }: StepContext, rail: string): Promise<RailReading> {
  const reading = await panel.measure(rail);
  // Some of the glass's rails only hold a bias.
  if ([logicRailOf(profile), converterRailOf(profile)].includes(rail)) panel.requireContact(rail, reading);
  return reading;
}

/** The voltage is the station's doing; the current and the power are the panel's. */
export function recordRail(
  context: StepContext,
  rail: string,
  pattern: string,
  { volts, amps }: RailReading,
  condition?: string,
): boolean {
  const { profile, panel } = context;
  const usual = readingNames(profile, rail, pattern);
  const named = (name: string) => (condition ? nameAt(condition, name) : name);
  const names = { volts: named(usual.volts), current: named(usual.current), power: named(usual.power) };
  const range = demandOf(profile, rail).volts;
  const { min, max, assumed } = range;
  const limit = (name: string, unit: string) => entryOf(profile.limits, name) ?? recordOnly(unit);
  const blame = blameAt(volts ?? range.typ, range);
  const powerLimit = { ...limit(names.power, 'W'), ...(volts === undefined && { assumed: AT_TYPICAL_VOLTS }) };
  const results = [
    ...(volts === undefined ? [] : [judge(names.volts, round(volts, 3), { min, max, assumed, unit: 'V' }, 'station')]),
    judge(names.current, roundAmps(amps), limit(names.current, 'A'), blame),
    judge(names.power, roundWatts(Math.abs(volts ?? range.typ) * amps), powerLimit, blame),
  ];
  for (const result of results) context.record({ ...result, note: panel.source });
  return results.every(({ outcome }) => outcome === 'pass');
}
