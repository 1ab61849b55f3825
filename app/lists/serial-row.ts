// Enters a row's serials in the book, each with its carton and its model.
import type { Profile } from '../profiles/profile.ts';
import { orRefusal, Refusal } from '../text/errors.ts';
import { message } from '../text/message.ts';
import type { At } from './account.ts';
import { cartonBeside, checkOtherCell } from './beside-serials.ts';
import type { Given } from './carried.ts';
import type { ListRow } from './list.ts';
import { serialAfter, sizeOf, type Span } from './ranges.ts';
import type { Model, Reading } from './reading.ts';
import { readDetails } from './row-details.ts';
import { captionOf, type Found } from './row-serials.ts';
import { whyNoSerial } from './suspects.ts';
import type { Row } from './table.ts';
import { countIn, EXCEPT, holdsSerials, PIECES } from './words.ts';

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

function summarisedModel(
  named: Given<Model> | undefined,
  carton: string | null | undefined,
  at: At,
  reading: Reading,
): Profile | undefined {
  const profile = carton ? reading.modelsOfCartons.get(carton) : undefined;
  if (profile) reading.account.tally('guesses', at, message('list.model-by-carton'));
  else if (named?.how === 'title' && reading.kind === 'packing')
    reading.account.tally('warnings', { row: named.row }, message('list.several-models'));
  return profile ?? undefined;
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

export function readSerialRow(row: Row, found: Found[], reading: Reading): void {
  const { account, book, counts, sheet } = reading;
  const { table } = sheet;
  for (const { column } of found) table.noteSerials(column);
  sheet.summarised.clear();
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
    const named =
      inCell(content.models.length === 1 ? content.models[0] : undefined) ??
      sheet.models.at(column, table.firstSerialColumn);
    const namedProfile = profileFor(named, at, reading);
    const carton =
      inCell(cartonBeside(one, at, namedProfile, reading)) ?? sheet.cartons.at(column, table.firstSerialColumn);
    const profile = namedProfile ?? (named?.value ? undefined : summarisedModel(named, carton?.value, at, reading));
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
    if (named && namedProfile) credit('model', named, count, at, reading);
    if (carton?.value && carton.how === 'own') ownCarton = carton.value;
    else if (carton?.value) inherited.add(carton.value);

    const hasRange = spans.some(({ last }) => last !== undefined);
    if (content.doubts && PIECES.test(content.text))
      counts.addQuantity(at, countIn(content.text), count, hasRange, null);
    if (hasRange && [...row.cells.values()].some(({ text }) => EXCEPT.test(text)))
      account.add('warnings', at, message('list.range-except'));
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
