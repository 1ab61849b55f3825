import Database from 'better-sqlite3';
import { isMainThread } from 'node:worker_threads';
import { nativeBinding } from './addon.ts';
import { inspect, markCreated } from './inspect.ts';
import { migrate } from './migrate.ts';
import type { Db } from './sql.ts';

/** For another connection's write. */
export const PATIENCE_MS = 5000;

/** Runs, reports and lists touch each page about once, so the library's 16 MB would only take memory. */
const CACHE_KIB = 2000;

export function openDatabase(file: string): Db {
  // A worker's database is already open on the main thread.
  if (isMainThread) inspect(file);
  const db = new Database(file, { nativeBinding, timeout: PATIENCE_MS });
  try {
    db.pragma('journal_mode = WAL');
    // A commit that has returned survives a power cut.
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    // Or INSERT OR REPLACE would slip past the triggers that guard the records.
    db.pragma('recursive_triggers = ON');
    migrate(db);
    db.pragma(`cache_size = -${CACHE_KIB}`);
    markCreated(file);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}
