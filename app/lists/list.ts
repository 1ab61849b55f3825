import type { Message } from '../text/message.ts';

export const LIST_KINDS = ['packing', 'hold'] as const;
export type ListKind = (typeof LIST_KINDS)[number];

export const MAX_LIST_BYTES = 50_000_000;
/** Of serials, so a range counts for all that it holds. */
export const MAX_LIST_ROWS = 500_000;
/** With room for a title, a heading or a total beside each serial. */
export const MAX_FILE_ROWS = 2 * MAX_LIST_ROWS;

export interface ListRow {
  serial: string;
  carton: string | null;
  model: string | null;
}

/** Something to say about a place in a file, or about several of one kind. */
export interface ListNote {
  /** Null in a text file. */
  sheet: string | null;
  /** The first that it applies to, as a spreadsheet numbers it. Null for a whole sheet or column. */
  row: number | null;
  /** Its letter. */
  column: string | null;
  count: number;
  reason: Message;
  /** In English, with the place. */
  message: string;
}

/** A column that values were taken from. */
export interface ListSource {
  sheet: string | null;
  column: string | null;
  heading: string | null;
  as: 'serial' | 'carton' | 'model' | 'quantity';
  /** How many serials it gave, or applied to. */
  count: number;
}

/** What was done with every part of a file. */
export interface ListAccount {
  read: ListSource[];
  /** What the file does not say outright. */
  guesses: ListNote[];
  skipped: ListNote[];
  /** What may be a serial and was not taken, and counts that disagree. */
  warnings: ListNote[];
  /** Any of these stops the import. */
  problems: ListNote[];
}

export interface ReadList extends ListAccount {
  total: number;
  rows: Iterable<ListRow>;
}

export interface ListPreview extends ReadList {
  /** Only the first of them. */
  rows: ListRow[];
}

/** The rest of a cell that is merged downwards. */
export const MERGED = { mark: 'merged' } as const;

/** A cell that a spreadsheet stores as a number stays one. A formula is one whose result the file lacks. */
export type Cell = string | number | typeof MERGED | { formula: string };

export interface TableRow {
  number: number;
  /** By column, with holes. */
  cells: readonly (Cell | undefined)[];
}
