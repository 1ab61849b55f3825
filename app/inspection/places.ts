import type { Point, Size } from '../patterns/pattern.ts';

/** With `span`, it is known only to be in a square around this point, of that fraction of each side. */
export interface Place extends Point {
  span?: number;
}

export const MIDDLE: Place = { x: 0.5, y: 0.5 };

/** A scanner picks one of these squares, and then one inside that. Rows are A to E, from the top. */
export const SQUARES_A_SIDE = 5;
export const SQUARES = [...'ABCDE'].flatMap((row) => [...'12345'].map((column) => row + column));

export const squareBarcode = (square: string): string => `CMD${square}`;
/** Whether a second square would narrow it down. */
export const isFirstSquare = (place: Place | undefined): place is Required<Place> => place?.span === 1 / SQUARES_A_SIDE;

export type Aim = { to: Place } | { by: Point } | { square: string };

const onPanel = (fraction: number) => Number(Math.min(1, Math.max(0, fraction)).toFixed(5));
export const placeAt = ({ x, y }: Point): Place => ({ x: onPanel(x), y: onPanel(y) });

/** Where the cursor goes. It starts in the middle. */
export function aimed(cursor: Place | undefined, aim: Aim): Place {
  if ('to' in aim) return { ...aim.to, ...placeAt(aim.to) };
  if ('by' in aim) return placeAt({ x: (cursor ?? MIDDLE).x + aim.by.x, y: (cursor ?? MIDDLE).y + aim.by.y });
  const outer = isFirstSquare(cursor) ? cursor : { ...MIDDLE, span: 1 };
  const span = outer.span / SQUARES_A_SIDE;
  const index = SQUARES.indexOf(aim.square);
  const offset = (step: number) => span * (step - (SQUARES_A_SIDE - 1) / 2);
  const x = outer.x + offset(index % SQUARES_A_SIDE);
  return { ...placeAt({ x, y: outer.y + offset(Math.floor(index / SQUARES_A_SIDE)) }), span };
}

/** The least that they can be apart, in the unit of `panel`. */
export function gapBetween(one: Place, other: Place, panel: Size): number {
  const slack = ((one.span ?? 0) + (other.span ?? 0)) / 2;
  const along = (axis: 'x' | 'y') => Math.max(0, Math.abs(one[axis] - other[axis]) - slack);
  return Math.hypot(along('x') * panel.width, along('y') * panel.height);
}

/** A place that may be in the zone counts as in it. */
export function mayBeInCentre({ x, y, span = 0 }: Place, zone: Size): boolean {
  // A square that only touches the zone's edge is outside, and a point on the edge is inside.
  const reaches = (fraction: number, extent: number) =>
    Math.abs(fraction - 0.5) < (extent + span) / 2 + (span ? -1e-9 : 1e-9);
  return reaches(x, zone.width) && reaches(y, zone.height);
}

export const leastGap = (some: readonly Place[], others: readonly Place[], panel: Size): number =>
  Math.min(...some.flatMap((one) => others.map((other) => gapBetween(one, other, panel))));
