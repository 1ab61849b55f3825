import { BAR_FRAME, layOutBars } from '../../app/reports/bar-chart.ts';
import type { Bar } from '../../app/reports/document.ts';
import { escapeMarkup } from './markup.ts';

/** They differ in lightness too, for a grey printer. */
const FILLS = { good: '#8fcfa9', bad: '#b3261e', plain: '#7d8da1' };

export function barSvg(bars: readonly Bar[]): string {
  const { rectangles, levels, labels } = layOutBars(bars);
  const { width, height, left } = BAR_FRAME;
  const text = (x: number, y: number, anchor: string, content: string) =>
    `<text x="${x}" y="${y}" font-size="7" text-anchor="${anchor}" fill="#445">${escapeMarkup(content)}</text>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}">`,
    ...levels.map(
      ({ value, y }) =>
        `<path d="M${left} ${y}H${width}" stroke="#d5dae0" stroke-width="0.5"/>${text(left - 4, y + 2.5, 'end', String(value))}`,
    ),
    ...rectangles.map(
      (box) =>
        `<rect x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}" fill="${FILLS[box.tone]}"/>`,
    ),
    ...labels.map(({ label, x }) => text(x, height - 7, 'middle', label)),
    '</svg>',
  ].join('');
}
