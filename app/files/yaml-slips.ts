// Slips of typing that YAML reports as something else, or reads as something else without a word.
import { isScalar, visit, type Document } from 'yaml';
import { commaAdvice } from './as-typed.ts';

export interface Slip {
  offset: number;
  message: string;
}

const BY_LINE: [RegExp, string][] = [
  [/^ *\t[ \t]*[^\s#]/gm, 'This line is indented with a tab, which YAML does not allow. Use spaces'],
  [/^ *\u3000\s*[^\s#]/gm, 'This line is indented with a full-width space. Use ordinary spaces'],
  [/^[ -]*[\w.-]+ *：/gm, 'This key has a full-width colon. Use ":" and a space'],
  [/^ *[A-Za-z][\w.-]*:[^\s/]/gm, 'Put a space after the colon'],
  [/(?<=[{,] *)[A-Za-z]\w*:[-\d.]+ *[,}]/g, 'Put a space after the colon'],
  [/^(?=---)(?<=:[^\n]{0,200}\n{1,5})--- *$/gm, 'Remove this line, which would start a second document'],
];

/** Only for a file that is refused anyway, as a quoted text may hold any of these. */
export function typingSlips(text: string): Slip[] {
  return BY_LINE.flatMap(([pattern, message]) =>
    [...text.matchAll(pattern)].slice(0, 20).map(({ index }) => ({ offset: index, message })),
  );
}

/** In braces, "max: 1,5" is a maximum of 1 and a key named 5. */
export function decimalCommas(document: Document, text: string): Slip[] {
  const slips: Slip[] = [];
  visit(document, {
    Map(_key, { flow, items }) {
      for (const [index, { key, value }] of flow ? items.entries() : []) {
        const before = items[index - 1]?.value;
        const isBare = value === null || (isScalar(value) && value.source === '');
        if (!isBare || !isScalar(key) || !isScalar(before) || !key.range || !before.range) continue;
        const typed = text.slice(before.range[0], key.range[1]);
        if (/^[-+]?\d+,\d+$/.test(typed)) slips.push({ offset: before.range[0], message: commaAdvice(typed) });
      }
    },
  });
  return slips;
}
