import { entryOf } from '../files/schema-parts.ts';
import { judge, recordOnly, type Blame } from '../limits/measurement.ts';
import type { RailVolts } from '../limits/sourced.ts';
import type { Rail, Reading } from '../power/fixture.ts';
import { limitOf, type StepContext } from './context.ts';

const NEAR_TYPICAL = 0.025;

const round = (value: number, places: number) => Number(value.toFixed(places));
/** A gate driver's rail may draw a fraction of a mA. */
export const roundAmps = (amps: number): number => (amps < 0.1 ? Number(amps.toPrecision(4)) : round(amps, 4));

/** The sheet's currents hold at the typical voltage. Away from it, one that is out of limits proves nothing. */
export const blameAt = (volts: number, { typ }: RailVolts): Blame =>
  Math.abs(volts / typ - 1) <= NEAR_TYPICAL ? 'panel' : 'station';

export async function readRail({ panel }: StepContext, rail: Rail): Promise<Reading> {
  const reading = await panel.measure(rail);
  panel.requireContact(rail, reading);
  return reading;
}

/** The voltage is the station's doing; the current and the power are the panel's. */
export function recordRail(
  context: StepContext,
  { volts, amps }: Reading,
  range: RailVolts,
  names: [string, string, string],
) {
  const [voltage, current, power] = names;
  const { min, max, assumed } = range;
  const blame = blameAt(volts, range);
  const results = [
    judge(voltage, round(volts, 3), { min, max, assumed, unit: 'V' }, 'station'),
    judge(current, roundAmps(amps), limitOf(context, current), blame),
    judge(power, round(volts * amps, 3), entryOf(context.profile.limits, power) ?? recordOnly('W'), blame),
  ];
  results.forEach(context.record);
  return results.every(({ outcome }) => outcome === 'pass');
}
