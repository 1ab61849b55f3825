import { codeOf, noLaterThan } from './date-code.ts';
import { freeLengthOf, type LabelField, type Labels, type LabelScheme } from './scheme.ts';

export interface LabelFacts {
  /** YYYY-MM-DD. */
  date: string;
  sequence: number;
  /** Codes for other fields, by name. */
  codes?: Record<string, string>;
}

function count(field: LabelField, value: number): string {
  const base = field.alphabet.length;
  const digit = (place: number) => field.alphabet.charAt(Math.floor(value / base ** place) % base);
  return Array.from({ length: field.length }, (_, index) => digit(field.length - 1 - index)).join('');
}

/** A synthetic label, for the simulated bench. */
export function composeLabel(scheme: LabelScheme, { date, sequence, codes = {} }: LabelFacts): string {
  const [year = 0, month = 0, day = 0] = date.split('-').map(Number);
  const dateParts = new Map(Object.entries({ year, month, day }));
  const counted =
    scheme.fields.find((field) => field.name === 'sequence') ?? scheme.fields.findLast((field) => !field.literal);
  const compose = (field: LabelField, index: number) => {
    const part = dateParts.get(field.name);
    if (part !== undefined) return codeOf(field, part);
    if (field === counted) return count(field, sequence);
    const given = codes[field.name];
    if (given?.length === field.length && [...given].every((code) => field.alphabet.includes(code))) return given;
    return Object.keys(field.meanings ?? {})[0] ?? count(field, 371 + index * 22_000);
  };
  return scheme.fields.map((field, index) => field.literal ?? compose(field, index)).join('');
}

export function composeSerial(labels: Labels, facts: LabelFacts): string {
  if (labels.serial) return composeLabel(labels.serial, { ...facts, date: noLaterThan(labels.lastYear, facts.date) });
  const { min, max } = freeLengthOf(labels);
  return String(facts.sequence).padStart(Math.max(min, Math.min(max, 10)), 'SIM'.padEnd(max, '0'));
}
