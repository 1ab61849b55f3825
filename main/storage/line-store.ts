import { NO_PROGRESS, type CartonPanel, type Job, type LineStore, type Progress } from '../../app/line/store.ts';
import type { ListKind, ListRow } from '../../app/lists/list.ts';
import { sameUnitAs } from './run-archive.ts';
import { ENTERS_YIELD, FINISHED } from './run-rows.ts';
import type { Sql } from './sql.ts';

const ON_TESTER = 'checks_not_made IS NOT NULL';
const JOBS = 'SELECT work_order AS workOrder, model, recipe, quantity, carton_size AS cartonSize FROM jobs';

export class SqlLineStore implements LineStore {
  constructor(private readonly sql: Sql) {}

  job(workOrder: string): Job | undefined {
    return this.sql.get(`${JOBS} WHERE work_order = ?`, workOrder);
  }

  recentJobs(count: number): Job[] {
    return this.sql.all(`${JOBS} ORDER BY rowid DESC LIMIT ?`, count);
  }

  saveJob({ workOrder, model, recipe, quantity, cartonSize }: Job): void {
    this.sql.run('INSERT OR REPLACE INTO jobs VALUES (?, ?, ?, ?, ?)', workOrder, model, recipe, quantity, cartonSize);
  }

  progressOf(workOrder: string): Progress {
    // With max(), SQLite takes the other column from that same row.
    const latest = `SELECT outcome, ${ON_TESTER} AS on_tester, max(seq) FROM ${FINISHED} WHERE job = ? AND ${ENTERS_YIELD} GROUP BY +serial`;
    const counts = `SELECT count(*) AS tested, count(*) FILTER (WHERE outcome = 'pass') AS passed,
      count(*) FILTER (WHERE outcome = 'pass' AND on_tester) AS external FROM (${latest})`;
    return this.sql.get<Progress>(counts, workOrder) ?? NO_PROGRESS;
  }

  packingOf(serial: string): ListRow | undefined {
    return this.sql.get('SELECT * FROM packing WHERE serial = ?', serial);
  }

  isListed(carton: string): boolean {
    return this.sql.value('SELECT 1 FROM packing WHERE carton = ? LIMIT 1', carton) !== undefined;
  }

  recordedAs(id: string): 'carton' | 'panel' | undefined {
    const isIn = (column: string, tables: string[]) =>
      tables.some((table) => this.sql.value(`SELECT 1 FROM ${table} WHERE ${column} = ? LIMIT 1`, id));
    if (isIn('carton', ['packing', 'runs'])) return 'carton';
    return isIn('serial', ['packing', 'holds', 'runs']) ? 'panel' : undefined;
  }

  panelsIn(carton: string): CartonPanel[] {
    const members = `SELECT DISTINCT +serial AS member FROM ${this.isListed(carton) ? 'packing' : 'runs'} WHERE carton = ?`;
    const own = `serial IN ${sameUnitAs('member')}`;
    const latest = `FROM ${FINISHED} WHERE ${own} AND ${ENTERS_YIELD} ORDER BY +seq DESC LIMIT 1`;
    const rows = this.sql.rows<
      [string, CartonPanel['outcome'], number | null, string | null, number | null, number, number]
    >(
      `SELECT member, (SELECT outcome ${latest}), (SELECT ${ON_TESTER} ${latest}),
         (SELECT grade ${latest}), (SELECT grade_assumed ${latest}),
         EXISTS (SELECT 1 FROM holds WHERE ${own}),
         (SELECT count(*) = 1 AND NOT EXISTS (SELECT 1 FROM corrected_models WHERE ${own})
            AND NOT EXISTS (SELECT 1 FROM lost_runs WHERE ${own}) AND id NOT IN (SELECT run_id FROM withdrawn_passes)
            AND NOT EXISTS (SELECT 1 FROM packing WHERE ${own} AND model <> runs.model) FROM runs WHERE ${own})
       FROM (${members}) ORDER BY member`,
      carton,
    );
    return rows.map(([serial, outcome, external, grade, gradeAssumed, held, plain]) => ({
      serial,
      outcome,
      externalPower: external === 1,
      grade,
      gradeAssumed: gradeAssumed === 1,
      held: held === 1,
      plain: plain === 1,
    }));
  }

  holdOf(serial: string): string | undefined {
    return this.sql.value("SELECT group_concat(list, ', ' ORDER BY list) FROM holds WHERE serial = ?", serial);
  }

  isHeldBy(serial: string, list: string): boolean {
    return this.sql.value('SELECT 1 FROM holds WHERE serial = ? AND list = ?', serial, list) !== undefined;
  }

  holds(containing: string, count: number): { total: number; rows: { serial: string; list: string }[] } {
    return {
      total: this.sql.value<number>('SELECT count(DISTINCT serial) FROM holds') ?? 0,
      rows: this.sql.all('SELECT * FROM holds WHERE instr(serial, ?) LIMIT ?', containing, count),
    };
  }

  /** From one list, or else from all. */
  release(serial: string, list?: string): void {
    this.sql.run('DELETE FROM holds WHERE serial = ? AND list = coalesce(?, list)', serial, list ?? null);
  }

  /** The caller's transaction makes it all or nothing. */
  addList(kind: ListKind, name: string, rows: Iterable<ListRow>): void {
    for (const { serial, carton, model } of rows) {
      if (kind === 'hold') this.sql.run('INSERT OR IGNORE INTO holds VALUES (?, ?)', serial, name);
      else this.sql.run('INSERT OR REPLACE INTO packing VALUES (?, ?, ?)', serial, carton, model);
    }
  }
}
