// The currents at switch-on, whether the oscilloscope or a person reads them.
import { entryOf } from '../files/schema-parts.ts';
import type { Bounds } from '../limits/measurement.ts';
import { converterRailOf, logicRailOf, type Profile } from '../profiles/profile.ts';
import { limitOf, type StepContext } from './context.ts';

export interface Surge {
  name: string;
  rail: string;
  /** The edge that its limit is specified for. */
  edgeMs: number | undefined;
}

/** Assumed: an edge within this share of the sheet's is the sheet's. */
const SAME_EDGE = 0.1;

/** Those that the profile has a limit for. */
export function surgesOf(profile: Profile): Surge[] {
  const { rushEdgeMs, inrushEdgeMs } = profile.conditions ?? {};
  const surges = [
    { name: 'rush-current', rail: logicRailOf(profile), edgeMs: rushEdgeMs?.value },
    { name: 'backlight-inrush', rail: converterRailOf(profile) ?? '', edgeMs: inrushEdgeMs?.value },
  ];
  return surges.filter(({ name, rail }) => rail && entryOf(profile.limits, name));
}

/** Marked as assumed, unless this power-up was the sheet's. Without a measured edge, the fixture's declared one counts. */
export function limitOfSurge(context: StepContext, { name, rail, edgeMs }: Surge, measuredRiseMs?: number): Bounds {
  const [limit, { fixture }] = [limitOf(context, name), context.panel];
  const riseMs = measuredRiseMs ?? fixture?.riseMs(rail) ?? NaN;
  if (edgeMs === undefined || !(Math.abs(riseMs / edgeMs - 1) <= SAME_EDGE))
    return { ...limit, assumed: 'The sheet’s limit is for another edge' };
  const isAtLowest = rail !== converterRailOf(context.profile) || fixture?.conditions.supplyEnds?.[rail] === 'low';
  return isAtLowest ? limit : { ...limit, assumed: 'The sheet’s limit is for the lowest voltage' };
}
