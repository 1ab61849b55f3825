import { setTimeout as delay } from 'node:timers/promises';
import type { PlantConfig } from '../../app/config/plant-config.ts';
import { describe } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import type { Records } from '../storage/records.ts';
import { HttpReceiver } from './http-receiver.ts';
import { Outbox } from './outbox.ts';
import { PostgresReceiver } from './postgres-receiver.ts';
import { connectToPlant } from './postgres.ts';
import { Busy, Rejection, type Destination, type Parcel, type Receiver } from './receiver.ts';

/** A pause up to this long is waited out, a few times in a row. A longer one ends the attempt. */
const SHORT_PAUSE_MS = 30_000;
const PAUSES_IN_A_ROW = 3;

export interface DrainOrder {
  plant: PlantConfig;
  destination: Destination;
}

export interface Drained {
  delivered: number;
  /** Why it stopped before the outbox was empty. */
  error: string | null;
  retryAfterMs: number | null;
}

async function openReceiver(
  folder: DataFolder,
  { archive }: Records,
  { plant, destination }: DrainOrder,
  signal?: AbortSignal,
): Promise<Receiver> {
  if (destination.kind === 'http' && plant.http) return new HttpReceiver(folder, plant.http, signal);
  if (plant.postgres)
    return new PostgresReceiver(await connectToPlant(folder, plant.postgres, signal), (hash) =>
      archive.profileText(hash),
    );
  throw new Error(`plant.${destination.kind} is not set`);
}

async function sendPatiently(receiver: Receiver, parcels: Parcel[], signal?: AbortSignal): Promise<void> {
  for (let pauses = 0; ; pauses++) {
    try {
      return await receiver.send(parcels);
    } catch (error) {
      if (!(error instanceof Busy) || error.retryAfterMs > SHORT_PAUSE_MS || pauses === PAUSES_IN_A_ROW) throw error;
      // Timers can fire a little early.
      await delay(error.retryAfterMs + 10, undefined, { signal });
    }
  }
}

/** Sends one receiver all that it lacks. A run is marked only after it is taken, so a crash can repeat it but not lose it. */
export async function drain(
  folder: DataFolder,
  records: Records,
  order: DrainOrder,
  signal?: AbortSignal,
): Promise<Drained> {
  const outbox = new Outbox(records, order.destination);
  const drained: Drained = { delivered: 0, error: null, retryAfterMs: null };

  async function deliver(receiver: Receiver, parcels: Parcel[]): Promise<void> {
    signal?.throwIfAborted();
    try {
      await sendPatiently(receiver, parcels, signal);
      outbox.settle(parcels);
      drained.delivered += parcels.length;
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      if (parcels.length === 1) outbox.settle(parcels, error.message);
      else for (const parcel of parcels) await deliver(receiver, [parcel]);
    }
  }

  let receiver: Receiver | undefined;
  try {
    if (!outbox.status().sending) return drained;
    receiver = await openReceiver(folder, records, order, signal);
    for (let parcels; (parcels = outbox.next(receiver.batchSize)).length > 0;) await deliver(receiver, parcels);
    const sendDispositions = receiver.sendDispositions?.bind(receiver);
    if (sendDispositions) await outbox.deliverDispositions(receiver.batchSize, sendDispositions);
    return drained;
  } catch (error) {
    return { ...drained, error: describe(error), retryAfterMs: error instanceof Busy ? error.retryAfterMs : null };
  } finally {
    await receiver?.close();
  }
}
