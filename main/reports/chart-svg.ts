// These hold only numbers. A Pareto's names stand under it as ordinary text, which wraps, and has a font for any script.
import { BAR_FRAME, layOutBars } from '../../app/reports/bar-chart.ts';
import { layOutMap, MAP_FRAME, type MapCell } from '../../app/reports/defect-map.ts';
import type { Bar } from '../../app/reports/document.ts';
import { layOutPareto, PARETO_FRAME, type ParetoBar } from '../../app/reports/pareto-chart.ts';
import { layOutTrace, TRACE_FRAME } from '../../app/reports/trace-chart.ts';
import type { Trace } from '../../app/waveforms/trace.ts';
import { escapeMarkup } from './markup.ts';

/** They differ in lightness too, for a grey printer. */
const FILLS = { good: '#8fcfa9', bad: '#b3261e', plain: '#7d8da1' };
const [INK, LINE] = ['#445', '#14508c'];

type Box = Record<'x' | 'y' | 'width' | 'height', number>;

const text = (x: number, y: number, anchor: string, content: string | number, fill = INK, size = 7) =>
  `<text x="${x}" y="${y}" font-size="${size}" text-anchor="${anchor}" fill="${fill}">${escapeMarkup(String(content))}</text>`;
const rule = (from: number, to: number, y: number) =>
  `<path d="M${from} ${y}H${to}" stroke="#d5dae0" stroke-width="0.5"/>`;
const rect = ({ x, y, width, height }: Box, fill: string) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
const svg = ({ width, height }: Pick<Box, 'width' | 'height'>, parts: string[]) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}">${parts.join('')}</svg>`;

export function barSvg(bars: readonly Bar[]): string {
  const { rectangles, levels, labels } = layOutBars(bars);
  const { width, height, left } = BAR_FRAME;
  return svg(BAR_FRAME, [
    ...levels.map(({ value, y }) => rule(left, width, y) + text(left - 4, y + 2.5, 'end', value)),
    ...rectangles.map((box) => rect(box, FILLS[box.tone])),
    ...labels.map(({ label, x }) => text(x, height - 7, 'middle', label)),
  ]);
}

export function paretoSvg(bars: readonly ParetoBar[]): string {
  const { columns, line, levels } = layOutPareto(bars);
  const { left, right } = PARETO_FRAME;
  return svg(PARETO_FRAME, [
    ...levels.map(
      ({ y, count, percent }) =>
        rule(left, right, y) + text(left - 4, y + 2.5, 'end', count) + text(right + 4, y + 2.5, 'start', percent, LINE),
    ),
    ...columns.map(
      ({ box, count, isOther }) =>
        rect(box, FILLS[isOther ? 'plain' : 'bad']) + text(box.x + 2, box.y - 3, 'start', count),
    ),
    `<polyline points="${line}" fill="none" stroke="${LINE}" stroke-width="1.2"/>`,
    ...columns.map(
      ({ point: { x, y }, percent }) =>
        `<circle cx="${x}" cy="${y}" r="2" fill="${LINE}"/>${text(x - 1, y - 4, 'end', percent, LINE)}`,
    ),
  ]);
}

export function mapSvg(cells: readonly MapCell[]): string {
  return svg(MAP_FRAME, [
    rect({ x: 0, y: 0, ...MAP_FRAME }, '#eef2f6'),
    ...layOutMap(cells).map(({ box, count, weight }) => {
      const figure = text(
        box.x + box.width / 2,
        box.y + 0.7 * box.height,
        'middle',
        count,
        weight > 0.6 ? '#fff' : '#000',
        5,
      );
      return `<g fill-opacity="${0.2 + 0.8 * weight}">${rect(box, FILLS.bad)}</g>${figure}`;
    }),
  ]);
}

export function traceSvg(trace: Trace): string {
  const { outline, levels, times, limits, marks } = layOutTrace(trace);
  const { left, right, top, bottom, height } = TRACE_FRAME;
  const limit = (path: string) => `<path d="${path}" stroke="${FILLS.bad}" stroke-width="0.6" stroke-dasharray="3 2"/>`;
  return svg(TRACE_FRAME, [
    ...levels.map(({ value, y }) => rule(left, right, y) + text(left - 4, y + 2.5, 'end', value)),
    ...times.map(({ value, x }) => text(x, height - 5, 'middle', value)),
    `<polygon points="${outline}" fill="${LINE}" stroke="${LINE}" stroke-width="0.6" stroke-linejoin="round"/>`,
    ...limits.map(
      ({ value, y }) => limit(`M${left} ${y}H${right}`) + text(right + 2, y + 2.5, 'start', value, FILLS.bad),
    ),
    ...marks.map(({ value, x }) => limit(`M${x} ${top}V${bottom}`) + text(x + 2, top + 5, 'start', value, FILLS.bad)),
  ]);
}
