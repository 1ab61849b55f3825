import { Refusal } from '../text/errors.ts';

/** About what the largest QR code holds. */
export const MAX_SCAN_LENGTH = 4096;

const FULL_WIDTH_OFFSET = 0xfee0;

export const toHalfWidth = (text: string): string =>
  text.replace(/[\uFF01-\uFF5E]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET));

/** Removes what a scanner wraps around a barcode: framing characters, a symbology prefix, Code 39 asterisks. */
export function unwrap(raw: string): string {
  if (raw.length > MAX_SCAN_LENGTH) throw new Refusal('label.too-long', { max: MAX_SCAN_LENGTH });
  return toHalfWidth(raw)
    .replace(/^[\s\p{Cc}]+|[\s\p{Cc}]+$/gu, '')
    .replace(/^\][A-Za-z][0-9A-Za-z]/, '')
    .replace(/^\*(.*)\*$/, '$1');
}

/**
 * A label as printed. Only ASCII is upper-cased and nothing odd is dropped, so that
 * a wrong keyboard layout is refused rather than read as another serial.
 */
export function cleanLabel(raw: string): string {
  return unwrap(raw)
    .replace(/[\s\u200B\u2010-\u2015\u2212-]/g, '')
    .replace(/[a-z]/g, (letter) => letter.toUpperCase());
}

const LAYOUT_SIGNS = [
  // AZERTY has these signs on its digit keys, so they come in place of digits and not beside them.
  ['label.layout-french', /[éèçà]|^(?!.*\d).*[&"'_].*[&"'(_]/],
  ['label.layout-german', /[ßüöä]/i],
  [
    'label.input-method',
    /[\p{Script=Han}\p{Script=Hangul}\p{Script=Bopomofo}\p{Script=Hiragana}ăâđêôơư\u1EA0-\u1EF9]/iu,
  ],
  ['label.layout-other', /(?![A-Za-z])\p{L}/u],
] as const;

/** Names the keyboard layout or input method that garbled an unreadable scan, where its characters tell. */
export function layoutRefusal(text: string): Refusal | undefined {
  const found = LAYOUT_SIGNS.find(([, sign]) => sign.test(text));
  return found && new Refusal(found[0], { text: text.slice(0, 60) });
}
