export interface Chromaticity {
  x: number;
  y: number;
}

export type Primaries = readonly [Chromaticity, Chromaticity, Chromaticity];

const NTSC_1953: Primaries = [
  { x: 0.67, y: 0.33 },
  { x: 0.21, y: 0.71 },
  { x: 0.14, y: 0.08 },
];

const area = ([red, green, blue]: Primaries) =>
  Math.abs((green.x - red.x) * (blue.y - red.y) - (blue.x - red.x) * (green.y - red.y)) / 2;

/** A ratio of areas in CIE 1931 xy, not a coverage. */
export const gamutPercent = (primaries: Primaries): number => (100 * area(primaries)) / area(NTSC_1953);

/** McCamy's formula. It reads about 120 K low at 10,000 K, so a cool white is judged on x and y instead. */
export function colourTemperatureK({ x, y }: Chromaticity): number {
  const n = (x - 0.332) / (y - 0.1858);
  return -449 * n ** 3 + 3525 * n ** 2 - 6823.3 * n + 5520.33;
}

export const variation = (values: readonly number[]): number => Math.max(...values) / Math.min(...values);

export const crosstalkPercent = (without: number, withWindow: number): number =>
  (100 * Math.abs(withWindow - without)) / without;
