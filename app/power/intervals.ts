import { judge, type Measurement } from '../limits/measurement.ts';
import type { Span } from '../limits/sourced.ts';
import type { Profile } from '../profiles/profile.ts';
import { falling, intervalsOf, sameEdge, type EdgeName, type Interval } from '../profiles/sequence.ts';
import { signalOf, type EdgeMs } from './fixture.ts';
import type { Edge, Stamps } from './switchboard.ts';

/** Of the shortest and the longest that the interval can have been, the one that argues against the station. */
function worstCase(from: Stamps, to: Edge, edgeMs: number, limit: Span): number {
  // One transfer makes its edges in order.
  const together = from.before === to.before && from.after === to.after;
  const shortest = (together ? 0 : to.before - from.after) - edgeMs;
  const longest = to.after - from.before;
  const usesLongest = limit.max !== undefined && shortest >= limit.min;
  return usesLongest ? Math.ceil(longest * 100) / 100 : Math.floor(shortest * 100) / 100;
}

const RELIGHTING = falling('backlight');

/** Judges every interval of the sequence by a run's stamps, in order. One that recurs is numbered: T5, T5-2. */
export function measureIntervals(
  { sequence }: Profile,
  edgeMs: EdgeMs,
  edges: Edge[],
  dischargedAt: number[],
  /** How often each has come before these edges. It is brought up to date. */
  seen = new Map<string, number>(),
): Measurement[] {
  const intervals = intervalsOf(sequence);
  const measurements: Measurement[] = [];
  const add = ({ name, span }: Interval, value: number) => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    measurements.push(judge(count > 1 ? `${name}-${count}` : name, value, { ...span, unit: 'ms' }, 'station'));
  };

  /** Those of the present power-up. */
  let earlier: Edge[] = [];
  const latest = (name: EdgeName) => earlier.findLast((edge) => sameEdge(edge, name));
  for (const stamped of edges.filter(({ hurried }) => !hurried)) {
    const edge = { ...stamped, signal: signalOf(stamped.signal) };
    if (edge.on && edge.signal === sequence.up[0]?.on) earlier = [];
    for (const interval of intervals.filter(({ to }) => sameEdge(to, edge))) {
      const [from, repeated] = [latest(interval.from), latest(edge)];
      // A backlight that is lit again has long since met the waits of its first lighting.
      if (repeated && repeated.after > (from?.after ?? -Infinity)) continue;
      if (from) add(interval, worstCase(from, edge, edgeMs(from), interval.span));
      else if (edge.on && !interval.from.on && !(sameEdge(interval.from, RELIGHTING) && edge.signal === 'backlight')) {
        // Whatever went off before this power-up did so before the rails were measured low.
        const low = dischargedAt.findLast((instant) => instant <= edge.before) ?? edge.before;
        add(interval, worstCase({ before: low, after: low }, edge, 0, interval.span));
      }
    }
    earlier.push(edge);
  }
  return measurements;
}

const spareOf = ({ value, min, max }: Measurement) =>
  Math.min((value ?? 0) - (min ?? -Infinity), (max ?? Infinity) - (value ?? 0));

/** From an interval's third time on, only the closest to its bounds is worth a row, and any that broke them. */
export function withoutRepeats(measurements: Measurement[]): Measurement[] {
  const repeatOf = ({ name }: Measurement) => /^(.+)-([3-9]|\d{2,})$/.exec(name)?.[1];
  const closest = new Map<string | undefined, Measurement>();
  for (const one of measurements) {
    const rival = closest.get(repeatOf(one));
    if (!rival || spareOf(one) < spareOf(rival)) closest.set(repeatOf(one), one);
  }
  return measurements.filter((one) => !repeatOf(one) || one.outcome !== 'pass' || closest.get(repeatOf(one)) === one);
}
