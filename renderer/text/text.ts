import { shallowRef } from 'vue';
import { HOUR_MS } from '../../app/ageing/progress.ts';
import { ENGLISH } from '../../app/text/languages.ts';
import { translator } from '../../app/translation/translator.ts';

export const language = shallowRef(ENGLISH);

const words = translator(() => language.value);
export const { t, say, nameOf, signalName, measurementName, checkName, traceTitle, gapText } = words;
export const { levelText, promptText, causeText, valueText, limitsText, defectText, badPictureText } = words;

export const percent = (fraction: number | null): string =>
  fraction === null ? '–' : `${(100 * fraction).toFixed(1)} %`;

export function duration(ms: number): string {
  if (ms >= HOUR_MS) return `${(ms / HOUR_MS).toFixed(1)} h`;
  return ms >= 10_000 ? `${(ms / 1000).toFixed(1)} s` : `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;
}

/** Swedish happens to write 2026-03-10 14:05, which every plant can read. */
export const dateTime = (instant: string, timeZone: string): string =>
  new Date(instant).toLocaleString('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'short' });

export { describeLimits } from '../../app/runs/explain.ts';
