import { DateTime } from 'luxon';
import { Refusal } from '../text/errors.ts';

export interface Shift {
  name: string;
  /** HH:MM in the plant's zone. An end at or before the start is on the next day. */
  start: string;
  end: string;
}

export interface Schedule {
  timeZone: string;
  shifts: readonly Shift[];
}

/** One shift on one day: from `start` inclusive to `end` exclusive, both ISO 8601 in UTC. */
export interface ShiftPeriod {
  /** The local date on which it starts. */
  date: string;
  name: string;
  start: string;
  end: string;
  timeZone: string;
}

/** Runs that start outside every shift are reported under this name, by calendar day. */
export const OFF_SHIFT = 'Off-shift';

export const isoInstant = (ms: number): string => new Date(ms).toISOString();

export const localDate = (ms: number, timeZone: string): string =>
  DateTime.fromMillis(ms, { zone: timeZone }).toFormat('yyyy-MM-dd');

export const localTime = (instant: string, timeZone: string): string =>
  DateTime.fromMillis(Date.parse(instant), { zone: timeZone }).toFormat('yyyy-MM-dd HH:mm:ss');

export const addDays = (date: string, days: number): string =>
  isoInstant(Date.parse(date) + days * 86_400_000).slice(0, 10);

export function checkDate(text: string): string {
  if (/^\d{4}-\d\d-\d\d$/.test(text) && DateTime.fromISO(text).isValid) return text;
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

function periodOf({ name, start, end }: Shift, date: string, timeZone: string): ShiftPeriod {
  const endDate = end <= start ? addDays(date, 1) : date;
  return { date, name, start: instantOf(date, start, timeZone), end: instantOf(endDate, end, timeZone), timeZone };
}

export const periodsOn = ({ shifts, timeZone }: Schedule, date: string): ShiftPeriod[] =>
  shifts.map((shift) => periodOf(shift, date, timeZone));

export const offShiftOn = (date: string, timeZone: string): ShiftPeriod =>
  periodOf({ name: OFF_SHIFT, start: '00:00', end: '00:00' }, date, timeZone);

export function shiftAt(schedule: Schedule, ms: number): ShiftPeriod {
  const today = localDate(ms, schedule.timeZone);
  const instant = isoInstant(ms);
  const periods = [addDays(today, -1), today].flatMap((date) => periodsOn(schedule, date));
  return periods.find(({ start, end }) => start <= instant && instant < end) ?? offShiftOn(today, schedule.timeZone);
}
