import type { Point, Rgb, Size } from '../../app/patterns/pattern.ts';
import type { FindingKind } from '../../app/vision/findings.ts';
import { Random } from './random.ts';

/** Whatever is left out comes from the scene's seed. */
export interface SceneDefect {
  kind: FindingKind;
  at: Point;
  /**
   * Of luminance at the defect's peak, against the good panel there; negative is darker.
   * A bright dot's is its share of full white. A line without one is dark on a lit pattern, and bright on black.
   */
  contrastPercent?: number;
  direction?: 'vertical' | 'horizontal';
  /** A line's, as a fraction of the panel, around `at`. It crosses the whole panel unless this is given. */
  length?: number;
  /** A line's thickness or a dot's side, in the panel's pixels. The default is 1. */
  sizePx?: number;
  /** A mura's or a leak's width at half its peak, as a fraction of the panel's width. */
  diameter?: number;
}

/** Pixels that are driven wrongly: a box in fractions of the panel, and the light that it adds to a pattern's. */
export interface Stuck {
  left: number;
  top: number;
  right: number;
  bottom: number;
  change(light: Rgb): Rgb;
}

/** A soft patch: its strength at each place on the panel. */
export type Cloud = (x: number, y: number) => number;

const each = ([red, green, blue]: Rgb, change: (light: number) => number): Rgb => [
  change(red),
  change(green),
  change(blue),
];
const NEARLY_BLACK = 0.01;

function stuckPixels(defect: SceneDefect, native: Size, random: Random): Stuck {
  const { kind, at, contrastPercent, sizePx = 1, length } = defect;
  const thin = (middle: number, pixels: number) => {
    const first = Math.max(0, Math.min(pixels - sizePx, Math.round(middle * pixels - sizePx / 2)));
    return [first / pixels, (first + sizePx) / pixels] as const;
  };
  const long = (middle: number) =>
    length === undefined
      ? ([0, 1] as const)
      : ([Math.max(0, middle - length / 2), Math.min(1, middle + length / 2)] as const);
  const direction = kind === 'line' && (defect.direction ?? (random.next() < 0.6 ? 'vertical' : 'horizontal'));
  const [left, right] = direction === 'horizontal' ? long(at.x) : thin(at.x, native.width);
  const [top, bottom] = direction === 'vertical' ? long(at.y) : thin(at.y, native.height);
  const share = Math.abs(contrastPercent ?? 100) / 100;
  const floating = random.between(0.2, 0.6);
  const change = (light: Rgb) => {
    if (kind === 'bright-dot') return each(light, (own) => Math.max(0, share - own));
    if (kind === 'dark-dot') return each(light, (own) => -share * own);
    if (contrastPercent !== undefined) return each(light, (own) => (own * contrastPercent) / 100);
    return each(light, (own) => (Math.max(...light) < NEARLY_BLACK ? floating : -own));
  };
  return { left, top, right, bottom, change };
}

/** A bell whose widths at half its peak are `long` and `short`, in panel widths. */
function bell(at: Point, peak: number, long: number, short: number, angle: number, tallness: number): Cloud {
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  return (x, y) => {
    const [right, down] = [x - at.x, (y - at.y) * tallness];
    return peak * 16 ** -(((right * cos + down * sin) / long) ** 2 + ((down * cos - right * sin) / short) ** 2);
  };
}

function mura({ at, contrastPercent, diameter }: SceneDefect, tallness: number, random: Random): Cloud {
  const usual = random.between(6, 12) * (random.next() < 0.7 ? -1 : 1);
  const usualDiameter = 0.02 * 7.5 ** random.next();
  const [width, stretch] = [diameter ?? usualDiameter, random.between(1, 1.4)];
  const angle = random.between(0, Math.PI);
  return bell(at, (contrastPercent ?? usual) / 100, width * stretch, width / stretch, angle, tallness);
}

/** Where a leak shows: on the edge nearest to the place that it was given. */
export function nearestEdge({ x, y }: Point, native: Size): Point {
  const toSide = Math.min(x, 1 - x) * native.width < Math.min(y, 1 - y) * native.height;
  return toSide ? { x: Math.round(x), y } : { x, y: Math.round(y) };
}

function leak({ at, contrastPercent, diameter }: SceneDefect, native: Size, random: Random): Cloud {
  const edge = nearestEdge(at, native);
  const [usual, usualDiameter, depth] = [
    random.between(300, 1500),
    random.between(0.06, 0.2),
    random.between(0.3, 0.7),
  ];
  const width = diameter ?? usualDiameter;
  const angle = edge.x === at.x ? 0 : Math.PI / 2;
  return bell(edge, (contrastPercent ?? usual) / 100, width, width * depth, angle, native.height / native.width);
}

export function shapesOf(defects: readonly SceneDefect[], seed: number, native: Size) {
  const shapes = { stuck: [] as Stuck[], mura: [] as Cloud[], leaks: [] as Cloud[] };
  defects.forEach((defect, index) => {
    const random = new Random(seed, `defect ${index}`);
    if (defect.kind === 'mura') shapes.mura.push(mura(defect, native.height / native.width, random));
    else if (defect.kind === 'light-leak') shapes.leaks.push(leak(defect, native, random));
    else shapes.stuck.push(stuckPixels(defect, native, random));
  });
  return shapes;
}

/** A good panel's luminance, around 1: dimmer towards its sides and its rim, with a slope and broad clouds. */
export function unevenness(seed: number, tallness: number): Cloud {
  const random = new Random(seed, 'unevenness');
  const [droop, rim] = [random.between(0.05, 0.2), random.between(0.02, 0.1)];
  const [slopeX, slopeY] = [random.between(-0.06, 0.06), random.between(-0.06, 0.06)];
  const clouds = Array.from({ length: 8 }, () => {
    const at = { x: random.next(), y: random.next() };
    const width = random.between(0.15, 0.5);
    return bell(
      at,
      random.between(-0.04, 0.04) * width,
      width,
      width * random.between(0.7, 1),
      3 * random.next(),
      tallness,
    );
  });
  return (x, y) => {
    const fromEdge = Math.max(0, Math.min(x, 1 - x, y * tallness, (1 - y) * tallness));
    const [right, down] = [x - 0.5, y - 0.5];
    const broad = 1 - 2 * droop * (right ** 2 + down ** 2) + slopeX * right + slopeY * down;
    return clouds.reduce((sum, cloud) => sum + cloud(x, y), broad) * (1 - rim * Math.exp(-fromEdge / 0.008));
  };
}
