import fs from 'node:fs';
import path from 'node:path';
import { isMap, isScalar, parseDocument, visit, type Document } from 'yaml';
import { z } from 'zod';
import { unknownName } from '../../app/files/schema-parts.ts';
import { checkAsTyped } from '../../app/files/yaml-file.ts';
import { describe, orRefusal, Refusal } from '../../app/text/errors.ts';
import { REFERENCE_FIXTURE } from '../../native/fixture/fixture-config.ts';
import { writeAtomically } from '../data/files.ts';
import type { DataFolder } from '../data/folder.ts';
import { exampleTables } from './example-tables.ts';
import { ignoredFiles } from './ignored-files.ts';
import { installed } from '../data/install.ts';
import { holdsNoSettings, keepAsLastUsed, lastUsed, loosenedByHand, readConfig } from './last-used.ts';
import { languageFilesIn } from './load-languages.ts';
import { loadSettings } from './load-settings.ts';
import { readYaml, yamlFilesIn } from './yaml-files.ts';
import type { Records } from '../storage/records.ts';
import { configShape, type LoadedSettings } from './station-file.ts';

const CONFIG = 'station.yaml';
export const LAST_USED = 'last-used-config';

/** No setting has such a key. But one may be tried by mistake, and the audit trail is for good. */
const withoutSecrets = (text: string) =>
  text.replace(
    /\b(password|token|secret)(["']?:[ \t]+)(?![ \t]|["']?\{\{token\}\})("[^"\n]*"|'[^'\n]*'|[^,}\n]*)/gi,
    '$1$2[removed]',
  );

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Touches only what differs, so that the engineer's comments stay. */
function patch(document: Document, at: string[], value: unknown): void {
  const node = document.getIn(at, true);
  if (value === undefined || value === null) {
    if (node !== undefined) document.deleteIn(at);
  } else if (isObject(value) && isMap(node)) {
    // A request's body may hold nulls of its own.
    if (JSON.stringify(node) === JSON.stringify(value)) return;
    for (const key of new Set([...Object.keys(node.toJS(document) as object), ...Object.keys(value)]))
      patch(document, [...at, key], value[key]);
  } else if (JSON.stringify(node) !== JSON.stringify(value)) {
    document.setIn(at, typeof value === 'object' ? document.createNode(value) : value);
  }
}

/** The files that decide how panels are judged, and the audit of their changes. */
export class SettingsFiles {
  constructor(
    private readonly folder: DataFolder,
    private readonly records: Records,
  ) {}

  /** station.yaml as written, without defaults. */
  written(): Record<string, unknown> {
    const document = parseDocument(this.textToEdit());
    const data = (document.toJS() as Record<string, unknown> | null) ?? {};
    const checked = checkAsTyped(document, data, configShape).data;
    // The form ticks single days, where the file may say "mon-fri".
    for (const [index, shift] of Array.isArray(data.shifts) ? data.shifts.entries() : [])
      if (checked && isObject(shift) && shift.days) shift.days = checked.shifts[index]?.days;
    return data;
  }

  /** Settings that loosen a limit become the ones to compare with only once an engineer has said so. */
  noteInUse(text: string, { isChecked = false } = {}): void {
    if (!isChecked && loosenedByHand(this.folder, text).length > 0) return;
    keepAsLastUsed(this.folder, text);
    // For a backup, which may be made while the file is empty.
    const { state } = this.records;
    if (!holdsNoSettings(text) && state.get(LAST_USED) !== withoutSecrets(text))
      state.set(LAST_USED, withoutSecrets(text));
  }

  /** The database has the last text too, for a folder that has lost its copy or is from before there was one. */
  private ensureLastUsed(): void {
    const { state, sql } = this.records;
    const isEmptied = () => orRefusal(() => holdsNoSettings(readConfig(this.folder))) === true;
    const kept = state.get<string>(LAST_USED);
    if (lastUsed(this.folder) !== undefined || (kept !== undefined && !isEmptied())) return;
    const known = kept ?? sql.value<string>('SELECT text FROM known_files WHERE name = ?', CONFIG) ?? '';
    keepAsLastUsed(this.folder, known);
    if (!holdsNoSettings(known)) state.set(LAST_USED, known);
  }

  forms() {
    const referenceFixture = { ...REFERENCE_FIXTURE, outputs: undefined, inputs: undefined };
    return { schema: z.toJSONSchema(configShape, { io: 'input' }), referenceFixture, exampleTables: exampleTables() };
  }

  /** Logs every file that differs from when it was last seen. True if any did. */
  noticeEdits(): boolean {
    const { sql, audit } = this.records;
    this.ensureLastUsed();
    const known = new Map(sql.rows<[string, string]>('SELECT name, text FROM known_files'));
    const present = this.readAll();
    const changed = [...new Set([...known.keys(), ...present.keys()])].filter(
      (name) => known.get(name) !== present.get(name),
    );
    for (const name of changed) {
      const [before, after] = [known.get(name), present.get(name)];
      // The first sight of the shipped files is no change. A later one is an upgrade, or someone's edit.
      if (known.size === 0 && name.startsWith('installed/')) this.remember(name, after);
      else
        audit.record(
          { who: null, action: known.size === 0 ? 'file-found' : 'file-edited', subject: name, before, after },
          () => this.remember(name, after),
        );
    }
    return changed.length > 0;
  }

  /** Replaces top-level keys of station.yaml; null removes one. Nothing is written unless the whole is valid. */
  async change(changes: Record<string, unknown>, who: string): Promise<LoadedSettings> {
    const unknown = Object.keys(changes)
      .map((key) => unknownName('setting', key, configShape.shape))
      .find(Boolean);
    if (unknown) throw new Refusal('input.invalid', { detail: unknown });
    this.noticeEdits();
    const before = readConfig(this.folder);
    const document: Document = parseDocument(this.textToEdit());
    if (!isMap(document.contents)) document.contents = document.createNode({});
    for (const [key, value] of Object.entries(changes)) patch(document, [key], value);
    visit(document, {
      Pair(_index, { key, value }) {
        if (isScalar(key) && key.value === 'address' && isScalar(value)) value.format = 'HEX';
      },
    });
    const after = document.toString({ lineWidth: 0 });
    const settings = loadSettings(this.folder, after);
    if (after === before) return loadSettings(this.folder);
    const wasLoosened = !holdsNoSettings(before) && loosenedByHand(this.folder, before).length > 0;
    await writeAtomically(this.folder.config, (file) => fs.promises.writeFile(file, after));
    const texts = { before: withoutSecrets(before), after: withoutSecrets(after) };
    this.records.audit.record(
      { who, action: 'settings-changed', subject: Object.keys(changes).join(', '), ...texts },
      () => this.remember(CONFIG, texts.after),
    );
    // Saving something else does not check an earlier edit by hand.
    if (wasLoosened) return loadSettings(this.folder);
    this.noteInUse(after, { isChecked: true });
    return settings;
  }

  /** A save must not turn an emptied file into a valid one without the plant's limits. It brings them back instead. */
  private textToEdit(): string {
    const text = readConfig(this.folder);
    return holdsNoSettings(text) ? (lastUsed(this.folder) ?? text) : text;
  }

  private readAll(): Map<string, string> {
    const { config, profiles, vcomChips, root } = this.folder;
    const named = (files: string[], base: string, prefix: string) =>
      files.map((file) => [prefix + path.relative(base, file).replaceAll('\\', '/'), file] as const);
    const files = [
      ...named(
        [config, ...yamlFilesIn(profiles), ...yamlFilesIn(vcomChips), ...languageFilesIn(this.folder)],
        root,
        '',
      ),
      ...named(
        [...yamlFilesIn(installed('profiles')), ...yamlFilesIn(installed('profiles', 'vcom-chips'))],
        installed(),
        'installed/',
      ),
    ];
    const textOf = (file: string) => {
      try {
        return file === config ? withoutSecrets(readYaml(file)) : readYaml(file);
      } catch (error) {
        return describe(error);
      }
    };
    // Only the name, as such a file may hold anything. The prefix keeps a restore from writing it back.
    const ignored = named(
      ignoredFiles(this.folder).map(({ file }) => file),
      root,
      'ignored/',
    );
    return new Map([
      ...files.map(([name, file]) => [name, textOf(file)] as const),
      ...ignored.map(([name]) => [name, 'Not read by the station'] as const),
    ]);
  }

  private remember(name: string, text: string | undefined): void {
    if (text === undefined) this.records.sql.run('DELETE FROM known_files WHERE name = ?', name);
    else this.records.sql.run('INSERT OR REPLACE INTO known_files VALUES (?, ?)', name, text);
  }
}
