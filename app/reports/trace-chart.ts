import { HOUR_MS } from '../ageing/progress.ts';
import type { Trace } from '../waveforms/trace.ts';

export const TRACE_FRAME = { width: 260, height: 112, left: 28, right: 238, top: 6, bottom: 96 };

const round = (value: number) => Number(value.toFixed(1));

/** Round values from one figure to another, of which there are three to seven. */
function ticksBetween(from: number, to: number): number[] {
  const decade = 10 ** Math.floor(Math.log10((to - from) / 3));
  const step = decade * ([5, 2].find((times) => (to - from) / (times * decade) >= 3) ?? 1);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, at) =>
    Number(((first + at) * step).toPrecision(6)),
  );
}

/** The geometry of a trace with its limits, for the screen and for paper alike. */
export function layOutTrace({ low, high, limits, inHours, ...times }: Trace) {
  const shown = (ms: number) => (inHours ? Number((ms / HOUR_MS).toPrecision(4)) : ms);
  const [start, end] = [shown(times.startMs), shown(times.endMs)];
  const { left, right, top, bottom } = TRACE_FRAME;
  const [least, most] = [Math.min(0, ...low, ...limits), Math.max(0, ...high, ...limits)];
  const ceiling = most + (0.12 * (most - least) || 1);
  const x = (time: number) => round(left + ((time - start) / (end - start)) * (right - left));
  const y = (value: number) => round(bottom - ((value - least) / (ceiling - least)) * (bottom - top));
  // A lone column would be no line.
  const along = (values: number[]) =>
    (values.length === 1 ? [...values, ...values] : values).map(
      (value, at, { length }) => `${x(start + ((at + 0.5) * (end - start)) / length)},${y(value)}`,
    );
  return {
    outline: [...along(high), ...along(low).reverse()].join(' '),
    levels: ticksBetween(least, ceiling).map((value) => ({ value, y: y(value) })),
    times: ticksBetween(start, end).map((value) => ({ value, x: x(value) })),
    limits: limits.map((value) => ({ value, y: y(value) })),
    marks: times.marksMs
      .map(shown)
      .filter((time) => time <= end)
      .map((value) => ({ value, x: x(value) })),
  };
}
