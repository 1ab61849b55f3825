import { Refusal } from '../text/errors.ts';
import { message } from '../text/message.ts';
import type { Account, Place } from './account.ts';
import { MAX_LIST_ROWS, type ListKind, type ListRow } from './list.ts';
import { TextIndex } from './text-index.ts';

const STEM_LENGTH = 6;
const MOST_STEMS = 200;
const DETAILS = ['carton', 'model'] as const;

export type Detail = (typeof DETAILS)[number];

/** The system gives it memory only as far as it is filled. */
const byRow = () => new Uint32Array(MAX_LIST_ROWS);

/** The serials of a file, each once. */
export class SerialBook {
  /** With every repeat. */
  count = 0;
  private readonly serials = new TextIndex();
  private readonly names = new TextIndex();
  /** Each is an index in `names` plus 1, or 0 for none. */
  private readonly details = { carton: byRow(), model: byRow() };
  private readonly origins = { rows: byRow(), tables: byRow() };
  private readonly sheetsOfTables: (string | null)[] = [];
  private readonly stems = new Set<string>();

  constructor(
    private readonly kind: ListKind,
    private readonly account: Account,
  ) {}

  get size(): number {
    return this.serials.size;
  }

  *[Symbol.iterator](): Iterator<ListRow> {
    for (let index = 0; index < this.size; index++)
      yield {
        serial: this.serialAt(index),
        carton: this.detailAt(index, 'carton'),
        model: this.detailAt(index, 'model'),
      };
  }

  serialAt(index: number): string {
    return this.serials.at(index);
  }

  detailAt(index: number, detail: Detail): string | null {
    const name = this.details[detail][index];
    return name ? this.names.at(name - 1) : null;
  }

  /** Up to `end`, exclusive. */
  setDetail(start: number, end: number, detail: Detail, value: string | null): void {
    this.details[detail].fill(value === null ? 0 : this.names.add(value) + 1, start, end);
  }

  /** Gives a way to ask how many serials a carton has. */
  cartonSizes(): (carton: string) => number {
    const sizes = new Uint32Array(this.names.size + 1);
    for (const name of this.details.carton.subarray(0, this.size)) sizes[name] = (sizes[name] ?? 0) + 1;
    return (carton) => sizes[(this.names.indexOf(carton) ?? Infinity) + 1] ?? 0;
  }

  /** A summary and its details may both name a serial. One table may not. */
  beginTable(): void {
    this.sheetsOfTables.push(this.account.sheet);
  }

  /** Called before a range is written out, so that none can fill the memory. */
  reserve(count: number): void {
    if ((this.count += count) > MAX_LIST_ROWS) throw new Refusal('list.too-many', { max: MAX_LIST_ROWS });
  }

  has(serial: string): boolean {
    return this.serials.indexOf(serial) !== undefined;
  }

  /** Whether a word has the start of one of the file's serials in it. */
  resembles(word: string): boolean {
    for (const stem of this.stems) if (word.includes(stem)) return true;
    return false;
  }

  add(row: ListRow, place: Required<Place>): void {
    const { size } = this;
    const index = this.serials.add(row.serial);
    if (index < size) return this.addAgain(row, index, place);
    for (const detail of DETAILS) this.setDetail(index, index + 1, detail, row[detail]);
    this.origins.rows[index] = place.row;
    this.origins.tables[index] = this.sheetsOfTables.length - 1;
    this.noteStem(row.serial, place);
  }

  /** The letter O for a zero leaves a well-formed serial, of a panel that does not exist. */
  private noteStem(serial: string, place: Place): void {
    const stem = serial.slice(0, STEM_LENGTH);
    if (this.stems.size >= MOST_STEMS || this.stems.has(stem)) return;
    const asDigits = (text: string) => text.replaceAll('O', '0').replace(/[IL]/g, '1');
    const other = [...this.stems].find((known) => asDigits(known) === asDigits(stem));
    if (other) this.account.add('warnings', place, message('list.letter-for-digit', { serial, other }));
    this.stems.add(stem);
  }

  private addAgain(again: ListRow, index: number, place: Place): void {
    const [{ serial }, row = 0, table = 0] = [again, this.origins.rows[index], this.origins.tables[index]];
    const agrees = DETAILS.every(
      (detail) => !again[detail] || [null, again[detail]].includes(this.detailAt(index, detail)),
    );
    // A panel can be held twice, but cannot be packed twice.
    if (this.kind === 'hold' || (agrees && table < this.sheetsOfTables.length - 1)) {
      for (const detail of DETAILS)
        this.setDetail(index, index + 1, detail, this.detailAt(index, detail) ?? again[detail]);
      return this.account.tally('skipped', place, message('list.again', { serial }));
    }
    const sheet = this.sheetsOfTables[table] ?? null;
    const isHere = sheet === null || sheet === this.account.sheet;
    const reason = isHere
      ? message('list.duplicate', { serial, row })
      : message('list.duplicate-on', { serial, row, sheet });
    this.account.add('problems', place, reason);
  }
}
