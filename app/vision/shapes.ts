import type { Size } from '../patterns/pattern.ts';
import type { Bounds } from './regions.ts';

/** Places side by side in a row. `end` is the first beyond them. */
export interface Run {
  y: number;
  start: number;
  end: number;
}

/** Joined places in a mask. As runs, a panel is a few hundred things and not tens of thousands. */
export interface Shape extends Bounds {
  runs: Run[];
  area: number;
}

export function maskOf(values: Float32Array, low: number, high: number): Uint8Array {
  const mask = new Uint8Array(values.length);
  for (let at = 0; at < mask.length; at++)
    if ((values[at] as number) > low && (values[at] as number) <= high) mask[at] = 1;
  return mask;
}

/** Spreads from one place, a run at a time, and clears the mask behind it. */
function takeShape({ width, height }: Size, mask: Uint8Array, first: number): Shape {
  const shape: Shape = { runs: [], area: 0, left: width, top: height, right: 0, bottom: 0 };
  const takeRun = (x: number, y: number) => {
    let [start, end] = [x, x + 1];
    while (start > 0 && mask[y * width + start - 1]) start--;
    while (end < width && mask[y * width + end]) end++;
    mask.fill(0, y * width + start, y * width + end);
    shape.runs.push({ y, start, end });
  };
  takeRun(first % width, Math.floor(first / width));
  for (const { y, start, end } of shape.runs) {
    shape.area += end - start;
    [shape.left, shape.right] = [Math.min(shape.left, start), Math.max(shape.right, end - 1)];
    [shape.top, shape.bottom] = [Math.min(shape.top, y), Math.max(shape.bottom, y)];
    for (let row = y > 0 ? y - 1 : 1; row <= y + 1 && row < height; row += 2) {
      for (let x = start; x < end; x++) if (mask[row * width + x]) takeRun(x, row);
    }
  }
  return shape;
}

/** Every shape in a mask, which is cleared on the way. */
export function shapesIn(size: Size, mask: Uint8Array): Shape[] {
  const shapes: Shape[] = [];
  for (let at = mask.indexOf(1); at >= 0; at = mask.indexOf(1, at)) shapes.push(takeShape(size, mask, at));
  return shapes;
}

export const cellsOf = ({ runs }: Shape, width: number): number[] =>
  runs.flatMap(({ y, start, end }) => Array.from({ length: end - start }, (_, x) => y * width + start + x));
