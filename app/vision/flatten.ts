import type { Levels } from './levels.ts';
import type { Perspective } from './perspective.ts';
import { emptyPlane, type Plane } from './plane.ts';
import { RowSums } from './row-sums.ts';

/** The panel seen square on, without its rim, and averaged three ways. */
export interface Flat {
  /** A row for each band down the panel, at full resolution across it: where vertical lines show. */
  columns: Plane;
  /** The same, turned: a row for each band across the panel. */
  rows: Plane;
  /** Small squares, where soft patches show. */
  cells: Plane;
  /** The rim that is left out, as fractions of the panel. */
  rimX: number;
  rimY: number;
}

const BANDS = 64;
const MOST_CELLS = 256;

export function flatten(levels: Levels, view: Perspective, rimPx: number): Flat {
  const [rimX, rimY] = [rimPx / view.sizePx.width, rimPx / view.sizePx.height];
  const [acrossPx, downPx] = [view.sizePx.width - 2 * rimPx, view.sizePx.height - 2 * rimPx];
  // Cells of unequal size would beat with fine moiré.
  const cellPx = Math.max(2, Math.ceil(Math.max(acrossPx, downPx) / MOST_CELLS));
  const cells = emptyPlane(Math.round(acrossPx / cellPx), Math.round(downPx / cellPx));
  const [width, height] = [cells.width * cellPx, cells.height * cellPx];
  const columns = emptyPlane(width, Math.min(BANDS, height >> 2));
  const rows = emptyPlane(height, Math.min(BANDS, width >> 2));
  const sums = new RowSums(levels, width);
  /** The first pixel of each of several nearly equal parts, and the end of the last. */
  const startsOf = (parts: number, pixels: number) =>
    new Int32Array(parts + 1).map((_, part) => Math.ceil((part * pixels) / parts));
  const [bandStarts, partStarts] = [startsOf(columns.height, height), startsOf(rows.height, width)];

  for (let band = 0; band < columns.height; band++) {
    const [top, end] = [bandStarts[band] as number, bandStarts[band + 1] as number];
    for (let y = top; y < end; y++) {
      sums.addRow(view, rimX, rimY + ((y + 0.5) / height) * (1 - 2 * rimY));
      for (let part = 0; part < rows.height; part++)
        rows.data[part * height + y] = sums.meanAlong(partStarts[part] as number, partStarts[part + 1] as number);
      for (let x = 0, at = Math.floor(y / cellPx) * cells.width; x < width; x += cellPx, at++)
        (cells.data[at] as number) += sums.meanAlong(x, x + cellPx) / cellPx;
    }
    sums.takeColumns(columns.data.subarray(band * width), end - top);
  }
  return { columns, rows, cells, rimX, rimY };
}

/** From a fraction of the flat view to one of the whole panel. */
export const withRim = (fraction: number, rim: number): number => rim + fraction * (1 - 2 * rim);
