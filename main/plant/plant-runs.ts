import Database from 'better-sqlite3';
import type { PostgresConfig } from '../../app/config/plant-config.ts';
import { digestsOf } from '../../app/reports/digest.ts';
import type { ReportHeading } from '../../app/reports/report.ts';
import type { ScopedRun } from '../../app/reports/scope.ts';
import { describe, StationFault } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import type { RunSource } from '../reports/write-report.ts';
import { nativeBinding } from '../storage/addon.ts';
import { conditionFor } from '../storage/run-scope.ts';
import { Sql } from '../storage/sql.ts';
import { connectToPlant, fromPlant } from './postgres.ts';

type Row = [summary: string, steps: string, firstInPlant: boolean, disposition: string | null];

async function download(
  folder: DataFolder,
  config: PostgresConfig,
  heading: ReportHeading,
  spool: Sql,
  signal: AbortSignal,
) {
  const client = await connectToPlant(folder, config, signal);
  try {
    const [condition, values] = conditionFor(heading.scope, (index) => `$${index + 2}`);
    await client.query('BEGIN READ ONLY');
    await client.query(
      `DECLARE scoped CURSOR FOR SELECT summary::text, steps::text, first_in_plant, disposition FROM panel_station.plant_runs
       WHERE simulated = $1 AND ${condition} ORDER BY ordered_at, attempt, id`,
      [heading.simulated, ...values],
    );
    for (;;) {
      const { rows } = await client.query<Row>({ text: 'FETCH 500 FROM scoped', rowMode: 'array' });
      if (rows.length === 0) return;
      for (const [summary, steps, first, disposition] of rows)
        spool.run('INSERT INTO spool VALUES (?, ?, ?, ?)', summary, steps, Number(first), disposition);
    }
  } finally {
    await client.end();
  }
}

/** Every station's runs in a scope, simulated or real but never both. They pass through a temporary file, not memory. */
export async function withPlantRuns<T>(
  folder: DataFolder,
  config: PostgresConfig,
  heading: ReportHeading,
  signal: AbortSignal,
  work: (runs: RunSource) => Promise<T>,
): Promise<T> {
  const db = new Database('', { nativeBinding });
  try {
    db.exec('CREATE TABLE spool (summary, steps, first, disposition); BEGIN');
    const spool = new Sql(db);
    await download(folder, config, heading, spool, signal).catch((error: unknown) => {
      throw new StationFault('plant.unreachable', { detail: describe(error) });
    });
    function* runs() {
      const rows = db.prepare<[], [string, string, number, string | null]>('SELECT * FROM spool ORDER BY rowid').raw();
      for (const [summary, steps, first, disposition] of rows.iterate())
        yield {
          ...fromPlant(JSON.parse(summary)),
          steps: JSON.parse(steps),
          firstJudged: first === 1,
          disposition,
        } as ScopedRun;
    }
    const count = spool.value<number>('SELECT count(*) FROM spool') ?? 0;
    return await work({ count, runs, digests: () => digestsOf(runs()) });
  } finally {
    db.close();
  }
}
