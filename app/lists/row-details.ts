// The cartons and models in a row of serials.
import { cleanLabel, MAX_SCAN_LENGTH } from '../labels/clean.ts';
import { behindIdentifier } from '../labels/identifiers.ts';
import { message } from '../text/message.ts';
import { quote, type At } from './account.ts';
import type { Carried } from './carried.ts';
import type { Content } from './cells.ts';
import type { Model, Reading } from './reading.ts';
import { SCIENTIFIC } from './suspects.ts';
import type { Row } from './table.ts';
import { captionsIn, DATE, roleOf } from './words.ts';

const LONGEST_CARTON = 64;
const MOST_BOX_NUMBERS = 10_000;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

/** Under a carton heading, S and a carton ID is no serial. */
export function cartonBehindIdentifier({ text }: Content, { cells }: Reading): string | undefined {
  return text.length > MAX_SCAN_LENGTH
    ? undefined
    : behindIdentifier(cleanLabel(text)).find((id) => cells.shapes.kindOf(id) === 'carton');
}

/** A carton ID, or else the supplier's own box number. */
export function cartonIn({ cartons, text }: Content): string | null {
  if (cartons.length > 0) return cartons.length === 1 ? (cartons[0] ?? null) : null;
  const own = captionsIn(text).find(({ role }) => role === 'carton')?.value ?? text;
  return own.length > LONGEST_CARTON || (roleOf(own) && !/\d/.test(own)) ? null : cleanLabel(own) || null;
}

/** "Carton: 7" says what it is wherever it stands. */
export const isCartonTitle = ({ text, spans }: Content): boolean =>
  spans.length === 0 && /^\D+:/.test(text) && captionsIn(text)[0]?.role === 'carton';

/** Labels are known without their hyphens, which would make one carton of boxes 1-11 and 11-1. */
function checkBoxNumber(text: string, place: At, { account, boxNumbers }: Reading): void {
  if (ISO_DATE.test(text)) return account.tally('warnings', place, message('list.carton-date', { text }));
  const id = /^[\d-]{2,7}$/.test(text) ? cleanLabel(text) : undefined;
  if (id && id !== text) account.tally('guesses', place, message('list.box-hyphen', { text, carton: id }));
  const other = id && boxNumbers.get(id);
  if (other && other !== text) account.add('warnings', place, message('list.same-box', { text, other, carton: id }));
  else if (id && boxNumbers.size < MOST_BOX_NUMBERS) boxNumbers.set(id, text);
}

function carry<Value>(
  carried: Carried<Value>,
  row: Row,
  valueOf: (content: Content, column: number) => Value | null,
): void {
  for (const column of carried.columns.keys()) {
    const content = row.cells.get(column);
    if (!content || content.mark === 'merged' || content.mark === 'ditto')
      carried.repeat(column, content?.mark === 'merged' ? 'merged' : content ? 'ditto' : 'filled');
    else carried.give(column, content.mark || content.spans.length > 0 ? null : valueOf(content, column), row.number);
  }
}

/** With no headings at all, the columns are taken to be in the usual order: serial, carton, model. */
function cartonInUsualPlace(row: Row, reading: Reading): number | undefined {
  const { table, cartons } = reading.sheet;
  const isFirstRow = reading.book.size === table.start;
  if (!isFirstRow || table.headings.size > 0 || table.unknownHeadings || cartons.at(0, 0)) return undefined;
  const serials = [...row.cells].filter(([, { spans }]) => spans.length > 0);
  const [[column = 0, serial] = []] = serials;
  const next = row.cells.get(column + 1);
  const isBox = next && /^[\w-]*\d[\w-]*$/.test(next.text) && !DATE.test(next.text) && next.models.length === 0;
  const isSingle = serials.length === 1 && serial?.spans.length === 1 && serial.spans[0]?.last === undefined;
  return isSingle && isBox && !next.text.startsWith(serial.text.slice(0, 4)) ? column + 1 : undefined;
}

export function readDetails(row: Row, reading: Reading): void {
  const { account, sheet } = reading;
  const { table, cartons, models } = sheet;
  for (const [column, content] of row.cells) {
    const role = table.roles.get(column);
    // One block may start its next carton while the one beside it goes on.
    if (role !== 'carton' && cartons.hasTitleAt(column) && isCartonTitle(content)) {
      cartons.giveTitles([{ value: cartonIn(content), how: 'title', column, row: row.number }]);
      continue;
    }
    if (role === 'aside' || content.spans.length > 0 || table.isSerialColumn(column)) continue;
    if (content.cartons.length > 0) cartons.note(column, { isHeaded: role === 'carton', isReal: true });
    if (content.models.length > 0) models.note(column, { isHeaded: role === 'model', isReal: true });
  }
  const usual = cartonInUsualPlace(row, reading);
  if (usual !== undefined) cartons.note(usual, { isHeaded: true, isReal: false });

  carry(cartons, row, (content, column) => {
    const place = { row: row.number, column };
    if (SCIENTIFIC.test(content.text) || (content.isNumber && content.text.length > 15))
      account.add('problems', place, message('list.number', { text: content.text }));
    if (content.cartons.length > 1) account.tally('warnings', place, message('list.several-cartons'));
    const takesAnyText = table.roles.get(column) === 'carton' || cartons.columns.get(column)?.rank === 1;
    if (takesAnyText) checkBoxNumber(content.text, place, reading);
    return takesAnyText || content.cartons.length > 0 ? cartonIn(content) : null;
  });
  carry<Model>(models, row, ({ models: named, text }, column) => {
    if (named.length === 1) return named[0] ?? null;
    return table.roles.get(column) === 'model' && !roleOf(text) ? quote(text) : null;
  });
}
