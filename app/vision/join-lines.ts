import { isVertical, type Finding } from './findings.ts';

/** Of the panel: how far a line may wander between its pieces, and the gap that may part them. */
const [WANDER, GAP] = [0.006, 0.03];

function areOne(a: Finding, b: Finding): boolean {
  if (isVertical(a) !== isVertical(b) || a.contrastPercent * b.contrastPercent < 0) return false;
  const [apartX, apartY] = [
    Math.abs(a.x - b.x) - (a.width + b.width) / 2,
    Math.abs(a.y - b.y) - (a.height + b.height) / 2,
  ];
  return isVertical(a) ? apartX < WANDER / 2 && apartY < GAP : apartY < WANDER && apartX < GAP;
}

function joined(a: Finding, b: Finding): Finding {
  const span = (axis: 'x' | 'y', size: 'width' | 'height') => {
    const from = Math.min(a[axis] - a[size] / 2, b[axis] - b[size] / 2);
    const to = Math.max(a[axis] + a[size] / 2, b[axis] + b[size] / 2);
    return [(from + to) / 2, to - from] as const;
  };
  const [[x, width], [y, height]] = [span('x', 'width'), span('y', 'height')];
  return { ...(Math.abs(a.contrastPercent) > Math.abs(b.contrastPercent) ? a : b), x, y, width, height };
}

/** A line that is not quite square to the panel is seen in pieces. This gives one finding for it. */
export function joinLines(findings: readonly Finding[]): Finding[] {
  return findings.reduce<Finding[]>((kept, finding) => {
    const pieces = kept.filter((other) => finding.kind === 'line' && other.kind === 'line' && areOne(finding, other));
    return [...kept.filter((other) => !pieces.includes(other)), pieces.reduce(joined, finding)];
  }, []);
}

/** A block of dead columns or rows is too thick for the line filters, and is found as a patch. */
export function asLineIfBand(patch: Finding): Finding {
  const [across, thickness, length] = isVertical(patch)
    ? [patch.x, patch.width, patch.height]
    : [patch.y, patch.height, patch.width];
  const alongEdge = patch.kind === 'light-leak' && Math.abs(across - 0.5) + thickness / 2 > 0.47;
  const strong = patch.contrastPercent < -50 || patch.contrastPercent > 100;
  return length > 0.9 && thickness < 0.3 && strong && !alongEdge ? { ...patch, kind: 'line' } : patch;
}
