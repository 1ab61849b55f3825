// What a file says of how many serials it has, against how many were found.
import { message } from '../text/message.ts';
import type { Account, Place } from './account.ts';
import type { SerialBook } from './serial-book.ts';
import type { Row, Table } from './table.ts';
import { captionsIn, countIn, PIECES } from './words.ts';

const MOST_KEPT = 100_000;
const OF_SOMETHING_ELSE = /carton|ctn|box|pallet|plt|weight|kg|cbm|page|amount|price|箱|栈板|棧板|重|页|頁/i;

/** The numbers in a row of totals that may count panels. */
function countsIn({ cells }: Row, table: Table): number[] {
  const isMeasure = (column: number) =>
    /weight|kg|cbm|amount|price|[ng]\.?w|重|金额|金額/i.test(table.headingOf(column) ?? '');
  const texts = [...cells].flatMap(([column, { text, mark }]) => (mark || isMeasure(column) ? [] : text));
  const line = texts.join(' ');
  const pieces = PIECES.test(line) ? countIn(line) : undefined;
  const captioned = captionsIn(line).flatMap(({ role, value }) => (role === 'quantity' ? (countIn(value) ?? []) : []));
  const inColumn = table.columnsOf('quantity').flatMap((column) => countIn(cells.get(column)?.text ?? '') ?? []);
  const [sure] = [pieces === undefined ? [] : [pieces], captioned, inColumn].filter(({ length }) => length > 0);
  return sure ?? (OF_SOMETHING_ELSE.test(line) ? [] : line.split(/[\s:=]+/).flatMap((word) => countIn(word) ?? []));
}

interface Quantity extends Required<Place> {
  sheet: string | null;
  said: number;
  /** In its own row, and with the rows under it that give no quantity. */
  inRow: number;
  inGroup: number;
  hasRange: boolean;
  carton: string | null;
}

export class Counts {
  private readonly totals: { sheet: string | null; row: number; said: number[]; at: number; sheetStart: number }[] = [];
  private readonly sheetSizes = new Map<string | null, number>();
  private sheetStart = 0;
  private readonly open = new Map<number, Quantity>();
  private readonly doubts = new Map<string, Quantity>();

  constructor(
    private readonly account: Account,
    private readonly book: SerialBook,
  ) {}

  addTotal(row: Row, table: Table): void {
    const said = countsIn(row, table);
    if (said.length > 0 && this.totals.length < MOST_KEPT)
      this.totals.push({
        sheet: this.account.sheet,
        row: row.number,
        said,
        at: this.book.count,
        sheetStart: this.sheetStart,
      });
  }

  /** `said` is undefined where the row's quantity is empty, and the one above may cover it. */
  addQuantity(
    place: Required<Place>,
    said: number | undefined,
    found: number,
    hasRange: boolean,
    carton: string | null,
  ): void {
    const group = this.open.get(place.column);
    if (said === undefined && group)
      Object.assign(group, { inGroup: group.inGroup + found, hasRange: group.hasRange || hasRange });
    if (said === undefined) return;
    if (group) this.closeGroup(group);
    this.open.set(place.column, {
      ...place,
      sheet: this.account.sheet,
      said,
      inRow: found,
      inGroup: found,
      hasRange,
      carton,
    });
  }

  endTable(): void {
    for (const group of this.open.values()) this.closeGroup(group);
    this.open.clear();
  }

  endSheet(): void {
    this.sheetSizes.set(this.account.sheet, this.book.count - this.sheetStart);
    this.sheetStart = this.book.count;
  }

  endFile(): void {
    this.checkTotals();
    if (this.doubts.size === 0) return;
    const sizeOf = this.book.cartonSizes();
    for (const { sheet, row, column, said, inGroup, hasRange, carton } of this.doubts.values()) {
      // Some lists repeat the carton's quantity on each of its rows.
      if (carton !== null && said === sizeOf(carton)) continue;
      this.account.sheet = sheet;
      const reason = message(hasRange ? 'list.range-quantity' : 'list.quantity', { said, found: inGroup });
      this.account.add(hasRange ? 'problems' : 'warnings', { row, column }, reason);
    }
  }

  private closeGroup(group: Quantity): void {
    const { said, inRow, inGroup, hasRange, carton, sheet, row } = group;
    const key = hasRange ? `${sheet} ${row}` : `${carton} ${said}`;
    if (said === inRow || said === inGroup || this.doubts.has(key)) return;
    if (this.doubts.size < MOST_KEPT || hasRange) this.doubts.set(key, group);
  }

  /** A total may be of the rows since any earlier total, of those up to the next one, of its sheet or of the file. */
  private checkTotals(): void {
    const marks = new Set(this.totals.map(({ at }) => at));
    for (const [index, { sheet, row, said, at, sheetStart }] of this.totals.entries()) {
      const inSheet = this.sheetSizes.get(sheet) ?? 0;
      // A sheet without serials sums up the others, each of its lines a part of them.
      const wholes = inSheet > 0 ? [inSheet] : [...this.sheetSizes.values()];
      const fits = (count: number) =>
        [...wholes, this.book.count, this.book.size, at - sheetStart, sheetStart + inSheet - at].includes(count) ||
        marks.has(at - count) ||
        marks.has(at + count);
      if (said.some((count) => count > 0 && fits(count))) continue;
      const since = at - Math.max(sheetStart, this.totals[index - 1]?.at ?? 0);
      this.account.sheet = sheet;
      const found = since || inSheet || this.book.size;
      this.account.add('warnings', { row }, message('list.total-differs', { said: said.join(', '), found }));
    }
  }
}
