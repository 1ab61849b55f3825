import { toHalfWidth } from '../labels/clean.ts';
import { Refusal } from '../text/errors.ts';

/** A point or a comma is the decimal mark. Nothing separates thousands, since "1,234" could be either. */
function numberIn(text: string): number {
  const plain = toHalfWidth(text).trim().replace(/[,。]/, '.').replace(/^[−–]/, '-');
  return /^-?(\d{1,6}(\.\d{0,9})?|\.\d{1,9})$/.test(plain) ? Number(plain) : NaN;
}

export function parseTypedNumber(text: string): number {
  const value = numberIn(text);
  if (value > 0) return value;
  throw new Refusal('input.number', { text });
}

export function parseTypedCelsius(text: string): number {
  const value = numberIn(text);
  if (!Number.isNaN(value)) return value;
  throw new Refusal('ageing.celsius', { text });
}
