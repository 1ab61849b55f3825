import type { BusEvent } from '../../app/bring-up/bus-log.ts';
import { Nack, type I2cBus } from '../../app/power/i2c.ts';
import type { Clock } from '../../app/time/clock.ts';
import { Connection, type Closable } from './connection.ts';

export type I2cTransport = I2cBus & Closable;

export interface AdapterPace {
  /** To the adapter and back. Assumed until it has been measured. */
  usualTripMs: number;
  /** How many a short transfer takes on a quiet bus. A register read sends a pointer first. */
  trips: { plain: number; register: number };
}

/** The median of this many rides out a hiccup. */
export const TIMED_TRANSFERS = 15;

/** One transfer at a time, each with a deadline, on an adapter that is reopened after any failure but a NACK. */
export class GuardedBus implements I2cBus {
  onTransfer: ((event: BusEvent) => void) | undefined;
  mostMs = (): number => Infinity;
  private readonly connection: Connection<I2cTransport>;
  private readonly tripsMs: number[] = [];

  constructor(
    readonly name: string,
    open: () => Promise<I2cTransport>,
    private readonly clock: Clock,
    private readonly deadlineMs: number,
    private readonly pace: AdapterPace,
  ) {
    this.connection = new Connection(name, open, clock, {
      survives: (error) => error instanceof Nack,
      opensTwice: true,
    });
  }

  /** As measured over the latest transfers. */
  get roundTripMs(): number {
    return this.tripsMs.toSorted((a, b) => a - b)[this.tripsMs.length >> 1] ?? this.pace.usualTripMs;
  }

  get transferMs(): number {
    return this.pace.trips.plain * this.roundTripMs;
  }

  async write(address: number, bytes: readonly number[]): Promise<void> {
    await this.transfer(address, bytes, 0, (bus) => bus.write(address, bytes).then(() => []));
  }

  read(address: number, length: number, pointer?: number): Promise<number[]> {
    return this.transfer(address, pointer === undefined ? [] : [pointer], length, (bus) =>
      bus.read(address, length, pointer),
    );
  }

  /** Opens the adapter, and sends nothing. */
  connect(): Promise<void> {
    return this.connection.use(this.deadlineMs, () => Promise.resolve());
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private transfer(
    address: number,
    write: readonly number[],
    length: number,
    work: (bus: I2cBus) => Promise<number[]>,
  ) {
    const wireMs = 0.25 * (write.length + length);
    const trips = this.pace.trips[write.length > 0 && length > 0 ? 'register' : 'plain'];
    const result = this.connection.use(Math.min(this.deadlineMs, this.mostMs()) + wireMs, async (bus) => {
      const startedAt = this.clock.now();
      const read = await work(bus);
      if (this.tripsMs.push((this.clock.now() - startedAt) / trips) > TIMED_TRANSFERS) this.tripsMs.shift();
      return read;
    });
    if (this.onTransfer) {
      const log = (read: number[], error?: Error) =>
        this.onTransfer?.({ bus: this.name, t: this.clock.now(), address, write, read, error: error?.message });
      result.then(log, (error: Error) => log([], error));
    }
    return result;
  }
}
