import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Camera, Region, Seen } from '../../app/inspection/camera.ts';
import type { Clock } from '../../app/time/clock.ts';
import { Turns } from '../../app/time/concurrency.ts';
import type { Expected } from '../../app/vision/inspect.ts';
import { inRealTime } from '../../native/time/virtual-clock.ts';
import { installed } from '../data/install.ts';
import { unseen, type Done, type Order, type Source, type Work } from './orders.ts';

/** Far beyond the slowest picture. A thread that takes longer is replaced. */
const PATIENCE_MS = 30_000;

/** Examines its source's pictures on a thread of its own, as this one must keep watching the panel. */
export class ThreadedCamera implements Camera {
  private worker: Worker | undefined;
  private readonly turns = new Turns();
  /** Whether the thread's picture is the last one that was asked for. */
  private isCurrent = false;

  constructor(
    private readonly source: () => Source,
    private readonly clock: Clock,
  ) {}

  async take(expected: Expected, signal: AbortSignal): Promise<{ seen: Promise<Seen> }> {
    this.isCurrent = false;
    try {
      const { raw } = await inRealTime(this.clock, this.source().take(signal));
      const seen = inRealTime(this.clock, raw).then((whole) => {
        this.isCurrent = !signal.aborted;
        return this.order('inspect', { raw: whole, expected }, 'bytes' in whole ? whole.bytes : undefined);
      });
      return { seen: seen.catch(unseen) };
    } catch (error) {
      return { seen: Promise.resolve(unseen(error)) };
    }
  }

  async crop(region: Region): Promise<Uint8Array | undefined> {
    return this.isCurrent ? this.order('crop', region).catch(() => undefined) : undefined;
  }

  async view(): Promise<Uint8Array | undefined> {
    return this.isCurrent ? this.order('view', undefined).catch(() => undefined) : undefined;
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  /** `moved` is handed over, and not copied. */
  private order<Name extends keyof Work>(
    name: Name,
    input: Order<Name>['input'],
    moved?: Uint8Array,
  ): Promise<Done<Name>> {
    const work = this.turns.take(async (): Promise<Done<Name>> => {
      const worker = (this.worker ??= new Worker(installed('dist', 'main', 'camera.cjs'), { execArgv: [] }));
      worker.unref();
      const isWhole = moved && moved.byteLength === moved.buffer.byteLength;
      worker.postMessage({ name, input }, isWhole ? [moved.buffer as ArrayBuffer] : []);
      const givingUp = new AbortController();
      const giveUp = () => givingUp.abort();
      const timer = setTimeout(giveUp, PATIENCE_MS);
      worker.once('exit', giveUp);
      try {
        const [result] = await once(worker, 'message', { signal: givingUp.signal });
        return result as Done<Name>;
      } catch (error) {
        await this.close();
        throw givingUp.signal.aborted ? new Error('The picture could not be examined in time') : error;
      } finally {
        clearTimeout(timer);
        worker.off('exit', giveUp);
      }
    });
    return inRealTime(this.clock, work);
  }
}
