// A restore takes the records back in time, but not the panels. What keeps one from being powered or passed must stay.
import Database from 'better-sqlite3';
import { DEFAULT_RECIPE } from '../../app/profiles/recipe.ts';
import { SEAT_OCCUPANT } from '../../app/station/seat-watch.ts';
import { nativeBinding } from '../storage/addon.ts';
import { Sql } from '../storage/database.ts';
import { migrate } from '../storage/migrate.ts';
import { FINISHED } from '../storage/run-rows.ts';

const STOPS = [SEAT_OCCUPANT, 'switch-fault', 'failure-streak'];

type Pair = [string, string];

/** Reads the database that is being replaced. Undefined where it is too damaged, or too old, to say. */
export type ReadPresent = <Row extends unknown[]>(query: string) => Row[] | undefined;

export interface CarriedOver {
  /** Holds that the backup lacked. Null if the replaced database's holds could not be read. */
  holdsKept: number | null;
  /** Panels whose failure is lost with the later runs, and that the backup or the default recipe would pass. */
  failuresHeld: number;
}

function hold(sql: Sql, holds: Pair[]): number {
  const count = () => sql.value<number>('SELECT count(*) FROM holds') ?? 0;
  const before = count();
  for (const row of holds) sql.run('INSERT OR IGNORE INTO holds VALUES (?, ?)', ...row);
  return count() - before;
}

function lostFailures(sql: Sql, present: ReadPresent): Pair[] {
  const failed = present<[id: string, serial: string, recipe: string]>(
    `SELECT id, serial, recipe FROM ${FINISHED} WHERE outcome = 'fail'
     AND NOT EXISTS (SELECT 1 FROM runs AS later JOIN verdicts AS judged ON judged.run_seq = later.seq
       WHERE later.serial = runs.serial AND later.attempt > runs.attempt AND judged.outcome = 'pass')`,
  );
  const hasPass = (serial: string) =>
    sql.value(`SELECT 1 FROM ${FINISHED} WHERE serial = ? AND outcome = 'pass'`, serial);
  return (failed ?? [])
    .filter(([, serial, recipe]) => recipe !== DEFAULT_RECIPE || hasPass(serial))
    .filter(([id]) => !sql.value(`SELECT 1 FROM ${FINISHED} WHERE id = ?`, id))
    .map(([, serial, recipe]) => [serial, `failed ${recipe} after the restored backup`]);
}

/** Changes the copy of the backup before it is put in place, so that no crash leaves one without its holds. */
export function carryOver(incoming: string, present: ReadPresent): CarriedOver {
  const db = new Database(incoming, { nativeBinding });
  try {
    migrate(db);
    const sql = new Sql(db);
    return sql.transaction(() => {
      for (const row of present<[string]>("SELECT subject FROM audit WHERE action = 'label-unlinked'") ?? [])
        sql.run('DELETE FROM links WHERE label = ?', ...row);
      for (const row of present<[...Pair, string]>('SELECT label, kind, serial FROM links') ?? [])
        sql.run('INSERT OR REPLACE INTO links VALUES (?, ?, ?)', ...row);
      for (const row of present<Pair>('SELECT serial, model FROM corrected_models') ?? [])
        sql.run('INSERT OR REPLACE INTO corrected_models VALUES (?, ?)', ...row);
      for (const row of present<Pair>(`SELECT key, value FROM state WHERE key IN ('${STOPS.join("', '")}')`) ?? [])
        sql.run('INSERT OR REPLACE INTO state VALUES (?, ?)', ...row);
      const holds = present<Pair>('SELECT serial, list FROM holds');
      return { holdsKept: holds ? hold(sql, holds) : null, failuresHeld: hold(sql, lostFailures(sql, present)) };
    });
  } finally {
    db.close();
  }
}
