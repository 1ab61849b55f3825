import type { Point, Size } from '../patterns/pattern.ts';
import { LIT_CODE } from './edge-step.ts';
import { traceEdges, type Outline } from './edges.ts';
import { codeAt, type Levels } from './levels.ts';
import { median, quantile } from './numbers.ts';
import { distance, Perspective } from './perspective.ts';
import type { Corners } from './picture.ts';
import { blurred, withoutSpecks, type Plane } from './plane.ts';
import { areaOf, fourSidesAround, hullOf } from './quadrilateral.ts';
import { maskOf, shapesIn, type Shape } from './shapes.ts';

/** A small copy of the picture, `bin` times smaller, in which to look for shapes. */
export interface Thumbnail extends Plane {
  bin: number;
}

const LEAST_SHARE_OF_FRAME = 0.05;
const MOST_TRACED = 10;

/** How steeply the level changes at each place. */
function slopesOf({ width, height, data }: Plane): Float32Array {
  const slopes = new Float32Array(data.length);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const across = (data[x < width - 1 ? at + 1 : at] as number) - (data[x > 0 ? at - 1 : at] as number);
      const down = (data[y < height - 1 ? at + width : at] as number) - (data[y > 0 ? at - width : at] as number);
      slopes[at] = Math.sqrt(across * across + down * down);
    }
  }
  return slopes;
}

/** Ways to part a panel from its surround: by being brighter, by being darker, or by being smooth up to an edge. */
function* masksOf(thumbnail: Plane): Generator<Uint8Array> {
  const clean = withoutSpecks(thumbnail, 3);
  const [low, high] = [quantile(clean.data, 0.005), quantile(clean.data, 0.97)];
  for (const share of [0.5, 0.3, 0.15, 0.7]) yield maskOf(clean.data, low + share * (high - low), Infinity);
  for (const share of [0.03, 0.08, 0.2, 0.5]) yield maskOf(clean.data, -1, low + share * (high - low));
  for (const plane of [clean, blurred(thumbnail, 0.8)]) {
    const slopes = slopesOf(plane);
    const usual = Math.max(0.1, median(slopes));
    for (const times of [3, 6, 15]) yield maskOf(slopes, -1, times * usual);
  }
}

function isPanelShaped(corners: Corners, native: Size): boolean {
  const [a, b, c, d] = corners;
  const { width, height } = new Perspective(corners).sizePx;
  const alike = (ratio: number, most: number) => ratio < most && ratio > 1 / most;
  return (
    alike(width / height / (native.width / native.height), 1.36) &&
    alike(distance(a, b) / distance(d, c), 1.5) &&
    alike(distance(a, d) / distance(b, c), 1.5)
  );
}

export const isNear = (one: Corners, other: Corners, within: number) =>
  one.every((corner, index) => distance(corner, other[index] ?? corner) < within);

const sidesTouched = ({ left, top, right, bottom }: Shape, { width, height }: Size) =>
  [left === 0, top === 0, right === width - 1, bottom === height - 1].filter(Boolean).length;

const areaOfAll = (shapes: readonly Shape[]) => shapes.reduce((sum, { area }) => sum + area, 0);

function roughOutlines(thumbnail: Thumbnail, native: Size): Corners[] {
  const found: Corners[] = [];
  const pixels = thumbnail.data.length;
  for (const mask of masksOf(thumbnail)) {
    const shapes = shapesIn(thumbnail, mask).filter(({ area }) => area > pixels / 200);
    const candidates = shapes
      .filter((shape) => sidesTouched(shape, thumbnail) < 4 || shape.area > 0.7 * pixels)
      .map((shape) => [shape]);
    // A thick line cuts a panel in two, and its larger piece must not pass for the whole.
    const pieces = shapes.filter((shape) => !sidesTouched(shape, thumbnail));
    if (pieces.length > 1) candidates.unshift(pieces);
    for (const parts of candidates) {
      const area = areaOfAll(parts);
      if (area < LEAST_SHARE_OF_FRAME * pixels) continue;
      const corners = fourSidesAround(hullOf(thumbnail, parts));
      if (!corners || area < 0.75 * areaOf(corners) || !isPanelShaped(corners, native)) continue;
      if (areaOf(corners) > 0.985 * pixels) continue;
      if (!found.some((other) => isNear(other, corners, 2.5))) found.push(corners);
    }
  }
  return found.slice(0, MOST_TRACED).map((corners) => new Perspective(corners).shrunk(1 / thumbnail.bin).corners);
}

/** Of the outlines that can be traced, the largest; or, where that is a bezel's, the innermost that nearly fills it. */
export function findPanel(levels: Levels, thumbnail: Thumbnail, native: Size): Outline | undefined {
  // A frame's outermost pixels may be dark in any picture, and are no panel's edge.
  const inFrame = ({ x, y }: Point) => Math.min(x, y, levels.width - x, levels.height - y) >= 2;
  const reachPx = Math.max(12, 6 * thumbnail.bin);
  const area = ({ view }: Outline) => areaOf(view.corners);
  const outlines: Outline[] = [];
  for (const rough of roughOutlines(thumbnail, native)) {
    if (outlines.some(({ view }) => isNear(view.corners, rough, reachPx / 2))) continue;
    const outline =
      traceEdges(levels, rough, reachPx) ?? (outlines.length ? undefined : traceEdges(levels, rough, 3 * reachPx));
    const corners = outline?.view.corners;
    if (corners?.every(inFrame) && outline && isPanelShaped(corners, native)) outlines.push(outline);
  }
  return outlines
    .sort((a, b) => area(b) - area(a))
    .reduce<Outline | undefined>(
      (outer, inner) => (!outer || liesWithin(inner.view, outer.view, levels, native) ? inner : outer),
      undefined,
    );
}

/** Whether the strip that `gaps` gives, from the left, top, right and bottom, is lit as the panel beside it is, if dimly. */
function isLitStrip(outer: Perspective, gaps: number[], levels: Levels): boolean {
  const side = gaps.indexOf(Math.max(...gaps));
  const levelAt = (depth: number) =>
    median(
      [0.2, 0.35, 0.5, 0.65, 0.8].map((along) => {
        const across = side < 2 ? depth : 1 - depth;
        const { x, y } = side % 2 ? outer.toPicture(along, across) : outer.toPicture(across, along);
        return codeAt(levels, x, y);
      }),
    );
  const [strip, beside] = [levelAt(Math.max(...gaps) / 2), levelAt(Math.max(...gaps) + 0.03)];
  return beside > LIT_CODE && strip > beside / 3 && strip < beside;
}

/** A bezel goes all round. A dark strip on one side alone may be a bezel's or a defect, and only the shape can tell. */
function liesWithin(inner: Perspective, outer: Perspective, levels: Levels, native: Size): boolean {
  const [first, last] = [outer.toPanel(inner.toPicture(0, 0)), outer.toPanel(inner.toPicture(1, 1))];
  const { width, height } = outer.sizePx;
  const gapsPx = [first.x * width, first.y * height, (1 - last.x) * width, (1 - last.y) * height];
  if (Math.min(...gapsPx) < -2 || Math.max(...gapsPx) > 0.12 * width) return false;
  const misshapen = ({ sizePx }: Perspective) => Math.abs(sizePx.width / sizePx.height - native.width / native.height);
  if (gapsPx.filter((gap) => gap > 2).length >= 2) return true;
  const isStrip = Math.max(...gapsPx) > 0.01 * width;
  const gaps = [first.x, first.y, 1 - last.x, 1 - last.y];
  return misshapen(inner) < misshapen(outer) && !(isStrip && isLitStrip(outer, gaps, levels));
}

/** Whether the bright parts together make a panel's shape, as those of a checkerboard or a ramp do. */
export function showsFigure(thumbnail: Plane, native: Size): boolean {
  const pixels = thumbnail.data.length;
  const [low, high] = [quantile(thumbnail.data, 0.05), quantile(thumbnail.data, 0.98)];
  if (high - low < 60) return false;
  return [0.5, 0.25].some((share) => {
    const parts = shapesIn(thumbnail, maskOf(thumbnail.data, low + share * (high - low), Infinity)).filter(
      (part) => part.area >= pixels / 2000 && !sidesTouched(part, thumbnail),
    );
    if (areaOfAll(parts) < 0.03 * pixels) return false;
    const hull = hullOf(thumbnail, parts);
    const corners = fourSidesAround(hull);
    if (!corners || !isPanelShaped(corners, native)) return false;
    return areaOf(hull) > 0.93 * areaOf(corners) && areaOfAll(parts) > 0.35 * areaOf(corners);
  });
}
