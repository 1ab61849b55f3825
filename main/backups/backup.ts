import fs from 'node:fs';
import path from 'node:path';
import type { Settings } from '../../app/config/settings.ts';
import type { LastBackup } from '../../app/backups/backups.ts';
import { isoInstant } from '../../app/shifts/schedule.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import { renamePatientlySync, safeFileName } from '../data/files.ts';
import { discard, sweep, temporaryBeside } from '../data/leftovers.ts';
import type { DataFolder } from '../data/folder.ts';
import type { Records } from '../storage/records.ts';
import { showsDamage } from '../storage/inspect.ts';
import { snapshot, stampOf } from '../storage/snapshot.ts';
import { verifyDatabase, type VerifyOptions } from './verify.ts';

export const LAST_BACKUP = 'last-backup';

export interface BackupOrder {
  stationName: string;
  nowMs: number;
  /** A folder, or the name of a new file. */
  target: string;
  /** Left out, no older backup is removed. */
  keep?: number;
}

export function routineBackup(folder: DataFolder, { stationName, config }: Settings, nowMs: number): BackupOrder {
  const { folder: configured = 'backups', keep } = config.backup;
  return { stationName, nowMs, keep, target: `${folder.output(configured)}${path.sep}` };
}

/** Removes only this station's own sound backups, and never the one just made, whatever the clock says. */
function rotate(newest: string, prefix: string, keep: number): void {
  const isOwn = (name: string) => name.startsWith(prefix) && /^\d{8}T\d{9}Z\.db$/.test(name.slice(prefix.length));
  const folder = path.dirname(newest);
  const older = fs.readdirSync(folder).filter((name) => isOwn(name) && name !== path.basename(newest));
  const surplus = older
    .sort()
    .reverse()
    .slice(keep - 1);
  for (const name of surplus) discard(path.join(folder, name));
}

function writing(records: Records, file: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw showsDamage(error)
      ? new Refusal('data.damaged', { file: records.sql.db.name, detail: error.message })
      : new Refusal('file.unwritable', { file, detail: describe(error).split(':')[0] ?? '' });
  }
}

/** Copies the database and verifies the copy. One that fails is kept, and pushes no older backup out. */
export function backUp(records: Records, order: BackupOrder, progress?: VerifyOptions['progress']): LastBackup {
  const { stationName, nowMs, target, keep } = order;
  // Both, as stations may share a name, and a restore copies the ID.
  const prefix = `${safeFileName(stationName)}_${safeFileName(records.state.get<string>('records-id') ?? '')}_`;
  const isFolder = /[\\/]$/.test(target) || fs.statSync(target, { throwIfNoEntry: false })?.isDirectory();
  const file = path.resolve(target, isFolder ? `${prefix}${stampOf(nowMs)}.db` : '');
  if (fs.existsSync(file)) throw new Refusal('backup.exists', { file });
  sweep(path.dirname(file));
  // It gets its name only once it is checked, so that a kill leaves nothing that passes for a backup.
  const draft = temporaryBeside(file);
  const made: LastBackup = { at: isoInstant(nowMs), file, problem: null };
  try {
    writing(records, file, () => snapshot(records.sql.db, draft));
    made.problem = verifyDatabase(draft, { progress }).problem;
    if (made.problem && isFolder) made.file = file.replace(/\.db$/, '_FAILED.db');
    writing(records, file, () => renamePatientlySync(draft, made.file));
  } finally {
    discard(draft);
  }
  if (keep === undefined) return made;
  records.state.set(LAST_BACKUP, made);
  if (!made.problem) rotate(file, prefix, keep);
  return made;
}
