// A carton or a model on a row of its own, or in a title block.
import { cleanLabel } from '../labels/clean.ts';
import { looksLikeModel } from '../labels/model-names.ts';
import { message } from '../text/message.ts';
import { quote } from './account.ts';
import { nearest, type Given } from './carried.ts';
import type { Heading } from './carton-groups.ts';
import type { Model, Reading } from './reading.ts';
import { cartonIn } from './row-details.ts';
import type { Detail } from './serial-book.ts';
import type { Row } from './table.ts';
import { captionsIn, countIn, DATE, roleOf, type Caption } from './words.ts';

const MOST_CARTONS = 50_000;

/** A cell's own captions, or the one that fills the cell before it. */
export function captionsAt({ cells }: Row, column: number): Caption[] {
  const { text = '', mark, cartons = [] } = cells.get(column) ?? {};
  const own = mark ? [] : captionsIn(text);
  const before = [1, 2, 3].map((back) => cells.get(column - back)).find(Boolean)?.text ?? '';
  const role = /\d/.test(before) || mark || !/\d/.test(text) ? undefined : roleOf(before);
  // In a table on its side, one caption leads a whole row of cartons.
  const [lead] = cells.values();
  if (own.length === 0 && cartons.length > 0 && lead && !/\d/.test(lead.text) && roleOf(lead.text) === 'carton')
    return [{ role: 'carton', value: text }];
  return own.length > 0 || !role ? own : [{ role, value: text }];
}

function cartonsIn(row: Row, { sheet: { table } }: Reading): Heading[] {
  return [...row.cells].flatMap(([column, content]) => {
    const captions = captionsAt(row, column);
    const caption = captions.find(({ role }) => role === 'carton');
    const role = table.roles.get(column);
    if (content.mark || (!caption && (role === 'aside' || captions.some((one) => one.role === 'aside')))) return [];
    const isBox =
      role === 'carton' && /^\S*\d\S*$/.test(content.text) && !DATE.test(content.text) && content.models.length === 0;
    const carton = content.cartons.length > 0 || isBox ? cartonIn(content) : caption && cleanLabel(caption.value);
    return carton
      ? {
          row: row.number,
          column,
          carton,
          isBare: !caption && !/\p{L}/u.test(cleanLabel(content.text.slice(0, 99)).replace(carton, '')),
        }
      : [];
  });
}

function modelsIn(row: Row, { sheet: { table } }: Reading): Given<Model>[] {
  return [...row.cells].flatMap(([column, { models, text }]) => {
    const captions = captionsAt(row, column);
    const named =
      captions.find(({ role }) => role === 'model')?.value ??
      (looksLikeModel(text) && /-/.test(text) ? text : undefined);
    const isAside = table.roles.get(column) === 'aside' || roleOf(text.split(':')[0] ?? '') === 'aside';
    if (isAside || (models.length === 0 && named === undefined)) return [];
    return {
      value: models.length > 1 ? null : (models[0] ?? quote(named ?? '')),
      how: 'title',
      column,
      row: row.number,
    } as const;
  });
}

/** A list that is laid out sideways has its cartons and models in the rows below its serials. */
function fillAbove(key: Detail, values: Map<number, string>, row: Row, { sheet, account, book }: Reading): boolean {
  const above = [...(sheet.captioned ?? [])];
  if (above.length === 0 || values.size === 0 || above.some(([, [start]]) => book.detailAt(start, key) !== null))
    return false;
  const columns = [...values.keys()];
  for (const [column, [start, end]] of above)
    book.setDetail(start, end, key, values.get(nearest(columns, column, Infinity) ?? -1) ?? null);
  account.tally('guesses', { row: row.number }, message('list.from-below', { kind: key }));
  return true;
}

/** A bare carton ID in a column of serials heads a group only in a table that starts with one. */
function mayHead({ column, isBare, carton, row }: Heading, { sheet, book, account }: Reading): boolean {
  const { table, cartons } = sheet;
  const isFirst = book.size === table.start;
  if (!isBare || !(table.isSerialColumn(column) || (isFirst && table.headings.size === 0))) return true;
  sheet.hasCartonsAmongSerials ||= isFirst && cartons.columns.size === 0;
  if (sheet.hasCartonsAmongSerials && table.isSerialColumn(column))
    account.tally('warnings', { row, column }, message('list.carton-among', { carton }));
  return sheet.hasCartonsAmongSerials;
}

/** Several rows of models with no serials between them are a summary. Its last model is no more the serials' than its first. */
function giveModels(named: Given<Model>[], headings: Heading[], row: Row, { sheet, modelsOfCartons }: Reading): void {
  const { table, summarised, models } = sheet;
  const [first, second] = named;
  const isCaptioned = named.some(({ column = 0 }) => captionsAt(row, column).some(({ role }) => role === 'model'));
  if (table.hasSerialHeading || (isCaptioned && table.headings.size > 0)) summarised.clear();
  if (first && !second) summarised.add(first.value);
  const profile = !second && typeof first?.value === 'object' ? first.value : null;
  for (const { carton } of modelsOfCartons.size < MOST_CARTONS ? headings : [])
    modelsOfCartons.set(carton, [undefined, profile].includes(modelsOfCartons.get(carton)) ? profile : null);
  // "Model: X" after a summary heads the serials that follow it.
  const isAmbiguous = summarised.size > 1 && !(isCaptioned && sheet.last.number < row.number - 1);
  models.giveTitles(isAmbiguous ? named.map((one) => ({ ...one, value: null })) : named);
}

/** Gives the columns that it took something from. */
export function readTitles(row: Row, reading: Reading): number[] {
  const { sheet, groups, counts } = reading;
  const { table, cartons } = sheet;
  const headings = cartonsIn(row, reading).filter((heading) => mayHead(heading, reading));
  const named = modelsIn(row, reading);
  const known = named.flatMap(({ column = 0, value }) =>
    value && typeof value === 'object' ? [[column, value.model] as const] : [],
  );
  if (named.length > 0 && !fillAbove('model', new Map(known), row, reading)) giveModels(named, headings, row, reading);
  if (
    headings.length > 0 &&
    !fillAbove('carton', new Map(headings.map(({ column, carton }) => [column, carton])), row, reading)
  ) {
    const inColumns = headings.every(({ column }) => table.roles.get(column) === 'carton');
    if (!inColumns)
      cartons.giveTitles(headings.map(({ carton, ...place }) => ({ value: carton, how: 'title', ...place })));
    for (const { column, carton } of inColumns ? headings : []) {
      cartons.give(column, null, row.number);
      cartons.give(column, carton, row.number);
    }
    groups.addHeadings(headings, table);
    for (const column of table.hasSerialHeading ? table.quantityColumns : [])
      counts.addQuantity(
        { row: row.number, column },
        countIn(row.cells.get(column)?.text ?? ''),
        0,
        false,
        headings[0]?.carton ?? null,
      );
  }
  return [...headings, ...named].map(({ column = 0 }) => column);
}
