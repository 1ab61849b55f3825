// Slips in one limit. Each path is relative to that limit, which may stand in a profile or in an override.
import type { Remark } from '../files/yaml-file.ts';
import { amps, fraction, MOST_AMPS, scaleSlips, seconds, thousandths, type Scale } from '../limits/scale-slips.ts';
import type { Limit } from '../limits/sourced.ts';

const MORE_IS_BETTER =
  /^(luminance(-\d+(-of-\d+)?|-average)?|(white|transmittance)-uniformity|contrast|transmittance|gamut|viewing-angle-.+)$/;
const LESS_IS_BETTER = [
  /^(icc-.+|power-.+|backlight-(current|power|inrush)|rush-current|local-dimming-current)$/,
  /^((white|transmittance)-variation|black-luminance|crosstalk|flicker|dimming-error|response-time)$/,
];

/** A good panel reads next to nothing here, so its typical value says little about the bound. */
const IS_SHARE = /^(flicker|crosstalk|dimming-error|black-luminance)$/;
/** The sheets' loosest bound is about twice its typical value. A slipped decimal point makes that ten or more. */
const TIMES_WORSE = 5;

/** Sheets also give uniformity as 75 %, 0.75 or 130 %. */
const RATIO: Scale = {
  isWrong: (value) => value !== 0 && (value < 1 || value > 5),
  looksLike: 'a uniformity in %, or darkest over brightest',
  expected: 'This is the ratio of brightest to darkest, 1 or more',
  convert(value) {
    if (value >= 100) return value / 100;
    const share = value < 1 ? value : value / 100;
    // A smaller figure is a spread, which sheets define in several ways.
    return share >= 0.5 ? 1 / share : undefined;
  },
};

/** Sheets also give it as 0.75, or the other way up as 1.33 or 133 %. */
const UNIFORMITY: Scale = {
  isWrong: (value) => value !== 0 && (value <= 5 || value > 100),
  looksLike: 'a fraction, or brightest over darkest',
  expected: 'This is darkest over brightest, in %',
  convert: (value) => (value < 1 ? 100 * value : value <= 5 ? 100 / value : 10_000 / value),
};

const CHROMATICITY: Scale = {
  isWrong: (value) => value < 0 || value > 1,
  looksLike: 'a slip of the decimal point or the sign',
  expected: 'A chromaticity lies between 0 and 1: write it as in 0.313',
};

/** A good panel may read next to nothing, so only the upper bounds tell. */
const SMALL_PERCENT: Scale = {
  ...fraction(0.5),
  isWrong: (value, key) => /max$/i.test(key) && fraction(0.5).isWrong(value, key),
};

/** No cell lets a fifth of the light through, so 0.54 is a slip too, but not for 54. */
const TRANSMITTANCE: Scale = { ...fraction(1), convert: (value) => (value < 0.2 ? value * 100 : undefined) };

/** A typed measurement is asked for in the limit's own unit, so there the figure need only agree with that. */
const SCALES: [names: RegExp, scale: Scale, unit?: string][] = [
  [/^(icc-.+|backlight-current|backlight-inrush|rush-current)$/, thousandths('A', MOST_AMPS), 'A'],
  [/^(backlight-inrush|rush-current)$/, amps(MOST_AMPS), 'mA'],
  [/^lamp-current$/, thousandths('A', 1), 'A'],
  [/^lamp-current$/, amps(1), 'mA'],
  [/^power-.+$/, thousandths('W', 300)],
  [/^backlight-power$/, thousandths('W', 900)],
  [/^response-time$/, seconds(0.1), 'ms'],
  [/^(flicker|crosstalk)$/, SMALL_PERCENT],
  [/^dimming-error$/, fraction(0.5)],
  [/^transmittance$/, TRANSMITTANCE],
  [/^(gamut|local-dimming-current)$/, fraction(2)],
  [/^(white|transmittance)-variation$/, RATIO],
  [/^(white|transmittance)-uniformity$/, UNIFORMITY],
  [/^(white|red|green|blue)-[xy]$/, CHROMATICITY],
];

export function unitSlips(name: string, { unit, min, typ, max, marginalMin, marginalMax }: Limit): Remark[] {
  const scale = SCALES.find(([names, , only = unit]) => names.test(name) && only === unit)?.[1];
  return scaleSlips([], { min, typ, max, marginalMin, marginalMax }, scale);
}

/** The bound that keeps a bad panel out, and its opposite. */
export function sidesOf(name: string) {
  if (MORE_IS_BETTER.test(name)) return { needed: 'min', other: 'max' } as const;
  return LESS_IS_BETTER.some((names) => names.test(name)) ? ({ needed: 'max', other: 'min' } as const) : undefined;
}

export function sideSlips(name: string, limit: Limit): Remark[] {
  const sides = sidesOf(name);
  if (!sides || limit.judged === false || limit[sides.needed] !== undefined) return [];
  const { needed, other } = sides;
  const message = `With no ${needed}, a panel passes however ${needed === 'min' ? 'low' : 'high'} this is. Write "${needed}" for "${other}"`;
  return [{ path: [other], message }];
}

export function typicalSlips({ min = -Infinity, typ, max = Infinity }: Limit): Remark[] {
  if (typ === undefined || (typ >= min && typ <= max)) return [];
  const [key, where] = typ < min ? ['min', `below the min, ${min}`] : ['max', `above the max, ${max}`];
  const message = `The typical value, ${typ}, is ${where}, so a typical panel is out of limits. Check both figures, and which is min and which max`;
  return [{ path: [key], message }];
}

function looseSlips(name: string, { min, typ, max, unit, judged }: Limit): Remark[] {
  const needed = sidesOf(name)?.needed;
  if (!needed || judged === false) return [];
  const bound = needed === 'min' ? min : max;
  if (bound === undefined) return [];
  const advice = 'so it lets nearly any panel pass. Check its decimal point';
  if (needed === 'max' && IS_SHARE.test(name))
    return bound >= 100 && unit === '%'
      ? [{ path: [needed], message: `${bound} % is the most there can be, ${advice}` }]
      : [];
  if (!typ || !bound || (needed === 'min' ? typ / bound : bound / typ) < TIMES_WORSE) return [];
  return [{ path: [needed], message: `${bound} is ${TIMES_WORSE} times or more off the typical ${typ}, ${advice}` }];
}

/** A wrong unit or side puts the typical value outside too, which is then not worth saying. */
export function limitSlips(name: string, limit: Limit): Remark[] {
  const causes = [...unitSlips(name, limit), ...sideSlips(name, limit)];
  return causes.length > 0 ? causes : [...typicalSlips(limit), ...looseSlips(name, limit)];
}
