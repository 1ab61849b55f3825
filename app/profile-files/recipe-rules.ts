import type { Complain } from '../files/schema-parts.ts';
import { converterOf, dutyProblem, patternsOf, type Profile } from '../profiles/profile.ts';
import { DEFAULT_RECIPE, POWER_DOWN, POWER_UP, stepName, type StepSpec } from '../profiles/recipe.ts';

interface Needs {
  limits?: string[];
  patterns?: string[];
  commands?: string[];
  /** Anything else that stands in the step's way. */
  problems?: (string | false | undefined)[];
}

function needsOf(step: StepSpec, recipe: StepSpec[], profile: Profile): Needs {
  const converter = converterOf(profile);
  const openCell = profile.backlight.kind === 'light-box';
  switch (step.type) {
    case 'supply-current':
      return { patterns: step.patterns, limits: step.patterns.map((pattern) => `icc-${pattern}`) };
    case 'backlight':
      return {
        limits: converter ? ['backlight-current'] : [],
        problems: [openCell && 'An open cell has no backlight to test'],
      };
    case 'link-lock':
      return {};
    case 'local-dimming': {
      const { demo, pin } = profile.localDimming ?? {};
      return {
        limits: !demo && converter ? ['local-dimming-current'] : [],
        problems: [
          !demo && !pin && 'Give localDimming a "demo" or a "pin"',
          !demo && !converter && !step.prompt && 'Without a converter to measure, this step needs "prompt: true"',
        ],
      };
    }
    case 'i2c-command':
      return { commands: [step.command] };
    case 'visual':
      return { patterns: step.patterns };
    case 'vcom': {
      const { native, modes } = profile.video;
      const scaled = modes.some(
        ({ test, width, height }) => test && (width !== native.width || height !== native.height),
      );
      return {
        limits: ['flicker'],
        problems: [
          !profile.vcom && 'This step needs a "vcom" section',
          scaled && 'The inversion pattern works only at native resolution, so every test mode must have it',
          (step.retries > 0 || recipe.find(({ type }) => type === 'vcom') !== step) &&
            'Vcom is committed at most once in a run: no retries, and no second step',
        ],
      };
    }
    case 'optics':
      return { limits: ['contrast', openCell ? 'transmittance' : 'luminance'] };
    case 'dimming':
      return {
        limits: ['dimming-error'],
        problems: step.duties.map((duty) =>
          converter ? dutyProblem(converter, duty) : 'Only a converter dims by PWM',
        ),
      };
    case 'uniformity':
      return { limits: openCell ? ['transmittance', 'transmittance-variation'] : ['white-variation'] };
    case 'crosstalk':
      return { limits: ['crosstalk'] };
    case 'warm-up':
      return {};
    case 'typed':
      return { limits: step.measurements };
  }
}

export function unknownName(what: string, name: string, known: object): string | undefined {
  if (Object.hasOwn(known, name)) return undefined;
  return `There is no ${what} "${name}". Allowed: ${Object.keys(known).join(', ') || 'none, as none is defined'}`;
}

export function checkRecipes(profile: Profile, complain: Complain): void {
  if (!profile.recipes[DEFAULT_RECIPE])
    complain(['recipes'], `Give a recipe named "${DEFAULT_RECIPE}": it is the default`);
  for (const [recipe, steps] of Object.entries(profile.recipes)) {
    const taken = new Set([POWER_UP, POWER_DOWN]);
    steps.forEach((step, index) => {
      const { limits = [], patterns = [], commands = [], problems = [] } = needsOf(step, steps, profile);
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
