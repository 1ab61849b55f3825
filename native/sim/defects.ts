import { DEFECTS, PAIRS, singleOf, type Defect } from '../../app/inspection/defects.ts';
import type { Point } from '../../app/patterns/pattern.ts';
import { Random } from './random.ts';

/** Faults that only a grading table tells from a single dot. */
export const GRADED_FAULTS = [...PAIRS, 'many-dots', 'close-dots'] as const;

const MANY = 6;
/** Of the width: about 3 mm. */
const CLOSE = 0.003;

export interface SimDefect {
  kind: Defect;
  /** What an operator with a table calls it. */
  code: string;
  at: Point;
}

export function defectsFor(fault: string | undefined, seed: number): SimDefect[] {
  const random = new Random(seed, 'defect');
  const anywhere = () => ({ x: random.between(0.2, 0.8), y: random.between(0.2, 0.8) });
  const darkDot = (at: Point): SimDefect => ({ kind: 'dark-dot', code: 'dark-dot', at });
  const at = anywhere();
  if (fault === 'many-dots')
    return Array.from({ length: MANY }, (_, index) => darkDot({ ...anywhere(), x: (index + 1) / (MANY + 1) }));
  if (fault === 'close-dots') return [at, { ...at, x: at.x + CLOSE }].map(darkDot);
  const kind = DEFECTS.find((defect) => defect === singleOf(fault ?? ''));
  if (!kind) return [];
  // A line runs the panel's whole height, and light leaks in at its edge.
  const y = kind === 'line' ? 0.5 : kind === 'light-leak' ? 1 : at.y;
  return [{ kind, code: fault ?? kind, at: { ...at, y } }];
}
