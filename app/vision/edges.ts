import type { Point } from '../patterns/pattern.ts';
import { stepIn, type Step } from './edge-step.ts';
import { codeAt, type Levels } from './levels.ts';
import { clamp, LeastSquares, median } from './numbers.ts';
import { distance, Perspective } from './perspective.ts';
import type { Corners } from './picture.ts';
import { crossing } from './quadrilateral.ts';

export interface Outline {
  view: Perspective;
  /** The σ of the blur at the edges. It is 0 where they were not seen. */
  blurPx: number;
}

const STATIONS = 24;

/** A side, as a frame: `along` runs from 0 to 1, and `out` is in pixels, away from the panel. */
function frameOf(from: Point, to: Point) {
  const length = distance(from, to);
  const normal = { x: (to.y - from.y) / length, y: (from.x - to.x) / length };
  const at = (along: number, out: number) => ({
    x: from.x + along * (to.x - from.x) + out * normal.x,
    y: from.y + along * (to.y - from.y) + out * normal.y,
  });
  return { length, normal, at };
}
type Frame = ReturnType<typeof frameOf>;
type Curve = (along: number) => number;

/** The levels across an edge, from inside to outside, a pixel apart. */
function profileOf(levels: Levels, frame: Frame, curve: Curve, along: number, reach: number): Float32Array {
  const profile = new Float32Array(2 * reach + 1);
  const samples = clamp(Math.round(frame.length / 30), 5, 12);
  for (let sample = 0; sample < samples; sample++) {
    const here = along + ((sample + 0.5) / samples - 0.5) / 30;
    const { x, y } = frame.at(here, curve(here) - reach);
    for (let step = 0; step < profile.length; step++) {
      (profile[step] as number) += codeAt(levels, x + step * frame.normal.x, y + step * frame.normal.y) / samples;
    }
  }
  return profile;
}

const termsAt = (along: number) => [1 - along, along, 4 * along * (1 - along)];

function curveThrough(points: readonly { along: number; out: number }[]): Curve {
  const fit = new LeastSquares(3);
  for (const { along, out } of points) fit.add(termsAt(along), out);
  const [start = 0, end = 0, bow = 0] = fit.solve();
  return (along) => start * (1 - along) + end * along + 4 * bow * along * (1 - along);
}

/** A faint edge shows its blur only in the mean of all its profiles, which a JPEG and the aligning of them widen. */
function faintBlurPx(profiles: Float32Array[]): number {
  const mean = profiles[0]?.map(
    (_, at) => profiles.reduce((sum, profile) => sum + (profile[at] as number), 0) / profiles.length,
  );
  return ((mean && stepIn(mean, true)?.sigmaPx) ?? 0) / 1.3;
}

function traceSide(levels: Levels, frame: Frame, reach: number, faint: boolean) {
  let curve: Curve = () => 0;
  let steps: (Step & { along: number })[] = [];
  for (let pass = 0; pass < 2; pass++) {
    const guess = curve;
    const found = Array.from({ length: STATIONS }, (_, station) => 0.05 + (0.9 * station) / (STATIONS - 1)).flatMap(
      (along) => {
        const step = stepIn(profileOf(levels, frame, guess, along, reach), faint);
        return step ? [{ ...step, along, out: step.out + guess(along) }] : [];
      },
    );
    const tolerancePx = Math.max(
      faint ? 1.5 : 0.8,
      frame.length / 1500,
      median(found.map(({ sigmaPx }) => sigmaPx)) / 2,
    );
    const near = (tried: Curve) => found.filter(({ along, out }) => Math.abs(out - tried(along)) <= tolerancePx);
    // Curves through three stations each, so that a leak, a cable or a defect at the edge is outvoted.
    steps = [];
    for (let gap = Math.floor((found.length - 1) / 2); gap >= 3; gap -= 2) {
      for (let first = 0; first + 2 * gap < found.length; first++) {
        const agreeing = near(curveThrough(found.filter((_, at) => [0, gap, 2 * gap].includes(at - first))));
        if (agreeing.length > steps.length) steps = agreeing;
      }
    }
    if (steps.length < STATIONS * (pass ? 0.55 : 0.3)) return undefined;
    steps = near(curveThrough(steps));
    curve = curveThrough(steps);
  }
  const bow = curve(0.5) - (curve(0) + curve(1)) / 2;
  if (Math.abs(bow) > 0.03 * frame.length) return undefined;
  const heightCodes = Math.abs(median(steps.map(({ rise }) => rise)));
  // Moiré, a JPEG's blocks and the single codes of quiet shading make slight steps too.
  if (heightCodes < Math.max(1.2, 0.12 * median(steps.map(({ inner }) => inner)))) return undefined;
  return {
    start: [frame.at(0, curve(0)), frame.at(0.02, curve(0.02))] as const,
    end: [frame.at(0.98, curve(0.98)), frame.at(1, curve(1))] as const,
    bow: { x: bow * frame.normal.x, y: bow * frame.normal.y },
    blurPx:
      heightCodes > 12
        ? median(steps.map(({ sigmaPx }) => sigmaPx))
        : faintBlurPx(steps.map(({ along }) => profileOf(levels, frame, curve, along, reach))),
  };
}

/** Follows the four edges that lie within `reachPx` of a rough outline. There is none if one cannot be followed. */
export function traceEdges(levels: Levels, [a, b, c, d]: Corners, reachPx: number): Outline | undefined {
  const trace = (from: Point, to: Point) =>
    traceSide(levels, frameOf(from, to), Math.round(reachPx), false) ??
    traceSide(levels, frameOf(from, to), Math.round(reachPx), true);
  const top = trace(a, b);
  const right = top && trace(b, c);
  const bottom = right && trace(c, d);
  const left = bottom && trace(d, a);
  if (!left) return undefined;
  const corner = (before: typeof top, after: typeof top) => crossing(...before.end, ...after.start);
  const corners = [corner(left, top), corner(top, right), corner(right, bottom), corner(bottom, left)] as const;
  return {
    view: new Perspective(corners, [top.bow, right.bow, bottom.bow, left.bow]),
    // A shaken camera blurs only two opposite edges.
    blurPx: Math.max(Math.min(top.blurPx, bottom.blurPx), Math.min(left.blurPx, right.blurPx)),
  };
}
