// What is left of a recipe when the plant's own tester powers the panel.
import { hasErrorPin, type Profile } from '../profiles/profile.ts';
import { stepName, type StepSpec } from '../profiles/recipe.ts';
import { needsOf } from '../steps/list.ts';
import type { Needs } from '../steps/step-type.ts';
import type { ExternalSettings } from './settings.ts';

/** Every run on the station's own fixture has these. None has a step of its own. */
export const FIXTURE_ONLY = ['power-sequence', 'rail-voltages', 'start-current', 'measured-off'];

export interface TesterParts {
  probe: boolean;
  panelBus: boolean;
  /** The model's is named. */
  vcomChip: boolean;
}

/** How a step is made. All but the first two leave it out, and say for want of what. */
export type Way = 'made' | 'typed' | 'not-typed' | 'no-adapter' | 'no-chip' | 'left-out';

const isListed = (names: string[], spec: StepSpec) => names.includes(stepName(spec)) || names.includes(spec.type);

function wayOf(spec: StepSpec, needs: Needs, { typed, leaveOut }: ExternalSettings, parts: TesterParts): Way {
  if (isListed(leaveOut, spec)) return 'left-out';
  if (needs.panelBus && !parts.panelBus) return 'no-adapter';
  // Without a probe, Vcom is tuned by eye.
  if (needs.vcomChip) return parts.vcomChip ? 'made' : 'no-chip';
  if (!needs.fixture && (!needs.usesProbe || parts.probe)) return 'made';
  return isListed(typed, spec) ? 'typed' : 'not-typed';
}

export function waysIn(profile: Profile, recipe: readonly StepSpec[], settings: ExternalSettings, parts: TesterParts) {
  const needs = needsOf(recipe, profile);
  return recipe.map((spec, index) => ({ spec, way: wayOf(spec, needs[index] ?? {}, settings, parts) }));
}

export function onTester(
  profile: Profile,
  recipe: readonly StepSpec[],
  settings: ExternalSettings,
  parts: TesterParts,
) {
  const steps = waysIn(profile, recipe, settings, parts).flatMap(({ spec, way }) =>
    way === 'made' || way === 'typed' ? spec : [],
  );
  const checksNotMade = [
    ...recipe.filter((spec) => !steps.includes(spec)).map(stepName),
    ...(hasErrorPin(profile) && steps.some(({ type }) => type === 'backlight') ? ['backlight-error'] : []),
    ...(profile.i2c.beforeBacklight.length > 0 ? ['mode-commands'] : []),
    ...FIXTURE_ONLY,
  ];
  return { steps, checksNotMade };
}
