import { message, type Message } from '../text/message.ts';
import type { Account, Place } from './account.ts';
import { serialAfter } from './ranges.ts';
import type { SerialBook } from './serial-book.ts';
import type { Table } from './table.ts';

/** A carton on a row of its own, until serials come under it. */
export interface Heading extends Required<Place> {
  carton: string;
  /** No caption says that it is a carton, so it may be a row that has lost its serial, or a character of it. */
  isBare: boolean;
}

const asSerial = ({ carton }: Heading): Message => message('list.not-a-serial', { kind: 'carton', id: carton });

const lacksOne = (short: string, whole: string) =>
  [...whole].some((_, at) => whole.slice(0, at) + whole.slice(at + 1) === short);

/** Checks that each carton that is given once has found its serials, and on which side of it they stand. */
export class CartonGroups {
  private waiting: Heading[] = [];
  private unused: Heading[] = [];
  /** Where each carton was given, while the table's first serial has none. */
  private marks: { carton: string; after: number }[] = [];
  private wasFilled = false;
  private readonly empty: (Heading & { sheet: string | null })[] = [];

  constructor(
    private readonly account: Account,
    private readonly book: SerialBook,
  ) {}

  /** Several cartons with no serials between them are a summary, and head nothing. */
  get isSummary(): boolean {
    return this.unused.length > 0 && this.waiting.length > 0;
  }

  addHeadings(headings: Heading[], table: Table): void {
    if (this.unused.length < 1000) this.unused.push(...this.waiting);
    this.waiting = headings;
    for (const { carton } of headings) this.mark(carton, table);
  }

  /** A subtotal that names its carton. */
  addClosing(carton: string, table: Table): void {
    if (this.marks.at(-1)?.carton !== carton) this.mark(carton, table);
  }

  /** After a row of serials is in the book. `inherited` are the cartons that it did not give itself. */
  addRow(firstIndex: number, inherited: ReadonlySet<string>, own: string | undefined, table: Table): void {
    for (const heading of this.waiting) {
      const lost = serialAfter(this.book.serialAt(firstIndex), -1) ?? '';
      const isDamaged =
        heading.isBare &&
        table.isSerialColumn(heading.column) &&
        lacksOne(heading.carton, lost) &&
        !this.book.has(lost);
      if (isDamaged) this.account.add('problems', heading, asSerial(heading));
      else if (heading.isBare && !inherited.has(heading.carton) && table.roles.get(heading.column) === 'carton')
        this.unused.push(heading);
    }
    this.waiting = [];
    this.wasFilled ||= inherited.size > 0;
    if (own !== undefined) this.mark(own, table);
  }

  /** A title block comes before its table's headings, so a new table leaves the last cartons waiting. */
  endTable(table: Table, isLast: boolean): void {
    if (this.readUpwards(table)) this.waiting = [];
    const hasSerials = table.hasSerialHeading || table.serialColumns.size > 0;
    const inColumn = (heading: Heading) =>
      heading.isBare && (table.roles.has(heading.column) || table.isSerialColumn(heading.column));
    const over = this.waiting.filter((heading) => isLast || inColumn(heading));
    for (const heading of [...this.unused, ...over]) {
      if (hasSerials && inColumn(heading))
        this.account.add(
          'problems',
          heading,
          table.isSerialColumn(heading.column) ? asSerial(heading) : message('list.no-serial'),
        );
      else this.empty.push({ ...heading, sheet: this.account.sheet });
    }
    this.waiting = this.waiting.filter((heading) => !over.includes(heading));
    [this.unused, this.marks, this.wasFilled] = [[], [], false];
  }

  /** A summary's cartons have their serials elsewhere in the file. Holding any other would hold nothing. */
  endFile(): void {
    const sizeOf = this.book.cartonSizes();
    for (const { sheet, row, column, carton } of this.empty.filter((one) => sizeOf(one.carton) === 0)) {
      this.account.sheet = sheet;
      this.account.add('warnings', { row, column }, message('list.empty-carton', { carton }));
    }
  }

  private mark(carton: string, table: Table): void {
    if (this.book.size > table.start && this.book.detailAt(table.start, 'carton') === null)
      this.marks.push({ carton, after: this.book.size });
  }

  /** Some lists name each carton at the end of its serials. Then the first serials have none, and the last carton has no more. */
  private readUpwards(table: Table): boolean {
    const { marks, book, account } = this;
    if (marks.length === 0) return false;
    const isEachOnce = new Set(marks.map(({ carton }) => carton)).size === marks.length;
    if (!isEachOnce || marks.at(-1)?.after !== book.size) {
      if (this.wasFilled) account.tally('warnings', {}, message('list.carton-late'));
      return false;
    }
    marks.forEach(({ carton, after }, index) =>
      book.setDetail(marks[index - 1]?.after ?? table.start, after, 'carton', carton),
    );
    account.tally('guesses', {}, message('list.cartons-below'));
    return true;
  }
}
