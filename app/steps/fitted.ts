import type { Profile } from '../profiles/profile.ts';
import { stepName, type StepSpec } from '../profiles/recipe.ts';
import type { Equipment } from './equipment.ts';
import { needsOf, typeOf } from './list.ts';

/** The steps that this equipment can make some of. */
export const fittedSteps = (recipe: readonly StepSpec[], profile: Profile, equipment: Equipment): StepSpec[] =>
  recipe.filter(
    (spec) =>
      typeOf(spec)
        .checks?.(spec, profile, equipment)
        .some(({ lacks }) => !lacks) ?? true,
  );

export const lackingIn = (spec: StepSpec, profile: Profile, equipment: Equipment): string[] =>
  (typeOf(spec).checks?.(spec, profile, equipment) ?? []).flatMap(({ name, lacks }) => (lacks ? name : []));

/** One step's check, where another step may have one of the same name. */
export const checkOf = (spec: StepSpec, check: string): string => `${stepName(spec)}/${check}`;

/** What a recipe leaves unchecked for want of parts. What one of the `made` steps has typed in is not that. */
export function checksLacking(
  recipe: readonly StepSpec[],
  made: readonly StepSpec[],
  profile: Profile,
  equipment: Equipment,
) {
  const typed = needsOf(made, profile).flatMap((needs) => needs.typed ?? []);
  return recipe.flatMap((spec) => {
    const checks = typeOf(spec).checks?.(spec, profile, equipment) ?? [];
    const names = checks.flatMap(({ name, lacks }) => (lacks && !typed.includes(name) ? name : []));
    return names.length > 0 && names.length === checks.length ? stepName(spec) : names;
  });
}
