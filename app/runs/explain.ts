import { english } from '../text/message.ts';
import type { Measurement } from '../limits/measurement.ts';
import type { Verdict } from './record.ts';

export function describeLimits({ min, max }: Pick<Measurement, 'min' | 'max'>): string {
  if (min !== null && max !== null) return min === max ? `= ${min}` : `${min} … ${max}`;
  return min !== null ? `≥ ${min}` : max !== null ? `≤ ${max}` : '';
}

/** In English, for exports and the command line. */
export function describeCause({ cause }: Pick<Verdict, 'cause'>): string {
  if (!cause) return '';
  const what = cause.reason ? english(cause.reason) : (cause.defect ?? cause.measurement ?? 'nothing was measured');
  return `${cause.step}: ${what}${cause.cutShort ? ` (cut short: ${english(cause.cutShort)})` : ''}`;
}

export const describeGrade = ({ grade, gradeAssumed }: Pick<Verdict, 'grade' | 'gradeAssumed'>): string =>
  grade ? `GRADE ${grade}${gradeAssumed ? ' (assumed)' : ''}` : '';

/** A status pin, an ACK or a defect count. */
export const isYesOrNo = ({ unit, min, max }: Pick<Measurement, 'unit' | 'min' | 'max'>): boolean =>
  unit === '' && (max === 0 || (min === 1 && max === 1));

/** Whether the bound that a reading broke is a guess. Its other bound may be one without this being so. */
export function brokeAssumedBound({ value, min, assumed, assumedBounds }: Measurement): boolean {
  if (value === null || assumedBounds === 'both') return assumed;
  return assumedBounds === (min !== null && value < min ? 'min' : 'max');
}
