import { realDate } from '../files/dates.ts';
import type { LabelField, Labels } from './scheme.ts';

const DEFAULT_EPOCH = 2000;
const DAY_MS = 86_400_000;

/** The dates on which a label may have been printed, both inclusive, as YYYY-MM-DD. */
export interface DateWindow {
  from: string;
  to: string;
}

/** The window ends tomorrow, as the panel's factory may be a time zone ahead. */
export function dateWindow({ firstYear, lastYear }: Labels, today: string, earliest?: string): DateWindow {
  const first = `${firstYear?.value ?? DEFAULT_EPOCH}-01-01`;
  return {
    from: earliest !== undefined && earliest > first ? earliest : first,
    to: noLaterThan(lastYear, new Date(Date.parse(today) + DAY_MS).toISOString().slice(0, 10)),
  };
}

export const noLaterThan = (year: Labels['lastYear'], date: string): string =>
  year && parseInt(date) > year.value ? `${year.value}-12-31` : date;

const cycleOf = (year: LabelField) => year.alphabet.length ** year.length;
const epochOf = (year: LabelField) => (year.length === 4 ? 0 : (year.epoch ?? DEFAULT_EPOCH));
const yearIndex = (field: LabelField, year: number) =>
  (((year - epochOf(field)) % cycleOf(field)) + cycleOf(field)) % cycleOf(field);

/** A month or day counted from 1, or a year's place in its cycle counted from 0. */
export function numberOf(field: LabelField, code: string): number {
  if (field.length > 1) return Number(code);
  return field.alphabet.indexOf(code) + (field.name === 'year' ? 0 : 1);
}

export function codeOf(field: LabelField, value: number): string {
  const number = field.name === 'year' ? yearIndex(field, value) : value;
  if (field.length > 1) return String(number).padStart(field.length, '0');
  return field.alphabet.charAt(field.name === 'year' ? number : number - 1);
}

/** Every real date in the window that the codes could mean, oldest first. */
export function candidateDates(
  yearField: LabelField,
  yearCode: string,
  month: number,
  day: number,
  window: DateWindow,
) {
  const dates: string[] = [];
  for (let year = parseInt(window.from); year <= parseInt(window.to); year++) {
    const date = yearIndex(yearField, year) === numberOf(yearField, yearCode) ? realDate(year, month, day) : undefined;
    if (date !== undefined && date >= window.from && date <= window.to) dates.push(date);
  }
  return dates;
}
