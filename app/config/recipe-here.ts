import { onTester, type TesterParts } from '../external/recipe.ts';
import { findRecipe } from '../profiles/catalogue.ts';
import type { Profile } from '../profiles/profile.ts';
import type { StepSpec } from '../profiles/recipe.ts';
import { OWN_FIXTURE, type Powering } from '../runs/record.ts';
import { Refusal } from '../text/errors.ts';
import { vcomChipFor, type Settings } from './settings.ts';
import { externalIn } from './station-config.ts';

export interface RecipeHere extends Powering {
  steps: StepSpec[];
}

export const testerPartsFor = (settings: Settings, profile: Profile, simulated: boolean): TesterParts => ({
  probe: simulated ? settings.config.simulator.probe : settings.config.probe !== undefined,
  panelBus: externalIn(settings.config)?.buses?.panel !== undefined,
  vcomChip: vcomChipFor(settings, profile, simulated) !== undefined,
});

/** A recipe as this station runs it: whole on its own fixture, and on a plant's tester as far as the parts allow. */
export function recipeHere(settings: Settings, profile: Profile, recipe: string, simulated: boolean): RecipeHere {
  const whole = findRecipe(profile, recipe);
  const external = externalIn(settings.config);
  if (!external) return { steps: whole, ...OWN_FIXTURE };
  const { judgesPanel, ...made } = onTester(profile, whole, external, testerPartsFor(settings, profile, simulated));
  if (!judgesPanel) throw new Refusal('external.nothing-left', { recipe, model: profile.model });
  return { ...made, externalPower: true };
}
