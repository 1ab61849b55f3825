import Database from 'better-sqlite3';
import fs from 'node:fs';
import path from 'node:path';
import { Refusal } from '../../app/text/errors.ts';
import { isHeld, renamePatientlySync, writeAtomicallySync } from '../data/files.ts';
import { discard } from '../data/leftovers.ts';
import type { DataFolder } from '../data/folder.ts';
import { nativeBinding } from '../storage/addon.ts';
import { showsDamage } from '../storage/inspect.ts';
import { stampOf } from '../storage/snapshot.ts';

/** Any other error comes back as it is. */
export function refusalIfHeld(error: unknown, file: string): unknown {
  const { code = '' } = error as { code?: string };
  const held = isHeld(error) || /^SQLITE_(BUSY|CANTOPEN|READONLY)/.test(code);
  return held ? new Refusal('restore.held', { file, detail: code }) : error;
}

/** Byte for byte, since it may be damaged. Its log may hold its last commits. */
function copyWithLog(database: string, kept: string): void {
  fs.mkdirSync(path.dirname(kept), { recursive: true });
  for (const ending of ['', '-wal']) {
    if (fs.existsSync(database + ending))
      writeAtomicallySync(kept + ending, (copy) => fs.copyFileSync(database + ending, copy));
  }
}

/**
 * Throws while another program is connected: Linux would let it go on with the replaced file.
 * Closing the last connection also moves the log's commits into the database, so that no crash can part them.
 */
function takeSoleUse(database: string): void {
  const db = new Database(database, { nativeBinding, timeout: 1000 });
  try {
    db.pragma('locking_mode = EXCLUSIVE');
    db.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    if (!showsDamage(error)) throw error;
  } finally {
    db.close();
  }
}

/** A log left behind would be played into the new database. It is deleted only once that is in place. */
function swap(incoming: string, database: string): void {
  const setAside: [file: string, aside: string][] = [];
  try {
    for (const file of [`${database}-shm`, `${database}-wal`].filter((name) => fs.existsSync(name))) {
      // Not a temporary name, as it must never be swept away.
      const aside = `${file}.${stampOf(Date.now())}.aside`;
      renamePatientlySync(file, aside);
      setAside.push([file, aside]);
    }
    renamePatientlySync(incoming, database);
  } catch (error) {
    for (const [file, aside] of setAside.reverse()) {
      try {
        renamePatientlySync(aside, file);
      } catch (cause) {
        throw new Error(`Nothing was restored, and ${aside} must be renamed back to ${file}`, { cause });
      }
    }
    throw error;
  }
  for (const [, aside] of setAside) discard(aside);
}

function keepPresent(folder: DataFolder): string {
  const kept = folder.file('replaced', `station-${stampOf(Date.now())}.db`);
  try {
    copyWithLog(folder.database, kept);
    takeSoleUse(folder.database);
    return kept;
  } catch (error) {
    // A copy of a database that is in use may be torn.
    [kept, `${kept}-wal`].forEach(discard);
    throw error;
  }
}

/** Puts a closed file in the database's place, or loses nothing. Gives the name of the replaced one's copy. */
export function replaceDatabase(folder: DataFolder, incoming: string): string | null {
  try {
    const kept = fs.existsSync(folder.database) ? keepPresent(folder) : null;
    swap(incoming, folder.database);
    return kept;
  } catch (error) {
    throw refusalIfHeld(error, folder.database);
  }
}
