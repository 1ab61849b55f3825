import { Refusal } from '../text/errors.ts';

/** One serial, or every serial from `first` to `last`. */
export interface Span {
  first: string;
  last?: string;
}

const MOST_DIGITS = 15;

/** How many of a serial's last characters count, where its label does not say. */
const countingDigits = (id: string) => Math.min(MOST_DIGITS, /\d*$/.exec(id)?.[0].length ?? 0);

/** Undefined if the count has no room for it. */
export function serialAfter(id: string, steps: number, digits = countingDigits(id)): string | undefined {
  const number = String(Number(id.slice(-digits)) + steps);
  return digits > 0 && /^\d+$/.test(number) && number.length <= digits
    ? id.slice(0, -digits) + number.padStart(digits, '0')
    : undefined;
}

/** Negative if `last` comes first, and undefined if they differ in more than their count. */
export function stepsBetween(first: string, last: string, digits = countingDigits(first)): number | undefined {
  const counts = [first, last].map((id) => id.slice(-digits));
  const isRun = digits > 0 && first.slice(0, -digits) === last.slice(0, -digits) && /^\d+$/.test(counts.join(''));
  return isRun ? Number(counts[1]) - Number(counts[0]) : undefined;
}

/** Across a change of date or line, nothing says where one day's numbers ended. */
export function sizeOf({ first, last }: Span, digits?: number): number {
  if (last === undefined) return 1;
  const steps = stepsBetween(first, last, digits);
  if (steps === undefined) throw new Refusal('list.range-apart', { first, last });
  if (steps < 0) throw new Refusal('list.range-backwards', { first, last });
  return steps + 1;
}

/** "0544" after KD…20541 is KD…20544. */
export const withTail = (id: string, tail: string): string => id.slice(0, -tail.length) + tail;
