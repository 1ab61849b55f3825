import type { Point, Size } from '../patterns/pattern.ts';
import type { Corners } from './picture.ts';
import type { Shape } from './shapes.ts';

const turn = (a: Point, b: Point, c: Point) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const around = (points: readonly Point[], index: number) => points[index % points.length] as Point;

export const areaOf = (points: readonly Point[]): number =>
  points.reduce((sum, point, index) => sum + turn(around(points, 0), point, around(points, index + 1)), 0) / 2;

/** Where the line through `a` and `b` meets that through `c` and `d`. */
export function crossing(a: Point, b: Point, c: Point, d: Point): Point {
  const along = turn(c, d, a) / (turn(c, d, a) - turn(c, d, b));
  return { x: a.x + along * (b.x - a.x), y: a.y + along * (b.y - a.y) };
}

/** The convex hull of some shapes, clockwise as a picture is seen. */
export function hullOf({ width, height }: Size, shapes: readonly Shape[]): Point[] {
  const lefts = new Int32Array(height).fill(width);
  const rights = new Int32Array(height);
  for (const { y, start, end } of shapes.flatMap(({ runs }) => runs)) {
    lefts[y] = Math.min(lefts[y] as number, start);
    rights[y] = Math.max(rights[y] as number, end);
  }
  const side = (ends: Int32Array) => [...ends].flatMap((x, y) => (rights[y] ? [{ x, y: y + 0.5 }] : []));
  const chain = (points: Point[]) =>
    points.reduce<Point[]>((kept, point) => {
      while (kept.length > 1 && turn(around(kept, kept.length - 2), around(kept, kept.length - 1), point) <= 0)
        kept.pop();
      kept.push(point);
      return kept;
    }, []);
  return [...chain(side(rights)), ...chain(side(lefts).reverse())];
}

/** Four sides around a hull. It drops the side that adds least area, until four are left; so a cut corner is restored. */
export function fourSidesAround(hull: readonly Point[]): Corners | undefined {
  const points = [...hull];
  while (points.length > 4) {
    let best: { index: number; apex: Point; added: number } | undefined;
    for (let index = 0; index < points.length; index++) {
      const [b, c] = [around(points, index + 1), around(points, index + 2)];
      const apex = crossing(around(points, index), b, c, around(points, index + 3));
      const added = turn(b, apex, c);
      if (added >= -1e-9 && added < (best?.added ?? Infinity)) best = { index, apex, added };
    }
    if (!best) return undefined;
    points[(best.index + 1) % points.length] = best.apex;
    points.splice((best.index + 2) % points.length, 1);
  }
  if (points.length < 4) return undefined;
  const rightwards = points.map((point, index) => {
    const next = around(points, index + 1);
    return Math.abs(Math.atan2(next.y - point.y, next.x - point.x));
  });
  const top = rightwards.indexOf(Math.min(...rightwards));
  return [around(points, top), around(points, top + 1), around(points, top + 2), around(points, top + 3)];
}
