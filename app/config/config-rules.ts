import { entryOf, unknownName, type Complain, type Path } from '../files/schema-parts.ts';
import { limitSchema } from '../limits/sourced.ts';
import type { Profile } from '../profiles/profile.ts';
import { stepName } from '../profiles/recipe.ts';
import { nearestLanguage } from '../text/languages.ts';
import { checkInspection } from './inspection-rules.ts';
import { overrideLimit } from './overrides.ts';
import type { Settings } from './settings.ts';
import { checkShifts } from './shift-rules.ts';
import { externalIn, type StationConfig } from './station-config.ts';

function checkByModel(config: StationConfig, profiles: readonly Profile[], complain: Complain): void {
  const models = Object.fromEntries(profiles.map((profile) => [profile.model, profile]));
  const each = <T>(
    key: string,
    table: Record<string, Record<string, T>>,
    check: (profile: Profile, name: string, value: T) => string | undefined,
  ) => {
    for (const [model, entries] of Object.entries(table)) {
      const profile = entryOf(models, model);
      if (!profile) complain([key, model], unknownName('model', model, models) ?? '');
      for (const [name, value] of profile ? Object.entries(entries) : []) {
        const problem = profile && check(profile, name, value);
        if (problem) complain([key, model, name], problem);
      }
    }
  };
  for (const model of Object.keys(config.goldenPanels)) {
    const problem = unknownName('model', model, models);
    if (problem) complain(['goldenPanels', model], problem);
  }
  each('optionLevels', config.optionLevels, ({ optionPins }, name) => unknownName('option pin', name, optionPins));
  each('overrides', config.overrides, ({ limits }, name, override) => {
    const limit = entryOf(limits, name);
    if (!limit) return unknownName('limit', name, limits);
    return limitSchema.safeParse(overrideLimit(limit, override)).error?.issues[0]?.message;
  });
}

function checkVcomChips(
  config: StationConfig,
  profiles: readonly Profile[],
  chips: Settings['vcomChips'],
  complain: Complain,
): void {
  const tuned = Object.fromEntries(profiles.filter(({ vcom }) => vcom).map((profile) => [profile.model, profile]));
  for (const [model, chip] of Object.entries(config.vcomChips)) {
    const problem = unknownName('model with a tuned Vcom', model, tuned) ?? unknownName('Vcom chip', chip, chips);
    if (problem) complain(['vcomChips', model], problem);
  }
  const problem = unknownName('Vcom chip', config.simulator.vcomChip, chips);
  if (problem) complain(['simulator', 'vcomChip'], problem);
  if (config.display !== undefined && config.displayName !== undefined)
    complain(['display'], 'Give either "display" or "displayName". The name is the safer');
}

function checkLanguages(config: StationConfig, languages: Settings['languages'], complain: Complain): void {
  const allowed = languages.map(({ code }) => code).join(', ');
  const check = (path: Path, code: string | undefined) => {
    if (code !== undefined && !nearestLanguage(languages, code))
      complain(path, `There is no language "${code}". Allowed: ${allowed}. Another needs its file in languages/`);
  };
  check(['language'], config.language);
  check(['reports', 'language'], config.reports.language);
}

function checkTesterSteps(config: StationConfig, profiles: readonly Profile[], complain: Complain): void {
  const external = externalIn(config);
  const steps = profiles.flatMap(({ recipes }) => Object.values(recipes).flat());
  const known = Object.fromEntries(steps.flatMap((spec) => [spec.type, stepName(spec)]).map((name) => [name, name]));
  for (const key of ['typed', 'leaveOut'] as const) {
    external?.[key].forEach((name, index) => {
      const isInBoth = key === 'leaveOut' && external.typed.includes(name);
      const problem = unknownName('step', name, known) ?? (isInBoth && `"${name}" is under typed too. Keep one`);
      if (problem) complain(['fixture', key, index], problem);
    });
  }
}

/** What station.yaml may name. */
export type Known = Pick<Settings, 'profiles' | 'vcomChips' | 'languages'>;

export function checkConfig(
  config: StationConfig,
  { profiles, vcomChips, languages }: Known,
  complain: Complain,
): void {
  checkLanguages(config, languages, complain);
  checkShifts(config.shifts, complain);
  checkByModel(config, profiles, complain);
  checkVcomChips(config, profiles, vcomChips, complain);
  checkTesterSteps(config, profiles, complain);
  for (const place of ['ambient', 'chamber'] as const) {
    for (const [quantity, { instrument }] of Object.entries(config[place] ?? {})) {
      const problem = unknownName('instrument', instrument, config.instruments ?? {});
      if (problem) complain([place, quantity, 'instrument'], problem);
    }
  }
  checkInspection(config, { profiles, languages }, complain);
}
