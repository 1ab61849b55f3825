import type { Limit } from './sourced.ts';

export interface Measurement {
  name: string;
  /** Null when the reading was not a finite number. */
  value: number | null;
  unit: string;
  /** Inclusive. With neither bound, the reading is only recorded. */
  min: number | null;
  max: number | null;
  assumed: boolean;
  /** Which bounds are guesses rather than the vendor's. */
  assumedBounds: 'min' | 'max' | 'both' | null;
  marginal: boolean;
  outcome: 'pass' | 'fail' | 'error';
  /** A defect code, or how the value was had when not from an instrument. */
  note: string | null;
}

export type Bounds = Omit<Limit, 'section' | 'typ'>;

/** Whose fault a value out of its limits is. */
export type Blame = 'panel' | 'station';

export const recordOnly = (unit: string): Bounds => ({ unit, judged: false });
/** For a status pin or an acknowledgement, as 1 or 0. */
export const MUST_BE_TRUE: Bounds = { unit: '', min: 1, max: 1 };
export const MUST_BE_NONE: Bounds = { unit: '', max: 0 };

function assumedBoundsOf({ assumed }: Bounds): Measurement['assumedBounds'] {
  if (typeof assumed === 'string' || (assumed?.min && assumed.max)) return 'both';
  return assumed?.min ? 'min' : assumed?.max ? 'max' : null;
}

const SIGNIFICANT_DIGITS = 9;

/** The value is rounded first, so the stored number alone explains the outcome. */
export function judge(name: string, reading: number, bounds: Bounds, blame: Blame = 'panel'): Measurement {
  const limit = bounds.judged === false ? recordOnly(bounds.unit) : bounds;
  const { min = -Infinity, max = Infinity, marginalMin = -Infinity, marginalMax = Infinity } = limit;
  const value = Number.isFinite(reading) ? Number(reading.toPrecision(SIGNIFICANT_DIGITS)) : null;
  const within = value !== null && value >= min && value <= max;
  const assumedBounds = assumedBoundsOf(limit);
  return {
    name,
    value,
    unit: limit.unit,
    min: limit.min ?? null,
    max: limit.max ?? null,
    assumed: assumedBounds !== null,
    assumedBounds,
    marginal: within && (value < marginalMin || value > marginalMax),
    outcome: within ? 'pass' : value === null || blame === 'station' ? 'error' : 'fail',
    note: null,
  };
}
