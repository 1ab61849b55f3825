// Files that look meant for the station, under a name that it does not read. Notepad adds ".txt" unasked.
import fs from 'node:fs';
import path from 'node:path';
import type { FileProblem } from '../../app/files/yaml-file.ts';
import type { DataFolder } from '../data/folder.ts';

export const isYamlName = (name: string): boolean => /^[^.].*\.ya?ml$/i.test(name);

/** Hidden files, copies set aside on purpose, documents, and what Windows leaves in a folder. */
export const NOT_MEANT = /^\.|~$|\.(bak|orig|old|json|md|pdf)$|^(desktop\.ini|thumbs\.db)$/i;
const LIKE_CONFIG = /^station(\.ya?ml)*\.(ya?ml|txt)$/i;
const SET_ASIDE = /^\.|^(old|earlier|archive|backups?)$/i;

function entriesIn(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // Missing or locked: a search for strays must not stop the station.
    return [];
  }
}

const fileNamesIn = (folder: string) =>
  entriesIn(folder)
    .flatMap((entry) => (entry.isDirectory() ? [] : entry.name))
    .sort();

const warning = (file: string, message: string): FileProblem => ({ file, line: 1, path: '', message });

export function ignoredName(file: string): FileProblem {
  const stem = path.basename(file).replace(/^\.+|\.(ya?ml|txt).*$/gi, '');
  return warning(file, `The station ignores a file with this name. To use it, rename it to ${stem}.yaml`);
}

/** The right name, one folder off. */
function misplacedFiles({ root, profiles, vcomChips }: DataFolder): FileProblem[] {
  const below = entriesIn(profiles).flatMap((entry) =>
    entry.isDirectory() && !SET_ASIDE.test(entry.name) ? path.join(profiles, entry.name) : [],
  );
  const advice = 'The station ignores a file in this folder. Move a profile into profiles, or end its name with .old';
  return [
    root,
    path.join(root, 'profile'),
    ...below.filter((folder) => folder.toLowerCase() !== vcomChips.toLowerCase()),
  ].flatMap((folder) =>
    fileNamesIn(folder)
      .filter((name) => isYamlName(name) && !(folder === root && LIKE_CONFIG.test(name)))
      .map((name) => warning(path.join(folder, name), advice)),
  );
}

export function ignoredFiles(data: DataFolder): FileProblem[] {
  const { root, config, profiles, vcomChips } = data;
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
    ...misplacedFiles(data),
  ];
}
