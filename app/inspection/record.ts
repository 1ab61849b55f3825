// What a visual step keeps beside its measurements.
import type { Point } from '../patterns/pattern.ts';
import type { Finding, PictureProblem } from '../vision/findings.ts';
import type { DefectCode } from './codes.ts';
import { gapBetween, type Place } from './places.ts';

export interface Sighting extends DefectCode {
  pattern: string;
  at: Place | null;
}

/** One sight of a defect. A defect that is marked on three patterns has three, with one number. */
export interface Mark extends Sighting {
  /** Counted through the run, from 1. */
  number: number;
  /** `camera`: the operator confirmed what the camera proposed. */
  by: 'operator' | 'camera';
  /** Where the camera has it, if it found it on this pattern. */
  measured?: Place;
  /** Among the step's files. */
  picture?: string;
}

export type CameraProblem = PictureProblem | 'no-camera' | 'too-many';

/**
 * `marked`: the operator had found it too. `repeated`: it was settled on an earlier pattern.
 * `unasked`: the panel had failed already.
 */
export type FindingAnswer = 'marked' | 'confirmed' | 'rejected' | 'repeated' | 'unasked';

/** What the camera made of one pattern. */
export interface CameraLook {
  pattern: string;
  problem: CameraProblem | null;
  findings: (Pick<Finding, 'kind' | 'x' | 'y' | 'contrastPercent'> & { answer: FindingAnswer })[];
  /** Defects that the operator marked on this pattern, and the camera did not find. */
  missed: number;
}

export interface InspectionRecord {
  marks: Mark[];
  /** Once every pattern has been seen, where a table allows the panel. It counts earlier steps' marks too. */
  grade?: { name: string; assumed: boolean };
  camera?: CameraLook[];
  plantedDot?: Point & { pattern: string; found: boolean };
}

/** The marks of each defect, in the order found. */
export function byDefect(marks: readonly Mark[]): [Mark, ...Mark[]][] {
  const defects = new Map<number, [Mark, ...Mark[]]>();
  for (const mark of marks) defects.set(mark.number, [...(defects.get(mark.number) ?? []), mark] as [Mark, ...Mark[]]);
  return [...defects.values()];
}

/** All the places that a defect's marks give, the camera's and the most exact first. A vague one gives way to an exact one inside it. */
export function placesOf(marks: readonly Mark[]): Place[] {
  const all = [...marks.flatMap(({ measured }) => measured ?? []), ...marks.flatMap(({ at }) => at ?? [])];
  const isNarrowed = (place: Place) =>
    place.span && all.some((other) => !other.span && gapBetween(place, other, { width: 1, height: 1 }) === 0);
  return all.filter((place) => !isNarrowed(place)).sort((a, b) => (a.span ?? 0) - (b.span ?? 0));
}
