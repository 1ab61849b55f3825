import type { Finding } from './findings.ts';
import type { Flat } from './flatten.ts';
import { contrastPercent, median, scatter } from './numbers.ts';
import { findingOf, mendCells, patchAround } from './patches.ts';
import { blurred } from './plane.ts';
import { removeEvenGlow } from './rim.ts';
import { difference, shadingOf } from './shading.ts';
import { cellsOf, maskOf, shapesIn } from './shapes.ts';

const LEAST_CODES = 1.25;
/** In codes, so about 65 % of luminance: no panel's black is even. */
const LEAST_SHARE_OF_BLACK = 0.25;
const LEAST_SIGMAS = 6;
const EDGE_ZONE = 0.05;

/** Bright patches on black. One that reaches the edge is a leak, and another is mura. */
export function findLeaks(flat: Flat, known: readonly Finding[]): Finding[] {
  mendCells(flat.cells, flat, known);
  const cells = blurred(flat.cells, 1.4);
  const { width, height } = cells;
  // A broad leak would draw the shading up, so the brightest parts are left out of it from the start.
  const black = median(cells.data);
  const shading = shadingOf(cells, 2, maskOf(cells.data, black + Math.max(LEAST_CODES, 0.4 * black), Infinity));
  const rest = difference(cells, shading);
  removeEvenGlow(rest);
  const noise = scatter(difference(rest, blurred(rest, 6)).data);
  const least = Math.max(LEAST_CODES, LEAST_SHARE_OF_BLACK * black, LEAST_SIGMAS * noise);
  return shapesIn(rest, maskOf(rest.data, least / 2, Infinity)).flatMap((shape) => {
    const { left, top, right, bottom } = shape;
    const found: Finding[] = [];
    const atEdge = Math.min(left, top, width - 1 - right, height - 1 - bottom) <= EDGE_ZONE * height;
    const level = (at: number) => rest.data[at] as number;
    const claimed = new Set<number>();
    const isPeak = (at: number) => [-width, -1, 1, width].every((step) => (rest.data[at + step] ?? 0) <= level(at));
    const peaks = cellsOf(shape, width)
      .filter((at) => level(at) >= least && isPeak(at))
      .sort((a, b) => level(b) - level(a));
    for (const peak of peaks) {
      if (claimed.has(peak)) continue;
      const patch = patchAround(rest, peak, level(peak) / 2);
      const joined = patch.cells.some((at) => claimed.has(at));
      for (const at of patch.cells) claimed.add(at);
      const contrast = contrastPercent(cells.data[peak] as number, shading.data[peak] as number);
      if (!joined) found.push(findingOf(atEdge ? 'light-leak' : 'mura', patch, flat, contrast));
    }
    return found;
  });
}
