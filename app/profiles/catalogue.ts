import { entryOf } from '../files/schema-parts.ts';
import { cleanLabel } from '../labels/clean.ts';
import { Refusal } from '../text/errors.ts';
import type { Profile } from './profile.ts';
import type { StepSpec } from './recipe.ts';

/** Finds a model as people type it: any case, with or without its hyphen. */
export function findProfile(profiles: readonly Profile[], model: string): Profile {
  const found = profiles.find((profile) => cleanLabel(profile.model) === cleanLabel(model));
  if (found) return found;
  throw new Refusal('model.unknown', { model, allowed: profiles.map((profile) => profile.model).join(', ') });
}

export function findRecipe(profile: Profile, recipe: string): StepSpec[] {
  const steps = entryOf(profile.recipes, recipe);
  if (steps) return steps;
  throw new Refusal('recipe.unknown', {
    recipe,
    model: profile.model,
    allowed: Object.keys(profile.recipes).join(', '),
  });
}

/** Every guess in a profile, with its reason. */
export function assumptionsOf(node: unknown, path: string[] = []): { path: string; reason: string }[] {
  if (typeof node === 'string') {
    return path.includes('assumed') ? [{ path: path.filter((key) => key !== 'assumed').join('.'), reason: node }] : [];
  }
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([key, value]) => assumptionsOf(value, [...path, key]));
}
