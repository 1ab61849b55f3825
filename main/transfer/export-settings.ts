import { strToU8, zipSync } from 'fflate';
import path from 'node:path';
import { stringify } from 'yaml';
import { orRefusal } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import { readSecret, SECRETS } from '../plant/secrets.ts';
import { languageFilesIn } from '../settings/load-languages.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { readYaml, yamlFilesIn } from '../settings/yaml-files.ts';
import { withoutKnown, withoutSecrets } from './without-secrets.ts';

export const EXPORT_NAME = 'panel-station-settings.zip';
/** A shorter one would turn up in serials and names by chance. */
const SHORTEST_SECRET = 6;

/** The plant's own files that go with station.yaml, by their names in the data folder. */
export const plantFilesIn = (folder: DataFolder): Map<string, string> =>
  new Map(
    [...yamlFilesIn(folder.profiles), ...yamlFilesIn(folder.vcomChips), ...languageFilesIn(folder)].map((file) => [
      path.relative(folder.root, file).replaceAll('\\', '/'),
      readYaml(file),
    ]),
  );

/** A zip for the next station. Its name stays here, as each station has its own. */
export function exportSettings(folder: DataFolder, written: Record<string, unknown>): Uint8Array {
  // Settings that do not load here would not load there.
  loadSettings(folder);
  const secrets = SECRETS.map((name) => orRefusal(() => readSecret(folder, name))).filter(
    (secret): secret is string => typeof secret === 'string' && secret.length >= SHORTEST_SECRET,
  );
  const files = new Map([
    ['station.yaml', stringify(withoutSecrets({ ...written, name: undefined }, secrets), { lineWidth: 0 })],
    ...plantFilesIn(folder),
  ]);
  return zipSync(Object.fromEntries([...files].map(([name, text]) => [name, strToU8(withoutKnown(text, secrets))])));
}
