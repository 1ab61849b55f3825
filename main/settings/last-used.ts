// A crash or a slip in an editor can leave station.yaml empty, which is valid, and has none of the plant's limits.
import fs from 'node:fs';
import path from 'node:path';
import { parseDocument } from 'yaml';
import { valueAt } from '../../app/files/as-typed.ts';
import { refuseFile, type FileProblem } from '../../app/files/yaml-file.ts';
import { orRefusal, Refusal } from '../../app/text/errors.ts';
import { writeAtomicallySync } from '../data/files.ts';
import type { DataFolder } from '../data/folder.ts';
import { readYaml } from './yaml-files.ts';

/** How deep under each of these keys lies what stands between a bad panel and a pass. */
const GUARDS = { overrides: 2, goldenPanels: 1, calibrations: 0 };

const copyIn = ({ config }: DataFolder) => `${config}.last-used`;

/** After a power cut, a file may have its old length and nothing but zeros. */
export const holdsNoSettings = (text: string): boolean =>
  text.split('\n').every((line) => /^(#|(---|\.\.\.|null|~)?$)/.test(line.replaceAll('\0', '').trim()));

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
    return parseDocument(text ?? '').toJS();
  } catch {
    return undefined;
  }
}

const keysOf = (value: unknown) => (typeof value === 'object' && value !== null ? Object.keys(value) : []);

export function refuseIfEmptied(folder: DataFolder, text: string): void {
  const keys = holdsNoSettings(text) ? keysOf(dataIn(lastUsed(folder))) : [];
  if (keys.length === 0) return;
  const message =
    `The file is empty or was gone, but this station had settings: ${keys.join(', ')}. ` +
    `Copy ${path.basename(copyIn(folder))} over it. To use the defaults instead, write {} in it`;
  throw refuseFile([{ file: folder.config, line: 1, path: '', message }]);
}

/** A file that was cut short is valid too. */
export function droppedGuards(folder: DataFolder, text: string): FileProblem[] {
  const earlier = lastUsed(folder);
  if (earlier === undefined || earlier === text) return [];
  const [before, now] = [dataIn(earlier), dataIn(text)];
  const pathsUnder = (at: string[], depth: number): string[][] =>
    depth === 0 ? [at] : keysOf(valueAt(before, at)).flatMap((key) => pathsUnder([...at, key], depth - 1));
  const dropped = Object.entries(GUARDS)
    .flatMap(([key, depth]) => (keysOf(valueAt(before, [key])).length > 0 ? pathsUnder([key], depth) : []))
    .filter((at) => valueAt(now, at) === undefined)
    .map((at) => at.join('.'));
  const message = `An edit has removed ${dropped.join(', ')}. If that was not meant, the audit trail has the earlier text`;
  return dropped.length > 0 ? [{ file: folder.config, line: 1, path: '', message }] : [];
}
