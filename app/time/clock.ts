import { follow, untilAborted } from './concurrency.ts';

/** A `loose` wait may end a tick of the system's timer late. An `exact` one keeps a core busy for that last tick. */
export type Precision = 'exact' | 'loose';

/** Keeps other programs from delaying this thread. Each `take` has its `giveBack`. */
export interface Precedence {
  readonly isAllowed: boolean;
  take(): void;
  giveBack(): void;
}

export interface Clock {
  /** Only real time has it. */
  readonly precedence?: Precedence;
  /** Monotonic milliseconds. Every wait and interval uses this, never the wall clock. */
  now(): number;
  /** Milliseconds since the Unix epoch, for records. It may jump. */
  wallMs(): number;
  /** Calls back at or after a monotonic deadline, never before. Returns the way to cancel. */
  at(deadline: number, callback: () => void, precision?: Precision): () => void;
}

export function sleepUntil(clock: Clock, deadline: number, signal?: AbortSignal, precision?: Precision): Promise<void> {
  if (signal?.aborted) return Promise.reject(signal.reason);
  if (deadline <= clock.now()) return Promise.resolve();
  return new Promise((resolve, reject) => {
    const onAbort = () => {
      cancel();
      reject(signal?.reason);
    };
    const cancel = clock.at(
      deadline,
      () => {
        signal?.removeEventListener('abort', onAbort);
        resolve();
      },
      precision,
    );
    signal?.addEventListener('abort', onAbort, { once: true });
  });
}

export const sleep = (clock: Clock, ms: number, signal?: AbortSignal): Promise<void> =>
  sleepUntil(clock, clock.now() + ms, signal);

/** Between the rounds of a poll. */
export const idle = (clock: Clock, ms: number, signal?: AbortSignal): Promise<void> =>
  sleepUntil(clock, clock.now() + ms, signal, 'loose');

const STALL_MS = 5;

/** Rejects with `late()` unless the work settles in time. */
export function withDeadline<T>(clock: Clock, ms: number, work: Promise<T>, late: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = () => reject(late());
    // If this process was the one that stalled, the device has not had its time yet.
    const unlessStalled = (at: number, then: () => void) =>
      clock.at(at, () => (clock.now() - at > STALL_MS ? (cancel = clock.at(clock.now() + ms, giveUp)) : then()));
    // A look at half time finds a stall that ends just before the deadline.
    const deadline = clock.now() + ms;
    let cancel: () => void = unlessStalled(deadline - ms / 2, () => (cancel = unlessStalled(deadline, giveUp)));
    work.then(
      (value) => {
        cancel();
        resolve(value);
      },
      (error: unknown) => {
        cancel();
        reject(error);
      },
    );
  });
}

/** Gives the work a signal that aborts with `parent`, when its time is up, or with `over` once it has ended. */
export async function within(
  clock: Clock,
  timeoutMs: number,
  parent: AbortSignal,
  late: () => Error,
  work: (signal: AbortSignal) => Promise<unknown>,
  over?: Error,
): Promise<void> {
  const access = new AbortController();
  const part = follow(parent, access);
  const cancelTimeout = clock.at(clock.now() + timeoutMs, () => access.abort(late()));
  try {
    access.signal.throwIfAborted();
    await untilAborted(work(access.signal), access.signal);
  } finally {
    cancelTimeout();
    part();
    if (over) access.abort(over);
  }
}
