import Database from 'better-sqlite3';
import fs from 'node:fs';
import { Refusal } from '../../app/text/errors.ts';
import { nativeBinding } from './addon.ts';
import { readMigrations, versionOf } from './migrate.ts';
import type { Db } from './sql.ts';

/** Reading every page of a larger file would delay the start. Each backup checks all of it. */
const CHECKED_WHOLE_BYTES = 64e6;
const PROBED_TABLES = ['state', 'runs', 'steps', 'measurements', 'verdicts'];

/** Anything but trouble with the PC itself, such as a lock or a full disk, which says nothing about the file. */
export const showsDamage = (error: unknown): error is Error =>
  error instanceof Database.SqliteError && /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(error.code);

export const openReadOnly = (file: string): Db => new Database(file, { readonly: true, nativeBinding });

export function refuseNewer(db: Db): void {
  const [found, known] = [versionOf(db), readMigrations().length];
  if (found > known) throw new Refusal('data.newer', { file: db.name, found, known });
}

export function firstFlaw(db: Db, check: 'quick_check' | 'integrity_check'): string | undefined {
  const result = String(db.pragma(`${check}(1)`, { simple: true }));
  return result === 'ok' ? undefined : result.split('\n').at(-1);
}

function flawIn(db: Db, bytes: number): string | undefined {
  const version = versionOf(db);
  if (version === 0 && !db.prepare('SELECT 1 FROM sqlite_schema').get()) return undefined;
  for (const table of PROBED_TABLES) db.prepare(`SELECT * FROM ${table} ORDER BY 1 DESC LIMIT 1`).get();
  return bytes <= CHECKED_WHOLE_BYTES || version < readMigrations().length ? firstFlaw(db, 'quick_check') : undefined;
}

const markerOf = (file: string) => `${file}.created`;

/** SQLite takes an empty or absent file for a new database. This tells one that was lost from one never made. */
export function markCreated(file: string): void {
  if (!fs.existsSync(markerOf(file)))
    fs.writeFileSync(
      markerOf(file),
      'This folder has had a database. While this file is here, no new one is started.\n',
    );
}

/** Refuses a database that is newer than this program, lost or damaged, without writing to it. */
export function inspect(file: string): void {
  // First, as another process may be creating both.
  const created = fs.existsSync(markerOf(file));
  const bytes = fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  if (bytes === 0 && created) throw new Refusal('data.lost', { file, marker: markerOf(file) });
  if (bytes === 0) return;
  const db = openReadOnly(file);
  try {
    refuseNewer(db);
    const detail = flawIn(db, bytes);
    if (detail) throw new Refusal('data.damaged', { file, detail });
  } catch (error) {
    throw showsDamage(error) ? new Refusal('data.damaged', { file, detail: error.message }) : error;
  } finally {
    db.close();
  }
}
