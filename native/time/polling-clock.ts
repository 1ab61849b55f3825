import { ignore } from '../../app/time/concurrency.ts';
import type { Clock, Precision } from '../../app/time/clock.ts';
import { TimerQueue } from './timer-queue.ts';

/** What an operating system offers. Each call returns the way to cancel. */
export interface SystemTimers extends Pick<Clock, 'now' | 'wallMs' | 'precedence'> {
  /** Up to a millisecond early, or a tick late. */
  timeout(ms: number, callback: () => void): () => void;
  /** After pending I/O, without sleeping. Nothing is due before `until`. */
  poll(until: number, callback: () => void): () => void;
}

/** Node's timers count whole milliseconds. */
const POLL_BELOW_MS = 1.2;
const LONGEST_TIMEOUT_MS = 60_000;

/** Sleeps on the system's timers until one more tick could make it late, and polls from there. */
export class PollingClock implements Clock {
  private readonly queue = new TimerQueue();
  private cancelWaking = ignore;

  constructor(
    private readonly timers: SystemTimers,
    readonly tickMs: number,
  ) {}

  get precedence(): Clock['precedence'] {
    return this.timers.precedence;
  }

  now(): number {
    return this.timers.now();
  }

  wallMs(): number {
    return this.timers.wallMs();
  }

  at(deadline: number, callback: () => void, precision?: Precision): () => void {
    const cancel = this.queue.add(deadline, callback, precision !== 'loose');
    this.schedule();
    return () => {
      cancel();
      this.schedule();
    };
  }

  private readonly schedule = (): void => {
    this.cancelWaking();
    const { nextDeadline, nextExactDeadline = Infinity } = this.queue;
    if (nextDeadline === undefined) return;
    const sleepMs = Math.min(nextDeadline, nextExactDeadline - this.tickMs) - this.now();
    this.cancelWaking =
      sleepMs > POLL_BELOW_MS
        ? this.timers.timeout(Math.min(Math.max(1, sleepMs - 1), LONGEST_TIMEOUT_MS), this.schedule)
        : this.timers.poll(nextDeadline, this.fire);
  };

  /** Timers fire only after pending I/O, so a reply that has already arrived beats its deadline. */
  private readonly fire = (): void => {
    try {
      this.queue.fireOne(this.now());
    } finally {
      this.schedule();
    }
  };
}
