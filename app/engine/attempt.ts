import { Abort, PanelFault, reasonOf } from '../text/errors.ts';
import { judge, MUST_BE_NONE, type Measurement } from '../limits/measurement.ts';
import type { Attachments, StepRecord } from '../runs/record.ts';
import { gravest, outcomeOf, wasNotMade } from '../runs/verdict.ts';

/** A step while it runs. The screen may show its values, but no outcome until it is on disk. */
export interface LiveStep {
  name: string;
  type: string;
  attempt: number;
  startMs: number;
  measurements: Measurement[];
  attachments: Attachments;
}

export const roundMs = (ms: number): number => Math.round(ms * 100) / 100;

/** `error` is whatever ended the attempt early. */
export function concludeAttempt(live: LiveStep, endMs: number, error: unknown): StepRecord {
  const measurements = [...live.measurements];
  const reason = error === undefined ? null : reasonOf(error);
  // A panel fails only by a stored measurement, so a fault counts as one: a short, a missing ACK.
  if (reason && error instanceof PanelFault) {
    const fault = reason.key.replace('panel.', '');
    if (!measurements.some(({ name, outcome }) => name === fault && outcome === 'fail'))
      measurements.push(judge(fault, 1, MUST_BE_NONE));
  }
  const stopped =
    error instanceof Abort ? 'aborted' : error === undefined || error instanceof PanelFault ? 'pass' : 'error';
  const outcome = error === undefined && wasNotMade(live) ? 'skipped' : gravest([stopped, outcomeOf(measurements)]);
  return { ...live, outcome, durationMs: roundMs(endMs - live.startMs), reason, measurements };
}
