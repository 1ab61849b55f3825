import type { Path } from '../files/schema-parts.ts';
import type { Remark } from '../files/yaml-file.ts';

/** A way to copy a figure in the wrong unit. */
export interface Scale {
  isWrong(value: number, key: string): boolean;
  looksLike: string;
  /** What the station expects instead. */
  expected: string;
  convert?(value: number): number | undefined;
}

// Zero is the same in every unit.
const under = (least: number) => (value: number) => value !== 0 && Math.abs(value) < least;

export const seconds = (leastMs: number): Scale => ({
  isWrong: under(leastMs),
  looksLike: 'seconds',
  expected: 'This is in ms',
  convert: (value) => value * 1000,
});

export const thousandths = (unit: 'A' | 'W', most: number): Scale => ({
  isWrong: (value) => value > most,
  looksLike: `m${unit}`,
  expected: `This is in ${unit}`,
  convert: (value) => value / 1000,
});

export const amps = (leastMa: number): Scale => ({
  isWrong: under(leastMa),
  looksLike: 'A',
  expected: 'This is in mA',
  convert: (value) => value * 1000,
});

export const fraction = (leastPercent: number): Scale => ({
  isWrong: under(leastPercent),
  looksLike: 'a fraction',
  expected: 'This is in %',
  convert: (value) => value * 100,
});

export const WARM_UP_MINUTES: Scale = {
  isWrong: (minutes) => minutes > 240,
  looksLike: 'seconds',
  expected: 'This is in minutes',
  convert: (value) => value / 60,
};

/** More than any panel draws, even at switch-on, and less than any draws in mA. */
export const MOST_AMPS = 40;

/** One remark for a group of figures, as they were most likely copied together. */
export function scaleSlips(at: Path, figures: Record<string, number | undefined>, scale: Scale | undefined): Remark[] {
  const wrong = Object.entries(figures).flatMap(([key, value]) =>
    value !== undefined && scale?.isWrong(value, key) ? [{ key, value, meant: scale.convert?.(value) }] : [],
  );
  const [first] = wrong;
  if (!scale || !first) return [];
  const written = wrong.map(({ key, value }) => (wrong.length > 1 ? `${key} ${value}` : value)).join(', ');
  const meant = wrong.flatMap(({ meant }) => (meant === undefined ? [] : Number(meant.toPrecision(4))));
  const fix = meant.length === wrong.length ? `: write ${meant.join(', ')}` : '';
  const message = `${written} ${wrong.length > 1 ? 'look' : 'looks'} like ${scale.looksLike}. ${scale.expected}${fix}`;
  return [{ path: [...at, first.key], message }];
}
