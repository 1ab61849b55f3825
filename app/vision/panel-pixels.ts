import type { Size } from '../patterns/pattern.ts';
import { clamp } from './numbers.ts';
import type { Perspective } from './perspective.ts';

/** The first and last column of each row of a picture. A row with none has its last before its first. */
export interface Spans {
  lefts: Int32Array;
  rights: Int32Array;
}

/** The pixels that lie at least `insetPx` inside the panel, and `borderPx` inside the picture. */
export function spansOf({ width, height }: Size, view: Perspective, insetPx: number, borderPx: number): Spans {
  const [lefts, rights] = [new Int32Array(height).fill(width), new Int32Array(height).fill(-1)];
  const [insetX, insetY] = [insetPx / view.sizePx.width, insetPx / view.sizePx.height];
  const mark = (x: number, y: number) => {
    const pixel = view.toPicture(x, y);
    const row = Math.floor(pixel.y);
    if (row < borderPx || row >= height - borderPx) return;
    const column = clamp(Math.floor(pixel.x), borderPx, width - 1 - borderPx);
    lefts[row] = Math.min(lefts[row] as number, column);
    rights[row] = Math.max(rights[row] as number, column);
  };
  const steps = Math.ceil(1.5 * Math.max(view.sizePx.width, view.sizePx.height));
  for (let step = 0; step <= steps; step++) {
    const [x, y] = [insetX + (step / steps) * (1 - 2 * insetX), insetY + (step / steps) * (1 - 2 * insetY)];
    mark(x, insetY);
    mark(x, 1 - insetY);
    mark(insetX, y);
    mark(1 - insetX, y);
  }
  return { lefts, rights };
}

export const isWithin = ({ lefts, rights }: Spans, x: number, y: number): boolean =>
  x >= (lefts[y] ?? Infinity) && x <= (rights[y] as number);
