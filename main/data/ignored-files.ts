// Files that look meant for the station, under a name that it does not read. Notepad adds ".txt" unasked.
import fs from 'node:fs';
import path from 'node:path';
import type { FileProblem } from '../../app/files/yaml-file.ts';
import type { DataFolder } from './folder.ts';

export const isYamlName = (name: string): boolean => /^[^.].*\.ya?ml$/i.test(name);

/** Hidden files, copies set aside on purpose, documents, and what Windows leaves in a folder. */
const NOT_MEANT = /^\.|~$|\.(bak|orig|old|json|md|pdf)$|^(desktop\.ini|thumbs\.db)$/i;
const LIKE_CONFIG = /^station(\.ya?ml)*\.(ya?ml|txt)$/i;

function fileNamesIn(folder: string): string[] {
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
  return entries.flatMap((entry) => (entry.isDirectory() ? [] : entry.name)).sort();
}

const warning = (file: string, message: string): FileProblem => ({ file, line: 1, path: '', message });

export function ignoredName(file: string): FileProblem {
  const stem = path.basename(file).replace(/^\.+|\.(ya?ml|txt).*$/gi, '');
  return warning(file, `The station ignores a file with this name. To use it, rename it to ${stem}.yaml`);
}

export function ignoredFiles({ root, config, profiles, vcomChips }: DataFolder): FileProblem[] {
  const names = fileNamesIn(root).filter((name) => LIKE_CONFIG.test(name));
  // On Windows, Station.yaml is station.yaml.
  const inUse = names.includes(path.basename(config))
    ? path.basename(config)
    : names.find((name) => /^station\.yaml$/i.test(name));
  const advice = 'The station ignores this file, and reads only station.yaml. Move its settings there, and remove it';
  return [
    ...names.filter((name) => name !== inUse).map((name) => warning(path.join(root, name), advice)),
    ...[profiles, vcomChips].flatMap((folder) =>
      fileNamesIn(folder)
        .filter((name) => !isYamlName(name) && !NOT_MEANT.test(name))
        .map((name) => ignoredName(path.join(folder, name))),
    ),
  ];
}
