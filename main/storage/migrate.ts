import fs from 'node:fs';
import path from 'node:path';
import { describe, StationFault } from '../../app/text/errors.ts';
import { installed } from '../data/install.ts';
import { snapshot, stampOf } from './snapshot.ts';
import type { Db } from './sql.ts';

/** The SQL of each numbered file in a folder, in order. The format version is how many have been applied. */
export function readMigrations(folder = installed('migrations')): string[] {
  const names = fs.readdirSync(folder).filter((name) => /^\d+-.*\.sql$/.test(name));
  return names.sort().map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));
}

export const versionOf = (db: Db): number => Number(db.pragma('user_version', { simple: true }));

function backUpFirst(db: Db): void {
  const folder = path.join(path.dirname(db.name), 'backups');
  fs.mkdirSync(folder, { recursive: true });
  snapshot(db, path.join(folder, `before-upgrade-${stampOf(Date.now())}-format-${versionOf(db)}.db`));
}

/** All or nothing, and only after a backup. */
export function migrate(db: Db, migrations = readMigrations()): void {
  if (versionOf(db) >= migrations.length) return;
  try {
    if (versionOf(db) > 0) backUpFirst(db);
    db.transaction(() => {
      // Read again under the lock: another process may have just done it.
      for (const sql of migrations.slice(versionOf(db))) db.exec(sql);
      db.pragma(`user_version = ${migrations.length}`);
    }).immediate();
  } catch (error) {
    throw new StationFault('data.upgrade-failed', { file: db.name, detail: describe(error) });
  }
}
