import type { Content } from './cells.ts';
import { holdsSerials, roleOf, type Role } from './words.ts';

/** A row's filled cells, from the left. */
export interface Row {
  number: number;
  cells: Map<number, Content>;
}

/** A row of headings, and what the rows under it have shown of its columns. A sheet starts with one that has none. */
export class Table {
  readonly roles = new Map<number, Role>();
  readonly serialColumns = new Set<number>();
  /** Columns with cells in rows of serials, and those that something was taken from. */
  readonly filled = new Set<number>();
  readonly used = new Set<number>();
  readonly cartonColumns: number[];
  readonly quantityColumns: number[];
  readonly hasSerialHeading: boolean;
  firstSerialColumn = Infinity;
  /** A row that may be headings in words that the station does not know. */
  unknownHeadings: Map<number, string> | undefined;

  constructor(
    readonly headings = new Map<number, string>(),
    /** The index in the book of its first serial. */
    readonly start = 0,
  ) {
    for (const [column, heading] of headings) {
      const role = roleOf(heading);
      if (role) this.roles.set(column, role);
      if (holdsSerials(role)) this.firstSerialColumn = Math.min(this.firstSerialColumn, column);
    }
    // "Serial range" is merged over its two ends.
    for (const column of this.columnsOf('serial'))
      if (/range|范围|範圍/i.test(headings.get(column) ?? '') && !headings.has(column + 1))
        this.roles.set(column + 1, 'to');
    this.cartonColumns = this.columnsOf('carton');
    this.quantityColumns = this.columnsOf('quantity');
    this.hasSerialHeading = [...this.roles.values()].some(holdsSerials);
  }

  columnsOf(role: Role): number[] {
    return [...this.roles].flatMap(([column, own]) => (own === role ? column : []));
  }

  headingOf(column: number | undefined): string | undefined {
    return this.headings.get(column ?? -1) ?? this.unknownHeadings?.get(column ?? -1);
  }

  /** A heading that is merged over a grid stands only in its first column. */
  isUnderSerialHeading(column: number): boolean {
    return holdsSerials(this.roles.get(Math.max(...[...this.headings.keys()].filter((one) => one <= column))));
  }

  /** "From" and "To" alone may head anything. */
  isSerialColumn(column: number): boolean {
    return this.serialColumns.has(column) || this.roles.get(column) === 'serial';
  }

  /** Its heading said serial, but its cells do not. */
  demote(column: number): void {
    this.roles.set(column, 'doubtful');
    this.firstSerialColumn = Math.min(...[...this.roles].flatMap(([at, role]) => (holdsSerials(role) ? at : [])));
  }

  noteSerials(column: number): void {
    this.serialColumns.add(column);
    this.firstSerialColumn = Math.min(this.firstSerialColumn, column);
  }

  hasSameHeadings({ headings }: Table): boolean {
    const rolesIn = (texts: Map<number, string>) =>
      [...texts]
        .flatMap(([column, text]) => (roleOf(text) ? `${column} ${roleOf(text)}` : []))
        .sort()
        .join();
    return rolesIn(headings) === rolesIn(this.headings);
  }
}
