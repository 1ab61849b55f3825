// What a report needs of a run. A store can give this much sooner than the run's every step and measurement.
import type { InspectionRecord } from '../inspection/record.ts';
import { defectsOf, inspectionsIn, type RunDefect } from '../runs/inspected.ts';
import type { RunRecord, StepRecord } from '../runs/record.ts';
import { failuresOf, type Failure } from './failures.ts';
import { panelReadings, type ReadingKind } from './readings.ts';
import type { ScopedRun } from './scope.ts';

export type RunFacts = Omit<ScopedRun, 'steps' | 'raw' | 'plan' | 'route' | 'profileHash'> & {
  /** Its serial is known to have no other run in the report, so no tally need remember it. */
  isOnlyRun?: boolean;
};

/** Runs that are alike may share these, so nothing may change them. */
export interface StepFindings {
  /** Of a failed run. */
  failures: readonly Failure[];
  inspections: readonly InspectionRecord[];
  defects: readonly RunDefect[];
  readingKinds: readonly ReadingKind[];
  /** By the kinds' order. A kind that has no number here gave no reading. */
  readings: readonly (number | null)[];
  /** It may have to read more of the run, so only those who need it ask. */
  hasAssumedLimits(): boolean;
}

export type RunDigest = RunFacts & StepFindings;

export type MeasuredRun = RunFacts & { steps: Pick<StepRecord, 'name' | 'attempt' | 'measurements'>[] };

export function findingsIn(run: Pick<RunRecord, 'outcome' | 'steps'>): StepFindings {
  const readingKinds = panelReadings(run);
  const assumed = run.steps.some(({ measurements }) => measurements.some((one) => one.assumed));
  return {
    failures: run.outcome === 'fail' ? failuresOf(run) : [],
    inspections: inspectionsIn(run.steps),
    defects: defectsOf(run),
    readingKinds,
    readings: readingKinds.map(({ value }) => value),
    hasAssumedLimits: () => assumed,
  };
}

export function* digestsOf(runs: Iterable<ScopedRun>): Iterable<RunDigest> {
  for (const run of runs) yield { ...run, ...findingsIn(run) };
}
