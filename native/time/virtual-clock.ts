import { performance } from 'node:perf_hooks';
import type { Clock } from '../../app/time/clock.ts';
import { TimerQueue } from './timer-queue.ts';

const PACE_MS = 5;
/** Shorter waits than that are skipped, and several slots have little else. Even so, time passes at most this much too fast. */
const MOST_HASTE = 3;

/** Jumps to the next deadline whenever the program has nothing else to do. */
export class VirtualClock implements Clock {
  /** While this holds, time passes at its real pace: a person or a window is being waited for. */
  paced: () => boolean = () => false;

  private readonly queue = new TimerQueue();
  private time = 0;
  private pumping = false;
  private outside = 0;
  private idleSince = performance.now();
  /** How much more may be skipped before real time must catch up. */
  private leewayMs = PACE_MS;

  constructor(private wallAtZeroMs: number = Date.now()) {}

  now(): number {
    this.passIdleTime();
    return this.time;
  }

  wallMs(): number {
    return Math.round(this.wallAtZeroMs + this.now());
  }

  setWall(ms: number): void {
    this.wallAtZeroMs = ms - this.time;
  }

  at(deadline: number, callback: () => void): () => void {
    this.passIdleTime();
    const cancel = this.queue.add(deadline, callback);
    if (!this.pumping) setImmediate(this.pump);
    this.pumping = true;
    return cancel;
  }

  /** Time passes at its real pace for as long as the work takes. */
  alongside<T>(work: Promise<T>): Promise<T> {
    this.passIdleTime();
    this.outside++;
    return work.finally(() => this.outside--);
  }

  private get isPaced(): boolean {
    return this.outside > 0 || this.paced();
  }

  /** With no deadline to go toward, time still passes for whoever is being waited for. */
  private passIdleTime(): void {
    if (this.pumping) return;
    const real = performance.now();
    if (this.isPaced) this.time += real - this.idleSince;
    this.idleSince = real;
  }

  private readonly pump = (): void => {
    const next = this.queue.nextDeadline;
    if (next === undefined) {
      this.pumping = false;
      this.idleSince = performance.now();
    } else if (next - this.time > Math.min(PACE_MS, this.leewayMs) && this.isPaced) {
      const before = performance.now();
      setTimeout(() => {
        this.leewayMs = Math.min(10 * PACE_MS, this.leewayMs + (MOST_HASTE - 1) * (performance.now() - before));
        this.time = Math.max(
          this.time,
          Math.min(this.time + performance.now() - before, this.queue.nextDeadline ?? Infinity),
        );
        this.pump();
      }, PACE_MS);
    } else {
      if (this.isPaced) this.leewayMs -= Math.max(0, next - this.time);
      this.time = Math.max(this.time, next);
      setImmediate(this.pump);
      this.queue.fireOne(this.time);
    }
  };
}

/** For a program or a server, which a virtual clock would otherwise give up on at once. */
export const inRealTime = <T>(clock: Clock, work: Promise<T>): Promise<T> =>
  clock instanceof VirtualClock ? clock.alongside(work) : work;
