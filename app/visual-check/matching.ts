// Which of the camera's findings are things that have been seen already.
import { isDot, singleOf } from '../inspection/defects.ts';
import type { Place } from '../inspection/places.ts';
import type { Mark } from '../inspection/record.ts';
import type { Finding } from '../vision/findings.ts';

/** Assumed, as fractions of the panel: how near a hand marks a defect, and how near two pictures place a dot. */
const BY_HAND = 0.03;
const BY_CAMERA = 0.002;

function gapTo({ x, y, width, height }: Finding, place: Place): number {
  const span = place.span ?? 0;
  const along = (apart: number, extent: number) => Math.max(0, Math.abs(apart) - (extent + span) / 2);
  return Math.hypot(along(x - place.x, width), along(y - place.y, height));
}

/** Each mark accounts for one finding at most, so a second dot beside a marked one is still proposed. */
export function pairUp(findings: readonly Finding[], marks: readonly Mark[]): Map<Finding, Mark> {
  const candidates = marks.flatMap((mark) =>
    findings
      .filter(({ kind }) => kind === singleOf(mark.kind))
      .map((finding) => ({ finding, mark, gap: mark.at ? gapTo(finding, mark.at) : BY_HAND })),
  );
  const pairs = new Map<Finding, Mark>();
  for (const { finding, mark, gap } of candidates.sort((a, b) => a.gap - b.gap))
    if (gap <= BY_HAND && !pairs.has(finding) && ![...pairs.values()].includes(mark)) pairs.set(finding, mark);
  return pairs;
}

export const isSameFinding = (one: Finding, other: Finding): boolean =>
  one.kind === other.kind && Math.hypot(one.x - other.x, one.y - other.y) <= (isDot(one.kind) ? BY_CAMERA : BY_HAND);
