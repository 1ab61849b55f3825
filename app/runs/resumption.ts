import { ages, hasAgeing, type Gap } from '../ageing/progress.ts';
import { stepName, type StepSpec } from '../profiles/recipe.ts';
import type { Answer } from '../prompts/prompt.ts';
import { unansweredIn } from './kept.ts';
import { isJudged, type RunRecord, type RunSummary, type StepRecord } from './record.ts';
import { finalAttempts } from './verdict.ts';

/** What an ageing step had come to. */
export type Earlier = Pick<StepRecord, 'attachments' | 'measurements'>;

/** An ageing that was cut short, as its runs have left it. */
export interface Interrupted {
  /** By their names. */
  steps: Record<string, Earlier>;
  gaps: Gap[];
  unanswered: Answer[];
  /** The one that is open. */
  gap: Omit<Gap, 'to' | 'resumedBy'>;
  doneMs: number;
  totalMs: number;
}

export interface PastRuns {
  read(run: RunSummary): RunRecord | undefined;
  /** As it was when the run began. */
  recipeOf(run: RunSummary): readonly StepSpec[] | undefined;
}

/** The check before has been made, in the first run. */
export const resumedSteps = (recipe: readonly StepSpec[]): StepSpec[] =>
  recipe.slice(Math.max(0, recipe.findIndex(ages)));

/** A station's error outranks a failure, and does not undo it. */
const showsFailure = (step: StepRecord) =>
  step.outcome !== 'aborted' && step.measurements.some(({ outcome }) => outcome === 'fail');

/** The runs of one ageing that has yet to be judged, the latest first. A failure, or a changed recipe, ends it. */
function chainIn(
  history: readonly RunSummary[],
  name: string,
  recipe: readonly StepSpec[],
  past: PastRuns,
): RunRecord[] {
  const chain: RunRecord[] = [];
  for (const summary of history.toReversed()) {
    if (summary.recipe !== name && summary.outcome === 'pass') continue;
    const run = isJudged(summary) ? undefined : past.read(summary);
    if (!run || finalAttempts(run.steps).some(showsFailure)) return [];
    if (run.recipe !== name) continue;
    // Nobody would look at the panel again.
    if (run.cause?.reason?.key === 'abort.late-defect' && !resumedSteps(recipe).some(({ type }) => type === 'visual'))
      return [];
    if (JSON.stringify(past.recipeOf(run)) !== JSON.stringify(recipe)) return [];
    const ageing = run.steps.find(hasAgeing)?.attachments.ageing;
    // It began from zero.
    const isFirst = ageing
      ? ageing.gaps.length === 0
      : recipe.some((spec) => !resumedSteps(recipe).includes(spec) && run.plan.includes(stepName(spec)));
    if (ageing) chain.push(run);
    if (isFirst) return chain;
  }
  return [];
}

/** `history` is one panel's, oldest first. */
export function interruptedIn(
  history: readonly RunSummary[],
  name: string,
  recipe: readonly StepSpec[],
  past: PastRuns,
): Interrupted | undefined {
  const chain = recipe.some(ages) ? chainIn(history, name, recipe, past) : [];
  const aged = chain.toReversed().flatMap(({ steps }) => steps.filter(hasAgeing));
  const [[latest], last] = [chain, aged.at(-1)];
  if (!latest || !last?.attachments.ageing) return undefined;
  const { readAt, gaps, doneMs, totalMs } = last.attachments.ageing;
  const why = latest.cause?.reason ?? null;
  return {
    ...{ gaps, doneMs, totalMs },
    unanswered: unansweredIn(latest),
    steps: Object.fromEntries(aged.map((step) => [step.name, step])),
    gap: { from: readAt, step: last.name, doneMs, runId: latest.id, attempt: latest.attempt, slot: latest.slot, why },
  };
}
