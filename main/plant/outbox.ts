import type { ParkedRun, ReceiverStatus } from '../../app/plant/plant.ts';
import type { Records } from '../storage/records.ts';
import type { Destination, DispositionRow, Parcel } from './receiver.ts';

const LISTED_PARKED = 100;

type Row = [outboxSeq: number, runSeq: number, link: number, hash: string];

/** One receiver's place in the outbox. */
export class Outbox {
  constructor(
    private readonly records: Records,
    readonly destination: Destination,
  ) {}

  status(): ReceiverStatus {
    const { sql, state } = this.records;
    const { kind, address, acceptSimulated } = this.destination;
    const sending = acceptSimulated || !state.simulated;
    const count = (retry: number) =>
      sql.value<number>('SELECT count(*) FROM parked WHERE receiver = ? AND retry = ?', address, retry) ?? 0;
    const unsent = (sql.value<number>('SELECT max(seq) FROM outbox') ?? 0) - this.through();
    return {
      kind,
      address,
      sending,
      backlog: sending ? unsent + count(1) + this.dispositionsUnsent() : 0,
      parked: count(0),
    };
  }

  /** Oldest first, which puts any that are to be tried again in front. */
  next(count: number): Parcel[] {
    const { sql, archive } = this.records;
    const { address, acceptSimulated } = this.destination;
    const select = (from: string) => `SELECT seq, run_seq, link, hash FROM ${from} ORDER BY seq LIMIT ?`;
    const linked = "outbox LEFT JOIN chain ON kind = 'run' AND record_seq = run_seq";
    const rows = [
      ...sql.rows<Row>(
        select(`parked CROSS JOIN ${linked} WHERE seq = outbox_seq AND receiver = ? AND retry`),
        address,
        count,
      ),
      ...sql.rows<Row>(select(`${linked} WHERE seq > ?`), this.through(), count),
    ];
    const parcels = rows.slice(0, count).map(([outboxSeq, runSeq, link, hash]) => ({
      outboxSeq,
      run: { ...archive.runAt(runSeq), disposition: undefined },
      chain: { link, hash },
    }));
    return acceptSimulated || parcels.every(({ run }) => !run.simulated) ? parcels : [];
  }

  /** Moves past these. With a reason, they are parked. */
  settle(parcels: Parcel[], rejectedFor?: string): void {
    const { sql } = this.records;
    const { address } = this.destination;
    sql.transaction(() => {
      for (const { outboxSeq } of parcels) {
        if (rejectedFor === undefined)
          sql.run('DELETE FROM parked WHERE receiver = ? AND outbox_seq = ?', address, outboxSeq);
        else sql.run('INSERT OR REPLACE INTO parked VALUES (?, ?, ?, 0)', address, outboxSeq, rejectedFor);
      }
      const through = Math.max(this.through(), ...parcels.map(({ outboxSeq }) => outboxSeq));
      sql.run('INSERT OR REPLACE INTO deliveries VALUES (?, ?)', address, through);
    });
  }

  /** Hands over the dispositions that the receiver lacks, oldest first, and moves past those that it takes. */
  async deliverDispositions(count: number, send: (rows: DispositionRow[]) => Promise<void>): Promise<void> {
    const { sql } = this.records;
    const query =
      'SELECT id, run_id, serial, disposition, who, reason, at FROM dispositions WHERE seq > ? ORDER BY seq LIMIT ?';
    for (let rows; (rows = sql.all<DispositionRow>(query, this.through(this.dispositionsKey), count)).length > 0;) {
      await send(rows);
      const last = '(SELECT seq FROM dispositions WHERE id = ?)';
      sql.run(`INSERT OR REPLACE INTO deliveries VALUES (?, ${last})`, this.dispositionsKey, rows.at(-1)?.id);
    }
  }

  parked(): ParkedRun[] {
    return this.records.sql.all(
      `SELECT id, serial, attempt, reason FROM parked JOIN outbox ON outbox.seq = outbox_seq JOIN runs ON runs.seq = run_seq
       WHERE receiver = ? AND NOT retry ORDER BY outbox_seq LIMIT ?`,
      this.destination.address,
      LISTED_PARKED,
    );
  }

  retryParked(): void {
    this.records.sql.run('UPDATE parked SET retry = 1 WHERE receiver = ?', this.destination.address);
  }

  /** For a receiver that has lost data, such as one restored from its own backup. */
  rewind(): void {
    this.records.sql.transaction(() => {
      for (const table of ['parked', 'deliveries'])
        this.records.sql.run(
          `DELETE FROM ${table} WHERE receiver IN (?, ?)`,
          this.destination.address,
          this.dispositionsKey,
        );
    });
  }

  private get dispositionsKey(): string {
    return `dispositions for ${this.destination.address}`;
  }

  /** Only the plant database takes them. */
  private dispositionsUnsent(): number {
    const query = 'SELECT count(*) FROM dispositions WHERE seq > ?';
    const isTaken = this.destination.kind === 'postgres';
    return isTaken ? (this.records.sql.value<number>(query, this.through(this.dispositionsKey)) ?? 0) : 0;
  }

  private through(receiver = this.destination.address): number {
    const query = 'SELECT through_seq FROM deliveries WHERE receiver = ?';
    return this.records.sql.value<number>(query, receiver) ?? 0;
  }
}
