// What the runs that a restore takes away had shown of their panels.
import { checksIn, failuresShown, type OpenFailure } from '../../app/gate/open-failures.ts';
import { SqlRunArchive } from '../storage/run-archive.ts';
import { FINISHED, readSteps, toOpenRun, type RunRow } from '../storage/run-rows.ts';
import type { Sql } from '../storage/sql.ts';

/** Reads the database that is being replaced. Undefined where it is too damaged, or too old, to say. */
export type ReadPresent = <T>(read: (present: Sql) => T) => T | undefined;

type LaterRun = Pick<RunRow, 'seq' | 'id' | 'serial' | 'model'> & { outcome: string | null };
type LostRow = [id: string, serial: string, model: string, failures: string];

const UNREADABLE = 'a run after the restored backup could not be read';

/** Oldest first. The two databases share their history up to some run, but for those that were open in the backup. */
function runsAfterBackup(present: Sql, inBackup: (id: string) => boolean, firstOpenSeq: number): LaterRun[] {
  const newestFirst = present.db.prepare<[], LaterRun>(
    'SELECT seq, id, serial, model, outcome FROM runs LEFT JOIN verdicts ON run_seq = seq ORDER BY seq DESC',
  );
  const later: LaterRun[] = [];
  for (const run of newestFirst.iterate()) {
    if (!inBackup(run.id)) later.push(run);
    else if (run.seq < firstOpenSeq) break;
  }
  return later.reverse();
}

function failuresIn(present: Sql, seq: number): OpenFailure[] | undefined {
  const row = present.get<RunRow>('SELECT * FROM runs WHERE seq = ?', seq);
  if (!row) return undefined;
  const run = toOpenRun(row);
  const checks = checksIn(new SqlRunArchive(present).profileOf(run), run.recipe, run);
  return failuresShown(run, { checks, steps: readSteps(present, seq) });
}

/** Gives the number of panels with a failure among them, or null if the runs could not be read. */
export function keepLostRuns(sql: Sql, present: ReadPresent): number | null {
  const inBackup = (id: string) => sql.value(`SELECT 1 FROM ${FINISHED} WHERE id = ?`, id) !== undefined;
  const lostBefore = present((old) =>
    old.rows<LostRow>('SELECT id, serial, model, failures FROM lost_runs ORDER BY rowid'),
  );
  const firstOpenSeq = sql.value<number>('SELECT min(seq) FROM runs WHERE seq NOT IN (SELECT run_seq FROM verdicts)');
  const later = present((old) => runsAfterBackup(old, inBackup, firstOpenSeq ?? Infinity));
  const rows = (lostBefore ?? []).filter(([id]) => !inBackup(id));
  for (const { seq, id, serial, model, outcome } of later ?? []) {
    const failures = outcome === 'pass' ? [] : present((old) => failuresIn(old, seq));
    if (!failures) sql.run('INSERT OR IGNORE INTO holds VALUES (?, ?)', serial, UNREADABLE);
    rows.push([id, serial, model, JSON.stringify(failures ?? [])]);
  }
  for (const row of rows)
    sql.run('INSERT OR IGNORE INTO lost_runs VALUES (?, ?, ?, ?, (SELECT coalesce(max(seq), 0) FROM runs))', ...row);
  return later ? new Set(rows.flatMap(([, serial, , failures]) => (failures === '[]' ? [] : serial))).size : null;
}
