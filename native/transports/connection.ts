import { describe, StationFault } from '../../app/text/errors.ts';
import { withDeadline, type Clock } from '../../app/time/clock.ts';
import { ignore, Turns } from '../../app/time/concurrency.ts';

export interface Closable {
  /** True once the other end has gone. */
  readonly ended?: boolean;
  close(): Promise<void>;
}

interface Habits {
  /** An error after which the connection is still sound. */
  survives?(error: unknown): boolean;
  /** It can be opened while its last handle is still closing. A serial port or an instrument's one socket cannot. */
  opensTwice?: boolean;
}

const OPEN_DEADLINE_MS = 2000;
const CLOSE_DEADLINE_MS = 500;

export const deviceFault = (device: string, detail: string): StationFault =>
  new StationFault('fault.device', { device, detail });

/**
 * A device that is opened on first use and serves one exchange at a time, each with a deadline.
 * After a failure it is closed, so the next exchange reconnects and no late reply is taken for a new one.
 */
export class Connection<Device extends Closable> {
  private readonly turns = new Turns();
  private device: Device | undefined;
  private closing: Promise<void> | undefined;

  constructor(
    private readonly name: string,
    private readonly open: () => Promise<Device>,
    private readonly clock: Clock,
    private readonly habits: Habits = {},
  ) {}

  use<T>(deadlineMs: number, exchange: (device: Device) => Promise<T>): Promise<T> {
    return this.turns.take(async () => {
      try {
        // A device that was unplugged and plugged in again while idle costs no run.
        if (this.device?.ended) await this.close();
        this.device ??= await this.connect();
        return await withDeadline(this.clock, deadlineMs, exchange(this.device), () => this.late(deadlineMs));
      } catch (error) {
        if (!this.habits.survives?.(error)) void this.close();
        throw error instanceof StationFault ? error : deviceFault(this.name, describe(error));
      }
    });
  }

  async close(): Promise<void> {
    const { device } = this;
    this.device = undefined;
    if (device)
      this.closing = withDeadline(this.clock, CLOSE_DEADLINE_MS, device.close(), () => this.late(0)).catch(ignore);
    await this.closing;
  }

  private async connect(): Promise<Device> {
    if (!this.habits.opensTwice) await this.closing;
    const opening = this.open();
    try {
      return await withDeadline(this.clock, OPEN_DEADLINE_MS, opening, () => this.late(OPEN_DEADLINE_MS));
    } catch (error) {
      // A port that opens after its deadline would stay held for ever.
      opening.then((device) => device.close()).catch(ignore);
      throw error;
    }
  }

  private late(ms: number): StationFault {
    return new StationFault('fault.timeout', { device: this.name, ms: Math.round(ms) });
  }
}
