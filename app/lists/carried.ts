/** How a serial came by its carton or its model. */
export type How = 'own' | 'merged' | 'ditto' | 'filled' | 'title';

export interface Given<Value> {
  value: Value | null;
  how: How;
  /** Undefined for a sheet's name. */
  column: number | undefined;
  row: number | undefined;
}

interface Column<Value> extends Given<Value> {
  /** Rows running that have said this value. */
  repeats: number;
  rank: number;
}

/** Of the columns that blocks side by side have, the one in the same block as `serialColumn`. */
export function nearest(
  columns: readonly number[],
  serialColumn: number,
  firstSerialColumn: number,
): number | undefined {
  if (columns.length < 2) return columns[0];
  const sorted = columns.toSorted((a, b) => a - b);
  const left = sorted.findLast((column) => column <= serialColumn);
  const right = sorted.find((column) => column >= serialColumn);
  // The first block shows on which side of its serials each block has it.
  return (sorted[0] ?? 0) <= firstSerialColumn ? (left ?? right) : (right ?? left);
}

/** A carton or a model, as it passes down a sheet from where it is given to the rows that it covers. */
export class Carried<Value> {
  readonly columns = new Map<number, Column<Value>>();
  private titles = new Map<number, Given<Value>>();
  private best: number[] = [];

  /** A column with real IDs or known models beats one that has only the heading, and one with both beats either. */
  note(column: number, { isHeaded, isReal }: { isHeaded: boolean; isReal: boolean }): void {
    const state = this.columns.get(column) ?? { value: null, how: 'own', column, row: undefined, repeats: 0, rank: 0 };
    const rank = Number(isHeaded) + 2 * Number(isReal);
    if (rank <= state.rank) return;
    this.columns.set(column, Object.assign(state, { rank }));
    const top = Math.max(...[...this.columns.values()].map((one) => one.rank));
    this.best = [...this.columns].flatMap(([at, one]) => (one.rank === top ? at : []));
  }

  give(column: number, value: Value | null, row: number): void {
    const state = this.columns.get(column);
    if (state)
      Object.assign(state, {
        repeats: value === state.value && state.how === 'own' ? state.repeats + 1 : 1,
        value,
        how: 'own',
        row,
      });
  }

  /** In a column that repeats its value on every row, an empty cell is a gap, and not a part of a group. */
  repeat(column: number, how: 'merged' | 'ditto' | 'filled'): void {
    const state = this.columns.get(column);
    if (!state) return;
    if (how !== 'filled') state.repeats++;
    else if (state.repeats > 1) state.value = null;
    state.how = how;
  }

  hasTitleAt(column: number | undefined): boolean {
    return this.titles.has(column ?? -1);
  }

  /** From a row of its own. It replaces whatever the columns were carrying, and every title but other blocks'. */
  giveTitles(titles: Given<Value>[]): void {
    const isOfABlock =
      titles.length > 0 && this.titles.size > 1 && titles.every(({ column }) => this.hasTitleAt(column));
    this.titles = new Map([
      ...(isOfABlock ? this.titles : []),
      ...titles.map((title) => [title.column ?? 0, title] as const),
    ]);
    this.endGroup();
  }

  endGroup(): void {
    for (const state of this.columns.values()) Object.assign(state, { value: null, how: 'filled' });
  }

  forgetColumns(): void {
    this.columns.clear();
    this.best = [];
  }

  at(serialColumn: number, firstSerialColumn: number): Given<Value> | undefined {
    const own = this.columns.get(nearest(this.best, serialColumn, firstSerialColumn) ?? -1);
    const title = this.titles.get(nearest([...this.titles.keys()], serialColumn, firstSerialColumn) ?? -1);
    if (own && (own.value !== null || (own.how === 'own' && own.rank > 2))) return own;
    return title ?? own;
  }
}
