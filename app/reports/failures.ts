import { defectOf } from '../inspection/defects.ts';
import { brokeAssumedBound } from '../runs/explain.ts';
import type { RunRecord } from '../runs/record.ts';
import { finalAttempts, shownBy } from '../runs/verdict.ts';

export interface Failure {
  name: string;
  kind: 'defect' | 'measurement';
  assumed: boolean;
}

/** Each defect or measurement that failed in a run, once. */
export function failuresOf({ steps }: Pick<RunRecord, 'steps'>): Failure[] {
  const failures = new Map<string, Failure>();
  const failed = finalAttempts(steps).filter((step) => shownBy(step) === 'fail');
  for (const measurement of failed.flatMap(({ measurements }) => measurements)) {
    if (measurement.outcome !== 'fail') continue;
    const defect = defectOf(measurement);
    const name = defect ?? measurement.name;
    failures.set(name, { name, kind: defect ? 'defect' : 'measurement', assumed: brokeAssumedBound(measurement) });
  }
  return [...failures.values()];
}
