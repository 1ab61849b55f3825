import { Abort, Refusal } from '../text/errors.ts';
import type { TextKey } from '../text/message.ts';
import { allToTheEnd } from '../time/concurrency.ts';
import type { Slot } from './slot.ts';

/** A station's slots, and what holds for all of them together. */
export class Slots<One extends Slot = Slot> {
  all: readonly One[] = [];
  private paused = false;

  /** The one that the operator is at, which scans, answers and the screen's state are about. */
  get current(): One {
    const [first] = this.all;
    if (!first) throw new Error('The station has no slot');
    return first;
  }

  get powered(): boolean {
    return this.all.some(({ powered }) => powered);
  }

  /** Some slot is inside an interval that has a maximum. */
  get isTimed(): boolean {
    return this.all.some(({ power }) => power.window.isOpen);
  }

  get isPaused(): boolean {
    return this.paused;
  }

  /** Resolves when this thread may block for a moment, as no slot is inside an interval that has a maximum. */
  readonly quiet = async (): Promise<void> => {
    for (;;) {
      const timed = this.all.find(({ power }) => power.window.isOpen);
      if (!timed) return;
      await timed.power.window.closed();
    }
  };

  /** For work that no powered panel may wait for. No run starts until it ends. */
  async whilePaused<T>(work: () => Promise<T>): Promise<T> {
    if (this.powered) throw new Refusal('station.busy');
    if (this.paused) throw new Refusal('station.paused');
    this.paused = true;
    try {
      return await work();
    } finally {
      this.paused = false;
    }
  }

  interrupt(reason: Error): void {
    for (const slot of this.all) slot.interrupt(reason);
  }

  abort(why: TextKey): void {
    this.interrupt(new Abort(why));
  }

  async close(why: TextKey): Promise<void> {
    await allToTheEnd(this.all.map((slot) => slot.close(why)));
  }
}
