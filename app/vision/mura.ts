import type { Size } from '../patterns/pattern.ts';
import { bandsAllOver, strongBands, withBands } from './bands.ts';
import { Evenness } from './evenness.ts';
import type { Finding } from './findings.ts';
import type { Flat } from './flatten.ts';
import { absolute, median, quantile, scatter } from './numbers.ts';
import { findingOf, markAround, mendCells, patchAround } from './patches.ts';
import { blurred, type Plane } from './plane.ts';
import type { Region } from './regions.ts';
import { ringAt } from './rim.ts';
import { difference } from './shading.ts';

/** Of luminance. It lies below the 3 % that must be found by the error of measuring that. */
const LEAST_CONTRAST = 0.021;
/** The σ of each blur, in cells. A patch shows in the difference between one and the next but one. */
const BLURS = [0.8, 1.4, 2.4, 4, 6.5, 10, 16, 26];
const LEAST_SIGMAS = [6.2, 6, 5.6, 5.2, 4.6, 4];
/** From this scale up, a patch fills so much of the panel that it raises the scatter that it is judged by. */
const BROAD_SCALE = 4;
/** Below this scale, a patch is far smaller than a good panel's clouds. */
const CLOUD_SCALE = 3;
const MOST_BROAD_SCATTER = 0.007;
const MOST_PATCHES = 40;

interface Peak {
  at: number;
  scale: number;
  sign: number;
  strength: number;
}

interface Patch {
  region: Region;
  contrast: number;
}

function isCrest({ width, height, data }: Plane, x: number, y: number, sign: number): boolean {
  for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
    for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
      if (sign * (data[row * width + column] as number) > sign * (data[y * width + x] as number)) return false;
    }
  }
  return true;
}

/** Moiré and a JPEG's blocks may be strong in only a part of the picture. */
function scatterNear({ width, height, data }: Plane, x: number, y: number, step: number): number {
  const near: number[] = [];
  for (let row = y - 10 * step; row <= y + 10 * step; row += step) {
    for (let column = x - 10 * step; column <= x + 10 * step; column += step) {
      if (row >= 0 && row < height && column >= 0 && column < width) near.push(data[row * width + column] as number);
    }
  }
  return scatter(new Float32Array(near));
}

function peaksIn(blurs: Plane[], mostScatter: number): Peak[] {
  return LEAST_SIGMAS.flatMap((sigmas, scale) => {
    const band = difference(blurs[scale] as Plane, blurs[scale + 2] as Plane);
    const { width, height, data } = band;
    const most = scale < BROAD_SCALE ? Infinity : mostScatter / 3;
    // Specks of which there are many are the picture's texture.
    const texture = scale < 2 ? 1.8 * quantile(absolute(data), 0.992) : 0;
    const least = Math.max(0.2 * LEAST_CONTRAST, sigmas * Math.min(most, scatter(data)), texture);
    const blur = BLURS[scale] as number;
    const peaks: Peak[] = [];
    for (let at = 0; at < data.length && peaks.length < 5 * MOST_PATCHES; at++) {
      const strength = Math.abs(data[at] as number);
      if (strength < least) continue;
      const [x, y, sign] = [at % width, Math.floor(at / width), Math.sign(data[at] as number)];
      if (!isCrest(band, x, y, sign)) continue;
      // At an edge, the blur has fewer cells to quieten the noise.
      const edges = [Math.min(x, width - 1 - x), Math.min(y, height - 1 - y)].filter((room) => room < 1 + 1.5 * blur);
      if (strength < least * 1.45 ** edges.length) continue;
      if (strength > 0.75 * sigmas * Math.min(most, scatterNear(band, x, y, Math.ceil(2 * blur))))
        peaks.push({ at, scale, sign, strength });
    }
    return peaks;
  }).sort((a, b) => b.strength - a.strength);
}

function isNearCorner({ width, height }: Size, at: number, shareOfWidth: number): boolean {
  const [x, y] = [at % width, Math.floor(at / width)];
  return Math.max(Math.min(x, width - 1 - x), Math.min(y, height - 1 - y)) <= shareOfWidth * width;
}

/** Whether a place near a corner is like the other corners: then it is the lens's or the backlight's doing. */
function isInEveryCorner({ width, height, data }: Plane, at: number): boolean {
  const [x, y] = [at % width, Math.floor(at / width)];
  const [otherX, otherY] = [width - 1 - x, height - 1 - y];
  if (!isNearCorner({ width, height }, at, 0.1)) return false;
  const others = [y * width + otherX, otherY * width + x, otherY * width + otherX];
  return median(others.map((other) => (data[other] as number) / (data[at] as number))) > 0.25;
}

/** Near the edge, a panel may be far less even than elsewhere. This is the scatter all round, at a place's depth. */
function scatterAround(plane: Plane, at: number): number {
  const { width, height, data } = plane;
  const [x, y] = [at % width, Math.floor(at / width)];
  const depth = Math.min(x, y, width - 1 - x, height - 1 - y);
  return depth > 0.08 * width ? 0 : scatter(Float32Array.from(ringAt(plane, depth), (cell) => data[cell] as number));
}

/** The fit of the shading, and a camera's sharpening, leave a faint ring of the other sign around a strong patch. */
function isHaloOf({ region, contrast }: Patch, { width }: Size, at: number, own: number): boolean {
  const away = (place: number, first: number, last: number) => (2 * place - first - last) / (last + 4 - first);
  const sizes = Math.hypot(away(at % width, region.left, region.right), away(at / width, region.top, region.bottom));
  return own / contrast < 0 ? sizes < 3.5 && own / contrast > -0.45 : sizes < 2 && own / contrast < 0.45;
}

/** The level just beyond a patch's skirts. */
function surroundOf({ width, height, data }: Plane, { left, top, right, bottom }: Region): number {
  const reach = 1.3 * Math.max(right - left, bottom - top) + 2;
  const around = Array.from({ length: 16 }, (_, step) => {
    const x = Math.round((left + right) / 2 + reach * Math.cos((step * Math.PI) / 8));
    const y = Math.round((top + bottom) / 2 + reach * Math.sin((step * Math.PI) / 8));
    return x < 0 || y < 0 || x >= width || y >= height ? [] : [data[y * width + x] as number];
  });
  return median(around.flat());
}

/** Each peak's patch, and its contrast against the shading. */
function patchesIn(evenness: Evenness, leastContrast: number): Patch[] {
  const rest = evenness.rest();

  const blurs = BLURS.map((sigma) => blurred(rest, sigma));
  const unevenness = blurs.map(({ data }) => scatter(data));
  const noise = scatter(difference(blurs[1] as Plane, blurs[3] as Plane).data);
  const mostScatter = evenness.isPlain ? Math.max(MOST_BROAD_SCATTER, 1.3 * noise) : Infinity;
  const claimed = new Uint8Array(rest.data.length);
  const patches: Patch[] = [];
  for (const { at, scale, sign } of peaksIn(blurs, mostScatter)) {
    if (claimed[at] || patches.length >= MOST_PATCHES) continue;
    const finer = Math.max(0, scale - 1);
    const plane = blurs[finer] as Plane;
    const level = plane.data[at] as number;
    const usual = Math.max(unevenness[finer] as number, scatterAround(plane, at));
    if (
      sign * level <
      Math.max(0.6 * leastContrast, 3.5 * Math.min(usual, scale < BROAD_SCALE ? Infinity : mostScatter))
    )
      continue;
    const region = patchAround(plane, at, level / 2);
    if (region.cells.some((cell) => claimed[cell]) || isInEveryCorner(plane, at)) continue;
    // Blurring has lowered the peak by the share that it has added to the area.
    const blurArea = 2 * Math.PI * Math.LN2 * (BLURS[finer] as number) ** 2;
    // A small patch may sit on a cloud of the other sign, which an eye does not take away from it.
    const cloud = scale < CLOUD_SCALE ? sign * Math.min(0, sign * surroundOf(plane, region)) : 0;
    const contrast = (level - cloud) / Math.max(0.65, 1 - blurArea / region.cells.length);
    // The shading is least sure in a corner.
    const least = leastContrast * (scale > 1 && isNearCorner(plane, at, 0.04) ? 1.6 : 1);
    if (sign * contrast < least || patches.some((patch) => isHaloOf(patch, plane, at, contrast))) continue;
    for (const cell of region.cells) claimed[cell] = 1;
    patches.push({ region, contrast });
  }
  return patches;
}

/** A patch draws the shading towards itself, so that is fitted again without it. False if nothing is even suspected. */
function refitWithoutSuspects(evenness: Evenness, cells: Plane): boolean {
  const suspects = patchesIn(evenness, LEAST_CONTRAST / 2);
  if (!suspects.length) return false;
  const strongest = Math.max(...suspects.map(({ contrast }) => Math.abs(contrast)));
  for (const { region, contrast } of suspects) {
    if (Math.abs(contrast) > strongest / 3) markAround(evenness.ignored, cells, region, 1.8);
  }
  evenness.refit();
  return true;
}

/** Soft patches on a lit pattern, apart from the `known` lines and dots. */
export function findMura(flat: Flat, known: readonly Finding[]): Finding[] {
  const evenness = new Evenness(flat.cells, (cells) => mendCells(cells, flat, known));
  const hasAny = evenness.isSettled || refitWithoutSuspects(evenness, flat.cells);
  const patches = (hasAny ? patchesIn(evenness, LEAST_CONTRAST) : []).map(({ region, contrast }) =>
    findingOf('mura', region, flat, 100 * Math.expm1(contrast)),
  );
  const allOver = evenness.bandAmplitude ? [bandsAllOver(evenness.bandAmplitude)] : [];
  return [...allOver, ...withBands(patches, strongBands(evenness.mended(), flat))];
}
