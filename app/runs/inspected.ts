// What a run's visual steps found, taken together.
import { isPair, singleOf } from '../inspection/defects.ts';
import { byDefect, placesOf, type InspectionRecord, type Mark } from '../inspection/record.ts';
import type { RunRecord, StepRecord } from './record.ts';
import { finalAttempts } from './verdict.ts';

export const inspectionsIn = (steps: readonly StepRecord[]): InspectionRecord[] =>
  finalAttempts(steps.filter(({ type }) => type === 'visual')).flatMap(
    ({ attachments }) => attachments.inspection ?? [],
  );

export const marksIn = (steps: readonly StepRecord[]): Mark[] => inspectionsIn(steps).flatMap(({ marks }) => marks);

const gravityOf = ({ kind }: Mark) => 2 * Number(isPair(kind)) + Number(singleOf(kind) === 'bright-dot');

/** Each defect once, however many patterns it was marked on, under its gravest name. */
export const defectsOf = ({ steps }: Pick<RunRecord, 'steps'>) =>
  byDefect(marksIn(steps)).map((marks) => {
    const [first] = marks;
    const { number, code, kind } = marks.reduce((worst, mark) => (gravityOf(mark) > gravityOf(worst) ? mark : worst));
    const [place] = placesOf(marks);
    return {
      ...{ number, code, kind, x: place?.x ?? null, y: place?.y ?? null },
      patterns: [...new Set(marks.map(({ pattern }) => pattern))],
      foundBy: first.by,
      picture: marks.find(({ picture }) => picture)?.picture ?? null,
    };
  });

export type RunDefect = ReturnType<typeof defectsOf>[number];

/** The patterns on which the camera was of no help, and why. */
export const badPicturesOf = ({ steps }: Pick<RunRecord, 'steps'>) =>
  inspectionsIn(steps)
    .flatMap(({ camera = [] }) => camera)
    .flatMap(({ pattern, problem }) => (problem ? { pattern, problem } : []));

/** How many of the camera's findings the operator said were not there. */
export const dismissedIn = ({ steps }: Pick<RunRecord, 'steps'>): number =>
  inspectionsIn(steps)
    .flatMap(({ camera = [] }) => camera.flatMap(({ findings }) => findings))
    .filter(({ answer }) => answer === 'rejected').length;
