import { defectOf } from '../inspection/defects.ts';
import { message, type Message } from '../text/message.ts';
import type { Measurement } from '../limits/measurement.ts';
import type { Cause, OpenRun, Outcome, RecordStore, RunRecord, StepRecord, Verdict } from './record.ts';

const GRAVEST_FIRST = ['aborted', 'error', 'fail'] as const;

export const gravest = (outcomes: readonly string[]): Outcome =>
  GRAVEST_FIRST.find((outcome) => outcomes.includes(outcome)) ?? 'pass';

/** A step that measured nothing has shown nothing. */
export const outcomeOf = (measurements: readonly Measurement[]): Outcome =>
  measurements.length === 0 ? 'error' : gravest(measurements.map(({ outcome }) => outcome));

/** Someone stopped the step, or walked away from it. That says nothing against the station. */
const wasCutShort = ({ outcome, reason }: StepRecord) => outcome === 'aborted' || reason?.key === 'fault.step-timeout';

/** What a step shows, whatever it claims. An aborted step's readings may be the emergency stop's doing. */
export function shownBy(step: StepRecord): StepRecord['outcome'] {
  const measured = outcomeOf(step.measurements);
  if (step.outcome === 'pass') return measured;
  return step.outcome === 'error' && wasCutShort(step) && measured === 'fail' ? 'fail' : step.outcome;
}

/** Each step's last attempt. A retry that was cut short has cleared nothing, so the failed attempt before it stays. */
export function finalAttempts(steps: readonly StepRecord[]): StepRecord[] {
  const final = new Map<string, StepRecord>();
  for (const step of steps) {
    const earlier = final.get(step.name);
    if (!(earlier && wasCutShort(step) && shownBy(earlier) === 'fail')) final.set(step.name, step);
  }
  return [...final.values()];
}

/** It was skipped for want of a part, and the run says so. */
export const wasNotMade = ({
  name,
  measurements,
  attachments,
}: Pick<StepRecord, 'name' | 'measurements' | 'attachments'>) =>
  measurements.length === 0 && Boolean(attachments.notMade?.includes(name));

export const notMadeIn = (steps: readonly StepRecord[]): string[] =>
  finalAttempts(steps).flatMap(({ attachments }) => attachments.notMade ?? []);

function causeIn(step: StepRecord): Cause {
  const bad = step.measurements.find(({ outcome }) => outcome === shownBy(step));
  return { step: step.name, measurement: bad?.name ?? null, defect: defectOf(bad), reason: step.reason };
}

const causeAt = (step: string, reason: Message): Cause => ({ step, measurement: null, defect: null, reason });

/** A failure outlasts an abort. It gives way only to a fault of the station, which puts its readings in doubt. */
function standingFailure(steps: readonly StepRecord[], abandoned: Message | undefined): Cause | undefined {
  const done = finalAttempts(steps);
  const failed = done.find((step) => shownBy(step) === 'fail');
  if (!failed || done.some((step) => shownBy(step) === 'error' && !wasCutShort(step))) return undefined;
  const lastAttempts = new Map(steps.map((step) => [step.name, step]));
  const cutShort = [...lastAttempts.values()].find(wasCutShort)?.reason ?? abandoned;
  return { ...causeIn(failed), ...(wasCutShort(failed) && { reason: null }), ...(cutShort && { cutShort }) };
}

/** The verdict, from the stored steps alone. With `abandoned`, the run never reached its own end, and cannot pass. */
export function deriveVerdict(plan: readonly string[], steps: readonly StepRecord[], abandoned?: Message): Verdict {
  const durationMs = Math.max(0, ...steps.map((step) => step.startMs + step.durationMs));
  const notPassed = (outcome: Outcome, cause: Cause) => ({ outcome, marginal: false, cause, durationMs });
  const failure = standingFailure(steps, abandoned);
  if (failure) return notPassed('fail', failure);

  const done = finalAttempts(steps).filter((step) => step.outcome !== 'skipped');
  const excused = finalAttempts(steps).filter((step) => step.outcome === 'skipped' && wasNotMade(step));
  const missing = plan.find((name) => ![...done, ...excused].some((step) => step.name === name));
  const cut = done.find((step) => step.outcome === 'aborted' && step.attachments.ageing)?.name;
  if (abandoned) return notPassed('aborted', causeAt(cut ?? missing ?? plan.at(-1) ?? '', abandoned));
  const outcome = gravest(done.map(shownBy));
  const culprit = outcome === 'pass' ? undefined : done.find((step) => shownBy(step) === outcome);
  if (culprit) return notPassed(outcome, causeIn(culprit));
  if (missing !== undefined) return notPassed('error', causeAt(missing, message('fault.step-missing')));
  const marginal = done.some((step) => step.measurements.some((measurement) => measurement.marginal));
  // Each visual step grades all that has been marked so far, so the last has the whole.
  const grade = done.findLast(({ type }) => type === 'visual')?.attachments.inspection?.grade;
  return {
    outcome,
    marginal,
    cause: null,
    durationMs,
    ...(grade && { grade: grade.name, gradeAssumed: grade.assumed }),
  };
}

/** Gives a run its verdict, and a record of each step that it never came to. */
export function closeRun(store: RecordStore, run: OpenRun, abandoned?: Message): RunRecord {
  const steps = store.steps(run);
  const verdict = deriveVerdict(run.plan, steps, abandoned);
  const skipped = run.plan
    .filter((name) => !steps.some((step) => step.name === name))
    .map((name): StepRecord => {
      const timing = { startMs: verdict.durationMs, durationMs: 0 };
      return {
        name,
        type: 'skipped',
        attempt: 1,
        outcome: 'skipped',
        ...timing,
        reason: null,
        measurements: [],
        attachments: {},
      };
    });
  return store.finish(run, skipped, verdict);
}
