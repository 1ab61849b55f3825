import type { Report } from './report.ts';

/** No more than have room for their names. */
const NAMED_BARS = 5;

export const PARETO_FRAME = { width: 520, height: 118, left: 30, right: 486, top: 12, bottom: 114 };

const percentOfWidth = (x: number) => (100 * x) / PARETO_FRAME.width;

/** The CSS padding that puts a row of names under their bars. */
export const PARETO_NAMES_PADDING = `0 ${100 - percentOfWidth(PARETO_FRAME.right)}% 0 ${percentOfWidth(PARETO_FRAME.left)}%`;

export interface ParetoBar {
  label: string;
  count: number;
  /** A share of 1. */
  cumulative: number;
  isOther: boolean;
}

export function paretoBars(
  causes: Report['pareto'],
  nameOf: (cause: Report['pareto'][number]) => string,
  other: string,
): ParetoBar[] {
  const named = causes
    .slice(0, NAMED_BARS)
    .map((cause) => ({ label: nameOf(cause), count: cause.count, cumulative: cause.cumulative, isOther: false }));
  const rest = causes.slice(NAMED_BARS).reduce((sum, { count }) => sum + count, 0);
  return rest > 0 ? [...named, { label: other, count: rest, cumulative: 1, isOther: true }] : named;
}

/** For the screen and for paper alike. Both axes end at the total, so the line starts at the first bar's corner. */
export function layOutPareto(bars: readonly ParetoBar[]) {
  const { left, right, top, bottom } = PARETO_FRAME;
  const total = bars.reduce((sum, { count }) => sum + count, 0);
  const pitch = (right - left) / bars.length;
  const width = Math.min(64, 0.8 * pitch);
  const yOf = (share: number) => bottom - share * (bottom - top);
  const columns = bars.map(({ count, cumulative, isOther }, index) => {
    const x = left + (index + 0.5) * pitch - width / 2;
    const y = yOf(count / total);
    return {
      ...{ count, isOther, percent: `${Math.round(100 * cumulative)} %` },
      box: { x, y, width, height: bottom - y },
      point: { x: x + width, y: yOf(cumulative) },
    };
  });
  return {
    columns,
    line: columns.map(({ point }) => `${point.x},${point.y}`).join(' '),
    levels: [0, 0.5, 1].map((share) => ({
      y: yOf(share),
      count: Number.isInteger(share * total) ? String(share * total) : '',
      percent: `${100 * share} %`,
    })),
  };
}
