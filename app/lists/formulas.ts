import { message } from '../text/message.ts';
import { isTotal } from './other-row.ts';
import type { Reading } from './reading.ts';
import type { Row } from './table.ts';
import { holdsSerials } from './words.ts';

/** These give a count or a date. */
const ARITHMETIC = /^=?(?:SUM|SUBTOTAL|COUNT|ROW|TODAY|NOW|AVERAGE)\w*\(/i;

function isNeeded(column: number, formula: string, row: Row, reading: Reading): boolean {
  const { table } = reading.sheet;
  const role = table.roles.get(column);
  if (isTotal(row, reading)) return false;
  // A box number may well be worked out from the row's.
  if (role === 'carton') return !/^=?(?:SUM|SUBTOTAL|COUNT)/i.test(formula);
  if (ARITHMETIC.test(formula)) return false;
  return (
    holdsSerials(role) ||
    role === 'model' ||
    role === 'doubtful' ||
    !(table.headings.has(column) && table.hasSerialHeading)
  );
}

/** A formula with no stored result may be anything, unless its heading or its function says otherwise. True if one is needed. */
export function checkFormulas(row: Row, reading: Reading): boolean {
  let isAnyNeeded = false;
  for (const [column, { mark, text }] of row.cells) {
    if (mark !== 'formula') continue;
    const place = { row: row.number, column };
    if (isNeeded(column, text, row, reading)) {
      reading.account.tally('problems', place, message('list.formula'));
      isAnyNeeded = true;
    } else reading.account.tally('skipped', place, message('list.formula-unused'));
  }
  return isAnyNeeded;
}
