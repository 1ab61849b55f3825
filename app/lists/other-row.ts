// A row with no serial and no headings: a total, a title, or a damaged serial.
import { message } from '../text/message.ts';
import { quote } from './account.ts';
import type { Content } from './cells.ts';
import type { Reading } from './reading.ts';
import { SCIENTIFIC } from './suspects.ts';
import type { Row } from './table.ts';
import { captionsAt, readTitles } from './titles.ts';
import { DATE, FOOTER, ERROR_VALUE, isThrough, roleOf, TOTAL } from './words.ts';

export const textOf = ({ cells }: Row): string =>
  quote(
    [...cells.values()]
      .slice(0, 20)
      .flatMap(({ text, mark }) => (text && mark !== 'formula' ? text : []))
      .join(' | '),
  );

export function isTotal({ cells }: Row, { sheet: { table } }: Reading): boolean {
  const contents = [...cells].filter(([, { mark }]) => mark !== 'merged');
  const isSum =
    contents.length === 1 && table.serialColumns.size > 0 && table.quantityColumns.includes(contents[0]?.[0] ?? -1);
  return (
    isSum ||
    contents.some(
      ([, { text, mark }]) =>
        !mark && (TOTAL.test(text) || (contents.length === 1 && /^\d+\s*(pcs|片)\W*$/i.test(text))),
    )
  );
}

/** Whether a text would be a damaged serial, if its column holds serials. */
function standsForSerial(content: Content, row: Row, hasDetails: boolean, { sheet }: Reading): boolean {
  const { text, mark } = content;
  if (ERROR_VALUE.test(text)) return true;
  if (mark || sheet.titles.has(text) || text.includes(':') || DATE.test(text)) return false;
  if (SCIENTIFIC.test(text) || (isThrough(text) && text.length < 4) || content.cartons.length > 0) return true;
  const isOneWord = !/\s/.test(text);
  if ((isOneWord || !/\p{L}{3}/u.test(text)) && /\d.*\d/.test(text) && text.replace(/[\s-]/g, '').length >= 10)
    return true;
  const isNext = sheet.last.kind !== 'other' && sheet.last.number === row.number - 1;
  // Beside other words, it is a name or a reason.
  const isAlone = [...row.cells.values()].every((other) => other === content || !/\p{L}/u.test(other.text));
  return !FOOTER.test(text) && (hasDetails || (isNext && isAlone && isOneWord && /^[!-~]*[0-9A-Z][!-~]*$/i.test(text)));
}

/** A row among the serials that is no title of the page. */
function noteBreak(row: Row, { sheet, account }: Reading): void {
  const { table, titles, cartons, last } = sheet;
  const own = [...row.cells].filter(
    ([, { text, mark }]) => !mark && !titles.has(text) && !FOOTER.test(text) && !text.includes(':'),
  );
  if (own.some(([column]) => table.roles.get(column) === 'carton')) cartons.endGroup();
  // It has what the rows of serials have, such as a panel ID, but no serial.
  const isNext = last.kind === 'serials' && last.number === row.number - 1;
  const isSerialEmpty = [...table.serialColumns].every((column) => !row.cells.has(column));
  if (isNext && isSerialEmpty && own.some(([column, { oddWords }]) => table.filled.has(column) && oddWords.length > 0))
    account.add('warnings', { row: row.number }, message('list.no-serial'));
}

export function readOtherRow(row: Row, reading: Reading): void {
  const { account, sheet, suspects, counts, book } = reading;
  const { table } = sheet;
  const place = { row: row.number };
  if (isTotal(row, reading)) {
    counts.addTotal(row, table);
    const [carton] = [...row.cells.values()].flatMap(({ cartons }) => cartons);
    if (carton) reading.groups.addClosing(carton, table);
    // A carton may go on past the foot of a page, but not past its own subtotal.
    if (!/page|页|頁/i.test(textOf(row))) sheet.cartons.endGroup();
    return account.add('skipped', place, message('list.total', { text: textOf(row) }));
  }
  if (
    [...row.cells.keys()].some((column) => captionsAt(row, column).some(({ role }) => role === 'quantity')) &&
    !/per|每|\//i.test(textOf(row))
  )
    counts.addTotal(row, table);

  const isDetailColumn = (column: number) =>
    ['carton', 'model'].includes(table.roles.get(column) ?? '') ||
    (table.used.has(column) && !table.isSerialColumn(column));
  const hasDetails = [...row.cells].some(
    ([column, { cartons, models }]) => isDetailColumn(column) && cartons.length + models.length > 0,
  );
  const damaged = [...row.cells].filter(
    ([column, content]) =>
      content.models.length === 0 &&
      captionsAt(row, column).every(({ role }) => role === 'serial') &&
      !roleOf(content.text) &&
      standsForSerial(content, row, hasDetails, reading),
  );
  // A row with a damaged serial is still a row of serials, and its carton heads nothing.
  const isSerials = damaged.some(
    ([column, { cartons }]) => table.isSerialColumn(column) && (cartons.length === 0 || hasDetails),
  );
  const taken = isSerials ? [] : readTitles(row, reading);
  const own = [...row.cells.values()].find(({ models }) => models.length === 1)?.models[0];
  for (const [column, content] of row.cells) {
    const standsForOne = damaged.some(([at]) => at === column);
    if (!taken.includes(column) && (standsForOne || content.oddWords.length > 0))
      suspects.add({ ...place, column, content, standsForOne, profile: own ?? reading.profileAt(column) }, table);
  }
  if (taken.length === 0 && !isSerials)
    account.add('skipped', place, message('list.no-serial-here', { text: textOf(row) }));
  if (taken.length === 0 && !isSerials && book.size > table.start) noteBreak(row, reading);
  if (book.size > table.start) return;
  if (taken.length === 0 && row.cells.size > 1 && table.headings.size === 0)
    table.unknownHeadings = new Map([...row.cells].map(([column, { text }]) => [column, text]));
  if (sheet.titles.size < 200 && table.headings.size === 0)
    for (const { text } of row.cells.values()) sheet.titles.add(text);
}
