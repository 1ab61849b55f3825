import { gradeBy, type Grading } from '../../app/inspection/grading.ts';
import { placeAt } from '../../app/inspection/places.ts';
import type { Mark } from '../../app/inspection/record.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import type { StepRecord } from '../../app/runs/record.ts';
import type { Random } from '../../native/sim/random.ts';

const TRIES = 20;

/** A sampled step with its defects elsewhere, at places that give the same result. */
export function withDefectsMoved(step: StepRecord, { grading }: Profile, random: Random, atX?: number): StepRecord {
  const { inspection } = step.attachments;
  if (!grading || !inspection?.marks.length) return step;
  const before = gradeBy(grading, inspection.marks);
  const endOf = ({ grade, measurements }: Grading) =>
    grade ?? measurements.flatMap(({ name, outcome }) => (outcome === 'fail' ? name : [])).join();
  const others = step.measurements.filter(({ name }) => !before.measurements.some((one) => one.name === name));
  const anywhere = () => random.between(0.02, 0.98);
  const moved = (mark: Mark): Mark => {
    const x = atX === undefined ? anywhere() : atX + 0.01 * random.normal();
    const staysAtItsHeight = mark.kind === 'line' || mark.kind === 'light-leak';
    return { ...mark, at: mark.at && placeAt({ x, y: staysAtItsHeight ? mark.at.y : anywhere() }) };
  };
  for (let tries = 0; tries < TRIES; tries++) {
    const marks = inspection.marks.map(moved);
    const after = gradeBy(grading, marks);
    if (endOf(after) !== endOf(before)) continue;
    const attachments = { ...step.attachments, inspection: { ...inspection, marks } };
    return { ...step, measurements: [...others, ...after.measurements], attachments };
  }
  return step;
}
