import { testerPartsFor } from '../config/recipe-here.ts';
import { equipmentIn, type Settings } from '../config/settings.ts';
import { externalIn, isFitted } from '../config/station-config.ts';
import { FIXTURE_ONLY, waysIn, type Way } from '../external/recipe.ts';
import { stepName } from '../profiles/recipe.ts';
import { fittedSteps } from '../steps/fitted.ts';
import { needsOf } from '../steps/list.ts';

/** How each step of each fitted model is made on the plant's tester, for the engineer to choose. */
export function testerSteps(settings: Settings, simulated: boolean) {
  const external = externalIn(settings.config);
  if (!external) return { steps: [], tuned: [], needsLightBox: false, neverMade: FIXTURE_ONLY };
  const rows = new Map<string, { name: string; way: Way; models: string[]; recipes: string[] }>();
  const tuned: string[] = [];
  let needsLightBox = false;
  for (const profile of settings.profiles.filter((one) => isFitted(external, one))) {
    const parts = testerPartsFor(settings, profile, simulated);
    if (profile.vcom && parts.panelBus) tuned.push(profile.model);
    for (const [recipe, steps] of Object.entries(profile.recipes)) {
      const fitted = fittedSteps(steps, profile, equipmentIn(settings, simulated));
      for (const { spec, way } of waysIn(profile, fitted, external, parts)) {
        const name = stepName(spec);
        const { models = [], recipes = [] } = rows.get(`${name} ${way}`) ?? {};
        rows.set(`${name} ${way}`, {
          name,
          way,
          models: [...new Set([...models, profile.model])],
          recipes: [...new Set([...recipes, recipe])],
        });
        needsLightBox ||=
          (way === 'made' || way === 'typed') && needsOf([spec], profile)[0]?.lightBoxPoints !== undefined;
      }
    }
  }
  return { steps: [...rows.values()], tuned, needsLightBox, neverMade: FIXTURE_ONLY };
}
