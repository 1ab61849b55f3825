import type { Shown } from '../display/painter.ts';
import type { LiveStep } from '../engine/attempt.ts';
import type { Reading } from '../power/fixture.ts';
import { figureOf, type Figure } from '../profiles/sequence.ts';
import { badPicturesOf, dismissedIn } from '../runs/inspected.ts';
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
  /** A table judges its picture. */
  graded: boolean;
  /** What the camera could not see, or saw in vain. */
  camera: { badPictures: number; dismissed: number };
  /** Null until its record is on disk. */
  verdict: Verdict | null;
}

function verdictOf({ outcome, marginal, grade, gradeAssumed, cause, durationMs }: Verdict): Verdict {
  return { outcome, marginal, grade, gradeAssumed, cause, durationMs };
}

export function liveRunOf({ engine, result, busy }: Slot): LiveRun | null {
  if (!engine) return null;
  const { run, session, painter } = engine.parts;
  const { id, serial, model, attempt, plan, purpose, externalPower, checksNotMade } = result ?? run;
  const steps = result?.steps ?? engine.committed;
  return {
    ...{ id, serial, model, attempt, plan, purpose, externalPower, checksNotMade },
    steps,
    current: busy ? (engine.current ?? null) : null,
    edges: engine.edges(),
    figure: figureOf(session.profile.sequence),
    rails: engine.rails(),
    shown: painter.shown ?? null,
    stopping: session.signal.aborted,
    graded: session.profile.grading !== undefined,
    camera: { badPictures: badPicturesOf({ steps }).length, dismissed: dismissedIn({ steps }) },
    verdict: result ? verdictOf(result) : null,
  };
}
