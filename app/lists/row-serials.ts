// Which cells of a row are its serials, and which of them are the two ends of a range.
import { message } from '../text/message.ts';
import { quote } from './account.ts';
import { nearest } from './carried.ts';
import type { Content } from './cells.ts';
import { asFreeSerials } from './free-serials.ts';
import { serialAfter, stepsBetween, withTail, type Span } from './ranges.ts';
import type { Reading } from './reading.ts';
import { cartonBehindIdentifier } from './row-details.ts';
import type { Row } from './table.ts';
import { captionsIn, countIn, isThrough, roleOf, TOTAL, type Role } from './words.ts';

export interface Found {
  column: number;
  content: Content;
  spans: readonly Span[];
  quantityColumn: number | undefined;
}

/** What the cell itself, or the one before it, calls its serial. */
export function captionOf({ cells }: Row, column: number, { text, spans }: Content): Role | undefined {
  const own = text === spans[0]?.first ? undefined : (roleOf(text.split(':')[0] ?? '') ?? captionsIn(text)[0]?.role);
  const before = cells.get(column - 1)?.text;
  return own ?? (before === undefined || /\d/.test(before) ? undefined : roleOf(before));
}

/** Changes the row's cells where their column says more than their content does. */
export function readByHeadings(row: Row, reading: Reading): void {
  const { table } = reading.sheet;
  // In much of Asia, "S/N" also heads the running number.
  const hasSerials = [...row.cells.values()].some(({ spans }) => spans.length > 0);
  for (const [column, { text }] of hasSerials && table.serialColumns.size === 0 ? row.cells : [])
    if (table.roles.get(column) === 'serial' && /^\d{1,5}\.?$/.test(text)) table.demote(column);
  for (const column of table.cartonColumns) {
    const content = row.cells.get(column);
    const carton = content?.spans.length === 1 ? cartonBehindIdentifier(content, reading) : undefined;
    if (content && carton) row.cells.set(column, { ...content, spans: [], cartons: [carton] });
  }
  if (reading.context.profiles.every(({ labels }) => labels.serial)) return;
  if ([...row.cells.values()].some(({ text }) => TOTAL.test(text))) return;
  const withModel = [...row.cells].flatMap(([column, { models }]) => (models.length === 1 ? column : []));
  for (const [column, content] of row.cells) {
    const own = row.cells.get(nearest(withModel, column, table.firstSerialColumn) ?? -1)?.models[0];
    const profile = own ?? reading.profileAt(column);
    const isFree =
      profile &&
      !profile.labels.serial &&
      table.isUnderSerialHeading(column) &&
      captionsIn(content.text).every(({ role }) => role === 'serial');
    const free = isFree && asFreeSerials(content, profile);
    if (free) row.cells.set(column, free);
  }
}

/** A hold takes every serial that the file names, as one too many does less harm than one too few. */
function isOwn(row: Row, column: number, content: Content, { kind, account, sheet: { table } }: Reading): boolean {
  const isAside =
    (table.roles.get(column) === 'aside' && table.hasSerialHeading) ||
    (captionOf(row, column, content) === 'aside' && !table.isSerialColumn(column)) ||
    (content.text !== content.spans[0]?.first && roleOf(content.text.split(':')[0] ?? '') === 'aside');
  if (!isAside) return true;
  const [place, text] = [{ row: row.number, column }, quote(content.text)];
  if (kind === 'hold') account.tally('guesses', place, message('list.aside-held', { text }));
  else account.add('warnings', place, message('list.aside', { text }));
  return kind === 'hold';
}

const singleIn = ({ spans }: Found) =>
  spans.length === 1 && spans[0]?.last === undefined ? spans[0]?.first : undefined;

function joinEnds(found: Found[], row: Row, reading: Reading): Found[] {
  const { table, lastSerial } = reading.sheet;
  const joined: Found[] = [];
  // To may stand to the left of From.
  const isReversed =
    found.length === 2 && found.map(({ column }) => table.roles.get(column) === 'to').join() === 'true,false';
  for (const one of isReversed ? found.toReversed() : found) {
    const before = joined.at(-1);
    const [first, last] = [before && singleIn(before), singleIn(one)];
    const between = row.cells.get(one.column - 1);
    const isEnd = table.roles.get(one.column) === 'to' || captionOf(row, one.column, one.content) === 'to';
    const isDashed =
      before?.column === one.column - 2 && between && isThrough(between.text) && !table.isSerialColumn(one.column - 1);
    if (before && first && last && (isEnd || isDashed)) {
      before.spans = [{ first, last }];
      // A lone dash may also mark an empty place.
      if (!isEnd && between?.mark)
        reading.account.tally('guesses', { row: row.number, column: before.column }, message('list.range-by-dash'));
      table.used.add(one.column).add(one.column - 1);
      table.noteSerials(one.column);
    } else if (
      !before &&
      last &&
      lastSerial &&
      lastSerial.id !== last &&
      (lastSerial.isOpen || (isEnd && !table.roles.has(one.column)))
    ) {
      // "From" stood on the row above.
      joined.push({ ...one, spans: [{ first: serialAfter(lastSerial.id, 1) ?? lastSerial.id, last }] });
    } else joined.push(one);
  }
  return joined;
}

/** Where only a short end or a quantity shows that a serial starts a range. */
function extend(found: Found[], row: Row, reading: Reading): Found[] {
  const { account, sheet, cells } = reading;
  const { table } = sheet;
  const quantityOf = ({ quantityColumn }: Found) => countIn(row.cells.get(quantityColumn ?? -1)?.text ?? '') ?? 0;
  for (const one of found) {
    const [first, place] = [singleIn(one), { row: row.number, column: one.column }];
    if (!first) continue;
    const isAfterSign = isThrough(row.cells.get(one.column + 1)?.text ?? '') && !table.headings.has(one.column + 2);
    const toColumn =
      [one.column + 1, one.column + 2].find((column) => table.roles.get(column) === 'to') ??
      (isAfterSign ? one.column + 2 : -1);
    const tail = row.cells.get(toColumn);
    const digits = cells.shapes.sequenceLength(first);
    if (tail && /^\d{1,9}$/.test(tail.text)) {
      // A spreadsheet drops the zeros before a number.
      one.spans = [{ first, last: withTail(first, tail.isNumber ? tail.text.padStart(digits ?? 0, '0') : tail.text) }];
      row.cells.delete(toColumn);
    } else if (table.roles.get(one.column) === 'from' && table.columnsOf('to').length === 0 && quantityOf(one) > 1) {
      one.spans = [{ first, last: serialAfter(first, quantityOf(one) - 1, digits) }];
      account.tally('guesses', place, message('list.range-by-quantity'));
    }
  }
  const [from, to] = found;
  const [first, last] = [from && singleIn(from), to && singleIn(to)];
  const steps =
    found.length === 2 && first && last ? (stepsBetween(first, last, cells.shapes.sequenceLength(first)) ?? 0) : 0;
  const follows = sheet.lastSerial?.endsPair && first === serialAfter(sheet.lastSerial.id, 1);
  const end = found.at(-1)?.spans.at(-1);
  if (end)
    sheet.lastSerial = {
      id: end.last ?? end.first,
      endsPair: steps > 1,
      isOpen: found.at(-1)?.content.doubts?.isOpen ?? false,
    };
  if (!from || !to || !first || steps < 2) return found;
  const place = { row: row.number, column: from.column };
  if (from.quantityColumn === to.quantityColumn && quantityOf(from) === steps + 1) {
    account.tally('guesses', place, message('list.range-by-pair'));
    table.used.add(to.column);
    table.noteSerials(to.column);
    return [{ ...from, spans: [{ first, last }] }];
  }
  const isOddlyHeaded = [from, to].every(({ column }) => table.headingOf(column) && !table.roles.has(column));
  if (follows || isOddlyHeaded) account.tally('warnings', place, message('list.range-maybe'));
  return found;
}

/** A customer barcode beside a serial is the same panel, which is packed once but may be scanned by either. */
function withoutSecondLabels(found: Found[], row: Row, { kind, cells, account, sheet }: Reading): Found[] {
  const seconds = found.filter(({ spans }) => cells.shapes.kindOf(spans[0]?.first ?? '') === 'customer');
  if (kind === 'hold' || 2 * seconds.length !== found.length) return found;
  for (const { column } of seconds) {
    account.tally('skipped', { row: row.number, column }, message('list.second-label'));
    sheet.table.used.add(column);
  }
  return found.filter((one) => !seconds.includes(one));
}

export function serialsIn(row: Row, reading: Reading): Found[] {
  const { table } = reading.sheet;
  const found: Found[] = [];
  for (const [column, content] of row.cells) {
    if (content.spans.length === 0 || !isOwn(row, column, content, reading)) continue;
    const first = Math.min(table.firstSerialColumn, found[0]?.column ?? column);
    found.push({
      column,
      content,
      spans: content.spans,
      quantityColumn: nearest(table.quantityColumns, column, first),
    });
  }
  return extend(
    joinEnds(found.length > 1 ? withoutSecondLabels(found, row, reading) : found, row, reading),
    row,
    reading,
  );
}
