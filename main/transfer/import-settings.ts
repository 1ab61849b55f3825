import { unzipSync } from 'fflate';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseDocument, stringify } from 'yaml';
import type { ImportedSettings } from '../../app/api/services.ts';
import { valueAt } from '../../app/files/as-typed.ts';
import { checkAsTyped, MAX_YAML_BYTES, refuseFile, yamlText, type FileProblem } from '../../app/files/yaml-file.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import { message, type Message } from '../../app/text/message.ts';
import { writeAtomicallySync } from '../data/files.ts';
import { DataFolder } from '../data/folder.ts';
import { holdsNoSettings } from '../settings/last-used.ts';
import { loadSettings } from '../settings/load-settings.ts';
import type { SettingsFiles } from '../settings/settings-files.ts';
import { configShape, type LoadedSettings } from '../settings/station-file.ts';
import { plantFilesIn } from './export-settings.ts';
import { placesOfRemoved, REMOVED } from './without-secrets.ts';

export const MAX_SETTINGS_BYTES = 10e6;
const MOST_FILES = 200;
const CONFIG = 'station.yaml';
const PLANT_FILE = /^(profiles|profiles\/vcom-chips|languages)\/[^./\\:][^/\\:]{0,100}\.(ya?ml|json)$/i;

type Written = Record<string, unknown>;

/** An exported zip, or a bare station.yaml. */
function filesIn(file: string, bytes: Uint8Array): Map<string, string> {
  if (bytes.length > MAX_SETTINGS_BYTES)
    throw new Refusal('file.too-large', { file, megabytes: MAX_SETTINGS_BYTES / 1e6 });
  const refuse = (detail: string) => new Refusal('settings.not-exported', { file, detail });
  let entries: Record<string, Uint8Array> = { [CONFIG]: bytes };
  let count = 0;
  try {
    if (bytes[0] === 0x50 && bytes[1] === 0x4b)
      entries = unzipSync(bytes, {
        filter({ name, originalSize }) {
          if (name.endsWith('/')) return false;
          if (name !== CONFIG && !PLANT_FILE.test(name)) throw new Error(`It holds ${name.slice(0, 80)}`);
          if (originalSize > MAX_YAML_BYTES || ++count > MOST_FILES)
            throw new Error(`It holds over ${MOST_FILES} files, or one over 1 MB`);
          return true;
        },
      });
  } catch (error) {
    throw refuse(describe(error));
  }
  const files = new Map(Object.entries(entries).map(([name, content]) => [name, yamlText(name, content)]));
  if (holdsNoSettings(files.get(CONFIG) ?? '')) throw refuse('It holds no settings');
  return files;
}

function writeInto(folder: DataFolder, files: Iterable<[string, string]>): void {
  for (const [name, text] of files) {
    fs.mkdirSync(path.dirname(folder.file(name)), { recursive: true });
    writeAtomicallySync(folder.file(name), (temporary) => fs.writeFileSync(temporary, text));
  }
}

/** Refuses files that do not load together, with the names that they have in the zip. */
function tryOut(files: Map<string, string>): void {
  const trial = new DataFolder(fs.mkdtempSync(path.join(os.tmpdir(), 'panel-station-')));
  try {
    writeInto(trial, files);
    loadSettings(trial);
  } catch (error) {
    const problems = error instanceof Refusal ? (error.problems as FileProblem[] | undefined) : undefined;
    throw problems ? refuseFile(problems.map((one) => ({ ...one, file: path.relative(trial.root, one.file) }))) : error;
  } finally {
    fs.rmSync(trial.root, { recursive: true, force: true });
  }
}

/** Over the network these would switch the other station's supply, measure its panel or print at its elbow. */
const devicesIn = ({ fixture, printer, oscilloscope, instruments, ambient, chamber, slots }: Written): Written =>
  Object.fromEntries(
    Object.entries({
      fixture: valueAt(fixture, ['kind']) === 'external' ? undefined : fixture,
      ...{ printer, oscilloscope, instruments, ambient, chamber, slots },
    }).filter(([, value]) => value !== undefined),
  );

/** Each names a port, an adapter, a display or a folder of the PC that it was written on. */
const OF_ONE_PC = [
  'probe',
  'scanner.serialPort',
  'displayName',
  'display',
  'fixture.buses',
  'camera',
  'backup.folder',
  'reports.folder',
];

function toDoFor(given: Written, held: Written, present: Written, next: Written): Message[] {
  const removed = placesOfRemoved(given);
  const dropped = Object.keys(present).filter((key) => next[key] === undefined);
  const ofOnePc = OF_ONE_PC.filter((key) => [given, next].every((one) => valueAt(one, key.split('.')) !== undefined));
  const keepsOwnFixture = valueAt(given, ['fixture', 'kind']) === 'external' && next.fixture !== given.fixture;
  const named = (key: string) => Object.keys(valueAt(given, [key]) ?? {}).join(', ');
  const samples = [valueAt(given, ['inspection', 'defects']) ?? []]
    .flat()
    .flatMap((one) => valueAt(one, ['sample']) ?? []);
  const todo = [
    Object.keys(held).length > 0 && message('import.held', { keys: Object.keys(held).join(', ') }),
    named('plant') && message('import.secrets'),
    named('programs') && message('import.programs', { names: named('programs') }),
    samples.length > 0 && message('import.samples', { names: samples.join(', ') }),
    removed.length > 0 && message('import.removed', { word: REMOVED, keys: removed.join(', ') }),
    keepsOwnFixture && message('import.fixture-kept'),
    dropped.length > 0 && message('import.dropped', { keys: dropped.join(', ') }),
    ofOnePc.length > 0 && message('import.of-one-pc', { keys: ofOnePc.join(', ') }),
    (named('goldenPanels') || named('calibrations')) && message('import.own-parts'),
  ];
  return todo.filter((one): one is Message => Boolean(one));
}

export interface ImportOrder {
  name: string;
  bytes: Uint8Array;
  who: string;
  /** This PC replaces the one that they came from, so its devices are this one's. */
  withDevices?: boolean;
}

/** Replaces this station's settings, but for its name. Nothing is written unless the whole is valid. */
export async function importSettings(
  folder: DataFolder,
  settingsFiles: SettingsFiles,
  { name, bytes, who, withDevices }: ImportOrder,
): Promise<ImportedSettings & { settings: LoadedSettings }> {
  const files = filesIn(name, bytes);
  const whole = new Map([...plantFilesIn(folder), ...files]);
  tryOut(whole);
  const document = parseDocument(files.get(CONFIG) ?? '');
  const given = document.toJS() as Written;
  checkAsTyped(document, given, configShape);

  const present = settingsFiles.written();
  const held = withDevices ? {} : devicesIn(given);
  // A station that has its own fixture, printer or instruments keeps them.
  const own = withDevices ? {} : devicesIn(present);
  const kept = Object.fromEntries(['name', ...Object.keys({ ...held, ...own })].map((key) => [key, present[key]]));
  const next: Written = { ...given, ...kept };
  tryOut(whole.set(CONFIG, stringify(next)));

  writeInto(
    folder,
    [...files].filter(([file]) => file !== CONFIG),
  );
  const changes = Object.keys({ ...present, ...next }).map((key) => [key, next[key] ?? null]);
  const settings = await settingsFiles.change(Object.fromEntries(changes), who);
  return { settings, files: [...files.keys()], held, toDo: toDoFor(given, held, present, next) };
}
