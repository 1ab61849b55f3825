import { signalCheckAt } from './signal-check.ts';

export type Rgb = readonly [number, number, number];

/** What to draw. Levels are 0–255; sizes named `Px` are panel pixels; other positions are fractions of the screen. */
export type Pattern =
  | { kind: 'solid'; colour: Rgb }
  | { kind: 'ramp'; colour: Rgb; direction: 'horizontal' | 'vertical' }
  | { kind: 'stripes'; colours: readonly Rgb[]; direction: 'horizontal' | 'vertical'; widthPx: number }
  | { kind: 'checkerboard'; colours: readonly [Rgb, Rgb]; columns: number; rows: number }
  | { kind: 'window'; colour: Rgb; background: Rgb; left: number; top: number; right: number; bottom: number }
  | { kind: 'inversion'; scheme: 'column' | 'dot' | 'row'; level: number }
  | { kind: 'signal-check' };

const grey = (level: number): Rgb => [level, level, level];
const solid = (colour: Rgb): Pattern => ({ kind: 'solid', colour });
const BLACK = grey(0);
const WHITE = grey(255);
const MID_GREY = grey(127);

export const BUILT_IN_PATTERNS = {
  black: solid(BLACK),
  white: solid(WHITE),
  red: solid([255, 0, 0]),
  green: solid([0, 255, 0]),
  blue: solid([0, 0, 255]),
  cyan: solid([0, 255, 255]),
  magenta: solid([255, 0, 255]),
  yellow: solid([255, 255, 0]),
  'dark-grey': solid(grey(63)),
  grey: solid(MID_GREY),
  'light-grey': solid(grey(191)),
  ramp: { kind: 'ramp', colour: WHITE, direction: 'horizontal' },
  'vertical-ramp': { kind: 'ramp', colour: WHITE, direction: 'vertical' },
  stripe: { kind: 'stripes', colours: [WHITE, BLACK], direction: 'horizontal', widthPx: 1 },
  'vertical-stripe': { kind: 'stripes', colours: [WHITE, BLACK], direction: 'vertical', widthPx: 1 },
  checkerboard: { kind: 'checkerboard', colours: [WHITE, BLACK], columns: 8, rows: 6 },
  window: { kind: 'window', colour: WHITE, background: MID_GREY, left: 0.25, top: 0.25, right: 0.75, bottom: 0.75 },
  'column-inversion': { kind: 'inversion', scheme: 'column', level: 127 },
  'dot-inversion': { kind: 'inversion', scheme: 'dot', level: 127 },
  'row-inversion': { kind: 'inversion', scheme: 'row', level: 127 },
  'signal-check': { kind: 'signal-check' },
} as const satisfies Record<string, Pattern>;

/** Any grey has a name, without being listed. */
export const nameOfGrey = (level: number): string => `level-${level}`;

export function greyNamed(name: string): Pattern | undefined {
  const level = Number(/^level-(\d{1,3})$/.exec(name)?.[1]);
  return level <= 255 ? solid(grey(level)) : undefined;
}

export interface Size {
  width: number;
  height: number;
}

/** A place on the panel, as fractions of its width and height from the top left. */
export interface Point {
  x: number;
  y: number;
}

export function pixelAt(pattern: Pattern, x: number, y: number, { width, height }: Size): Rgb {
  switch (pattern.kind) {
    case 'solid':
      return pattern.colour;
    case 'signal-check':
      return signalCheckAt(x, y, width, height);
    case 'ramp': {
      const step = Math.floor(256 * (pattern.direction === 'horizontal' ? x / width : y / height)) / 255;
      const [red, green, blue] = pattern.colour;
      return [Math.round(red * step), Math.round(green * step), Math.round(blue * step)];
    }
    case 'stripes': {
      const stripe = Math.floor((pattern.direction === 'horizontal' ? y : x) / pattern.widthPx);
      return pattern.colours[stripe % pattern.colours.length] ?? BLACK;
    }
    case 'checkerboard': {
      const cell = Math.floor((x * pattern.columns) / width) + Math.floor((y * pattern.rows) / height);
      return pattern.colours[cell % 2 === 0 ? 0 : 1];
    }
    case 'window': {
      const across = x >= pattern.left * width && x < pattern.right * width;
      return across && y >= pattern.top * height && y < pattern.bottom * height ? pattern.colour : pattern.background;
    }
    case 'inversion': {
      // Only sub-pixels of one polarity are lit: on a flat grey, the two polarities' flicker cancels.
      const level = (colour: number) => {
        const subPixel = 3 * x + colour;
        const phase = pattern.scheme === 'column' ? subPixel : pattern.scheme === 'dot' ? subPixel + y : y;
        return phase % 2 === 0 ? pattern.level : 0;
      };
      return [level(0), level(1), level(2)];
    }
  }
}
