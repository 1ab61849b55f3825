import type { FileProblem } from '../files/yaml-file.ts';
import type { LabelContext } from '../labels/decode.ts';
import type { OutputChanges } from '../power/fixture.ts';
import type { Profile } from '../profiles/profile.ts';
import { localDate } from '../shifts/schedule.ts';
import type { Equipment } from '../steps/equipment.ts';
import { Refusal } from '../text/errors.ts';
import { nearestLanguage, type Language } from '../text/languages.ts';
import type { StationConfig } from './station-config.ts';
import type { VcomChip } from '../vcom/descriptor.ts';

/** Everything that was read from the data folder, checked. */
export interface Settings {
  stationName: string;
  config: StationConfig;
  /** With the plant's overrides applied. */
  profiles: readonly Profile[];
  /** As written, which is what a simulated panel is modelled on. */
  baseProfiles: readonly Profile[];
  vcomChips: Record<string, VcomChip>;
  languages: readonly Language[];
  equipment: Record<'real' | 'simulated', Equipment>;
  /** Likely slips in files that load all the same. */
  warnings: FileProblem[];
}

export function labelContext(
  { config, profiles }: Pick<Settings, 'config' | 'profiles'>,
  wallMs: number,
  profile?: Profile,
): LabelContext<Profile> {
  const { timeZone, earliestLabelDate: earliestDate, dataIdentifiers } = config;
  return { profiles, profile, today: localDate(wallMs, timeZone), earliestDate, dataIdentifiers };
}

export function findLanguage({ languages }: Pick<Settings, 'languages'>, code: string): Language {
  const found = nearestLanguage(languages, code);
  if (found) return found;
  throw new Refusal('language.unknown', { code, allowed: languages.map((language) => language.code).join(', ') });
}

export const reportLanguage = (settings: Settings, asked?: string): Language =>
  findLanguage(settings, asked ?? settings.config.reports.language ?? settings.config.language);

const chosenLevels = ({ model, optionPins }: Profile, config: StationConfig) =>
  Object.entries(optionPins).map(([pin, { line, level }]) => ({
    ...{ pin, line },
    chosen: config.optionLevels[model]?.[pin] ?? level,
  }));

/** By pin. One that neither the sheet nor the plant gives is left to the tester. */
export const testerLevelsFor = (profile: Profile, config: StationConfig): Record<string, boolean> =>
  Object.fromEntries(
    chosenLevels(profile, config).flatMap(({ pin, chosen }) => (chosen === 'plant' ? [] : [[pin, chosen === 'high']])),
  );

export function optionLevelsFor(profile: Profile, config: StationConfig, simulated: boolean): OutputChanges {
  const levels = chosenLevels(profile, config).map(({ pin, line, chosen }) => {
    if (chosen === 'plant' && !simulated) throw new Refusal('station.option-level', { pin, model: profile.model });
    // 3D mode takes only its own timing.
    if (pin === profile.threeD?.pin && chosen === profile.threeD.onAt)
      throw new Refusal('station.held-in-3d', { pin, model: profile.model });
    return [line, chosen === 'high'] as const;
  });
  return Object.fromEntries(levels);
}

export function vcomChipFor(
  { config, vcomChips }: Settings,
  { model, vcom }: Profile,
  simulated: boolean,
): VcomChip | undefined {
  const name = config.vcomChips[model] ?? (simulated ? config.simulator.vcomChip : undefined);
  return vcom && name !== undefined ? vcomChips[name] : undefined;
}

export const equipmentIn = ({ equipment }: Settings, simulated: boolean): Equipment =>
  equipment[simulated ? 'simulated' : 'real'];
