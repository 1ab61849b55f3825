import type { Waveform } from './oscilloscope.ts';
import { rangeOf } from './samples.ts';

/** As much of a waveform as a chart shows. Each column keeps its lowest and highest sample, so no peak is lost. */
export interface Trace {
  /** The measurement that it shows. */
  name: string;
  unit: string;
  /** Its times are shown so. */
  inHours?: boolean;
  startMs: number;
  endMs: number;
  low: number[];
  high: number[];
  /** Levels to draw across it, and instants to draw down it. */
  limits: number[];
  marksMs: number[];
  assumed: boolean;
}

const COLUMNS = 200;
const DIGITS = 4;

const round = (value: number) => Number(value.toPrecision(DIGITS));

export interface TraceView
  extends Pick<Trace, 'name' | 'unit'>, Partial<Pick<Trace, 'limits' | 'marksMs' | 'assumed'>> {
  /** The capture's instant that the trace calls 0. Its other instants count from there. */
  zeroMs: number;
  fromMs: number;
  toMs: number;
  /** Taken off every value. */
  offset?: number;
}

export function traceOf({ values, stepMs }: Pick<Waveform, 'values' | 'stepMs'>, view: TraceView): Trace {
  const { name, unit, zeroMs, fromMs, toMs, offset = 0, limits = [], marksMs = [], assumed = false } = view;
  const placeOf = (ms: number) => Math.max(0, Math.min(values.length, Math.round((zeroMs + ms) / stepMs)));
  const [first, end] = [placeOf(fromMs), placeOf(toMs)];
  const count = Math.min(COLUMNS, end - first);
  const edge = (column: number) => first + Math.floor((column * (end - first)) / count);
  const columns = Array.from({ length: count }, (_, column) =>
    rangeOf(values.subarray(edge(column), edge(column + 1))),
  );
  const level = (value: number) => round(Math.round(1000 * (value - offset)) / 1000);
  return {
    ...{ name, unit, startMs: round(first * stepMs - zeroMs), endMs: round(end * stepMs - zeroMs) },
    ...{ low: columns.map(({ low }) => level(low)), high: columns.map(({ high }) => level(high)) },
    ...{ limits: limits.map(round), marksMs: marksMs.map(round), assumed },
  };
}
