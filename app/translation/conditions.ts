// The names of readings that are made under another condition than the usual one, or at a level or a duty.
import type { Params, TextKey } from '../text/message.ts';
import { railLabel } from '../text/rail-label.ts';

const NAMES: [RegExp, (parts: string[]) => [TextKey, Params]][] = [
  [
    /^at-((?:low|high)-(?:supply|pwm)|3d|new-mode|ageing)-(.+)$/,
    ([at = '', measurement = '']) => [`at.${at}` as TextKey, { measurement }],
  ],
  [
    /^at-(\d+)x(\d+)-([\d.]+)hz-(.+)$/,
    ([across, down, hz, measurement = '']) => ['at.mode', { measurement, mode: `${across}×${down} ${hz} Hz` }],
  ],
  [/^at-([\d.]+)hz-(.+)$/, ([hz, measurement = '']) => ['at.mode', { measurement, mode: `${hz} Hz` }]],
  [/^(pwm-(?:light|spread|steady))-(\d+)$/, ([measurement = '', number = '']) => ['at.duty', { measurement, number }]],
  [/^(mapping-error)-(\d+)$/, ([measurement = '', number = '']) => ['at.level', { measurement, number }]],
  [/^(.+)-change$/, ([measurement = '']) => ['ageing.change', { measurement }]],
  [/^([a-z0-9]+)-(range|rise|log)$/, ([rail = '', what]) => [`by-rail.${what}` as TextKey, { rail: railLabel(rail) }]],
];

export function conditionalName(name: string): [TextKey, Params] | undefined {
  for (const [shape, textFor] of NAMES) {
    const parts = shape.exec(name)?.slice(1);
    if (parts) return textFor(parts);
  }
  return undefined;
}
