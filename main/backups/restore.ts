import fs from 'node:fs';
import path from 'node:path';
import { COMMAND_LINE } from '../../app/audit/audit.ts';
import { Refusal } from '../../app/text/errors.ts';
import { english } from '../../app/text/message.ts';
import { writeAtomicallySync } from '../data/files.ts';
import { discard, temporaryBeside } from '../data/leftovers.ts';
import type { DataFolder } from '../data/folder.ts';
import { holdsNoSettings, keepAsLastUsed } from '../settings/last-used.ts';
import { LAST_USED } from '../settings/settings-files.ts';
import { lockFolder } from '../storage/folder-lock.ts';
import { openReadOnly, showsDamage } from '../storage/inspect.ts';
import { Records } from '../storage/records.ts';
import { snapshot } from '../storage/snapshot.ts';
import { Sql } from '../storage/sql.ts';
import { StateTable } from '../storage/state.ts';
import { carryOver } from './carry-over.ts';
import type { ReadPresent } from './lost-runs.ts';
import { refusalIfHeld, replaceDatabase } from './replace-database.ts';
import { verifyDatabase } from './verify.ts';

const SETTINGS_FILE = /^(station\.yaml|profiles\/(vcom-chips\/)?[^/\\:]+\.ya?ml|languages\/[\w-]+\.(ya?ml|json))$/;

function reading<T>(file: string, read: (sql: Sql) => T): T {
  const db = openReadOnly(file);
  try {
    return read(new Sql(db));
  } finally {
    db.close();
  }
}

function unlessDamaged<T>(file: string, read: (sql: Sql) => T): T | undefined {
  try {
    return fs.existsSync(file) ? reading(file, read) : undefined;
  } catch (error) {
    if (showsDamage(error)) return undefined;
    throw refusalIfHeld(error, file);
  }
}

const isSimulated = (file: string) => unlessDamaged(file, (sql) => new StateTable(sql).simulated);

function checkBackup(folder: DataFolder, backup: string, force: boolean) {
  if (!fs.statSync(backup, { throwIfNoEntry: false })?.isFile())
    throw new Refusal('file.unreadable', { file: backup, detail: 'there is no such file' });
  if (fs.existsSync(folder.database) && fs.realpathSync(backup) === fs.realpathSync(folder.database))
    throw new Refusal('restore.itself', { file: backup });
  const verification = verifyDatabase(backup);
  const { problem } = verification;
  if (problem?.key === 'verify.damaged') throw new Refusal('restore.damaged', { file: backup, ...problem.params });
  if (problem && !force) throw new Refusal('restore.unsound', { file: backup, detail: english(problem) });
  const [here, there] = [isSimulated(folder.database), isSimulated(backup)];
  if (here !== undefined && there !== undefined && here !== there)
    throw new Refusal(here ? 'data.is-simulated' : 'data.is-real', { path: folder.root });
  return verification;
}

/** The database holds the settings files as last seen. On a new PC they come back too; no edited file is overwritten. */
function restoreSettings(folder: DataFolder, { sql, state }: Records): string[] {
  const isAbsent = (file: string) => !fs.existsSync(file) || holdsNoSettings(fs.readFileSync(file, 'utf8'));
  const files = new Map(sql.rows<[string, string]>('SELECT name, text FROM known_files'));
  const config = path.basename(folder.config);
  const inUse = state.get<string>(LAST_USED) ?? files.get(config) ?? '';
  if (holdsNoSettings(files.get(config) ?? '')) files.set(config, inUse);
  // A station.yaml that is kept is then compared with the backup's, and warns of any limit that it lacks.
  keepAsLastUsed(folder, inUse);
  const absent = [...files].filter(
    ([name, text]) => SETTINGS_FILE.test(name) && !holdsNoSettings(text) && isAbsent(folder.file(name)),
  );
  for (const [name, text] of absent) {
    fs.mkdirSync(path.dirname(folder.file(name)), { recursive: true });
    writeAtomicallySync(folder.file(name), (file) => fs.writeFileSync(file, text));
  }
  return absent.map(([name]) => name);
}

export function restore(folder: DataFolder, backup: string, force = false) {
  const unlock = lockFolder(folder);
  const incoming = temporaryBeside(folder.database);
  try {
    const { head, problem, breaks } = checkBackup(folder, backup, force);
    reading(backup, ({ db }) => snapshot(db, incoming));
    const present: ReadPresent = (read) => unlessDamaged(folder.database, read);
    const carried = carryOver(
      incoming,
      fs.existsSync(folder.database) ? present : undefined,
      problem ? backup : undefined,
    );
    const runs = reading(backup, (sql) => sql.value<number>('SELECT count(*) FROM verdicts')) ?? 0;
    const runsHere = present((sql) => sql.value<number>('SELECT count(*) FROM verdicts'));
    const kept = replaceDatabase(folder, incoming);
    const isNewPc = kept === null || runsHere === 0;
    const laterRuns = isNewPc ? 0 : runsHere === undefined ? null : Math.max(0, runsHere - runs);
    const records = new Records(folder);
    try {
      records.audit.record({ who: COMMAND_LINE, action: 'restored', subject: backup, before: kept, after: head });
      for (const [count, what] of [
        [carried.holdsKept, 'newer holds kept'],
        [carried.failuresKept, 'panels’ newer failures kept'],
      ] as const) {
        if (count)
          records.audit.record({ who: COMMAND_LINE, action: 'holds-kept', subject: `${count} ${what}`, before: kept });
      }
      const chainBreak = problem ?? breaks[0]?.problem;
      return {
        runs,
        kept,
        laterRuns,
        chainBreak: chainBreak ? english(chainBreak) : null,
        ...carried,
        settingsFiles: isNewPc ? restoreSettings(folder, records) : [],
      };
    } finally {
      records.close();
    }
  } finally {
    discard(incoming);
    unlock();
  }
}
