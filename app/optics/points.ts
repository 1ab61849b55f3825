import type { Point } from '../patterns/pattern.ts';

export const CENTRE: Point = { x: 0.5, y: 0.5 };

export const samePoint = (a: Point, b: Point): boolean => Math.hypot(a.x - b.x, a.y - b.y) < 0.001;

/** The datasheets' points 1 to 5. The centre is last, so the probe ends where the other steps need it. */
export const FIVE_POINTS: readonly Point[] = [
  { x: 0.25, y: 0.25 },
  { x: 0.75, y: 0.25 },
  { x: 0.25, y: 0.75 },
  { x: 0.75, y: 0.75 },
  CENTRE,
];

const grid = (places: number[]) =>
  places.flatMap((y) => places.map((x) => ({ x, y }))).filter((point) => !samePoint(point, CENTRE));

/** The usual layouts. Sheets differ in how far in the outer points lie, so a step may list its own instead. */
export const LAYOUTS = {
  5: FIVE_POINTS,
  9: [...grid([1 / 6, 0.5, 5 / 6]), CENTRE],
  13: [...grid([0.1, 0.5, 0.9]), ...FIVE_POINTS],
};

/** The middle of each side, an eighth in. Assumed: the sheets' figures are lost. */
export const CROSSTALK_POINTS: readonly Point[] = [
  { x: 0.5, y: 0.125 },
  { x: 0.875, y: 0.5 },
  { x: 0.5, y: 0.875 },
  { x: 0.125, y: 0.5 },
];
