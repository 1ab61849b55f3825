import type { Pool } from 'pg';
import type { PostgresConfig } from '../../app/config/plant-config.ts';
import type { RunSummary } from '../../app/runs/record.ts';
import { ignore, untilAborted } from '../../app/time/concurrency.ts';
import type { DataFolder } from '../data/folder.ts';
import { clientConfig, fromPlant, loadDriver } from './postgres.ts';

/** The most that a panel waits. A connection that takes longer is still made, for the next. */
const DEADLINE_MS = 1000;
/** Shorter than the idle limit of a usual firewall. */
const KEEP_OPEN_MS = 30_000;
/** Past the highest retest limit. */
const LATEST = 101;

/** Asks the plant database about one panel, on a connection that stays open between panels. */
export class OtherStations {
  private readonly pool: Promise<Pool>;
  private readonly keepingOpen: NodeJS.Timeout;

  constructor(folder: DataFolder, config: PostgresConfig) {
    this.pool = loadDriver().then(({ Pool }) =>
      new Pool({
        ...clientConfig(folder, config),
        ...{ max: 1, allowExitOnIdle: true, idleTimeoutMillis: 0, query_timeout: DEADLINE_MS },
      }).on('error', ignore),
    );
    const keepOpen = () => void this.pool.then((pool) => pool.query('SELECT')).catch(ignore);
    keepOpen();
    this.keepingOpen = setInterval(keepOpen, KEEP_OPEN_MS).unref();
  }

  /** Oldest first. Own runs are told by their IDs, as two stations may share a name. */
  async attempts(labels: string[], simulated: boolean, ownIds: string[]): Promise<RunSummary[]> {
    const late = AbortSignal.timeout(DEADLINE_MS);
    const ask = async () =>
      (await this.pool).query<{ summary: RunSummary }>(
        `SELECT summary FROM panel_station.runs WHERE serial = ANY ($1) AND simulated = $2 AND id <> ALL ($3)
         ORDER BY outcome IN ('pass', 'fail') DESC, started_at DESC LIMIT ${LATEST}`,
        [labels, simulated, ownIds],
      );
    // A connection that was cut while it stood idle shows that only now.
    const answered = ask().catch((error: unknown) => (late.aborted ? Promise.reject(error) : ask()));
    const { rows } = await untilAborted(answered, late);
    return rows.map(({ summary }) => fromPlant(summary)).sort((a, b) => a.startedAt.localeCompare(b.startedAt));
  }

  close(): void {
    clearInterval(this.keepingOpen);
    this.pool.then((pool) => pool.end()).catch(ignore);
  }
}
