import type { Point, Size } from '../patterns/pattern.ts';
import { isVertical, type Finding } from './findings.ts';
import { softCodeAt, STEPS_A_CODE, type Levels } from './levels.ts';
import { clamp, contrastPercent, median, quantile } from './numbers.ts';
import type { Perspective } from './perspective.ts';
import { spread } from './regions.ts';
import { findSpikes, type Spike } from './spikes.ts';

const RIPPLE_PX = 18;
/** A JPEG keeps colour in blocks of twice the size. */
const COLOUR_RIPPLE_PX = 32;
const MOST_COLOUR_RIPPLE_PERCENT = 15;
const MOST_DOTS = 300;
const MOST_MEASURED = 3000;
/** What is wider than a blurred pixel shows its true contrast. If that is slight, it is mura. */
const RESOLVED_PX = 4;
const LEAST_RESOLVED_PERCENT = 22;

export const covers = (finding: Finding, { x, y }: Point, margin: Size): boolean =>
  Math.abs(x - finding.x) <= finding.width / 2 + margin.width &&
  Math.abs(y - finding.y) <= finding.height / 2 + margin.height;

function surroundOf({ width, height, data }: Levels, at: number, radiusPx: number): number {
  const [x, y] = [at % width, Math.floor(at / width)];
  const around: number[] = [];
  for (let down = -4; down <= 4; down++) {
    for (let across = -4; across <= 4; across++) {
      const row = clamp(y + Math.round((down * radiusPx) / 4), 0, height - 1);
      around.push(data[row * width + clamp(x + Math.round((across * radiusPx) / 4), 0, width - 1)] as number);
    }
  }
  return median(around) / STEPS_A_CODE;
}

/** The pixels around a spike that have half its contrast. There are none if it is only the flank of something else. */
function measure(levels: Levels, { at, codes }: Spike, roomPx: number, widestPx: number) {
  const { width, data } = levels;
  const sign = Math.sign(codes);
  const surround = surroundOf(levels, at, Math.min(roomPx, widestPx));
  const excess = (pixel: number) => sign * ((data[pixel] as number) / STEPS_A_CODE - surround);
  const nine = [-width, 0, width].flatMap((down) => [at + down - 1, at + down, at + down + 1]);
  const mean = nine.reduce((sum, pixel) => sum + excess(pixel), 0) / 9;
  if (mean < 0.45 * Math.abs(codes)) return undefined;
  const peak = nine.reduce((best, pixel) => (excess(pixel) > excess(best) ? pixel : best));
  const taken = new Set<number>();
  const take = (pixel: number) => excess(pixel) >= excess(peak) / 2 && !taken.has(pixel) && Boolean(taken.add(pixel));
  const region = spread(levels, peak, take, 2 * widestPx ** 2);
  return { region, contrast: contrastPercent((data[peak] as number) / STEPS_A_CODE, surround) };
}

/** A JPEG ripples beside any strong edge. A dot there must stand well above the ripples that run along with it. */
function isRipple(levels: Levels, view: Perspective, place: Point, vertical: boolean): boolean {
  const lengthPx = vertical ? view.sizePx.height : view.sizePx.width;
  const levelAt = (stepPx: number) => {
    const along = clamp((vertical ? place.y : place.x) + stepPx / lengthPx, 3 / lengthPx, 1 - 3 / lengthPx);
    const { x, y } = vertical ? view.toPicture(place.x, along) : view.toPicture(along, place.y);
    return softCodeAt(levels, x, y);
  };
  const riseAt = (stepPx: number) => Math.abs(levelAt(stepPx) - (levelAt(stepPx - 7) + levelAt(stepPx + 7)) / 2);
  const others = Array.from({ length: 300 }, (_, step) => riseAt((step % 2 ? -1 : 1) * (14 + step / 2)));
  return riseAt(0) < 2.2 * quantile(others, 0.95);
}

/** On a pure colour, a JPEG leaves such dots along the panel's edge. White shows a real one as well. */
export const mayBeColourRipple = ({ kind, x, y, contrastPercent }: Finding, { width, height }: Size): boolean =>
  kind === 'dark-dot' &&
  contrastPercent > -MOST_COLOUR_RIPPLE_PERCENT &&
  Math.min(Math.min(x, 1 - x) * width, Math.min(y, 1 - y) * height) < COLOUR_RIPPLE_PX;

/** Dots, and lines too short to be found as such. Nothing is looked for on the `known` findings. */
export function findDots(
  levels: Levels,
  view: Perspective,
  rimPx: number,
  leastCodes: number,
  known: Finding[],
): Finding[] {
  const { width, height } = view.sizePx;
  const widestPx = Math.max(14, width / 100);
  const margin = { width: 4 / width, height: 4 / height };
  const passed: Finding[] = [];
  const found: Finding[] = [];
  const onLine = (line: Finding, place: Point) =>
    covers(line, place, isVertical(line) ? { width: 5 / width, height: 0.03 } : { width: 0.03, height: 5 / height });
  let measured = 0;
  for (const spike of findSpikes(levels, view, rimPx, leastCodes)) {
    const place = view.toPanel({ x: (spike.at % levels.width) + 0.5, y: Math.floor(spike.at / levels.width) + 0.5 });
    if (known.some((line) => onLine(line, place)) || passed.some((other) => covers(other, place, margin))) continue;
    if (found.length >= MOST_DOTS || ++measured > MOST_MEASURED) break;
    const roomPx = Math.min(Math.min(place.x, 1 - place.x) * width, Math.min(place.y, 1 - place.y) * height);
    const isBeside = (axis: 'x' | 'y', sidePx: number) =>
      [0, 1, ...known.filter((line) => isVertical(line) === (axis === 'x')).map((line) => line[axis])].some(
        (edge) => Math.abs(edge - place[axis]) * sidePx < RIPPLE_PX,
      );
    if (isBeside('x', width) && isRipple(levels, view, place, true)) continue;
    if (isBeside('y', height) && isRipple(levels, view, place, false)) continue;
    const dot = measure(levels, spike, 2 * roomPx, widestPx);
    if (!dot) continue;
    const { left, top, right, bottom, cells } = dot.region;
    const [acrossPx, downPx] = [right + 1 - left, bottom + 1 - top];
    const longPx = Math.max(acrossPx, downPx);
    const thin = longPx >= 10 && Math.min(acrossPx, downPx) < longPx / 2.5;
    const finding: Finding = {
      kind: thin ? 'line' : spike.codes > 0 ? 'bright-dot' : 'dark-dot',
      ...view.toPanel({ x: left + acrossPx / 2, y: top + downPx / 2 }),
      width: acrossPx / width,
      height: downPx / height,
      contrastPercent: dot.contrast,
    };
    const onPanel =
      Math.abs(finding.x - 0.5) + finding.width / 2 < 0.5 && Math.abs(finding.y - 0.5) + finding.height / 2 < 0.5;
    if (!onPanel) continue;
    passed.push(finding);
    const slight = cells.length > RESOLVED_PX ** 2 && Math.abs(dot.contrast) < LEAST_RESOLVED_PERCENT;
    if (!slight && (thin || longPx <= widestPx)) found.push(finding);
  }
  return found;
}
