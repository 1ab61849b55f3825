import { ages, DEFECT_REPORTED, hasAgeing } from '../ageing/progress.ts';
import type { Profile } from '../profiles/profile.ts';
import { POWER_DOWN, POWER_UP, stepName, SWITCH_OFF, SWITCH_ON } from '../profiles/recipe.ts';
import { unansweredIn } from '../runs/kept.ts';
import {
  isJudged,
  OWN_FIXTURE,
  type OpenRun,
  type Powering,
  type RunSummary,
  type StepRecord,
} from '../runs/record.ts';
import { finalAttempts, shownBy } from '../runs/verdict.ts';
import { checkOf } from '../steps/fitted.ts';
import { STEP_TYPES, typeOf } from '../steps/list.ts';

/** One step of a recipe, as far as that matters for telling whether another repeats it. */
export interface RecipeCheck {
  step: string;
  type: string;
  /** The measurements that the step's options ask for. */
  asks: string[];
  /** Of warm-up before it. A cold pass says nothing of a warm failure. */
  warmMinutes: number;
  /** What the ageing steps up to it add up to. A milder ageing, or another kind, says nothing of a failure either. */
  stresses?: Record<string, number>;
  /** On a plant's own tester. Its pass says nothing of a failure that the station's own fixture found. */
  externalPower?: boolean;
}

/** A failure that neither a later run nor a lead has cleared. */
export interface OpenFailure extends RecipeCheck {
  runId: string;
  recipe: string;
  measurement: string;
}

export function checksIn(profile: Profile, recipe: string, { externalPower, checksNotMade }: Powering = OWN_FIXTURE) {
  let warmMinutes = 0;
  let stresses: RecipeCheck['stresses'];
  const made = (profile.recipes[recipe] ?? []).filter((spec) => !checksNotMade.includes(stepName(spec)));
  const steps = made.map((spec): RecipeCheck => {
    const type = typeOf(spec);
    warmMinutes = Math.max(warmMinutes, type.warmMinutes?.(spec, profile) ?? 0);
    for (const [kind, amount] of Object.entries(type.stresses?.(spec) ?? {}))
      stresses = { ...stresses, [kind]: (stresses?.[kind] ?? 0) + amount };
    const asks = (type.asks?.(spec, profile) ?? []).filter(
      (name) => !checksNotMade.includes(name) && !checksNotMade.includes(checkOf(spec, name)),
    );
    return { step: stepName(spec), type: spec.type, asks, warmMinutes, ...(stresses && { stresses }) };
  });
  const powerStep = (step: string, type = step): RecipeCheck => ({ step, type, asks: [], warmMinutes: 0 });
  if (!externalPower) return [powerStep(POWER_UP), ...steps, powerStep(POWER_DOWN)];
  const onTester = [powerStep(POWER_UP, SWITCH_ON), ...steps, powerStep(POWER_DOWN, SWITCH_OFF)];
  return onTester.map((check) => ({ ...check, externalPower }));
}

/** A fault that names no one measurement, such as an overload, takes the whole step again. */
const toRepeat = ({ asks, measurement }: OpenFailure) => (asks.includes(measurement) ? [measurement] : asks);

/** The steps and checks that a retest may not leave out. */
export const owedFor = (failures: readonly OpenFailure[]): string[] =>
  failures.flatMap((failure) => [failure.step, ...toRepeat(failure)]);

export function repeats(check: RecipeCheck, failure: OpenFailure): boolean {
  if (check.externalPower && !failure.externalPower) return false;
  // Any inspection shows whether there is a picture.
  if (failure.type === SWITCH_ON && check.type === 'visual') return true;
  return (
    check.type === failure.type &&
    check.warmMinutes >= failure.warmMinutes &&
    Object.entries(failure.stresses ?? {}).every(([kind, amount]) => (check.stresses?.[kind] ?? 0) >= amount) &&
    toRepeat(failure).every((name) => check.asks.includes(name))
  );
}

/** A step that can do without a part may have passed without this reading, even where nothing is named as not made. */
const hasRead = ({ type, measurements }: StepRecord, { asks, measurement }: OpenFailure) =>
  !(asks.includes(measurement) && STEP_TYPES.some((one) => one.type === type && one.checks)) ||
  measurements.some(({ name }) => name === measurement);

export interface RunDetail {
  checks: RecipeCheck[];
  steps: StepRecord[];
}

function stepsShowing(outcome: 'pass' | 'fail', { checks, steps }: RunDetail) {
  const shown = finalAttempts(steps).filter((step) => shownBy(step) === outcome);
  return checks.flatMap((check) => shown.filter(({ name }) => name === check.step).map((step) => ({ check, step })));
}

/** The last of its ageing steps, which stands for them all. */
const ageingIn = ({ checks }: RunDetail) => checks.findLast(ages);
const hasAged = ({ steps }: RunDetail) => steps.some(hasAgeing);

/** With `resumes`, the panel had been aged in this recipe before the run began. */
export function failuresShown(
  { id: runId, recipe }: Pick<OpenRun, 'id' | 'recipe'>,
  detail: RunDetail,
  resumes = false,
): OpenFailure[] {
  const ageing = ageingIn(detail);
  // What fails a power step after an ageing may be the ageing's doing.
  const comesAfter = (step: string) =>
    (step === POWER_UP && resumes) || (step === POWER_DOWN && (resumes || hasAged(detail)));
  const failures = stepsShowing('fail', detail).flatMap(({ check, step }) => {
    const toClear = ageing && comesAfter(check.step) ? { ...ageing, step: check.step } : check;
    return step.measurements
      .filter(({ outcome }) => outcome === 'fail')
      .map(({ name }) => ({ ...toClear, runId, recipe, measurement: name }));
  });
  // A defect that no check came to judge is as good as a failed one.
  const look = detail.checks.findLast(({ type, stresses }) => type === 'visual' && stresses) ?? ageing;
  const isUnjudged = unansweredIn(detail).length > 0 && !failures.some((one) => one.measurement === DEFECT_REPORTED);
  return look && isUnjudged ? [...failures, { ...look, runId, recipe, measurement: DEFECT_REPORTED }] : failures;
}

/** A run that a restore took away. Its failures stay, and a pass that nobody can show clears nothing. */
export interface LostRun {
  id: string;
  serial: string;
  model: string;
  failures: OpenFailure[];
  /** The id of the panel's first run since. */
  followedBy: string | null;
}

export interface Failures {
  openFailures: OpenFailure[];
  /** Whether a step has failed since its last pass, even one that a lead has cleared. */
  failedSincePass: boolean;
}

/** Oldest first. */
export function withLostRuns(runs: readonly RunSummary[], lost: readonly LostRun[]): (RunSummary | LostRun)[] {
  const before = (id: string | null) => lost.filter(({ followedBy }) => followedBy === id);
  return [...runs.flatMap((run) => [...before(run.id), run]), ...before(null)];
}

/**
 * A failed step counts even in a run that later went wrong. Only a run that was judged can clear one, which for a
 * resumed ageing takes in the runs that it goes on from.
 * `detailOf` is asked only where it matters, as a golden panel has thousands of runs.
 */
export function weighFailures(
  history: readonly (RunSummary | LostRun)[],
  detailOf: (run: RunSummary) => RunDetail,
  clearedByLead: (runId: string) => boolean,
): Failures {
  let open: OpenFailure[] = [];
  let failedSincePass = false;
  const repeatedIn = new Map<string, OpenFailure[]>();
  /** The recipes in which an ageing has been cut short. */
  const halfAged = new Set<string>();
  const add = (runId: string, failures: OpenFailure[]) => {
    failedSincePass ||= failures.length > 0;
    if (!clearedByLead(runId)) open.push(...failures);
  };
  for (const run of history) {
    if ('failures' in run) {
      add(run.id, run.failures);
      continue;
    }
    const resumes = halfAged.has(run.recipe);
    if (isJudged(run)) {
      failedSincePass = run.outcome === 'fail';
      halfAged.delete(run.recipe);
    }
    if (run.outcome === 'pass' && open.length === 0) continue;
    const detail = detailOf(run);
    if (!isJudged(run) && hasAged(detail)) halfAged.add(run.recipe);
    const passed = stepsShowing('pass', detail);
    repeatedIn.set(
      run.id,
      open.filter((failure) => passed.some(({ check, step }) => repeats(check, failure) && hasRead(step, failure))),
    );
    const resumed = detail.steps.flatMap(({ attachments }) => attachments.ageing?.gaps ?? []).map(({ runId }) => runId);
    const cleared = isJudged(run) ? [run.id, ...resumed].flatMap((id) => repeatedIn.get(id) ?? []) : [];
    open = open.filter((failure) => !cleared.includes(failure));
    add(run.id, failuresShown(run, detail, resumes));
  }
  return { openFailures: open, failedSincePass };
}
