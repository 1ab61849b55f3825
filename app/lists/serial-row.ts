// Enters a row's serials in the book, each with its carton and its model.
import type { Profile } from '../profiles/profile.ts';
import { orRefusal, Refusal } from '../text/errors.ts';
import { message } from '../text/message.ts';
import { quote, type Place } from './account.ts';
import type { Given } from './carried.ts';
import type { Content } from './cells.ts';
import type { ListRow } from './list.ts';
import { serialAfter, sizeOf, type Span } from './ranges.ts';
import type { Model, Reading } from './reading.ts';
import { readDetails } from './row-details.ts';
import { captionOf, type Found } from './row-serials.ts';
import { whyNoSerial } from './suspects.ts';
import type { Row } from './table.ts';
import { captionsIn, countIn, holdsSerials, PIECES, TOTAL } from './words.ts';

type At = Required<Place>;

/** Says where a carton or a model came from, and shows it as a guess unless the file says so outright. */
function credit(
  as: 'carton' | 'model',
  { how, column, row }: Given<unknown>,
  count: number,
  at: At,
  reading: Reading,
): void {
  const { account, sheet } = reading;
  const { table } = sheet;
  const isTitle = how === 'title';
  account.took(as, column, isTitle ? undefined : table.headingOf(column), count);
  if (isTitle)
    return account.tally(
      'guesses',
      { row, column },
      message(column === undefined ? 'list.from-sheet' : 'list.from-title', { kind: as }),
      count,
    );
  if (column !== undefined) table.used.add(column);
  const place = { row: at.row, column };
  if (how === 'filled') account.tally('guesses', place, message('list.filled-down', { kind: as }), count);
  if (table.roles.get(column ?? -1) !== as)
    account.tally('guesses', place, message('list.by-content', { kind: as }), count);
}

function profileFor(model: Given<Model> | undefined, at: At, { kind, account, context }: Reading): Profile | undefined {
  if (typeof model?.value !== 'string') return model?.value ?? undefined;
  const reason = message('model.unknown', {
    model: model.value,
    allowed: context.profiles.map((one) => one.model).join(', '),
  });
  // A hold needs no model, and must not wait for one to be put right.
  if (kind === 'hold' || model.how === 'title')
    account.tally('warnings', { row: model.row, column: model.column }, reason);
  else account.add('problems', { row: model.row ?? at.row, column: model.column }, reason);
  return undefined;
}

/** What else a cell of serials holds. A carton ID among them is more likely a serial that has lost a character. */
function cartonBeside(
  { content, spans }: Found,
  at: At,
  profile: Profile | undefined,
  reading: Reading,
): string | undefined {
  const { account, context, sheet, kind } = reading;
  const { text, cartons, oddWords, tails } = content;
  const damaged = oddWords.filter((word) =>
    spans.some(({ first }) => first.slice(0, 4) === word.slice(0, 4) || first.slice(-9, -4) === word.slice(-9, -4)),
  );
  const isCaptioned =
    cartons.length > 0 && (text.includes(`${cartons[0]}:`) || captionsIn(text).some(({ role }) => role === 'carton'));
  const isOwn =
    cartons.length === 1 &&
    (isCaptioned || (spans.length === 1 && sheet.cartons.columns.size === 0 && !/[,;、\n]/.test(text)));
  for (const word of [...damaged, ...(isOwn ? [] : cartons)])
    account.add('problems', at, whyNoSerial({ text: word }, { ...context, profile }));
  for (const word of oddWords.filter(
    (one) => !damaged.includes(one) && Math.abs(one.length - (spans[0]?.first.length ?? 0)) < 3,
  ))
    account.add('warnings', at, message('list.lookalike', { text: quote(word) }));
  if (tails?.taken.length) account.tally('guesses', at, message('list.tails', { text: quote(text) }));
  if (tails?.left.length)
    account.add('warnings', at, message('list.tails-left', { text: quote(tails.left.join(', ')) }));
  if (isOwn && !isCaptioned)
    account.tally(
      kind === 'hold' ? 'warnings' : 'guesses',
      at,
      message('list.carton-among', { carton: cartons.join() }),
    );
  return isOwn ? cartons[0] : undefined;
}

function enter(
  span: Span,
  details: Omit<ListRow, 'serial'>,
  at: At,
  profile: Profile | undefined,
  reading: Reading,
): number {
  const { account, book, cells, context } = reading;
  const digits = span.last === undefined ? undefined : cells.shapes.sequenceLength(span.first);
  const size = span.last === undefined ? 1 : orRefusal(() => sizeOf(span, digits));
  const misfit = profile?.labels.serial && !cells.shapes.kindOf(span.first, profile);
  if (size instanceof Refusal || misfit) {
    account.add(
      'problems',
      at,
      size instanceof Refusal ? size.reason : whyNoSerial({ text: span.first }, { ...context, profile }),
    );
    return 0;
  }
  book.reserve(size);
  for (let step = 0; step < size; step++)
    book.add({ serial: step === 0 ? span.first : (serialAfter(span.first, step, digits) ?? ''), ...details }, at);
  return size;
}

function checkOtherCell(at: At, content: Content, reading: Reading): void {
  const { table, cartons } = reading.sheet;
  const role = table.roles.get(at.column);
  if (content.mark === 'merged' || content.mark === 'none') return;
  if (content.mark === 'formula') return;
  table.filled.add(at.column);
  const isDetail = role !== undefined && !holdsSerials(role) && role !== 'doubtful';
  // A column's first cells may be damaged serials that only later rows show to be so.
  const mayBeSerial =
    table.isSerialColumn(at.column) ||
    role === 'to' ||
    content.cartons.length + content.oddWords.length > 0 ||
    /E\+|^\d{8}/i.test(content.text);
  const isCarton = content.cartons.length > 0 && (cartons.columns.get(at.column)?.repeats ?? 0) > 1;
  if (role === 'to' && /\d/.test(content.text) && table.serialColumns.has(at.column - 1)) table.noteSerials(at.column);
  if (isDetail ? content.oddWords.length === 0 || role === 'carton' : !mayBeSerial || isCarton) return;
  const standsForOne =
    !isDetail &&
    !TOTAL.test(content.text) &&
    !/:$/.test(content.text) &&
    (content.mark === 'ditto' || /\d/.test(content.text) || table.roles.get(at.column) === 'serial');
  reading.suspects.add({ ...at, content, profile: reading.profileAt(at.column), standsForOne }, table);
}

export function readSerialRow(row: Row, found: Found[], reading: Reading): void {
  const { account, book, counts, sheet } = reading;
  const { table } = sheet;
  for (const { column } of found) table.noteSerials(column);
  readDetails(row, reading);
  const start = book.size;
  const inherited = new Set<string>();
  const quantities = new Map<number, { count: number; hasRange: boolean; carton: string | null }>();
  const [first] = found;
  const isCaptioned = first && table.headings.size === 0 && holdsSerials(captionOf(row, first.column, first.content));
  sheet.captioned = isCaptioned ? new Map() : undefined;
  let ownCarton: string | undefined;

  for (const one of found) {
    const { column, content, spans, quantityColumn } = one;
    const at = { row: row.number, column };
    const inCell = <Value>(value: Value | undefined) =>
      value === undefined ? undefined : ({ value, how: 'own', ...at } as const);
    const model =
      inCell(content.models.length === 1 ? content.models[0] : undefined) ??
      sheet.models.at(column, table.firstSerialColumn);
    const profile = profileFor(model, at, reading);
    const carton = inCell(cartonBeside(one, at, profile, reading)) ?? sheet.cartons.at(column, table.firstSerialColumn);
    const details = { carton: carton?.value ?? null, model: profile?.model ?? null };
    const from = book.size;
    const count = spans.reduce((sum, span) => sum + enter(span, details, at, profile, reading), 0);
    sheet.captioned?.set(column, [from, book.size]);
    if (count === 0) continue;

    table.used.add(column);
    account.took('serial', column, table.headingOf(column), count);
    if (!holdsSerials(table.roles.get(column)) && !isCaptioned && table.roles.get(column) !== 'doubtful')
      account.tally('guesses', at, message('list.by-content', { kind: 'serial' }), count);
    if (carton?.value) credit('carton', carton, count, at, reading);
    else if (carton?.how === 'filled')
      account.tally('warnings', { ...at, column: carton.column }, message('list.no-carton'), count);
    if (model && profile) credit('model', model, count, at, reading);
    if (carton?.value && carton.how === 'own') ownCarton = carton.value;
    else if (carton?.value) inherited.add(carton.value);

    const hasRange = spans.some(({ last }) => last !== undefined);
    if (content.tails && PIECES.test(content.text))
      counts.addQuantity(at, countIn(content.text), count, hasRange, null);
    if (quantityColumn === undefined) continue;
    const sum = quantities.get(quantityColumn);
    quantities.set(quantityColumn, {
      count: count + (sum?.count ?? 0),
      hasRange: hasRange || Boolean(sum?.hasRange),
      carton: details.carton,
    });
  }

  for (const [column, { count, hasRange, carton }] of quantities) {
    counts.addQuantity(
      { row: row.number, column },
      countIn(row.cells.get(column)?.text ?? ''),
      count,
      hasRange,
      carton,
    );
    account.took('quantity', column, table.headingOf(column), count);
    table.used.add(column);
  }
  for (const [column, content] of row.cells)
    if (content.spans.length === 0) checkOtherCell({ row: row.number, column }, content, reading);
  if (book.size > start) reading.groups.addRow(start, inherited, ownCarton, table);
}
