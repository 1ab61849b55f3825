// The numbers that describe a panel.
import type { Measurement } from '../limits/measurement.ts';
import { POWER_DOWN, POWER_UP } from '../profiles/power-steps.ts';
import { isYesOrNo } from '../runs/explain.ts';
import type { RunRecord, StepRecord } from '../runs/record.ts';
import { finalAttempts } from '../runs/verdict.ts';

export type ReadingKind = Pick<Measurement, 'name' | 'unit' | 'min' | 'max' | 'assumed'>;

/** The second test finds it in records from before it was a cause of its own. */
const showsNoContact = ({ name, unit, value, min }: Measurement) =>
  name === 'no-contact' || (unit === 'A' && value !== null && min !== null && value < min / 10);

/** Power intervals describe the station, a count of defects has no spread, and what was read during an abort describes nothing. */
export const givesReadings = ({ name, type, outcome }: Pick<StepRecord, 'name' | 'type' | 'outcome'>): boolean =>
  name !== POWER_UP && name !== POWER_DOWN && type !== 'visual' && outcome !== 'aborted';

/** A yes or no has no spread. */
export const isReading = (kind: ReadingKind): boolean => !isYesOrNo(kind) && kind.name !== 'lit-for';

export const lostContact = (finalSteps: readonly StepRecord[]): boolean =>
  finalSteps.some(({ outcome, measurements }) => outcome === 'fail' && measurements.some(showsNoContact));

/** A run without contact has none. */
export function panelReadings({ steps }: Pick<RunRecord, 'steps'>): (Measurement & { value: number })[] {
  const done = finalAttempts(steps);
  if (lostContact(done)) return [];
  return done
    .filter(givesReadings)
    .flatMap(({ measurements }) => measurements)
    .filter((one): one is Measurement & { value: number } => one.value !== null && isReading(one));
}
