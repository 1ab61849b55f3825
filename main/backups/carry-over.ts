// A restore takes the records back in time, but not the panels. What keeps one from being powered or passed must stay.
import Database from 'better-sqlite3';
import { RESTORED_GOLDEN_RUNS } from '../../app/line/readiness.ts';
import { SWITCH_FAULT } from '../../app/power/controller.ts';
import { SEAT_OCCUPANT } from '../../app/slots/seat-watch.ts';
import { nativeBinding } from '../storage/addon.ts';
import { migrate } from '../storage/migrate.ts';
import { Sql } from '../storage/sql.ts';
import { StateTable } from '../storage/state.ts';
import { keepLostRuns, type ReadPresent } from './lost-runs.ts';
import { acceptBreaks } from './verify.ts';

const STOPS = [SEAT_OCCUPANT, SWITCH_FAULT, 'failure-streak', 'failure-streaks-by-slot'];
/** Of any slot. */
const IS_STOP = STOPS.map((key) => `key = '${key}' OR key GLOB 'slot-*/${key}'`).join(' OR ');

/** What to read from the replaced database, and what to do with each row, in this order. */
const CARRIED: [query: string, change: string][] = [
  ["SELECT subject FROM audit WHERE action = 'label-unlinked'", 'DELETE FROM links WHERE label = ?'],
  ['SELECT label, kind, serial FROM links', 'INSERT OR REPLACE INTO links VALUES (?, ?, ?)'],
  ['SELECT serial, model FROM corrected_models', 'INSERT OR REPLACE INTO corrected_models VALUES (?, ?)'],
  ['SELECT run_id FROM cleared_runs', 'INSERT OR IGNORE INTO cleared_runs VALUES (?)'],
  ['SELECT run_id FROM withdrawn_passes', 'INSERT OR IGNORE INTO withdrawn_passes VALUES (?)'],
  [
    'SELECT id, run_id, serial, disposition, who, reason, at FROM dispositions ORDER BY seq',
    'INSERT OR IGNORE INTO dispositions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)',
  ],
  [`SELECT key, value FROM state WHERE ${IS_STOP}`, 'INSERT OR REPLACE INTO state VALUES (?, ?)'],
];

/** Each is null if the replaced database was too damaged to say. */
export interface CarriedOver {
  /** Holds that the backup lacked. */
  holdsKept: number | null;
  /** Panels that failed a step after the backup. */
  failuresKept: number | null;
}

function keepHolds(sql: Sql, present: ReadPresent): number | null {
  const holds = present((old) => old.rows('SELECT serial, list FROM holds'));
  if (!holds) return null;
  const count = () => sql.value<number>('SELECT count(*) FROM holds') ?? 0;
  const before = count();
  for (const row of holds) sql.run('INSERT OR IGNORE INTO holds VALUES (?, ?)', ...row);
  return count() - before;
}

/** The station may have gone wrong since, or be another PC. */
function makeGoldenPanelsDue(sql: Sql): void {
  // With max(), SQLite takes the other column from that same row.
  const latest = sql.rows<[string]>("SELECT id, max(seq) FROM runs WHERE purpose = 'golden' GROUP BY serial, slot");
  const ids = latest.map(([id]) => id);
  new StateTable(sql).set(RESTORED_GOLDEN_RUNS, ids);
}

/** Changes the copy of the backup before it is put in place, so that no crash leaves one without its holds. */
export function carryOver(incoming: string, present: ReadPresent | undefined, brokenBackup?: string): CarriedOver {
  const db = new Database(incoming, { nativeBinding });
  try {
    migrate(db);
    const sql = new Sql(db);
    return sql.transaction(() => {
      if (brokenBackup !== undefined) acceptBreaks(sql, brokenBackup);
      makeGoldenPanelsDue(sql);
      if (!present) return { holdsKept: 0, failuresKept: 0 };
      for (const [query, change] of CARRIED)
        for (const row of present((old) => old.rows(query)) ?? []) sql.run(change, ...row);
      return { holdsKept: keepHolds(sql, present), failuresKept: keepLostRuns(sql, present) };
    });
  } finally {
    db.close();
  }
}
