import type { PlantConfig, ReceiverKind } from '../../app/config/plant-config.ts';
import type { ScopedRun } from '../../app/reports/scope.ts';
import { sha256 } from '../storage/chain.ts';

/** A run as it travels. */
export interface Parcel {
  outboxSeq: number;
  /** Without its disposition, which may change, and travels by itself. */
  run: Omit<ScopedRun, 'disposition'>;
  chain: { link: number; hash: string };
}

export type DispositionRow = Record<'id' | 'run_id' | 'serial' | 'disposition' | 'who' | 'reason' | 'at', string>;

export interface Receiver {
  batchSize: number;
  /** Takes all of them or none. Taking a run twice has no effect. */
  send(parcels: Parcel[]): Promise<void>;
  /** Likewise. */
  sendDispositions?(rows: DispositionRow[]): Promise<void>;
  close(): Promise<void> | void;
}

/** The receiver works, and will not take this record. Any other failure holds up the queue until it is mended. */
export class Rejection extends Error {}

/** The receiver has asked for a pause. */
export class Busy extends Error {
  constructor(
    text: string,
    readonly retryAfterMs: number,
  ) {
    super(text);
  }
}

export interface Destination {
  kind: ReceiverKind;
  /** Progress is kept by address, so a new one gets the whole history. It holds no secret. */
  address: string;
  acceptSimulated: boolean;
}

export function destinationsIn({ postgres, http }: PlantConfig): Destination[] {
  const destinations: Destination[] = [];
  if (postgres) {
    const { host, port, database, acceptSimulated } = postgres;
    destinations.push({ kind: 'postgres', address: `postgres://${host}:${port}/${database}`, acceptSimulated });
  }
  if (http) {
    const { origin, pathname, search } = new URL(http.url);
    const query = search && `?${sha256(search).slice(0, 8)}`;
    destinations.push({ kind: 'http', address: origin + pathname + query, acceptSimulated: http.acceptSimulated });
  }
  return destinations;
}
