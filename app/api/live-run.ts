import type { Shown } from '../display/painter.ts';
import type { LiveStep } from '../engine/attempt.ts';
import type { Reading } from '../power/fixture.ts';
import { figureOf, type Figure } from '../profiles/sequence.ts';
import type { OpenRun, Powering, StepRecord, TimingEdge, Verdict } from '../runs/record.ts';
import type { Slot } from '../slots/slot.ts';

/** The run in progress, or the last one. */
export interface LiveRun extends Pick<
  OpenRun,
  'id' | 'serial' | 'model' | 'attempt' | 'plan' | 'purpose' | keyof Powering
> {
  /** On disk. */
  steps: StepRecord[];
  current: LiveStep | null;
  edges: TimingEdge[];
  figure: Figure;
  rails: Record<string, Reading>;
  shown: Shown | null;
  stopping: boolean;
  /** Null until its record is on disk. */
  verdict: Verdict | null;
}

export function liveRunOf({ engine, result, busy }: Slot): LiveRun | null {
  if (!engine) return null;
  const { run, session, painter } = engine.parts;
  const { id, serial, model, attempt, plan, purpose, externalPower, checksNotMade } = run;
  return {
    ...{ id, serial, model, attempt, plan, purpose, externalPower, checksNotMade },
    steps: result?.steps ?? engine.committed,
    current: busy ? (engine.current ?? null) : null,
    edges: engine.edges(),
    figure: figureOf(session.profile.sequence),
    rails: engine.rails(),
    shown: painter.shown ?? null,
    stopping: session.signal.aborted,
    verdict: result
      ? { outcome: result.outcome, marginal: result.marginal, cause: result.cause, durationMs: result.durationMs }
      : null,
  };
}
