import { z } from 'zod';
import { keyed, shortText } from '../files/schema-parts.ts';
import { boundsShape, type Limit } from '../limits/sourced.ts';
import type { Profile } from '../profiles/profile.ts';

export const overrideSchema = keyed({
  ...boundsShape,
  reason: z.string('Give a reason for the override').pipe(shortText),
});
export type Override = z.infer<typeof overrideSchema>;

/** A plant's bound is not the vendor's, so it is marked like any other assumption. */
export function overrideLimit(limit: Limit, { reason, ...bounds }: Override): Limit {
  const mark = `Plant override: ${reason}`;
  // Bounds that were only for reference must not start to judge along with the plant's.
  if (limit.judged === false) return { unit: limit.unit, typ: limit.typ, ...bounds, assumed: mark };
  const perBound = { ...(bounds.min !== undefined && { min: mark }), ...(bounds.max !== undefined && { max: mark }) };
  const assumed = typeof limit.assumed === 'string' ? mark : { ...limit.assumed, ...perBound };
  return { ...limit, ...bounds, assumed };
}

export function applyOverrides(profile: Profile, overrides: Record<string, Override> = {}): Profile {
  const limits = Object.entries(profile.limits).map(([name, limit]) => {
    const override = Object.hasOwn(overrides, name) ? overrides[name] : undefined;
    return [name, override ? overrideLimit(limit, override) : limit] as const;
  });
  return { ...profile, limits: Object.fromEntries(limits) };
}
