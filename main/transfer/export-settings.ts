import { strToU8, zipSync } from 'fflate';
import path from 'node:path';
import { stringify } from 'yaml';
import { orRefusal } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import { readSecret, SECRETS } from '../plant/secrets.ts';
import { languageFilesIn } from '../settings/load-languages.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { readYaml, yamlFilesIn } from '../settings/yaml-files.ts';

export const EXPORT_NAME = 'panel-station-settings.zip';
export const REMOVED = 'REMOVED';

const SECRET_NAME = 'pass|pwd|token|secret|key|auth|sig';
const IN_ADDRESS = new RegExp(`([?&][^=&]*(?:${SECRET_NAME})[^=&]*=)[^&#]*|([?&](?:[^=&]*=)?)[^=&#]{16,}`, 'gi');
const SECRET_OPTION = new RegExp(`^(?:--?|/)?[\\w-]*(?:${SECRET_NAME})[\\w-]*[=:]`, 'i');
const SECRET_FLAG = new RegExp(`^(?:--?|/)[\\w-]*(?:${SECRET_NAME})[\\w-]*$`, 'i');
/** A shorter one would turn up in serials and names by chance. */
const SHORTEST_SECRET = 6;

const withoutSecretArguments = (args: string[]) =>
  args.map((arg, index) => {
    const [option] = SECRET_OPTION.exec(arg) ?? [];
    return option ? option + REMOVED : SECRET_FLAG.test(args[index - 1] ?? '') ? REMOVED : arg;
  });

/** station.yaml has no key for a secret. But one may stand in an address, a program's arguments or a comment. */
function withoutSecrets(node: unknown, secrets: string[], key = ''): unknown {
  if (typeof node === 'string') {
    const text = secrets.reduce((left, secret) => left.replaceAll(secret, REMOVED), node);
    return key === 'url' || key === 'args' ? text.replace(IN_ADDRESS, `$1$2${REMOVED}`) : text;
  }
  if (Array.isArray(node))
    return (key === 'args' ? withoutSecretArguments(node.map(String)) : node).map((item) =>
      withoutSecrets(item, secrets, key),
    );
  if (typeof node !== 'object' || node === null) return node;
  return Object.fromEntries(Object.entries(node).map(([name, value]) => [name, withoutSecrets(value, secrets, name)]));
}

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
  return zipSync(Object.fromEntries([...files].map(([name, text]) => [name, strToU8(text)])));
}
