import type { Client } from 'pg';
import { failuresOf } from '../../app/reports/failures.ts';
import { describeCause } from '../../app/runs/explain.ts';
import { defectsOf } from '../../app/runs/inspected.ts';
import { describe } from '../../app/text/errors.ts';
import { Rejection, type DispositionRow, type Parcel, type Receiver } from './receiver.ts';

/** SQLSTATE classes that blame the row: bad data, a broken constraint, a limit, or a trigger's own exception. */
const ROW_IS_AT_FAULT = /^(22|23|54|P0)[\dA-Z]{3}$/;

function rowOf({ run: { steps, firstJudged, ...run }, chain }: Parcel) {
  const { id, serial, station, attempt, model, recipe, purpose, simulated, outcome, marginal } = run;
  return {
    ...{ id, serial, station, attempt, model, recipe, purpose, simulated, outcome, marginal },
    first_at_station: firstJudged,
    started_at: run.startedAt,
    duration_ms: run.durationMs,
    shift_date: run.shift.date,
    shift_name: run.shift.name,
    operator: run.operator,
    job: run.job,
    carton: run.carton,
    panel_id: run.panelId,
    cause: describeCause(run) || null,
    profile_hash: run.profileHash,
    chain_link: chain.link,
    chain_hash: chain.hash,
    external_power: run.externalPower,
    checks_not_made: run.checksNotMade,
    grade: run.grade,
    grade_assumed: run.gradeAssumed,
    slot: run.slot,
    summary: JSON.stringify(run),
    steps: JSON.stringify(steps),
  };
}

const defectRowsOf = ({ run }: Parcel) =>
  defectsOf(run).map(({ number, code, kind, x, y, patterns, foundBy }) => ({
    ...{ run_id: run.id, number, code, kind, x, y, patterns },
    ...{ found_by: foundBy, made_date: run.made.date },
  }));

export class PostgresReceiver implements Receiver {
  readonly batchSize = 100;
  private readonly knownProfiles = new Set<string>();

  constructor(
    private readonly client: Client,
    private readonly profileText: (hash: string) => string | undefined,
  ) {}

  async send(parcels: Parcel[]): Promise<void> {
    try {
      for (const { run } of parcels) {
        if (this.knownProfiles.has(run.profileHash)) continue;
        await this.insert('profiles', [
          { hash: run.profileHash, model: run.model, body: this.profileText(run.profileHash) },
        ]);
        this.knownProfiles.add(run.profileHash);
      }
      const failed = parcels.filter(({ run }) => run.outcome === 'fail');
      // The station forgets a run once this commits, whatever the server's own setting.
      await this.client.query('BEGIN; SET LOCAL synchronous_commit = on');
      await this.insert('runs', parcels.map(rowOf));
      await this.insert(
        'failures',
        failed.flatMap(({ run }) => failuresOf(run).map((failure) => ({ run_id: run.id, ...failure }))),
      );
      await this.insert('defects', parcels.flatMap(defectRowsOf));
      await this.client.query('COMMIT');
    } catch (error) {
      if (!ROW_IS_AT_FAULT.test(String((error as { code?: string }).code))) throw error;
      await this.client.query('ROLLBACK');
      throw new Rejection(describe(error));
    }
  }

  async sendDispositions(rows: DispositionRow[]): Promise<void> {
    await this.client.query('BEGIN; SET LOCAL synchronous_commit = on');
    // PostgreSQL takes no NUL, and one in a reason must not hold up the queue.
    await this.insert(
      'dispositions',
      rows.map((row) => ({ ...row, reason: row.reason.replaceAll('\0', ' ') })),
    );
    await this.client.query('COMMIT');
  }

  close(): void {
    // Waiting for the server's goodbye could take for ever on a dead link.
    void this.client.end();
    this.client.connection.stream.destroy();
  }

  private async insert(table: string, rows: object[]): Promise<void> {
    const columns = Object.keys(rows[0] ?? {});
    if (columns.length === 0) return;
    const places = rows.map((_, row) => `(${columns.map((_, column) => `$${row * columns.length + column + 1}`)})`);
    const key = table === 'runs' ? '(id)' : '';
    await this.client.query(
      `INSERT INTO panel_station.${table} (${columns}) VALUES ${places} ON CONFLICT ${key} DO NOTHING`,
      rows.flatMap((row) => Object.values(row)),
    );
  }
}
