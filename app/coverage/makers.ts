// Which step shows each limit and check of a profile on this station, and how.
import { stepsHere, testerPartsFor } from '../config/recipe-here.ts';
import { equipmentIn, type Settings } from '../config/settings.ts';
import type { Profile } from '../profiles/profile.ts';
import { stepName } from '../profiles/recipe.ts';
import { PARTS } from '../steps/equipment.ts';
import { needsOf, typeOf } from '../steps/list.ts';

/** The best first. */
export const STATUSES = ['measured', 'typed', 'declared', 'not-tested'] as const;

export interface Finding {
  status: (typeof STATUSES)[number];
  reason: string;
}

interface Maker extends Finding {
  /** Its step's type, its limits and its checks. */
  shows: string[];
  recipe: string;
}

export const WHOLE_WARM_UP = 'whole warm-up';

export const notTested = (reason: string): Finding => ({ status: 'not-tested', reason });

function makersIn(settings: Settings, profile: Profile, recipe: string, simulated: boolean): Maker[] {
  const whole = profile.recipes[recipe] ?? [];
  const { steps, externalPower } = stepsHere(settings, profile, recipe, simulated);
  const { probe } = testerPartsFor(settings, profile, simulated);
  const allNeeds = needsOf(whole, profile);
  return whole.flatMap((spec, index) => {
    const { limits = [], optionalLimits = [], commands = [], typed, usesProbe, fixture } = allNeeds[index] ?? {};
    const checks = typeOf(spec).checks?.(spec, profile, equipmentIn(settings, simulated)) ?? [];
    const lacking = checks.flatMap(({ name, lacks }) =>
      lacks ? { shows: [name], recipe, ...notTested(`${stepName(spec)} needs ${PARTS[lacks]}`) } : [],
    );
    const names = [
      spec.type,
      ...((typeOf(spec).warmMinutes?.(spec, profile) ?? -1) >= profile.warmUpMinutes.value ? [WHOLE_WARM_UP] : []),
      ...limits,
      ...optionalLimits,
      ...checks.map(({ name }) => name),
      ...commands.map((name) => `command ${name}`),
    ];
    const shows = names.filter((name) => !lacking.some((one) => one.shows.includes(name)));
    const byHand = (usesProbe && !probe && 'with no probe') || (fixture && externalPower && 'off the tester');
    const finding: Finding = !steps.includes(spec)
      ? notTested(lacking[0]?.reason ?? `${stepName(spec)} is left out on the plant’s tester`)
      : {
          status: typed || byHand ? 'typed' : 'measured',
          reason: `Step ${stepName(spec)}${byHand ? `, ${byHand}` : ''}`,
        };
    return [{ shows, recipe, ...finding }, ...lacking];
  });
}

/** Gives the best that any of these recipes does for a name. */
export function finderFor(settings: Settings, profile: Profile, recipes: string[], simulated: boolean) {
  const makers = recipes.flatMap((recipe) => makersIn(settings, profile, recipe, simulated));
  return (name: string, otherwise = notTested('No step tries it')): Finding => {
    const found = makers.filter(({ shows }) => shows.includes(name));
    const [best] = found.toSorted((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status));
    if (!best) return otherwise;
    if (best.status === 'not-tested') return notTested(best.reason);
    const where = [...new Set(found.flatMap(({ reason, recipe }) => (reason === best.reason ? recipe : [])))];
    const lacking = best.status === 'typed' ? found.find(({ status }) => status === 'not-tested') : undefined;
    return {
      status: best.status,
      reason: `${best.reason}, in ${where.join(' and ')}${lacking ? `: ${lacking.reason}` : ''}`,
    };
  };
}

export type Find = ReturnType<typeof finderFor>;
