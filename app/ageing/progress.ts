import type { StepSpec } from '../profiles/recipe.ts';
import type { Message } from '../text/message.ts';

export const HOUR_MS = 3_600_000;

/** The types of the steps that last for hours, and need nobody meanwhile. */
const AGEING_TYPES = ['soak', 'power-cycle'];

export const ages = ({ type }: Pick<StepSpec, 'type'>): boolean => AGEING_TYPES.includes(type);

/** Of a step's record. One that never came to start its ageing has none. */
export const hasAgeing = ({ attachments }: { attachments: { ageing?: AgeingProgress } }): boolean =>
  attachments.ageing !== undefined;

/** What its ageing steps show, each in one text. Empty for a recipe with none. */
export const patternsAgedIn = (recipe: readonly StepSpec[]): string[] =>
  recipe.filter(ages).map((spec) => ('patterns' in spec ? (spec.patterns as string[]).toSorted().join() : 'white'));

export const DEFECT_REPORTED = 'defect-reported';

/** A time in which the ageing stood still, because its run had ended. */
export interface Gap {
  /** ISO 8601: the last reading before it, and the scan that ended it. */
  from: string;
  to: string;
  /** Where it fell. */
  step: string;
  doneMs: number;
  /** The run that it cut short, and what did. */
  runId: string;
  attempt: number;
  slot: number;
  why: Message | null;
  resumedBy: string | null;
}

export interface AgeingProgress {
  /** `chamber`: it is not at its temperature, so no time counts. */
  phase: 'chamber' | 'storage' | 'running' | 'done';
  /** In this run and those that it resumes. */
  doneMs: number;
  totalMs: number;
  cycles?: { done: number; total: number };
  /** ISO 8601: the step's start, in the first of those runs, and its last reading. */
  startedAt: string;
  readAt: string;
  /** The latest, and what the step asks for. */
  chamberC: number | null;
  wantedC: number | null;
  wantedPercent?: number;
  gaps: Gap[];
  /** Readings from before the ageing, for those after it to be compared with. */
  before: Record<string, number>;
}

export const hoursOf = (ms: number): number => Math.floor(ms / 360) / 10_000;

/** For a person. */
export function hoursIn({ doneMs, totalMs }: Pick<AgeingProgress, 'doneMs' | 'totalMs'>) {
  const parts = totalMs < HOUR_MS ? 1000 : totalMs < 10 * HOUR_MS ? 100 : 10;
  const [done = 0, total = 0] = [doneMs, totalMs].map((ms) => Math.floor((parts * ms) / HOUR_MS + 1e-9) / parts);
  return { done, total };
}
