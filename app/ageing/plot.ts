import type { Trace } from '../waveforms/trace.ts';

const MOST_COLUMNS = 120;

const round = (value: number) => Number(value.toPrecision(4));

export interface PlotFrame extends Pick<Trace, 'name' | 'unit' | 'limits' | 'marksMs'> {
  totalMs: number;
  /** How many it will have had by the end. */
  readings: number;
}

/** The trace with one more reading. It has as many columns after 500 hours as after one, and loses no peak. */
export function plotted(trace: Trace | undefined, frame: PlotFrame, doneMs: number, value: number): Trace {
  const { totalMs, readings, ...about } = frame;
  const columns = Math.min(MOST_COLUMNS, Math.max(1, Math.floor(readings)));
  const column = Math.min(columns - 1, Math.floor((columns * doneMs) / totalMs));
  const [low, high, level] = [[...(trace?.low ?? [])], [...(trace?.high ?? [])], round(value)];
  for (let gap = low.length; gap <= column; gap++) low[gap] = high[gap] = level;
  low[column] = Math.min(low[column] ?? level, level);
  high[column] = Math.max(high[column] ?? level, level);
  return { ...about, inHours: true, startMs: 0, endMs: (totalMs * low.length) / columns, low, high, assumed: false };
}
