import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse, stringify } from 'yaml';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = path.join(ROOT, 'bin', 'panel-station.js');

/** A new folder holding the given files. `whenDone` is the test runner's way to clean up. */
export function makeFolder(files, whenDone) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'panel-station-'));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  whenDone(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export const shippedProfile = (model) => fs.readFileSync(path.join(ROOT, 'profiles', `${model}.yaml`), 'utf8');

/** As the first release shipped it. */
export const releasedProfile = (model) =>
  fs.readFileSync(path.join(ROOT, 'test', 'fixtures', 'released-profiles', `${model}.yaml`), 'utf8');

/** A shipped profile with a change, as a plant would keep it. */
export function plantProfile(model, change, textOf = shippedProfile) {
  const profile = parse(textOf(model));
  change(profile);
  return { [`profiles/${profile.model}.yaml`]: stringify(profile) };
}

export const readTrace = (file) =>
  fs
    .readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export const [NOTEBOOK, GLASS] = ['NB140-X1', 'GL070-X1'];

export const inventedProfile = (model) =>
  fs.readFileSync(path.join(ROOT, 'test', 'fixtures', 'invented-profiles', `${model}.yaml`), 'utf8');
