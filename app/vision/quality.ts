import type { Rgb } from '../patterns/pattern.ts';
import type { PictureProblem } from './findings.ts';
import { clamp, median, quantile } from './numbers.ts';
import type { Perspective } from './perspective.ts';
import type { Picture } from './picture.ts';
import { emptyPlane, withoutSpecks } from './plane.ts';
import { difference, shadingOf } from './shading.ts';

/** What a coarse look at the panel shows. Levels are those of its brightest channel. */
export interface Survey {
  colour: Rgb;
  mono: boolean;
  /** Near the brightest part, where the lens takes least. */
  peak: number;
  clippedShare: number;
  /** The share that is far from any smooth shading. */
  oddShare: number;
  /** The level of one side over that of the other, where they differ most. */
  slope: number;
  /** Whether some of its rim is far darker than the part just inside, as where a panel's edge cuts a frame. */
  darkRim: boolean;
}

const [COLUMNS, ROWS, SAMPLES] = [64, 40, 3];
/** A JPEG's clipped primary comes back a code or two short. */
const CLIPPED_CODE = 253;
const MOST_CLIPPED_SHARE = 0.25;
const BRIGHTEST_BLACK = 75;

export const isBlack = (colour: Rgb): boolean => Math.max(...colour) < 24;

export function survey({ width, height, channels, data }: Picture, view: Perspective): Survey {
  const planes = [emptyPlane(COLUMNS, ROWS), emptyPlane(COLUMNS, ROWS), emptyPlane(COLUMNS, ROWS)] as const;
  let clipped = 0;
  for (let cell = 0; cell < COLUMNS * ROWS; cell++) {
    let clippedHere = 0;
    for (let sample = 0; sample < SAMPLES ** 2; sample++) {
      const { x, y } = view.toPicture(
        ((cell % COLUMNS) + ((sample % SAMPLES) + 0.5) / SAMPLES) / COLUMNS,
        (Math.floor(cell / COLUMNS) + (Math.floor(sample / SAMPLES) + 0.5) / SAMPLES) / ROWS,
      );
      const at = (clamp(Math.floor(y), 0, height - 1) * width + clamp(Math.floor(x), 0, width - 1)) * channels;
      let brightest = 0;
      for (let channel = 0; channel < 3; channel++) {
        const code = data[channels === 1 ? at : at + channel] as number;
        (planes[channel as 0].data[cell] as number) += code / SAMPLES ** 2;
        brightest = Math.max(brightest, code);
      }
      if (brightest >= CLIPPED_CODE) clippedHere++;
    }
    if (clippedHere > SAMPLES ** 2 / 2) clipped++;
  }
  const colour: Rgb = [median(planes[0].data), median(planes[1].data), median(planes[2].data)];
  const levels = withoutSpecks(planes[colour.indexOf(Math.max(...colour)) as 0], 1);
  const peak = quantile(levels.data, 0.9);
  const odd = difference(levels, shadingOf(levels, 2)).data.filter((miss) => Math.abs(miss) > Math.max(3, 0.15 * peak));
  const side = (within: (column: number, row: number) => boolean) =>
    10 + median(levels.data.filter((_, cell) => within((cell % COLUMNS) / COLUMNS, cell / COLUMNS / ROWS)));
  const ratios = [side((x) => x < 0.2) / side((x) => x >= 0.8), side((_, y) => y < 0.2) / side((_, y) => y >= 0.8)];
  const level = (column: number, row: number) => levels.data[row * COLUMNS + column] as number;
  const rim = [
    ...Array.from({ length: COLUMNS }, (_, x) => [level(x, 0) / level(x, 4), level(x, ROWS - 1) / level(x, ROWS - 5)]),
    ...Array.from({ length: ROWS }, (_, y) => [
      level(0, y) / level(4, y),
      level(COLUMNS - 1, y) / level(COLUMNS - 5, y),
    ]),
  ].flat();
  return {
    darkRim: peak > 40 && rim.filter((ratio) => ratio < 0.6).length > 0.06 * rim.length,
    colour,
    mono: channels === 1,
    peak,
    clippedShare: clipped / levels.data.length,
    oddShare: odd.length / levels.data.length,
    slope: Math.max(...ratios, ...ratios.map((ratio) => 1 / ratio)),
  };
}

const saturationOf = (colour: Rgb) => 1 - Math.min(...colour) / Math.max(1, ...colour);
const hueDegrees = ([red, green, blue]: Rgb) =>
  (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;

/** The built-in colours lie 60° apart. A camera's white balance tints a grey, and its crosstalk pales a colour. */
function hasOtherHue(seen: Rgb, wanted: Rgb): boolean {
  if (Math.abs(saturationOf(seen) - saturationOf(wanted)) > (saturationOf(wanted) < 0.5 ? 0.42 : 0.72)) return true;
  const apart = Math.abs(((hueDegrees(seen) - hueDegrees(wanted) + 540) % 360) - 180);
  return saturationOf(wanted) >= 0.5 && apart > 33;
}

/** Whether the panel shows a figure or another colour, whatever the exposure. */
export function showsOther(seen: Survey, wanted: Rgb): boolean {
  if (isBlack(wanted))
    return Math.max(...seen.colour) > BRIGHTEST_BLACK || (seen.oddShare > 0.2 && seen.peak > BRIGHTEST_BLACK);
  return seen.oddShare > 0.15 || seen.slope > 2.5 || (!seen.mono && seen.peak > 30 && hasOtherHue(seen.colour, wanted));
}

export const isSaturated = (seen: Survey): boolean => seen.clippedShare > MOST_CLIPPED_SHARE;

/** With no calibration, a level can be judged only roughly: for an exposure that puts white in the upper half. */
export function levelProblem({ peak, mono }: Survey, wanted: Rgb): PictureProblem | null {
  if (isBlack(wanted)) return null;
  const level = Math.max(...wanted);
  const grey = saturationOf(wanted) < 0.5;
  if (peak < Math.min(0.3 * level, 30) || peak > 1.25 * level + 40) return 'wrong-pattern';
  if (peak < (mono && !grey ? 0.16 : 0.28) * level) return 'too-dark';
  return grey && peak < 0.52 * level ? 'wrong-pattern' : null;
}

/** Beyond this, a dot of one pixel is lost; a small picture is allowed the blur of any lens. */
export const isBlurred = (blurPx: number, view: Perspective): boolean =>
  blurPx > Math.max(2.2, view.sizePx.width / 1100);
