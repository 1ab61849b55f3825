import { entryOf } from '../files/schema-parts.ts';
import type { Remark } from '../files/yaml-file.ts';
import type { Limit } from '../limits/sourced.ts';
import { sideSlips, sidesOf, typicalSlips, unitSlips } from '../profile-files/limit-slips.ts';
import { quantityOf } from '../profile-files/slips.ts';
import { limitsOnRail, type Profile } from '../profiles/profile.ts';
import { railLabel } from '../text/rail-label.ts';
import { overrideLimit, type Override } from './overrides.ts';

/** Just short of 10, as 5.4 / 0.54 may be in binary. */
const FAR_OFF = 9.999;

function farOffSlips(name: string, base: Limit, override: Override): Remark[] {
  // The override may be what mends the profile's unit.
  if (unitSlips(name, base).length > 0) return [];
  return (['min', 'max', 'marginalMin', 'marginalMax'] as const).flatMap((key) => {
    const [given, known] = [override[key], base[key]];
    if (given === undefined || !known) return [];
    const ratio = Math.abs(given / known);
    if (ratio < FAR_OFF && 1 / ratio < FAR_OFF) return [];
    const message = `${given} is 10 times or more off the profile’s ${`${known} ${base.unit}`.trim()}. Check its unit and its decimal point`;
    return [{ path: [key], message }];
  });
}

function swappedSlips(name: string, base: Limit, override: Override): Remark[] {
  if (base.judged === false) return sideSlips(name, overrideLimit(base, override));
  // The profile's own bound is still in force, and without a typical value nothing else would show the swap.
  const sides = sidesOf(name);
  if (!sides || base.typ !== undefined) return [];
  const { needed, other } = sides;
  if (!override[other] || override[needed] !== undefined || base[other] !== undefined) return [];
  const message = `This adds a ${other}, which fails the best panels, and leaves the ${needed} as it was. Write "${needed}" for "${other}"`;
  return [{ path: [other], message }];
}

function tripSlips(profile: Profile, name: string, { max }: Override): Remark[] {
  const [rail, spec] =
    Object.entries(profile.rails).find(([one]) => limitsOnRail(profile, one, 'current').includes(name)) ?? [];
  if (!rail || !spec || max === undefined || max < spec.tripA.value) return [];
  const message = `The profile takes ${spec.tripA.value} A for a short, so ${max} A cannot be reached. Lower this, or raise the tripA of ${railLabel(rail)}`;
  return [{ path: ['max'], message }];
}

/** A file that was cut short, or a bound that a slip of typing has made a part of the reason. */
function lostBoundSlips({ reason, ...bounds }: Override): Remark[] {
  const [swallowed] = /\b(?:marginal)?m(?:in|ax)\s*[:：]\s*[-\d.]+/i.exec(reason) ?? [];
  if (swallowed)
    return [
      {
        path: ['reason'],
        message: `"${swallowed}" is a part of the reason here, and sets no bound. Give it a line of its own`,
      },
    ];
  return Object.keys(bounds).length > 0
    ? []
    : [{ path: [], message: 'This override gives no bound, so it changes nothing. Add its min or max' }];
}

/** The likeliest cause only: one wrong figure breaks several rules. */
function slipsIn(profile: Profile, name: string, base: Limit, override: Override): Remark[] {
  const alone = { unit: base.unit, ...override };
  const quantity = quantityOf(profile, name);
  const byRule = [
    lostBoundSlips(override),
    unitSlips(quantity, alone),
    farOffSlips(quantity, base, override),
    swappedSlips(quantity, base, override),
    // The typical of a limit that was only recorded is for other conditions than the plant's.
    base.judged === false || unitSlips(quantity, base).length > 0 ? [] : typicalSlips({ ...alone, typ: base.typ }),
    tripSlips(profile, name, override),
  ];
  return byRule.find((slips) => slips.length > 0) ?? [];
}

/** What the overrides bring about, and not what the profile had already. Paths are into station.yaml. */
export function overrideSlips(profile: Profile, overrides: Record<string, Override> = {}): Remark[] {
  return Object.entries(overrides).flatMap(([name, override]) => {
    const base = entryOf(profile.limits, name);
    return (base ? slipsIn(profile, name, base, override) : []).map(({ path, message }) => ({
      path: ['overrides', profile.model, name, ...path],
      message,
    }));
  });
}
