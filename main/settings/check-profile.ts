import fs from 'node:fs';
import path from 'node:path';
import { overrideSlips } from '../../app/config/override-slips.ts';
import { locate, parseYaml, type FileProblem } from '../../app/files/yaml-file.ts';
import { profileFileSchema } from '../../app/profile-files/profile-file.ts';
import { profileFrom } from '../../app/profile-files/released-keys.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import { Refusal } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import { ignoredName, isYamlName } from './ignored-files.ts';
import { profileWarnings, shippedProfiles } from './load-settings.ts';
import { configShape } from './station-file.ts';
import { readYaml } from './yaml-files.ts';

/** A mistake in station.yaml is not the profile's, so it does not fail the check. */
function overrideWarnings({ config }: DataFolder, profile: Profile): FileProblem[] {
  try {
    const text = readYaml(config);
    const { overrides } = parseYaml(config, text, configShape);
    return locate(config, text, overrideSlips(profile, overrides[profile.model]));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const message =
      'This file has mistakes, so its overrides were not checked. "profile check" with no file lists them';
    return [{ file: config, line: 1, path: '', message }];
  }
}

/** One profile, wherever it lies, as the station would take it. With a folder, under that folder's overrides too. */
export function checkProfile(file: string, folder?: DataFolder): { model: string; warnings: FileProblem[] } {
  const text = readYaml(file);
  const profile = parseYaml(file, text, profileFileSchema);
  const shipped = shippedProfiles().get(profile.model);
  const inProfiles = path.resolve(file, '..').toLowerCase().split(path.sep).includes('profiles');
  // An untouched copy that no station reads replaces nothing.
  const isSpare = shipped && !inProfiles && fs.readFileSync(file).equals(fs.readFileSync(shipped.file));
  const warnings = [
    ...(isYamlName(path.basename(file)) ? [] : [ignoredName(file)]),
    ...profileWarnings({ file, text, item: profile }, isSpare ? undefined : shipped?.item),
    ...(folder ? overrideWarnings(folder, profileFrom(profile)) : []),
  ];
  return { model: profile.model, warnings };
}
