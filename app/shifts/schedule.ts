import { DateTime } from 'luxon';
import { datesMeant } from '../files/dates.ts';
import { Refusal } from '../text/errors.ts';
import type { Shift } from './shift.ts';
import { weekOf } from './week.ts';

export interface Schedule {
  timeZone: string;
  shifts: readonly Shift[];
}

/** One shift on one day: from `start` inclusive to `end` exclusive, both ISO 8601 in UTC, with any breaks. */
export interface ShiftPeriod {
  /** The production date: the local date on which it starts, with its `dayOffset`. */
  date: string;
  name: string;
  start: string;
  end: string;
  timeZone: string;
}

export { localTime } from './local-time.ts';

/** Runs that start outside every shift are reported under this name, by calendar day. */
export const OFF_SHIFT = 'Off-shift';

export const isoInstant = (ms: number): string => new Date(ms).toISOString();

export const localDate = (ms: number, timeZone: string): string =>
  DateTime.fromMillis(ms, { zone: timeZone }).toFormat('yyyy-MM-dd');

export const addDays = (date: string, days: number): string =>
  isoInstant(Date.parse(date) + days * 86_400_000).slice(0, 10);

export function checkDate(text: string): string {
  const [date, other] = datesMeant(text);
  if (date && other) throw new Refusal('input.date-ambiguous', { text, date, other });
  if (date) return date;
  throw new Refusal('input.date', { text });
}

/** Without an offset, the instant is in the plant's zone. */
export function parseInstant(text: string, timeZone: string): number {
  const instant = DateTime.fromISO(text.replace(' ', 'T'), { zone: timeZone });
  if (/^\d{4}-/.test(text) && instant.isValid) return instant.toMillis();
  throw new Refusal('input.instant', { text });
}

/** A time that a clock change repeats is its first occurrence, and one that it skips moves on by the gap. */
function instantOf(date: string, time: string, zone: string): string {
  const readings = DateTime.fromISO(`${date}T${time}`, { zone }).getPossibleOffsets();
  return isoInstant(Math.min(...readings.map((reading) => reading.toMillis())));
}

function hoursOf({ start, end }: Pick<Shift, 'start' | 'end'>, day: string, timeZone: string) {
  return {
    start: instantOf(day, start, timeZone),
    end: instantOf(end <= start ? addDays(day, 1) : day, end, timeZone),
  };
}

/** Monday is 0. */
const weekdayOf = (date: string) => (new Date(date).getUTCDay() + 6) % 7;

/** The shift of that name with that date, from its first part's start to its last part's end. */
export function periodOn({ shifts, timeZone }: Schedule, date: string, name: string): ShiftPeriod | undefined {
  const parts = weekOf(shifts).flatMap(({ shift, weekday, dateOffset }) => {
    const day = addDays(date, -dateOffset);
    return shift.name === name && weekdayOf(day) === weekday ? hoursOf(shift, day, timeZone) : [];
  });
  const [start, end] = [
    parts.map((part) => part.start).sort()[0],
    parts
      .map((part) => part.end)
      .sort()
      .at(-1),
  ];
  return start && end ? { date, name, start, end, timeZone } : undefined;
}

export const offShiftOn = (date: string, timeZone: string): ShiftPeriod => ({
  ...{ date, name: OFF_SHIFT },
  ...hoursOf({ start: '00:00', end: '00:00' }, date, timeZone),
  timeZone,
});

export function shiftAt(schedule: Schedule, ms: number): ShiftPeriod {
  const { shifts, timeZone } = schedule;
  const today = localDate(ms, timeZone);
  const instant = isoInstant(ms);
  for (const day of [today, addDays(today, -1)]) {
    for (const { shift, dateOffset } of weekOf(shifts).filter(({ weekday }) => weekday === weekdayOf(day))) {
      const { start, end } = hoursOf(shift, day, timeZone);
      const period = start <= instant && instant < end && periodOn(schedule, addDays(day, dateOffset), shift.name);
      if (period) return period;
    }
  }
  return offShiftOn(today, timeZone);
}
