// A crash or a slip in an editor can leave station.yaml empty or cut short. It is then valid, but lacks the plant's limits.
import fs from 'node:fs';
import path from 'node:path';
import { parseDocument } from 'yaml';
import { loosenedIn } from '../../app/config/loosened.ts';
import { checkAsTyped, refuseFile, type FileProblem } from '../../app/files/yaml-file.ts';
import { orRefusal, Refusal } from '../../app/text/errors.ts';
import { writeAtomicallySync } from '../data/files.ts';
import type { DataFolder } from '../data/folder.ts';
import { configShape } from './station-file.ts';
import { readYaml } from './yaml-files.ts';

const copyIn = ({ config }: DataFolder) => `${config}.last-used`;

/** After a power cut, a file may have its old length and nothing but zeros. */
export const holdsNoSettings = (text: string): boolean =>
  text.split('\n').every((line) => /^(#|(---|\.\.\.|null|~)?$)/.test(line.replaceAll('\0', '').trim()));

export const readConfig = ({ config }: DataFolder): string => (fs.existsSync(config) ? readYaml(config) : '');

export function lastUsed(folder: DataFolder): string | undefined {
  const text = orRefusal(() => readYaml(copyIn(folder)));
  return text instanceof Refusal ? undefined : text;
}

export function keepAsLastUsed(folder: DataFolder, text: string): void {
  if (holdsNoSettings(text) || lastUsed(folder) === text) return;
  writeAtomicallySync(copyIn(folder), (file) => fs.writeFileSync(file, text));
}

function dataIn(text: string | undefined): unknown {
  try {
    const document = parseDocument(text ?? '');
    const data: unknown = document.toJS();
    checkAsTyped(document, data, configShape);
    return data;
  } catch {
    return undefined;
  }
}

export function refuseIfEmptied(folder: DataFolder, text: string): void {
  const keys = holdsNoSettings(text) ? Object.keys(dataIn(lastUsed(folder)) ?? {}) : [];
  if (keys.length === 0) return;
  const message =
    `The file is empty or was gone, but this station had settings: ${keys.join(', ')}. ` +
    `Copy ${path.basename(copyIn(folder))} over it. To use the defaults instead, write {} in it`;
  throw refuseFile([{ file: folder.config, line: 1, path: '', message }]);
}

/** The copy is not renewed while this warns, so the warning outlasts a restart. */
export function loosenedByHand(folder: DataFolder, text: string): FileProblem[] {
  const earlier = lastUsed(folder);
  const changes = earlier === undefined || earlier === text ? [] : loosenedIn(dataIn(earlier), dataIn(text));
  const message =
    `Against ${path.basename(copyIn(folder))}, this file has ${changes.join(', ')}. If that is not meant, copy that file over ` +
    'this one. If it is, check this warning under Settings → Limits, or delete that file';
  return changes.length > 0 ? [{ file: folder.config, line: 1, path: '', message }] : [];
}
