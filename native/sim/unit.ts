import { entryOf } from '../../app/files/schema-parts.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import type { VcomChip } from '../../app/vcom/descriptor.ts';
import type { Fault } from './faults.ts';
import { Random } from './random.ts';

/** Which panel this is. */
export interface Unit {
  profile: Profile;
  serial: string;
  seed: number;
  fault: Fault | undefined;
  vcomChip: VcomChip | undefined;
}

/** A good panel strays from typical by at most this share of the way to its nearest limit. */
const SHARE_OF_HEADROOM = 0.6;

/** The limit that each of these faults breaks, and by how many times. */
const BEYOND: Partial<Record<Fault, string>> = {
  'high-rush': 'rush-current',
  'high-inrush': 'backlight-inrush',
  'slow-response': 'response-time',
};
const TIMES_THE_LIMIT = 1.4;

/** This unit's own value of a limited quantity: near typical, and inside the limit unless that is its fault. */
export function ownValue(
  { profile, seed, fault }: Unit,
  name: string,
  fallback: number,
  tighterMax = Infinity,
): number {
  const limit = entryOf(profile.limits, name);
  const { min = -Infinity, max = Infinity } = limit ?? {};
  if (fault && BEYOND[fault] === name) return TIMES_THE_LIMIT * max;
  const typical = limit?.typ ?? [(min + max) / 2, 0.7 * max, 1.3 * min, fallback].find(Number.isFinite) ?? fallback;
  const headroom = Math.max(0, Math.min(typical - min, Math.min(max, tighterMax) - typical, 0.15 * Math.abs(typical)));
  return typical + SHARE_OF_HEADROOM * headroom * new Random(seed, name).spread();
}
