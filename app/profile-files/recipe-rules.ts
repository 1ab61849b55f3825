import { unknownName, type Complain } from '../files/schema-parts.ts';
import { patternsOf, type Profile } from '../profiles/profile.ts';
import { DEFAULT_RECIPE, POWER_DOWN, POWER_UP, stepName } from '../profiles/recipe.ts';
import { needsOf } from '../steps/list.ts';

export function checkRecipes(profile: Profile, complain: Complain): void {
  if (!profile.recipes[DEFAULT_RECIPE])
    complain(['recipes'], `Give a recipe named "${DEFAULT_RECIPE}": it is the default`);
  for (const [recipe, steps] of Object.entries(profile.recipes)) {
    const taken = new Set([POWER_UP, POWER_DOWN]);
    const needs = needsOf(steps, profile);
    steps.forEach((step, index) => {
      const { limits = [], patterns = [], commands = [], problems = [] } = needs[index] ?? {};
      const found = [
        taken.has(stepName(step)) && `The name "${stepName(step)}" is taken. Give this step its own "name"`,
        ...limits.map((name) => !Object.hasOwn(profile.limits, name) && `This step needs "${name}" under limits`),
        ...patterns.map((name) => unknownName('pattern', name, patternsOf(profile))),
        ...commands.map((name) => unknownName('I2C command', name, profile.i2c.commands)),
        ...problems,
      ];
      for (const problem of found) if (problem) complain(['recipes', recipe, index], problem);
      taken.add(stepName(step));
    });
  }
}
