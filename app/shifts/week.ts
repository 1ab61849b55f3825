// A schedule as the wall clock shows it, where every day has 24 hours.
import type { Shift } from './shift.ts';
import { WEEKDAYS } from './weekdays.ts';

const DAY_S = 86_400;
const WEEK_S = 7 * DAY_S;
/** A part that starts this soon after another of its name goes on with that shift, even across midnight. */
const LONGEST_BREAK_S = 4 * 3600;

/** One entry of the schedule on one weekday. */
export interface Part {
  shift: Shift;
  index: number;
  /** Monday is 0. */
  weekday: number;
  /** From Monday 00:00. */
  startS: number;
  lengthS: number;
}

export interface DatedPart extends Part {
  /** From the day on which this part starts to its shift's date. */
  dateOffset: number;
  /** The part that starts its shift, and how many midnights before this one's start. */
  opening: Shift;
  daysBack: number;
}

const secondsOf = (time: string) =>
  time.split(':').reduce((sum, part, place) => sum + Number(part) * 60 ** (2 - place), 0);
const around = (seconds: number, circle: number) => ((seconds % circle) + circle) % circle;

export const overlap = (one: Part, other: Part): boolean =>
  around(other.startS - one.startS, WEEK_S) < one.lengthS || around(one.startS - other.startS, WEEK_S) < other.lengthS;

function dated(part: Part, parts: readonly Part[]): DatedPart {
  const chain = [part];
  for (let first = part; ;) {
    const breakS = (other: Part) => around(first.startS - other.startS - other.lengthS, WEEK_S);
    const [before] = parts
      .filter((other) => other.shift.name === part.shift.name && breakS(other) <= LONGEST_BREAK_S)
      .sort((a, b) => breakS(a) - breakS(b));
    // Parts that go round the clock have no first, and each keeps its own day.
    const isEndless =
      before &&
      (chain.some(({ index }) => index === before.index) ||
        around(part.startS + part.lengthS - before.startS - 1, WEEK_S) >= DAY_S);
    if (before && !isEndless) {
      chain.push((first = before));
      continue;
    }
    const { shift: opening, weekday } = isEndless ? part : first;
    const daysBack = around(part.weekday - weekday, 7);
    return { ...part, opening, daysBack, dateOffset: (opening.dayOffset ?? 0) - daysBack };
  }
}

const weeks = new WeakMap<readonly Shift[], DatedPart[]>();

export function weekOf(shifts: readonly Shift[]): DatedPart[] {
  const known = weeks.get(shifts);
  if (known) return known;
  const parts = shifts.flatMap((shift, index) =>
    WEEKDAYS.flatMap((day, weekday) => {
      const [start, end] = [secondsOf(shift.start), secondsOf(shift.end)];
      const part = {
        shift,
        index,
        weekday,
        startS: weekday * DAY_S + start,
        lengthS: around(end - start, DAY_S) || DAY_S,
      };
      return (shift.days?.includes(day) ?? true) ? part : [];
    }),
  );
  const week = parts.map((part) => dated(part, parts));
  weeks.set(shifts, week);
  return week;
}
