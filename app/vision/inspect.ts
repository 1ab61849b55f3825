import type { Rgb, Size } from '../patterns/pattern.ts';
import { covers, findDots, mayBeColourRipple } from './dots.ts';
import { traceEdges, type Outline } from './edges.ts';
import { findPanel, isNear, showsFigure } from './find-panel.ts';
import type { Finding, FindingKind, Inspection, PictureProblem } from './findings.ts';
import { flatten } from './flatten.ts';
import { asLineIfBand, joinLines } from './join-lines.ts';
import { findLeaks } from './leaks.ts';
import { halvedLevelsOf, levelsOf, type Levels } from './levels.ts';
import { findLines } from './lines.ts';
import { findMura } from './mura.ts';
import { clamp } from './numbers.ts';
import { cornersOf, Perspective } from './perspective.ts';
import type { Corners, Picture } from './picture.ts';
import { shrunk } from './plane.ts';
import { isBlack, isBlurred, isSaturated, levelProblem, showsOther, survey, type Survey } from './quality.ts';
import { Scratch } from './scratch.ts';

export interface Expected {
  /** The solid pattern that should be showing. */
  colour: Rgb;
  native: Size;
  /** Where an earlier pattern found the panel. Only black uses it. */
  corners?: Corners;
}

const MOST_FINDINGS = 100;
const LEAST_SIDE_PX = 64;
const THUMBNAIL_PX = 320;
const GRAVITY: FindingKind[] = ['line', 'bright-dot', 'dark-dot', 'light-leak', 'mura'];
const ALL: Rgb = [1, 1, 1];
const FOR_LEVELS = new Scratch();

/** Which channels a colour lights, and which it leaves dark. */
function channelsOf(colour: Rgb): { lit: Rgb; unlit?: Rgb } {
  const on = (channel: 0 | 1 | 2) => Number(colour[channel] >= Math.max(...colour) / 3);
  if (isBlack(colour) || on(0) + on(1) + on(2) === 3) return { lit: ALL };
  return { lit: [on(0), on(1), on(2)], unlit: [1 - on(0), 1 - on(1), 1 - on(2)] };
}

/** Lines and dots in channels that should be dark. They stand out, so a large picture is looked at half size. */
function stuckOn(picture: Picture, unlit: Rgb, view: Perspective, rimPx: number, known: Finding[]): Finding[] {
  const [levels, small] =
    view.sizePx.width > 2000 ? [halvedLevelsOf(picture, unlit), view.shrunk(2)] : [levelsOf(picture, unlit), view];
  const margin = { width: 6 / small.sizePx.width, height: 6 / small.sizePx.height };
  const isNew = (finding: Finding) =>
    finding.contrastPercent > 0 && !known.some((other) => covers(other, finding, margin));
  const lines = findLines(flatten(levels, small, rimPx), 8);
  const dots = findDots(levels, small, rimPx, 14, [...known.filter(({ kind }) => kind === 'line'), ...lines]);
  return [...lines, ...dots].filter(isNew);
}

function findingsOn(
  picture: Picture,
  levels: Levels,
  { view }: Outline,
  rimPx: number,
  colour: Rgb,
  seen: Survey,
): Finding[] {
  const black = isBlack(colour);
  const flat = flatten(levels, view, rimPx);
  const lines = findLines(flat, black ? 2 : 0.8);
  const dots = findDots(levels, view, rimPx, black ? 5 : Math.max(3, 0.018 * seen.peak), lines);
  // A pixel that is fully on can be no brighter, so a slight speck there is the picture's.
  const isSpeck = ({ kind, contrastPercent }: Finding) => kind === 'bright-dot' && contrastPercent < 40;
  const { unlit } = channelsOf(colour);
  const isArtefact = (dot: Finding) =>
    (Math.max(...colour) === 255 && isSpeck(dot)) || (unlit && mayBeColourRipple(dot, view.sizePx));
  const lit = joinLines([...lines, ...dots.filter((dot) => !isArtefact(dot))]);
  const sharp = unlit && !seen.mono ? joinLines([...lit, ...stuckOn(picture, unlit, view, rimPx, lit)]) : lit;
  if (!black) return [...sharp, ...findMura(flat, sharp).map(asLineIfBand)];
  return [...sharp.filter(({ contrastPercent }) => contrastPercent > 0), ...findLeaks(flat, sharp).map(asLineIfBand)];
}

function tidied(findings: Finding[]): Finding[] {
  const fraction = (value: number) => Number(clamp(value, 0, 1).toFixed(5));
  const graver = (a: Finding, b: Finding) =>
    GRAVITY.indexOf(a.kind) - GRAVITY.indexOf(b.kind) || Math.abs(b.contrastPercent) - Math.abs(a.contrastPercent);
  return findings
    .sort(graver)
    .slice(0, MOST_FINDINGS)
    .map(({ kind, x, y, width, height, contrastPercent }) => ({
      kind,
      x: fraction(x),
      y: fraction(y),
      width: fraction(width),
      height: fraction(height),
      contrastPercent: Number(contrastPercent.toFixed(1)),
    }));
}

function problemOf(seen: Survey, { view, blurPx }: Outline, colour: Rgb): PictureProblem | null {
  // Clipping shifts a hue, but cannot light a black panel.
  if (isSaturated(seen) && !isBlack(colour) && seen.oddShare < 0.15) return 'saturated';
  if (showsOther(seen, colour)) return 'wrong-pattern';
  return levelProblem(seen, colour) ?? (isBlurred(blurPx, view) ? 'blurred' : null);
}

const levelOf = ({ colour }: Survey): Rgb => [Math.round(colour[0]), Math.round(colour[1]), Math.round(colour[2])];

/** A frame with no edges in it is the panel only if it is an even field. */
function inspectFrame(picture: Picture, levels: Levels, colour: Rgb): Inspection {
  const outline = { view: new Perspective(cornersOf(picture)), blurPx: 0 };
  const seen = survey(picture, outline.view);
  const black = isBlack(colour);
  if (seen.oddShare > (black ? 0.1 : 0.03) || seen.darkRim || (!black && seen.peak < 16))
    return { problem: 'no-panel' };
  if (isSaturated(seen) && !black) return { problem: 'saturated' };
  if (showsOther(seen, colour)) return { problem: 'wrong-pattern' };
  const findings = tidied(findingsOn(picture, levels, outline, 0, colour, seen));
  // A crop's exposure is unknown, so its defects stand. But a covered lens, too, shows none.
  const doubt = black || seen.peak < 40 ? 'no-panel' : levelProblem(seen, colour);
  if (doubt && !findings.length) return { problem: doubt };
  return { problem: null, findings, corners: outline.view.corners, edges: false, level: levelOf(seen) };
}

export function inspectPicture(picture: Picture, { colour, native, corners }: Expected): Inspection {
  if (Math.min(picture.width, picture.height) < LEAST_SIDE_PX) return { problem: 'no-panel' };
  const { lit } = channelsOf(colour);
  const levels = levelsOf(picture, lit, FOR_LEVELS);
  const bin = Math.ceil(Math.sqrt((picture.width * picture.height) / 0.75) / THUMBNAIL_PX);
  const known = isBlack(colour) && corners && new Perspective(corners);
  const thumbnailOf = (weights: Rgb) => ({ ...shrunk(picture, weights, bin), bin });
  const traced = known
    ? (traceEdges(levels, known.corners, Math.max(12, 4 * bin)) ??
      traceEdges(levels, known.corners, Math.max(36, 12 * bin)))
    : findPanel(levels, thumbnailOf(lit), native);
  // What was traced on black may be the bezel's outer edge, which tells the blur but not the place.
  const exact = traced && (!known || isNear(traced.view.corners, known.corners, 2 + known.sizePx.width / 1000));
  const outline = known && !exact ? { view: known, blurPx: traced?.blurPx ?? 0 } : traced;
  if (!outline) {
    const whole = inspectFrame(picture, levels, colour);
    return whole.problem && showsFigure(thumbnailOf(ALL), native) ? { problem: 'wrong-pattern' } : whole;
  }

  const { view } = outline;
  const seen = survey(picture, view);
  const problem = problemOf(seen, outline, colour);
  if (problem) return { problem };
  // An edge that was not traced may bow inwards.
  const rimPx = exact
    ? 1.5 + 2.5 * Math.max(outline.blurPx, 0.6, view.sizePx.width / 3000)
    : 3 + view.sizePx.width / 400;
  const findings = tidied(findingsOn(picture, levels, outline, rimPx, colour, seen));
  return { problem: null, findings, corners: (known || view).corners, edges: true, level: levelOf(seen) };
}
