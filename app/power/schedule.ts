// Turns one direction of a sequence into waits, so that each edge comes at its earliest lawful time.
import type { Span } from '../limits/sourced.ts';
import { isRail, logicRailOf, panelRailsOf, type Profile } from '../profiles/profile.ts';
import { intervalsOf, orderOf, type EdgeName, type Interval } from '../profiles/sequence.ts';
import type { EdgeMs } from './fixture.ts';
import { leastTimes, type Gap } from './least-times.ts';

export interface Wait {
  from: EdgeName;
  ms: number;
  /** The later edge that it is served for, if not its own. */
  sakeOf?: string;
}

/** One edge, and what comes before it. */
export interface Move {
  signal: string;
  waits: Wait[];
  /** An interval with a maximum starts here, so nothing may block until a move closes the window. */
  opensWindow: boolean;
  closesWindow: boolean;
  /** The panel must have started, and had its mode commands. */
  needsStart?: boolean;
  /** Nothing need come between it and the next edge, so one transfer makes both, and no stall can part them. */
  leadsNext?: boolean;
}

export interface Schedule {
  moves: Move[];
  /** From video on until the current on black is read. */
  startMs: number;
  /** Maxima that cannot all be kept. The moves then keep the minima alone. */
  conflicts: Interval[];
}

/** For the reading of the current on black. */
const START_READING_MS = 25;
const METER_LAG_MS = 1.5;
/** A register read, in short writes. */
const READ = 1.5;

/** From a rail's switch until it has been checked: its volts are asked for half a transfer early, and then its current. */
const railCheckMs = (edgeMs: number, transferMs: number) =>
  Math.max(0, edgeMs + METER_LAG_MS - transferMs / 2) + (1 + READ) * transferMs;

/** The list's own order. The panel's bus opens beside the edges after it, and only the backlight waits for it. */
function orderGaps(profile: Profile, on: boolean, edgeMs: EdgeMs, transferMs: number): Gap[] {
  const [order, glass] = [orderOf(profile.sequence, on), panelRailsOf(profile)];
  return order.flatMap((signal, from) =>
    order.flatMap((later, to): Gap[] => {
      if (to <= from || (on && signal === 'panelBus' && later !== 'backlight')) return [];
      // Switches that open in order would still let the glass's rails decay together.
      const waitsForEdge = on || (glass.includes(signal) && glass.includes(later));
      const isRead = on && transferMs > 0 && isRail(profile, signal);
      const ms = waitsForEdge ? edgeMs({ signal, on }) : 0;
      return [[from, to, isRead ? railCheckMs(ms, transferMs) : ms]];
    }),
  );
}

/** Only signals lead: a rail is checked on the way up, and takes its time on the way down. */
function mayShareTransfer(profile: Profile, on: boolean, first = '', second = ''): boolean {
  if (on) return first === 'options' && second === 'video';
  const signals = ['panelBus', 'video', 'options'];
  return signals.includes(first) && [...signals, ...panelRailsOf(profile)].includes(second);
}

/** The panel starts on black, is read, and has its mode commands. `waiting` are the edges that follow all that. */
function startGaps({ sequence, video, i2c }: Profile, waiting: number[], transferMs: number): Gap[] {
  const order = orderOf(sequence, true);
  const [picture, bus] = [order.indexOf('video'), order.indexOf('panelBus')];
  const readMs = video.settleMs.value + START_READING_MS + 5 * transferMs;
  if (bus < 0) return waiting.filter((at) => at > picture).map((at) => [picture, at, readMs]);
  const commandsMs = i2c.beforeBacklight.reduce((sum, name) => sum + (i2c.commands[name]?.waitMs ?? 0) + transferMs, 0);
  return [[picture, bus, readMs], ...waiting.filter((at) => at > bus).map((at): Gap => [bus, at, commandsMs])];
}

/** The last two are only for asking whether a fixture is quick enough. A run's transfers take their own time. */
export function scheduleFor(profile: Profile, on: boolean, edgeMs: EdgeMs, transferMs = 0, spareMs = 0): Schedule {
  const order = orderOf(profile.sequence, on);
  const places = [...order.keys()];
  const place = (signal: string) => order.indexOf(signal);
  const intervals = intervalsOf(profile.sequence).filter(({ to }) => to.on === on);
  const within = intervals
    .filter(({ from }) => from.on === on)
    .map((interval) => {
      const { from, to, span } = interval;
      const [least, most] = [edgeMs(from) + span.min, (span.max ?? Infinity) - transferMs - spareMs];
      return { interval, from: place(from.signal), to: place(to.signal), least, most };
    });
  const maxima = within.filter(({ most }) => most < Infinity);
  const stated = [
    ...orderGaps(profile, on, edgeMs, transferMs),
    ...within.map(({ from, to, least }): Gap => [from, to, least]),
  ];

  // Mode commands take their own time, so they come before any edge that starts the backlight's clock.
  const reach = leastTimes(
    order.length,
    [...stated.map(([from, to]): Gap => [from, to, 0]), ...maxima.map(({ from, to }): Gap => [to, from, 0])],
    [],
  );
  const follows = (at: number, signal: string) => order.includes(signal) && reach?.(place(signal), at) === 0;
  const waiting = places.filter(
    (at) => on && (order[at] === 'backlight' || follows(at, 'backlight') || follows(at, 'panelBus')),
  );

  const planned = transferMs > 0 ? scheduleFor(profile, on, edgeMs).moves : [];
  const minima = [...stated, ...(on ? startGaps(profile, waiting, transferMs) : [])].map(([from, to, ms]): Gap => [
    from,
    to,
    from < to && planned.slice(from, to).every((move) => move.leadsNext) ? ms : ms + transferMs,
  ]);
  const lawful = leastTimes(order.length, minima, maxima);
  const least = lawful ?? leastTimes(order.length, minima, []);
  const alone = lawful ? [] : maxima.filter((one) => !leastTimes(order.length, minima, [one]));
  const conflicts = (lawful || alone.length > 0 ? alone : maxima).map(({ interval }) => interval);

  // Logic without video is always kept short, whether or not the sheet bounds it.
  const unfed = [place(logicRailOf(profile)), place('video')];
  const windows = [...maxima, { from: Math.min(...unfed), to: Math.max(...unfed) }];
  const isOpenAfter = (at: number) => windows.some(({ from, to }) => from <= at && at < to);
  const firstInWindowOf = (at: number): number => (isOpenAfter(at - 1) ? firstInWindowOf(at - 1) : at);
  // A wait that counts from the other list's edge is of unknown length, so it is served before any maximum runs.
  const waitsAcross = (at: number) =>
    intervals
      .filter(({ from, to }) => from.on !== on && firstInWindowOf(place(to.signal)) === at)
      .map(({ from, to, span }) => ({ from, ms: span.min + (from.on ? edgeMs(from) : 0), sakeOf: to.signal }));

  const leadsNext = (at: number) =>
    mayShareTransfer(profile, on, order[at], order[at + 1]) &&
    waiting.includes(at) === waiting.includes(at + 1) &&
    waitsAcross(at + 1).length === 0 &&
    places.slice(0, at + 1).every((from) => least?.(from, at + 1) === (from === at ? 0 : least?.(from, at)));
  const moves = order.map((signal, at) => ({
    signal,
    waits: [
      ...order.slice(0, at).map((earlier, from) => ({ from: { signal: earlier, on }, ms: least?.(from, at) ?? 0 })),
      ...waitsAcross(at),
    ].filter(({ ms }) => ms > 0),
    opensWindow: windows.some(({ from }) => from === at),
    closesWindow: !isOpenAfter(at),
    needsStart: waiting.includes(at),
    leadsNext: leadsNext(at),
  }));
  // Late enough for any panel: half way to the backlight, which is being waited out anyway, unless a maximum is running.
  const toBacklight = within.find(({ from, to }) => from === place('video') && to === place('backlight'));
  const halfWayMs = isOpenAfter(place('video')) ? 0 : (toBacklight?.least ?? 0) / 2;
  return { moves, startMs: Math.max(profile.video.settleMs.value, halfWayMs), conflicts };
}

export const conflictsIn = (profile: Profile, edgeMs: EdgeMs, transferMs = 0, spareMs = 0): Interval[] =>
  [true, false].flatMap((on) => scheduleFor(profile, on, edgeMs, transferMs, spareMs).conflicts);

export const describeConflict = ({ max }: Span): string =>
  `The other waits between these edges leave no room in ${max} ms. Before the backlight, they include video.settleMs and the mode commands’ waitMs`;

const SPARE_RESOLUTION_MS = 0.1;

/** The least time that is left under any maximum. Infinite for a sequence that has none. */
export function leastSpareMs(profile: Profile, edgeMs: EdgeMs, transferMs: number): number {
  const maxima = intervalsOf(profile.sequence).flatMap(({ span }) => span.max ?? []);
  if (maxima.length === 0) return Infinity;
  let [fits, fails] = [0, Math.min(...maxima)];
  while (fails - fits > SPARE_RESOLUTION_MS) {
    const middle = (fits + fails) / 2;
    if (conflictsIn(profile, edgeMs, transferMs, middle).length === 0) fits = middle;
    else fails = middle;
  }
  return fits;
}
