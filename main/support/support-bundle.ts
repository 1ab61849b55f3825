import { strToU8, zipSync } from 'fflate';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { decodeUnicode } from '../../app/files/unicode.ts';
import { describe } from '../../app/text/errors.ts';
import { readUserFile } from '../data/files.ts';
import type { DataFolder } from '../data/folder.ts';
import { readSecret, SECRETS } from '../plant/secrets.ts';
import { writeFile } from '../reports/write-report.ts';
import { languageFilesIn } from '../settings/load-languages.ts';
import { yamlFilesIn } from '../settings/yaml-files.ts';
import { openReadOnly } from '../storage/inspect.ts';
import { versionOf } from '../storage/migrate.ts';
import { SqlRunArchive } from '../storage/run-archive.ts';
import { stampOf } from '../storage/snapshot.ts';
import { Sql } from '../storage/sql.ts';
import manifest from '../../package.json' with { type: 'json' };

const LATEST_RUNS = 50;
const MAX_FILE_BYTES = 10e6;
const REMOVED = '[removed]';

/** Read as bytes, a UTF-16 file would carry its secrets past the scrubbing. */
const textOf = (bytes: Buffer) => decodeUnicode(bytes) ?? bytes.toString();

export const supportFileName = (): string => `panel-station-support_${stampOf(Date.now())}.zip`;

/** Secrets have files of their own. This catches one that somebody pasted elsewhere. */
function scrub(text: string, secrets: string[]): string {
  return secrets
    .reduce((rest, secret) => rest.replaceAll(secret, REMOVED), text)
    .replace(/(:\/\/)[^/\s"]*@/g, `$1${REMOVED}@`)
    .replace(/(:\/\/[^\s"?]*\?)[^\s"]*/g, `$1${REMOVED}`)
    .replace(/(password|token|secret)(["']?\s*[:=]\s*)[^\n]*/gi, `$1$2${REMOVED}`)
    .replace(/(Bearer\s+)[^\s"]+/g, `$1${REMOVED}`);
}

/** A bundle matters most when something is broken, so a part that cannot be read says why. */
function orWhyNot(read: () => string): string {
  try {
    return read();
  } catch (error) {
    return describe(error);
  }
}

function describeDatabase(file: string): string {
  const db = openReadOnly(file);
  try {
    const sql = new Sql(db);
    const archive = new SqlRunArchive(sql);
    const facts = {
      format: versionOf(db),
      bytes: fs.statSync(file).size,
      head: sql.get('SELECT link, hash FROM chain ORDER BY link DESC LIMIT 1'),
      outbox: sql.value('SELECT max(seq) FROM outbox'),
      deliveries: sql.all('SELECT * FROM deliveries'),
      parked: sql.all('SELECT * FROM parked LIMIT 100'),
      latestRuns: archive.search('', LATEST_RUNS).map(({ id }) => ({ ...archive.run(id), operator: undefined })),
    };
    return JSON.stringify(facts, null, 1);
  } finally {
    db.close();
  }
}

/** Named parts only: never the database, its people or the secrets folder. */
export async function writeSupportBundle(folder: DataFolder, file: string): Promise<void> {
  const logs = fs.existsSync(folder.file('logs')) ? fs.readdirSync(folder.file('logs')) : [];
  const files = [folder.config, ...yamlFilesIn(folder.profiles), ...yamlFilesIn(folder.vcomChips)];
  const about = { version: manifest.version, system: [os.type(), os.release(), os.arch()], runtime: process.versions };
  const parts: [string, string][] = [
    ['about.json', JSON.stringify(about, null, 1)],
    ['database.json', orWhyNot(() => describeDatabase(folder.database))],
    ...[...files, ...languageFilesIn(folder), ...logs.map((name) => folder.file('logs', name))].map(
      (one): [string, string] => [
        path.relative(folder.root, one).replaceAll('\\', '/'),
        orWhyNot(() => textOf(readUserFile(one, MAX_FILE_BYTES))),
      ],
    ),
  ];
  const secrets = SECRETS.map((name) => orWhyNot(() => readSecret(folder, name) ?? '')).filter(Boolean);
  await writeFile(file, [
    zipSync(Object.fromEntries(parts.map(([name, text]) => [name, strToU8(scrub(text, secrets))]))),
  ]);
}
