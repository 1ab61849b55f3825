import type { LabelContext } from '../labels/decode.ts';
import type { Profile } from '../profiles/profile.ts';
import { message } from '../text/message.ts';
import { quote } from './account.ts';
import type { Content } from './cells.ts';
import { checkFormulas } from './formulas.ts';
import type { ListKind, ReadList, TableRow } from './list.ts';
import { isTotal, readOtherRow, textOf } from './other-row.ts';
import { Reading, SheetState } from './reading.ts';
import { readByHeadings, serialsIn } from './row-serials.ts';
import { readSerialRow } from './serial-row.ts';
import { Table, type Row } from './table.ts';
import { captionsAt, readTitles } from './titles.ts';
import { captionsIn, roleOf } from './words.ts';

/** Takes a file's rows one at a time, so that only its serials stay in memory. */
export class ListReader {
  private readonly reading: Reading;
  private hasSerialHeading = false;
  private countBefore = 0;

  constructor(kind: ListKind, context: LabelContext<Profile>) {
    this.reading = new Reading(kind, context);
  }

  /** A sheet may be named for its carton or its model. */
  beginSheet(name: string | null): void {
    const { reading } = this;
    reading.account.sheet = name;
    reading.sheet = new SheetState();
    this.beginTable(new Table());
    this.countBefore = reading.book.count;
    const { cartons = [], models = [], spans = [] } = reading.cells.read(name ?? '') ?? {};
    if (spans.length > 0) reading.account.add('warnings', {}, message('list.sheet-serial'));
    const box = captionsIn(name ?? '').flatMap(({ role, value }) =>
      role === 'carton' ? value.toUpperCase().replaceAll('-', '') : [],
    );
    const titles = <Value>(values: readonly Value[]) =>
      values.length === 1
        ? values.map((value) => ({ value, how: 'title', column: undefined, row: undefined }) as const)
        : [];
    reading.sheet.cartons.giveTitles(titles(cartons.length > 0 ? cartons : box));
    reading.sheet.models.giveTitles(titles(models));
  }

  add({ number, cells }: TableRow): void {
    const { reading } = this;
    const row: Row = { number, cells: new Map() };
    cells.forEach((cell, column) => {
      const content = reading.cells.read(cell);
      if (content) row.cells.set(column, content);
    });
    if ([...row.cells.values()].every(({ mark }) => mark === 'merged')) return;
    readByHeadings(row, reading);
    const found = serialsIn(row, reading);
    const kind = found.length > 0 ? 'serials' : this.areHeadings(row) ? 'headings' : 'other';
    const isUnknown = kind !== 'headings' && checkFormulas(row, reading);
    if (kind === 'serials') readSerialRow(row, found, reading);
    else if (kind === 'headings') this.readHeadings(row);
    else if (!isUnknown) readOtherRow(row, reading);
    reading.sheet.last = { kind, number };
  }

  /** A note that is attached to a cell. */
  addComment(row: number, column: number, text: string): void {
    const { cells, account, book } = this.reading;
    if (cells.read(text)?.spans.some(({ first, last }) => last || !book.has(first)))
      account.add('warnings', { row, column }, message('list.comment', { text: quote(text) }));
  }

  endSheet(): void {
    const { account, book, counts } = this.reading;
    this.endTable(true);
    counts.endSheet();
    if (account.sheet !== null && book.count === this.countBefore)
      account.add('skipped', {}, message('list.sheet-empty'));
  }

  /** A hidden sheet is usually an old shipment or a template. */
  skipHiddenSheet(name: string, rows: Iterable<TableRow>): void {
    const { account, cells } = this.reading;
    let count = 0;
    for (const row of rows) row.cells.forEach((cell) => (count += Number(Boolean(cells.read(cell)?.spans.length))));
    account.sheet = name;
    account.add('skipped', {}, message('list.sheet-hidden'));
    if (count > 0) account.add('warnings', {}, message('list.hidden-serials', { count }));
  }

  finish(): ReadList {
    const { account, book, counts, suspects, groups } = this.reading;
    if (book.size > 0) for (const part of [counts, groups, suspects]) part.endFile();
    account.sheet = null;
    if (book.size === 0 && !account.hasProblems)
      account.add('problems', { row: 1 }, message(this.hasSerialHeading ? 'list.empty' : 'list.no-column'));
    return { total: book.size, rows: book, ...account.close() };
  }

  private areHeadings(row: Row): boolean {
    const contents = [...row.cells.values()].filter(({ mark }) => !mark);
    const roles = contents.map(({ text }) => roleOf(text));
    if (roles.includes('serial'))
      return !contents.some(
        ({ text }, index) => roles[index] === 'serial' && text.endsWith(':') && index < contents.length - 1,
      );
    const isValue = ({ cartons, models, text }: Content) => cartons.length + models.length > 0 || text.endsWith(':');
    const isNumbered = contents.filter(({ text }) => /^\d{1,3}$/.test(text)).length > 2;
    const isCaptioned = !isNumbered && [...row.cells.keys()].some((column) => captionsAt(row, column).length > 0);
    const known = roles.filter((role) => role && role !== 'aside').length;
    return (
      known > 0 &&
      (contents.length > 1 || roles[0] === 'doubtful') &&
      !contents.some(isValue) &&
      !isCaptioned &&
      !isTotal(row, this.reading)
    );
  }

  private readHeadings(row: Row): void {
    const { sheet, account, groups } = this.reading;
    const own = [...row.cells].flatMap(([column, { text, mark }]) => (mark ? [] : [[column, text] as const]));
    // Headings may take two rows, as when From and To stand under Serial.
    const isLowerRow =
      sheet.last.kind === 'headings' && sheet.last.number === row.number - 1 && sheet.table.headings.size > 1;
    const table = new Table(new Map([...(isLowerRow ? sheet.table.headings : []), ...own]));
    this.hasSerialHeading ||= table.hasSerialHeading;
    const isRepeat = sheet.table.headings.size > 0 && !isLowerRow && table.hasSameHeadings(sheet.table);
    if (isRepeat) account.tally('skipped', { row: row.number }, message('list.headings-again', { text: textOf(row) }));
    else {
      if (groups.isSummary) sheet.cartons.giveTitles([]);
      this.endTable(false);
      this.beginTable(table);
    }
    const values = [...row.cells].filter(([, { cartons, models }]) => cartons.length + models.length > 0);
    readTitles({ number: row.number, cells: new Map(values) }, this.reading);
  }

  private beginTable({ headings }: Table): void {
    const { sheet, book } = this.reading;
    const table = (sheet.table = new Table(headings, book.size));
    sheet.hasCartonsAmongSerials = false;
    book.beginTable();
    for (const [carried, role] of [
      [sheet.cartons, 'carton'],
      [sheet.models, 'model'],
    ] as const) {
      carried.forgetColumns();
      for (const column of table.columnsOf(role)) carried.note(column, { isHeaded: true, isReal: false });
    }
  }

  private endTable(isLast: boolean): void {
    const { account, sheet, suspects, groups, counts } = this.reading;
    const { table } = sheet;
    suspects.endTable(table);
    groups.endTable(table, isLast);
    counts.endTable();
    for (const column of [...table.filled].filter((one) => !table.used.has(one))) {
      const heading = table.headingOf(column);
      account.add(
        'skipped',
        { column },
        heading ? message('list.column-unused', { heading: quote(heading) }) : message('list.column-unnamed'),
      );
    }
  }
}
