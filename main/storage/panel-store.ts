import { randomUUID } from 'node:crypto';
import type { Strangers } from '../../app/gate/facts.ts';
import type { LostRun, OpenFailure } from '../../app/gate/open-failures.ts';
import type { Disposition, DispositionRecord } from '../../app/inspection/disposition.ts';
import type { LabelShape, Link, PanelStore } from '../../app/line/store.ts';
import { sameUnitAs } from './run-archive.ts';
import { FINISHED } from './run-rows.ts';
import type { Sql } from './sql.ts';

/** A row of `table` under a label of the given shape, which no second label is linked to. */
const stranger = (table: string) =>
  `length(${table}.serial) = @length AND substr(${table}.serial, 1, length(@prefix)) = @prefix
   AND NOT EXISTS (SELECT 1 FROM links WHERE label = ${table}.serial)
   AND NOT EXISTS (SELECT 1 FROM links WHERE links.serial = ${table}.serial AND kind <> 'panel-id')`;

/** A serial does not name its model, so a held one may be this model's unless the records say otherwise. */
const modelOfHeld = `coalesce(
  (SELECT model FROM corrected_models WHERE serial = holds.serial),
  (SELECT model FROM runs JOIN verdicts ON run_seq = seq WHERE serial = holds.serial AND outcome = 'pass' ORDER BY attempt DESC),
  (SELECT model FROM packing WHERE serial = holds.serial), @model)`;

const SHOWS_FAILURE = `(outcome = 'fail' OR
  (outcome <> 'pass' AND EXISTS (SELECT 1 FROM steps WHERE steps.run_seq = seq AND steps.outcome = 'fail')))`;
const NOT_CLEARED = 'id NOT IN (SELECT run_id FROM cleared_runs)';

export class SqlPanelStore implements PanelStore {
  constructor(private readonly sql: Sql) {}

  linksOf(label: string): Link[] {
    return this.sql.all('SELECT label AS id, kind, serial FROM links WHERE label = ? OR serial = ?', label, label);
  }

  link({ id, kind, serial }: Link): void {
    this.sql.run('INSERT INTO links VALUES (?, ?, ?)', id, kind, serial);
  }

  unlink(label: string): void {
    this.sql.run('DELETE FROM links WHERE label = ?', label);
  }

  strangers(model: string, shape: LabelShape): Strangers {
    const any = (rows: string) => this.sql.value(`SELECT 1 FROM ${rows} LIMIT 1`, { model, ...shape }) !== undefined;
    const runs = `${FINISHED} WHERE model = @model AND ${stranger('runs')}`;
    const lost = `lost_runs WHERE model = @model AND ${stranger('lost_runs')} AND failures <> '[]'`;
    return {
      held: any(`holds WHERE ${stranger('holds')} AND ${modelOfHeld} = @model`),
      failed: any(`${runs} AND ${SHOWS_FAILURE} AND ${NOT_CLEARED}`) || any(`${lost} AND ${NOT_CLEARED}`),
      tested: any(runs),
    };
  }

  correctedModel(serial: string): string | undefined {
    return this.sql.value('SELECT model FROM corrected_models WHERE serial = ?', serial);
  }

  correctModel(serial: string, model: string): void {
    this.sql.run('INSERT OR REPLACE INTO corrected_models VALUES (?, ?)', serial, model);
  }

  isCleared(runId: string): boolean {
    return this.sql.value('SELECT 1 FROM cleared_runs WHERE run_id = ?', runId) !== undefined;
  }

  clear(runId: string): void {
    this.sql.run('INSERT OR IGNORE INTO cleared_runs VALUES (?)', runId);
  }

  withdrawnRuns(serial: string): string[] {
    const query = 'SELECT id FROM runs WHERE serial = ? AND id IN (SELECT run_id FROM withdrawn_passes)';
    return this.sql.rows<[string]>(query, serial).flat();
  }

  withdraw(runId: string): void {
    this.sql.run('INSERT OR IGNORE INTO withdrawn_passes VALUES (?)', runId);
  }

  dispositionOf(labels: string[]): Disposition | undefined {
    const own = 'serial IN (SELECT value FROM json_each(?))';
    return this.sql.value(
      `SELECT disposition FROM dispositions WHERE ${own} ORDER BY +seq DESC LIMIT 1`,
      JSON.stringify(labels),
    );
  }

  dispose({ runId, serial, disposition, who, reason, at }: DispositionRecord): void {
    const values = [randomUUID(), runId, serial, disposition, who, reason, at];
    this.sql.run('INSERT INTO dispositions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)', ...values);
  }

  lostRuns(serial: string): LostRun[] {
    const next = `SELECT id FROM ${FINISHED} WHERE serial IN ${sameUnitAs('@serial')} AND +seq > after_seq ORDER BY +seq`;
    const query = `SELECT id, serial, model, failures, (${next}) AS followedBy FROM lost_runs WHERE serial = @serial ORDER BY rowid`;
    return this.sql
      .all<Omit<LostRun, 'failures'> & { failures: string }>(query, { serial })
      .map((row) => ({ ...row, failures: JSON.parse(row.failures) as OpenFailure[] }));
  }
}
