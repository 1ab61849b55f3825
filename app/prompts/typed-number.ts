import { toHalfWidth } from '../labels/clean.ts';
import { Refusal } from '../text/errors.ts';

/** A point or a comma is the decimal mark. Nothing separates thousands, since "1,234" could be either. */
export function parseTypedNumber(text: string): number {
  const plain = toHalfWidth(text).trim().replace(/[,。]/, '.');
  const value = /^(\d{1,6}(\.\d{0,9})?|\.\d{1,9})$/.test(plain) ? Number(plain) : 0;
  if (value > 0) return value;
  throw new Refusal('input.number', { text });
}
