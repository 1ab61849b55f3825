// The order, the minima and the maxima of one list are all bounds between two edges. This solves them together.

/** Edge `to` comes at least `ms` after edge `from`, by their places in the list. A maximum is the same, backwards. */
export type Gap = [from: number, to: number, ms: number];

/** Minus infinity where nothing bounds it. */
export type LeastTimes = (from: number, to: number) => number;

export interface Maximum {
  from: number;
  to: number;
  least: number;
  most: number;
}

/** An edge that a later maximum holds back aims for the middle of that interval, or as near to it as the others allow. */
const AIMS = [0.5, 0.75, 0.9, 1];

/** The least time from each edge to each other one, by Floyd and Warshall's method. Undefined if the gaps contradict. */
function tighten(count: number, gaps: Gap[]): LeastTimes | undefined {
  const table = new Map<number, number>();
  const least = (from: number, to: number) => table.get(from * count + to) ?? -Infinity;
  const raise = (from: number, to: number, ms: number) => table.set(from * count + to, Math.max(least(from, to), ms));
  for (const gap of gaps) raise(...gap);
  const places = [...Array(count).keys()];
  for (const via of places)
    for (const from of places) for (const to of places) raise(from, to, least(from, via) + least(via, to));
  return places.some((place) => least(place, place) > 0) ? undefined : least;
}

export function leastTimes(count: number, minima: Gap[], maxima: Maximum[]): LeastTimes | undefined {
  for (const aim of AIMS) {
    const backwards = maxima.map(({ from, to, least, most }): Gap => [
      to,
      from,
      -Math.min(most, least + aim * (most - least)),
    ]);
    const found = tighten(count, [...minima, ...backwards]);
    if (found) return found;
  }
  return undefined;
}
