import { z } from 'zod';
import { shortText } from '../../app/files/schema-parts.ts';
import { SerialScans } from '../../app/scanning/serial-scans.ts';
import { describe } from '../../app/text/errors.ts';
import type { Clock } from '../../app/time/clock.ts';
import { ignore } from '../../app/time/concurrency.ts';
import type { ByteStream } from '../transports/byte-stream.ts';
import { defineDriver } from './driver.ts';

const RECONNECT_MS = 2000;

/** Keeps a scanner's port open, and opens it again whenever it is unplugged. */
export class SerialScanner {
  /** Why it is not connected. */
  trouble: string | undefined;
  private stream: ByteStream | undefined;
  private cancelRetry = ignore;
  private closed = false;

  constructor(
    private readonly open: () => Promise<ByteStream>,
    private readonly clock: Clock,
    private readonly onScan: (text: string) => void,
    private readonly onChange: () => void,
  ) {
    void this.connect();
  }

  async close(): Promise<void> {
    this.closed = true;
    this.cancelRetry();
    await this.stream?.close();
  }

  private async connect(): Promise<void> {
    try {
      const old = this.stream;
      this.stream = undefined;
      await old?.close();
      const stream = await this.open();
      if (this.closed) return await stream.close();
      this.stream = stream;
      const scans = new SerialScans(this.clock, this.onScan);
      stream.listen({
        data: (chunk) => scans.feed(chunk),
        ended: (cause) => {
          // Closing the old port ends it too, which must not start another reconnection.
          if (stream === this.stream) this.lose(cause);
        },
      });
      this.trouble = undefined;
      this.onChange();
    } catch (error) {
      this.lose(error);
    }
  }

  private lose(cause: unknown): void {
    if (this.closed) return;
    this.trouble = describe(cause);
    this.cancelRetry();
    this.cancelRetry = this.clock.at(this.clock.now() + RECONNECT_MS, () => void this.connect());
    this.onChange();
  }
}

export const serialScanner = defineDriver('scanner', {
  kind: 'serial',
  keys: { serialPort: shortText.optional(), baudRate: z.int().positive().default(9600) },
  name: 'Serial scanner',
  open: ({ serialPort: path, baudRate }, { transports, clock }, onScan, onChange) =>
    path === undefined
      ? undefined
      : new SerialScanner(() => transports.serial({ path, baudRate }), clock, onScan, onChange),
});
