import type { Place } from '../inspection/places.ts';
import type { CameraProblem, Mark } from '../inspection/record.ts';
import type { Point, Rgb } from '../patterns/pattern.ts';
import type { Finding } from '../vision/findings.ts';

/** A dot that the station draws on the panel, to see whether it is found. */
export interface PlantedDot extends Point {
  colour: Rgb;
  sizePx: number;
}

/** What is drawn on the panel, over its pattern, for as long as the prompt stands. */
export interface OnPanel {
  /** The run's defects so far. */
  marks?: Pick<Mark, 'number' | 'code' | 'pattern' | 'at'>[];
  cursor?: Place;
  planted?: PlantedDot;
  /** Where to look. */
  ring?: Point & Partial<Pick<Finding, 'width' | 'height'>>;
}

/** Pass is the key of habit, so it never makes less of a defect that has been named. `codes` are the defects on offer. */
export type VisualPrompt = OnPanel & { pattern: string } & (
    | {
        kind: 'visual';
        index: number;
        count: number;
        /** The operator first selects the pattern on the plant's tester. */
        select?: boolean;
        /** No pass counts sooner. */
        viewMs?: number;
        codes?: string[];
        /** A table judges, so a defect need not be the end. */
        graded?: boolean;
        /** The number of the mark that an undo takes back. */
        undoable?: number;
        /** The panel has failed, and the step goes on all the same. */
        failed?: boolean;
        /** The dot that was planted is gone now. */
        plantedWas?: 'found' | 'missed';
      }
    /** Pass goes back to the picture. Once the defect `isNamed`, and only its code is open, undo alone does. */
    | { kind: 'defect'; codes?: string[]; isNamed?: boolean }
    /** Pass or fail takes the cursor's place, and undo goes back. */
    | { kind: 'place'; code: string; needsPlace: boolean }
    /** Pass is a yes. Fail says that it is that `number` again. */
    | { kind: 'another-defect'; code: string; number: number }
    /** Fail confirms it as `code`. */
    | { kind: 'finding'; code: string; codes: string[] }
    /** Pass goes on by eye, and fail takes it again. */
    | { kind: 'bad-picture'; problem: CameraProblem; detail?: string }
  );
