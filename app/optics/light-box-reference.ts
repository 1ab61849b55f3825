import type { Point } from '../patterns/pattern.ts';
import { FIVE_POINTS, samePoint } from './points.ts';

export type PointReading = Point & { lv: number };

/** The bare light box, which an open cell's transmittance is a share of. */
export interface LightBoxReference {
  takenAt: string;
  /** cd/m² at the five points. */
  luminance: number[];
  /** Wherever else a fitted open cell is read. */
  others?: PointReading[];
  method: 'probe' | 'typed' | 'simulated';
}

export const bareLuminanceAt = ({ luminance, others }: LightBoxReference, point: Point): number | undefined =>
  luminance[FIVE_POINTS.findIndex((one) => samePoint(one, point))] ?? others?.find((one) => samePoint(one, point))?.lv;
