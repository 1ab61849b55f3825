import fs from 'node:fs';
import path from 'node:path';
import type { Settings } from '../../app/config/settings.ts';
import type { LastBackup } from '../../app/backups/backups.ts';
import { isoInstant } from '../../app/shifts/schedule.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import { discard, renamePatientlySync, safeFileName } from '../data/files.ts';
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

/** Copies the database and verifies the copy. One that fails is kept, and pushes no older backup out. */
export function backUp(records: Records, order: BackupOrder, progress?: VerifyOptions['progress']): LastBackup {
  const { stationName, nowMs, target, keep } = order;
  // Both, as stations may share a name, and a restore copies the ID.
  const prefix = `${safeFileName(stationName)}_${safeFileName(records.state.get<string>('records-id') ?? '')}_`;
  const isFolder = /[\\/]$/.test(target) || fs.statSync(target, { throwIfNoEntry: false })?.isDirectory();
  const file = path.resolve(target, isFolder ? `${prefix}${stampOf(nowMs)}.db` : '');
  if (fs.existsSync(file)) throw new Refusal('backup.exists', { file });
  try {
    snapshot(records.sql.db, file);
  } catch (error) {
    throw showsDamage(error)
      ? new Refusal('data.damaged', { file: records.sql.db.name, detail: error.message })
      : new Refusal('file.unwritable', { file, detail: describe(error).split(':')[0] ?? '' });
  }
  const made = { at: isoInstant(nowMs), file, problem: verifyDatabase(file, { progress }).problem };
  if (made.problem && isFolder) renamePatientlySync(file, (made.file = file.replace(/\.db$/, '_FAILED.db')));
  if (keep === undefined) return made;
  records.state.set(LAST_BACKUP, made);
  if (!made.problem) rotate(file, prefix, keep);
  return made;
}
