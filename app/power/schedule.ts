// Turns one direction of a sequence into waits, so that each edge comes at its earliest lawful time.
import { panelRailsOf, type Profile } from '../profiles/profile.ts';
import { intervalsOf, orderOf, type EdgeName, type Interval } from '../profiles/sequence.ts';
import type { EdgeMs } from './fixture.ts';

export interface Wait {
  from: EdgeName;
  ms: number;
}

/** One edge, and what comes before it. */
export interface Move {
  signal: string;
  waits: Wait[];
  /** An interval with a maximum starts here, so nothing may block until a move closes the window. */
  opensWindow: boolean;
  closesWindow: boolean;
  /** The panel must have started, and had its mode commands. */
  needsStart: boolean;
}

export interface Schedule {
  moves: Move[];
  /** Maxima that cannot all be kept. The moves then keep the minima alone. */
  conflicts: Interval[];
}

/** Edge `to` comes at least `ms` after edge `from`, by their places in the list. A maximum is the same, backwards. */
type Gap = [from: number, to: number, ms: number];

/** An edge that a later maximum holds back aims for the middle of that interval, or as near to it as the others allow. */
const AIMS = [0.5, 0.75, 0.9, 1];
/** For the reading of the current on black. */
const START_READING_MS = 25;

/** The least time from each edge to each other one, by Floyd and Warshall's method. Undefined if the gaps contradict. */
function tighten(count: number, gaps: Gap[]): ((from: number, to: number) => number) | undefined {
  const table = new Map<number, number>();
  const least = (from: number, to: number) => table.get(from * count + to) ?? -Infinity;
  const raise = (from: number, to: number, ms: number) => table.set(from * count + to, Math.max(least(from, to), ms));
  for (const gap of gaps) raise(...gap);
  const places = [...Array(count).keys()];
  for (const via of places)
    for (const from of places) for (const to of places) raise(from, to, least(from, via) + least(via, to));
  return places.some((place) => least(place, place) > 0) ? undefined : least;
}

/** The list's own order. The panel's bus opens beside the edges after it, and only the backlight waits for it. */
function orderGaps(order: string[], on: boolean, rails: string[], edgeMs: EdgeMs): Gap[] {
  return order.flatMap((signal, from) =>
    order.flatMap((later, to): Gap[] => {
      if (to <= from || (on && signal === 'panelBus' && later !== 'backlight')) return [];
      // Switches that open in order would still let the glass's rails decay together.
      const waitsForEdge = on || (rails.includes(signal) && rails.includes(later));
      return [[from, to, waitsForEdge ? edgeMs({ signal, on }) : 0]];
    }),
  );
}

export function scheduleFor(profile: Profile, on: boolean, edgeMs: EdgeMs): Schedule {
  const [order, rails] = [orderOf(profile.sequence, on), panelRailsOf(profile)];
  const intervals = intervalsOf(profile.sequence).filter(({ to }) => to.on === on);
  const startMs = profile.video.settleMs.value;
  const place = (signal: string) => order.indexOf(signal);
  const leastOf = ({ from, span }: Interval) => edgeMs(from) + span.min;
  const within = intervals.filter(
    ({ from, to }) => from.on === on && place(from.signal) >= 0 && place(from.signal) < place(to.signal),
  );
  const bounded = within.filter(({ span }) => span.max !== undefined);
  const ends = ({ from, to }: Interval): [number, number] => [place(from.signal), place(to.signal)];

  const minima = [...orderGaps(order, on, rails, edgeMs), ...within.map((one): Gap => [...ends(one), leastOf(one)])];
  const started = ['panelBus', 'backlight'].filter((signal) => on && order.includes(signal));
  minima.push(...started.map((signal): Gap => [place('video'), place(signal), startMs + START_READING_MS]));
  const aimingAt = (aim: number, maxima = bounded) =>
    tighten(order.length, [
      ...minima,
      ...maxima.map((one): Gap => {
        const [[from, to], max] = [ends(one), one.span.max ?? Infinity];
        return [to, from, -Math.min(max, leastOf(one) + aim * (max - leastOf(one)))];
      }),
    ]);
  const lawful = AIMS.map((aim) => aimingAt(aim)).find(Boolean);
  const least = lawful ?? tighten(order.length, minima);
  const alone = lawful ? [] : bounded.filter((one) => !aimingAt(1, [one]));

  // Logic without video is always kept short, whether or not the sheet bounds it.
  const unfed = [place(rails[0] ?? ''), place('video')];
  const windows = [...bounded.map(ends), [Math.min(...unfed), Math.max(...unfed)] as const];
  const isOpenAfter = (at: number) => windows.some(([from, to]) => from <= at && at < to);
  const firstInWindowOf = (at: number): number => (isOpenAfter(at - 1) ? firstInWindowOf(at - 1) : at);
  // A wait that counts from the other list's edge is of unknown length, so it is served before any maximum runs.
  const waitsAcross = (at: number) =>
    intervals
      .filter(({ from, to }) => from.on !== on && firstInWindowOf(place(to.signal)) === at)
      .map(({ from, span }) => ({ from, ms: span.min + (from.on ? edgeMs(from) : 0) }));

  const follows = (at: number, signal: string) =>
    order.includes(signal) && (least?.(place(signal), at) ?? -Infinity) > -Infinity;

  const moves = order.map((signal, at) => ({
    signal,
    waits: [
      ...order.slice(0, at).map((earlier, from) => ({ from: { signal: earlier, on }, ms: least?.(from, at) ?? 0 })),
      ...waitsAcross(at),
    ].filter(({ ms }) => ms > 0),
    opensWindow: windows.some(([from]) => from === at),
    closesWindow: !isOpenAfter(at),
    // Mode commands take their own time, so they come before any edge that starts the backlight's clock.
    needsStart: signal === 'backlight' || follows(at, 'backlight') || follows(at, 'panelBus'),
  }));
  return { moves, conflicts: lawful ? [] : alone.length > 0 ? alone : bounded };
}

export const conflictsIn = (profile: Profile, edgeMs: EdgeMs): Interval[] =>
  [true, false].flatMap((on) => scheduleFor(profile, on, edgeMs).conflicts);
