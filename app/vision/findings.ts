import type { Point, Rgb } from '../patterns/pattern.ts';
import type { Corners } from './picture.ts';

export type FindingKind = 'line' | 'bright-dot' | 'dark-dot' | 'mura' | 'light-leak';

/** Its centre and its size are fractions of the panel's width and height, from the top left. */
export interface Finding extends Point {
  kind: FindingKind;
  width: number;
  height: number;
  /** Against its surroundings, and negative where it is darker. */
  contrastPercent: number;
}

export const isVertical = ({ width, height }: Finding): boolean => height > width;

export type PictureProblem = 'no-panel' | 'saturated' | 'too-dark' | 'blurred' | 'wrong-pattern';

export interface Inspected {
  problem: null;
  /** The gravest first. */
  findings: Finding[];
  corners: Corners;
  /** False where the panel fills the frame, so that the frame was taken for it. */
  edges: boolean;
  /** The panel's usual colour in the picture. */
  level: Rgb;
}

/** A bad picture has no findings, not even an empty list. */
export type Inspection = Inspected | { problem: PictureProblem };
