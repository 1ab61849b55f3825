// Where on the panel defects fall, for the screen and for paper alike.
export const MAP_GRID = { columns: 16, rows: 9 };
export const MAP_FRAME = { width: 160, height: 90 };

export interface MapCell {
  /** From 0, at the top left. */
  column: number;
  row: number;
  count: number;
}

/** One cell's defects of one code, on panels of one model and supplier date. */
export interface DefectCell extends MapCell {
  model: string;
  date: string;
  code: string;
}

export const totalIn = (cells: readonly { count: number }[]): number =>
  cells.reduce((sum, { count }) => sum + count, 0);

/** Those with the most defects first. */
export function groupCells<Cell extends MapCell>(cells: readonly Cell[], keyOf: (cell: Cell) => string) {
  const groups = new Map<string, Cell[]>();
  for (const cell of cells) {
    const own = groups.get(keyOf(cell)) ?? [];
    own.push(cell);
    groups.set(keyOf(cell), own);
  }
  return [...groups]
    .map(([key, own]) => ({ key, cells: own, count: totalIn(own) }))
    .sort((a, b) => b.count - a.count || a.key.localeCompare(b.key));
}

/** The fullest first. `weight` is its share of that one's count. */
export function layOutMap(cells: readonly MapCell[]) {
  const [width, height] = [MAP_FRAME.width / MAP_GRID.columns, MAP_FRAME.height / MAP_GRID.rows];
  const places = groupCells(cells, ({ column, row }) => `${column} ${row}`);
  return places.map(({ cells: [first], count }) => ({
    box: { x: width * (first?.column ?? 0), y: height * (first?.row ?? 0), width, height },
    count,
    weight: count / (places[0]?.count ?? 1),
  }));
}
