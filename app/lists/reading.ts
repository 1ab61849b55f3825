import type { LabelContext } from '../labels/decode.ts';
import type { Profile } from '../profiles/profile.ts';
import { Account } from './account.ts';
import { Carried } from './carried.ts';
import { CartonGroups } from './carton-groups.ts';
import { CellReader } from './cells.ts';
import { Counts } from './counts.ts';
import type { ListKind } from './list.ts';
import { SerialBook } from './serial-book.ts';
import { Suspects } from './suspects.ts';
import { Table } from './table.ts';

/** A model's profile, or the name of one that has none. */
export type Model = Profile | string;

/** What one sheet's rows pass on to the next. */
export class SheetState {
  table = new Table();
  readonly cartons = new Carried<string>();
  readonly models = new Carried<Model>();
  /** What stands above the first serial, and may come again on each page. */
  readonly titles = new Set<string>();
  /** The models of a summary's rows, since the last serial. */
  readonly summarised = new Set<Model | null>();
  last: { kind: 'headings' | 'serials' | 'other'; number: number } = { kind: 'other', number: 0 };
  /** The last row of serials, if it starts with a caption: its cartons and models may then be in the rows below it. */
  captioned: Map<number, [start: number, end: number]> | undefined;
  /** Its last serial, and whether it had exactly two, far apart, or ended with "to". */
  lastSerial: { id: string; endsPair: boolean; isOpen: boolean } | undefined;
  /** A carton has stood in this table's column of serials before any serial did. */
  hasCartonsAmongSerials = false;
}

/** All that is known of a file so far. */
export class Reading {
  readonly account = new Account();
  readonly cells: CellReader;
  readonly book: SerialBook;
  readonly suspects: Suspects;
  readonly counts: Counts;
  readonly groups: CartonGroups;
  /** As they were written, by their cleaned text. */
  readonly boxNumbers = new Map<string, string>();
  /** What a summary says is in each carton. */
  readonly modelsOfCartons = new Map<string, Profile | null>();
  sheet = new SheetState();

  constructor(
    readonly kind: ListKind,
    readonly context: LabelContext<Profile>,
  ) {
    this.cells = new CellReader(context);
    this.book = new SerialBook(kind, this.account);
    this.suspects = new Suspects(this.account, this.book, context);
    this.counts = new Counts(this.account, this.book);
    this.groups = new CartonGroups(this.account, this.book);
  }

  /** The model that a serial in this column would get, before the row's own cells are read. */
  profileAt(column: number): Profile | undefined {
    const { models, table } = this.sheet;
    const model = models.at(column, table.firstSerialColumn)?.value;
    return typeof model === 'object' ? (model ?? undefined) : undefined;
  }
}
