// How one power-up may differ from the usual one. Whatever is asked for, it stays inside the datasheet's ranges.
import type { OutputChanges } from './fixture.ts';
import { spanOfVolts, type RailDemand } from './rails.ts';

export const ENDS = ['low', 'high'] as const;
export type End = (typeof ENDS)[number];

export interface Conditions {
  /** By rail. Low is nearer to zero. */
  supplyEnds?: Record<string, End>;
  pwmEnd?: End;
  optionLevels?: OutputChanges;
  /** I2C commands that follow the profile's own, before the backlight. */
  commands?: string[];
}

/** A converter draws more at a lower voltage, and one picture draws more than another. */
const DROP_MARGIN = 1.25;

/**
 * What to set a supply to, so that the panel gets nearly one end of its range and never more.
 * `dropV` is how far below its setting the rail has been measured at the panel.
 */
export function voltsAtEnd({ volts }: RailDemand, end: End, toleranceShare: number, dropV: number): number {
  const { least, most } = spanOfVolts(volts);
  const typical = Math.abs(volts.typ);
  const toleranceV = toleranceShare * typical;
  // With no load the drop is gone, so the high end gains nothing for it.
  if (end === 'high') return Math.max(typical, most - toleranceV + Math.min(0, dropV));
  return Math.min(typical, least + toleranceV + DROP_MARGIN * Math.max(0, dropV));
}
