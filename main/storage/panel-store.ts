import type { Strangers } from '../../app/gate/facts.ts';
import type { LabelShape, Link, PanelStore } from '../../app/line/store.ts';
import type { Sql } from './database.ts';
import { FINISHED } from './run-rows.ts';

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
    return {
      held: any(`holds WHERE ${stranger('holds')} AND ${modelOfHeld} = @model`),
      failed: any(`${runs} AND outcome = 'fail' AND id NOT IN (SELECT run_id FROM cleared_runs)`),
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
}
