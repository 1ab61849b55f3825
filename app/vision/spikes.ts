import type { Point } from '../patterns/pattern.ts';
import { softCodeAt, STEPS_A_CODE, type Levels } from './levels.ts';
import { quantile, scatter } from './numbers.ts';
import { isWithin, spansOf, type Spans } from './panel-pixels.ts';
import type { Perspective } from './perspective.ts';
import { viewOf } from './picture.ts';
import { hintsIn, learnPredictor, missAt, PREDICTOR_REACH_PX, type Predictor } from './predictor.ts';
import { Scratch } from './scratch.ts';

/** A pixel that stands out from those around it, by more than noise and moiré do there. */
export interface Spike {
  at: number;
  codes: number;
}

const REACH_PX = PREDICTOR_REACH_PX + 1;
const SAMPLES_A_SIDE = 40;
const MOST_SPIKES_A_TILE = 200;
const RIM_SIGMAS = 7.5;
const FOR_SMOOTHING = new Scratch();

/** Two pixels at a time: neither half of a word can carry into the other. */
function smoothRow(words: DataView, out: DataView, rowBytes: number, first: number, last: number): void {
  const columnsAt = (byte: number) =>
    (words.getInt32(byte - rowBytes, true) +
      (words.getInt32(byte, true) << 1) +
      words.getInt32(byte + rowBytes, true)) |
    0;
  const start = columnsAt(2 * first - 2);
  let [before, here] = [start & 0xffff, start >>> 16];
  for (let byte = 2 * first; byte < 2 * last; byte += 4) {
    const pair = columnsAt(byte + 2);
    const next = pair & 0xffff;
    const after = pair >>> 16;
    out.setInt32(byte, ((before + 2 * here + next + 8) >> 4) | (((here + 2 * next + after + 8) >> 4) << 16), true);
    before = next;
    here = after;
  }
}

/** A blur about as wide as a lens's, which is the best filter for a dot in noise. A span's last pixel may be left out. */
function smoothed({ width, height, data }: Levels, { lefts, rights }: Spans): Levels {
  const out = FOR_SMOOTHING.take(data.length).fill(0);
  const [words, outWords] = [viewOf(data), viewOf(out)];
  for (let y = 1; y < height - 1; y++) {
    const [left, right] = [lefts[y] as number, rights[y] as number];
    if (right > left) smoothRow(words, outWords, 2 * width, y * width + left, y * width + right);
  }
  return { width, height, data: out };
}

/** Pixels to learn from. A tile that is mostly off the panel takes them from nearer its centre. */
function samplesFor(width: number, spans: Spans, tile: Point, sidePx: number, centre: Point): Int32Array {
  const samples = new Int32Array(SAMPLES_A_SIDE ** 2);
  const step = sidePx / SAMPLES_A_SIDE;
  const away = Math.hypot(centre.x - tile.x - sidePx / 2, centre.y - tile.y - sidePx / 2) + 1;
  for (let moved = 0; ; moved = Math.min(1, moved + sidePx / 4 / away)) {
    const [left, top] = [
      tile.x + moved * (centre.x - sidePx / 2 - tile.x),
      tile.y + moved * (centre.y - sidePx / 2 - tile.y),
    ];
    let count = 0;
    for (let row = 0; row < SAMPLES_A_SIDE; row++) {
      for (let column = 0; column < SAMPLES_A_SIDE; column++) {
        // Staggered, so as not to fall in step with moiré.
        const x = Math.floor(left + (column + ((row * 0.618) % 1)) * step);
        const y = Math.floor(top + (row + ((column * 0.382) % 1)) * step);
        if (isWithin(spans, x, y)) samples[count++] = y * width + x;
      }
    }
    if (count >= samples.length / 2 || moved === 1) return samples.subarray(0, count);
  }
}

/** A line stands out one way only, and a dot both ways. */
function isPeak({ width, data }: Levels, at: number, miss: number): boolean {
  const beyond = (step: number) =>
    ((data[at] as number) - ((data[at - step] as number) + (data[at + step] as number)) / 2) / miss;
  const [across, down] = [Math.max(beyond(3), beyond(5)), Math.max(beyond(3 * width), beyond(5 * width))];
  return Math.min(across, down) > 0.25 * Math.max(across, down, 1);
}

/**
 * A smoothed dot is half as high a pixel away. So one pixel in five is tried, on a grid of knight's moves that leaves
 * none further than that from it; and its four neighbours only if it hints at something.
 */
function scanRow(smooth: Levels, spans: Spans, y: number, first: number, last: number, predictor: Predictor): Spike[] {
  const { width } = smooth;
  const hints = hintsIn(smooth, y * width + first + ((2 * y + 4 * first) % 5), y * width + last, predictor);
  const spikes: Spike[] = [];
  for (const hint of hints) {
    for (const at of [hint - width, hint - 1, hint, hint + 1, hint + width]) {
      const miss = missAt(smooth, at, predictor);
      if (
        Math.abs(miss) > predictor.threshold &&
        isWithin(spans, at % width, Math.floor(at / width)) &&
        isPeak(smooth, at, miss)
      )
        spikes.push({ at, codes: miss / STEPS_A_CODE });
    }
  }
  return spikes;
}

/** Whether a spike is only the tallest of many: noise can be strong in a part of a tile, as along a dim rim. */
function isInRough(smooth: Levels, spans: Spans, predictor: Predictor, { at, codes }: Spike): boolean {
  const { width } = smooth;
  const [x, y] = [at % width, Math.floor(at / width)];
  const misses: number[] = [];
  for (let row = y - 24; row <= y + 24; row += 3) {
    for (let column = x - 24; column <= x + 24; column += 3) {
      if (isWithin(spans, column, row) && Math.max(Math.abs(row - y), Math.abs(column - x)) >= 11)
        misses.push(Math.abs(missAt(smooth, row * width + column, predictor)));
    }
  }
  return Math.abs(codes) * STEPS_A_CODE < 3.4 * quantile(misses, 0.88);
}

/** Near an edge there is no room for the predictor, so a pixel is compared only along that edge. */
function rimSpikes(levels: Levels, view: Perspective, rimPx: number, leastCodes: number): Spike[] {
  const { width, height } = view.sizePx;
  const spikes: Spike[] = [];
  for (let side = 0; side < 4; side++) {
    const [lengthPx, depthPx] = side < 2 ? [width, height] : [height, width];
    for (let inside = rimPx + 1; inside < rimPx + REACH_PX + 2; inside++) {
      const depth = side % 2 ? 1 - inside / depthPx : inside / depthPx;
      const pixelAt = (step: number) => {
        const along = (rimPx + 0.5 + step) / lengthPx;
        return side < 2 ? view.toPicture(along, depth) : view.toPicture(depth, along);
      };
      const row = new Float32Array(Math.floor(lengthPx - 2 * rimPx));
      for (let step = 0; step < row.length; step++) {
        const { x, y } = pixelAt(step);
        row[step] = softCodeAt(levels, x, y);
      }
      const over = (step: number, gap: number) =>
        (row[step] as number) - (row[step + gap] ?? (row[step - gap] as number));
      const rises = row.map((_, step) => (over(step, -5) + over(step, 5)) / 2);
      const least = Math.max(2 * leastCodes, RIM_SIGMAS * scatter(rises));
      rises.forEach((codes, step) => {
        if (Math.abs(codes) < least || Math.min(over(step, -5) / codes, over(step, 5) / codes) < 0.5) return;
        const { x, y } = pixelAt(step);
        spikes.push({ at: Math.floor(y) * levels.width + Math.floor(x), codes });
      });
    }
  }
  return spikes;
}

const strongestFirst = (spikes: Spike[]) => spikes.sort((a, b) => Math.abs(b.codes) - Math.abs(a.codes));

/** Works on the picture's own pixels, as straightening would smear a dot. The strongest come first. */
export function findSpikes(levels: Levels, view: Perspective, rimPx: number, leastCodes: number): Spike[] {
  const { width, height } = levels;
  const smooth = smoothed(levels, spansOf(levels, view, rimPx - 3, 1));
  const spans = spansOf(levels, view, rimPx + REACH_PX, REACH_PX);
  const sidePx = view.sizePx.width > 2000 ? 256 : 128;
  const centre = view.toPicture(0.5, 0.5);
  const found = [rimSpikes(levels, view, rimPx, leastCodes)];
  for (let top = 0; top < height; top += sidePx) {
    for (let left = 0; left < width; left += sidePx) {
      let predictor: Predictor | undefined;
      const spikes: Spike[] = [];
      for (let y = top; y < Math.min(height, top + sidePx); y++) {
        const first = Math.max(left, spans.lefts[y] as number);
        const last = Math.min(left + sidePx - 1, spans.rights[y] as number);
        if (last < first) continue;
        predictor ??= learnPredictor(smooth, samplesFor(width, spans, { x: left, y: top }, sidePx, centre));
        predictor.threshold = Math.max(predictor.threshold, leastCodes * STEPS_A_CODE);
        spikes.push(...scanRow(smooth, spans, y, first, last, predictor));
      }
      const strongest = strongestFirst(spikes).slice(0, MOST_SPIKES_A_TILE);
      found.push(strongest.filter((spike) => predictor && !isInRough(smooth, spans, predictor, spike)));
    }
  }
  return strongestFirst(found.flat());
}
