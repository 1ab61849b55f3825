// What the shading and the moiré must not be allowed to explain: a strong band, and even bands all over.
import { covers } from './dots.ts';
import { isVertical, type Finding } from './findings.ts';
import { withRim, type Flat } from './flatten.ts';
import { median } from './numbers.ts';
import type { Plane } from './plane.ts';
import { difference, shadingOf } from './shading.ts';

/** Of luminance, beyond a lens's plain bowl. A good panel dims towards its edges, so more is needed there. */
const LEAST_CONTRAST = 0.08;
const LEAST_CONTRAST_AT_EDGE = 0.17;
const EDGE_ZONE = 0.12;
/** A thinner one is a line, or the rim. */
const THINNEST_CELLS = 4;
/** Of a band's strength. */
const MOST_ECHO = 0.6;

/** The median of each column, or of each row. */
function profileOf({ width, height, data }: Plane, vertical: boolean): number[] {
  const [count, length, stride, step] = vertical ? [width, height, 1, width] : [height, width, width, 1];
  const line = new Float32Array(length);
  return Array.from({ length: count }, (_, index) => {
    for (let at = 0; at < length; at++) line[at] = data[index * stride + at * step] as number;
    return median(line);
  });
}

function strongestIn(profile: number[]): { middle: number; thickness: number; contrast: number } | undefined {
  const count = profile.length;
  const isStrong = (level: number, at: number) =>
    Math.abs(level) >= (Math.abs((at + 0.5) / count - 0.5) > 0.5 - EDGE_ZONE ? LEAST_CONTRAST_AT_EDGE : LEAST_CONTRAST);
  const [contrast] = profile.filter(isStrong).sort((a, b) => Math.abs(b) - Math.abs(a));
  if (contrast === undefined) return undefined;
  const isWithin = (at: number) => (profile[at] ?? 0) / contrast >= 0.5;
  let [start, end] = [profile.indexOf(contrast), profile.indexOf(contrast) + 1];
  while (isWithin(start - 1)) start--;
  while (isWithin(end)) end++;
  if (end - start < THINNEST_CELLS) return undefined;
  return { middle: (start + end) / 2 / count, thickness: (end - start) / count, contrast };
}

/** The strongest band each way, in a logarithm of luminance. It is judged against a shading too stiff to follow it. */
export function strongBands(light: Plane, { rimX, rimY }: Flat): Finding[] {
  const rest = difference(light, shadingOf(light, 2));
  return [true, false].flatMap((vertical): Finding[] => {
    const band = strongestIn(profileOf(rest, vertical));
    if (!band) return [];
    const box = vertical
      ? { x: withRim(band.middle, rimX), y: 0.5, width: band.thickness, height: 1 }
      : { x: 0.5, y: withRim(band.middle, rimY), width: 1, height: band.thickness };
    return [{ kind: 'mura', ...box, contrastPercent: 100 * Math.expm1(band.contrast) }];
  });
}

/** One finding for the whole panel. `amplitude` is of the logarithm of luminance. */
export const bandsAllOver = (amplitude: number): Finding => ({
  ...{ kind: 'mura', x: 0.5, y: 0.5, width: 1, height: 1 },
  contrastPercent: 100 * Math.expm1(-2 * amplitude),
});

const strengthOver = (patch: Finding, band: Finding) =>
  Math.log1p(patch.contrastPercent / 100) / Math.log1p(band.contrastPercent / 100);

const liesOn = (patch: Finding, band: Finding) => covers(band, patch, { width: 0, height: 0 });

const runsAlong = (patch: Finding, band: Finding) => (isVertical(band) ? patch.height : patch.width) > 0.5;

/** The patch is the band itself, or a stronger one that has bent the stiff shading. */
const accountsFor = (patch: Finding, band: Finding) =>
  liesOn(patch, band)
    ? strengthOver(patch, band) >= MOST_ECHO
    : runsAlong(patch, band) && strengthOver(patch, band) < -1;

/** A band that the shading has partly swallowed leaves weaker patches on it and along it. */
const isEchoOf = (patch: Finding, band: Finding) =>
  Math.abs(strengthOver(patch, band)) < MOST_ECHO && (runsAlong(patch, band) || liesOn(patch, band));

/** Gives each thing once. */
export function withBands(patches: readonly Finding[], bands: readonly Finding[]): Finding[] {
  const missed = bands.filter((band) => !patches.some((patch) => accountsFor(patch, band)));
  return [...missed, ...patches.filter((patch) => !missed.some((band) => isEchoOf(patch, band)))];
}
