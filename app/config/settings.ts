import type { FileProblem } from '../files/yaml-file.ts';
import type { LabelContext } from '../labels/decode.ts';
import type { OutputChanges } from '../power/fixture.ts';
import type { Profile } from '../profiles/profile.ts';
import { localDate } from '../shifts/schedule.ts';
import { Refusal } from '../text/errors.ts';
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
  /** Likely slips in files that load all the same. */
  warnings: FileProblem[];
}

export function labelContext(
  { config, profiles }: Pick<Settings, 'config' | 'profiles'>,
  wallMs: number,
  profile?: Profile,
): LabelContext<Profile> {
  return { profiles, profile, today: localDate(wallMs, config.timeZone), earliestDate: config.earliestLabelDate };
}

export function optionLevelsFor(profile: Profile, config: StationConfig, simulated: boolean): OutputChanges {
  const levels = Object.entries(profile.optionPins).map(([pin, { line, level }]) => {
    const chosen = config.optionLevels[profile.model]?.[pin] ?? level;
    if (chosen === 'plant' && !simulated) throw new Refusal('station.option-level', { pin, model: profile.model });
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
