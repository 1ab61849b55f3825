import { ages } from '../ageing/progress.ts';
import { onTester, type TesterParts } from '../external/recipe.ts';
import { entryOf } from '../files/schema-parts.ts';
import { findRecipe } from '../profiles/catalogue.ts';
import type { Profile } from '../profiles/profile.ts';
import { stepName } from '../profiles/recipe.ts';
import type { Powering } from '../runs/record.ts';
import { checkOf, checksLacking, fittedSteps, lackingIn } from '../steps/fitted.ts';
import { typeOf } from '../steps/list.ts';
import { Refusal } from '../text/errors.ts';
import { equipmentIn, vcomChipFor, type Settings } from './settings.ts';
import { externalIn } from './station-config.ts';

export const testerPartsFor = (settings: Settings, profile: Profile, simulated: boolean): TesterParts => ({
  probe: simulated ? settings.config.simulator.probe : settings.config.probe !== undefined,
  panelBus: externalIn(settings.config)?.buses?.panel !== undefined,
  vcomChip: vcomChipFor(settings, profile, simulated) !== undefined,
});

/** A recipe as far as this station's parts allow, on its own fixture or on a plant's tester. */
export function stepsHere(settings: Settings, profile: Profile, recipe: string, simulated: boolean) {
  const whole = entryOf(profile.recipes, recipe) ?? [];
  const [external, equipment] = [externalIn(settings.config), equipmentIn(settings, simulated)];
  const fitted = fittedSteps(whole, profile, equipment);
  const { steps, checksNotMade } = external
    ? onTester(profile, fitted, external, testerPartsFor(settings, profile, simulated))
    : { steps: fitted, checksNotMade: [] };
  return {
    ...{ steps, externalPower: external !== undefined },
    checksNotMade: [...checksLacking(whole, steps, profile, equipment), ...checksNotMade],
    lacking: whole.flatMap((spec) => lackingIn(spec, profile, equipment).map((check) => checkOf(spec, check))),
    leftOut: whole.filter((spec) => !steps.includes(spec)).map(stepName),
  };
}

export type RecipeHere = ReturnType<typeof stepsHere>;

/** For the gate, to which a step or a check that is left out is not made, even if its reading is typed in. */
export const poweringOf = ({ externalPower, checksNotMade, lacking, leftOut }: RecipeHere): Powering => ({
  externalPower,
  checksNotMade: [...checksNotMade, ...lacking, ...leftOut],
});

/** As `stepsHere`. It refuses a recipe that there is not, or of which nothing is left. */
export function recipeHere(settings: Settings, profile: Profile, recipe: string, simulated: boolean): RecipeHere {
  const whole = findRecipe(profile, recipe);
  const here = stepsHere(settings, profile, recipe, simulated);
  if (here.externalPower && whole.some(ages)) throw new Refusal('ageing.needs-fixture', { recipe });
  const isWhole = !here.externalPower && here.leftOut.length === 0;
  if (isWhole || here.steps.some((spec) => !typeOf(spec).onlyPrepares)) return here;
  throw new Refusal(here.externalPower ? 'external.nothing-left' : 'station.nothing-left', {
    recipe,
    model: profile.model,
  });
}
