import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { z } from 'zod';
import { goldenSlips } from '../../app/config/golden-slips.ts';
import { mesSlips } from '../../app/config/mes-slips.ts';
import { overrideSlips } from '../../app/config/override-slips.ts';
import { applyOverrides } from '../../app/config/overrides.ts';
import { ownCheckSlips } from '../../app/config/own-check-slips.ts';
import { withDefectNames, withTable } from '../../app/config/plant-inspection.ts';
import { scheduleSlips } from '../../app/config/schedule-slips.ts';
import { labelContext } from '../../app/config/settings.ts';
import { locate, parseYaml, refuseFile, type FileProblem } from '../../app/files/yaml-file.ts';
import { profileFileSchema } from '../../app/profile-files/profile-file.ts';
import { profileFrom, type ProfileFile } from '../../app/profile-files/released-keys.ts';
import { replacementSlips } from '../../app/profile-files/replacement.ts';
import { profileSlips } from '../../app/profile-files/slips.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import { vcomChipSchema, type VcomChip } from '../../app/vcom/descriptor.ts';
import type { DataFolder } from '../data/folder.ts';
import { equipmentOf } from './equipment.ts';
import { ignoredFiles } from './ignored-files.ts';
import { installed } from '../data/install.ts';
import { loosenedByHand, readConfig, refuseIfEmptied } from './last-used.ts';
import { sampleSlips } from './limit-samples.ts';
import { loadLanguages } from './load-languages.ts';
import type { LoadedSettings } from './station-file.ts';
import { configSchema } from './station-rules.ts';
import { readYaml, yamlFilesIn } from './yaml-files.ts';

interface Loaded<Item> {
  file: string;
  text: string;
  item: Item;
}

/** The shipped profiles as the build parsed them, by their whole text, so that an edited one is parsed afresh. */
function parsedAtBuild(): Map<string, unknown> {
  const file = installed('dist', 'main', 'parsed-profiles.json');
  return new Map(fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, 'utf8')) as [string, unknown][]) : []);
}

/** Every YAML file in a folder, by the name that it gives under `key`. */
function loadFolder<Key extends string, Item extends Record<Key, string>>(
  folder: string,
  key: Key,
  schema: z.ZodType<Item>,
  parsed = new Map<string, unknown>(),
) {
  const items = new Map<string, Loaded<Item>>();
  for (const file of yamlFilesIn(folder)) {
    const text = readYaml(file);
    const checked = parsed.has(text) ? schema.safeParse(parsed.get(text), { jitless: true }).data : undefined;
    const item = checked ?? parseYaml(file, text, schema);
    if (items.has(item[key]))
      throw refuseFile([{ file, line: 1, path: key, message: `Another file here defines ${item[key]}. Keep one` }]);
    items.set(item[key], { file, text, item });
  }
  return items;
}

let shippedOnce: Map<string, Loaded<ProfileFile>> | undefined;

export const shippedProfiles = (): Map<string, Loaded<ProfileFile>> =>
  (shippedOnce ??= loadFolder(installed('profiles'), 'model', profileFileSchema, parsedAtBuild()));

/** A plant's profile replaces the shipped one of the same model. */
export function loadProfiles(plant = new Map<string, Loaded<ProfileFile>>()): Profile[] {
  return [...new Map([...shippedProfiles(), ...plant]).values()].map(({ item }) => profileFrom(item));
}

export const profileWarnings = (
  { file, text, item }: Loaded<ProfileFile>,
  replaced: ProfileFile | undefined,
): FileProblem[] =>
  locate(file, text, [...replacementSlips(path.basename(file), item, replaced), ...profileSlips(item)]);

function loadVcomChips(folder: DataFolder): Record<string, VcomChip> {
  const places = [installed('profiles', 'vcom-chips'), folder.vcomChips];
  const chips = places.flatMap((place) => [...loadFolder(place, 'name', vcomChipSchema).values()]);
  return Object.fromEntries(chips.map(({ item }) => [item.name, item]));
}

/** `changedText` stands in for station.yaml, to check a change before it is saved. */
export function loadSettings(folder: DataFolder, changedText?: string): LoadedSettings {
  const configText = changedText ?? readConfig(folder);
  refuseIfEmptied(folder, configText);
  const plant = loadFolder(folder.profiles, 'model', profileFileSchema);
  const baseProfiles = loadProfiles(plant);
  const vcomChips = loadVcomChips(folder);
  const { languages, warnings: inLanguages } = loadLanguages(folder);
  const config = parseYaml(folder.config, configText, configSchema({ profiles: baseProfiles, vcomChips, languages }));
  const profiles = baseProfiles.map((profile) =>
    withTable(applyOverrides(profile, config.overrides[profile.model]), config.inspection),
  );
  const inOverrides = baseProfiles.flatMap((profile) => overrideSlips(profile, config.overrides[profile.model]));
  const inGolden = goldenSlips(config.goldenPanels, labelContext({ config, profiles }, Date.now()));
  const warnings = [
    ...[...plant].flatMap(([model, loaded]) => profileWarnings(loaded, shippedProfiles().get(model)?.item)),
    ...locate(folder.config, configText, [
      ...inOverrides,
      ...inGolden,
      ...scheduleSlips(config),
      ...ownCheckSlips(config, profiles),
      ...mesSlips(config),
      ...sampleSlips(folder, config.inspection),
    ]),
    ...(changedText === undefined ? loosenedByHand(folder, configText) : []),
    ...ignoredFiles(folder),
    ...inLanguages,
  ];
  return {
    stationName: config.name ?? os.hostname(),
    config,
    configText,
    profiles,
    baseProfiles,
    vcomChips,
    equipment: { real: equipmentOf(config, baseProfiles, false), simulated: equipmentOf(config, baseProfiles, true) },
    languages: languages.map((language) => withDefectNames(language, languages, config.inspection)),
    warnings,
  };
}
