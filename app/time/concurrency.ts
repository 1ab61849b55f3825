export const ignore = (): void => undefined;

/** Runs tasks one after another, in the order asked. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  take<T>(task: () => Promise<T>): Promise<T> {
    const result = this.last.then(task);
    this.last = result.catch(ignore);
    return result;
  }

  /** Settles when everything asked so far has ended. */
  async idle(): Promise<void> {
    await this.last;
  }
}

/** Like `Promise.all`, but the first failure is thrown only once all the work has ended. */
export async function allToTheEnd(work: Promise<unknown>[]): Promise<void> {
  for (const result of await Promise.allSettled(work)) if (result.status === 'rejected') throw result.reason;
}

/** Stops waiting for the work when the signal aborts. The work itself must heed the signal too. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const onAbort = () => reject(signal.reason);
    if (signal.aborted) onAbort();
    signal.addEventListener('abort', onAbort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
  });
}

/** For signals that end with a command. A long-lived one needs `follow`. */
export function firstOf(...signals: AbortSignal[]): AbortSignal {
  const first = new AbortController();
  for (const signal of signals) follow(signal, first);
  return first.signal;
}

/** Aborts `child` when `parent` aborts. Returns the way to part them, so that long-lived parents hold nothing. */
export function follow(parent: AbortSignal, child: AbortController): () => void {
  const onAbort = () => child.abort(parent.reason);
  if (parent.aborted) onAbort();
  parent.addEventListener('abort', onAbort, { once: true });
  return () => parent.removeEventListener('abort', onAbort);
}

/** One holder at a time, in the order asked. */
export class Lock {
  holder: object | undefined;
  private readonly waiting: { who: object; grant(): void }[] = [];

  async take(who: object, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    this.holder ??= who;
    if (this.holder === who) return;
    try {
      await untilAborted(new Promise<void>((grant) => this.waiting.push({ who, grant })), signal);
    } catch (error) {
      this.release(who);
      throw error;
    }
  }

  /** It also ends a wait, and does nothing for anyone else. */
  release(who: object): void {
    const place = this.waiting.findIndex((one) => one.who === who);
    if (place >= 0) this.waiting.splice(place, 1);
    if (this.holder !== who) return;
    const next = this.waiting.shift();
    this.holder = next?.who;
    next?.grant();
  }
}
