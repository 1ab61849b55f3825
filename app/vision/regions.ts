import type { Size } from '../patterns/pattern.ts';

/** They include the last column and row. */
export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Joined places in a plane, by index. */
export interface Region extends Bounds {
  cells: number[];
}

/** Spreads from `start` to the four neighbours that `take` accepts. `take` must accept a place only once. */
export function spread({ width, height }: Size, start: number, take: (at: number) => boolean, most = Infinity): Region {
  const cells = take(start) ? [start] : [];
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let next = 0; next < cells.length && next < most; next++) {
    const at = cells[next] as number;
    const y = (at / width) | 0;
    const x = at - y * width;
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
    if (x > 0 && take(at - 1)) cells.push(at - 1);
    if (x < width - 1 && take(at + 1)) cells.push(at + 1);
    if (y > 0 && take(at - width)) cells.push(at - width);
    if (y < height - 1 && take(at + width)) cells.push(at + width);
  }
  return { cells, left, top, right, bottom };
}
