import type { OpenRun } from '../../app/runs/record.ts';
import type { TuningLog } from '../../app/slots/run-tools.ts';
import type { VcomChip } from '../../app/vcom/descriptor.ts';
import type { Sql } from './sql.ts';

const RECENT_RUNS = 20;

export class SqlTuningLog implements TuningLog {
  constructor(private readonly sql: Sql) {}

  recentPercent(model: string): number[] {
    const query = `SELECT value FROM measurements WHERE name = 'vcom-optimum' AND run_seq IN (
      SELECT seq FROM runs JOIN verdicts ON run_seq = seq WHERE model = ? AND outcome = 'pass' ORDER BY seq DESC LIMIT ?)`;
    return this.sql.rows<[number]>(query, model, RECENT_RUNS).flat();
  }

  commitsOf(serial: string): number {
    return (
      this.sql.value<number>('SELECT count(*) FROM runs JOIN vcom_commits ON run_seq = seq WHERE serial = ?', serial) ??
      0
    );
  }

  /** A run has a `vcom-code` only if its commit was read back. */
  everStored(model: string, { name, commit }: VcomChip): boolean {
    const query = `SELECT 1 FROM vcom_commits AS c CROSS JOIN runs ON seq = c.run_seq
      WHERE model = ? AND descriptor ->> 'name' = ? AND descriptor -> 'commit' = json(?)
        AND EXISTS (SELECT 1 FROM measurements AS m WHERE m.run_seq = c.run_seq AND m.name = 'vcom-code')
      ORDER BY c.run_seq DESC LIMIT 1`;
    return this.sql.value<number>(query, model, name, JSON.stringify(commit)) !== undefined;
  }

  recordIntent(run: OpenRun, chip: VcomChip, code: number): void {
    this.sql.run(
      'INSERT INTO vcom_commits SELECT seq, ?, ? FROM runs WHERE id = ?',
      code,
      JSON.stringify(chip),
      run.id,
    );
  }
}
