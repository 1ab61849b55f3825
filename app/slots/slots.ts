import { Attention } from '../prompts/attention.ts';
import type { Prompts } from '../prompts/prompts.ts';
import { Abort, Refusal } from '../text/errors.ts';
import type { TextKey } from '../text/message.ts';
import { idle, type Clock } from '../time/clock.ts';
import { allToTheEnd, ignore } from '../time/concurrency.ts';
import type { Neighbours } from './neighbours.ts';
import type { Slot } from './slot.ts';

/** Several times what the largest list takes to import. */
const LONGEST_LOCK_MS = 120_000;
const LOOK_AGAIN_MS = 50;

/** A station's slots, and what holds for all of them together. */
export class Slots<One extends Slot = Slot> {
  readonly attention: Attention<Prompts>;
  /** A panel has gone into a slot's empty seat. */
  onSeated: (slot: Slot) => void = ignore;

  private slots: readonly One[] = [];
  private paused = false;
  /** The numbers of those whose emergency stop was pressed at the last look. */
  private readonly stopped = new Set<number>();

  constructor(
    private readonly clock: Clock,
    /** Whether another program is writing to the records. */
    private readonly isLocked = () => false,
  ) {
    this.attention = new Attention(clock);
  }

  get all(): readonly One[] {
    return this.slots;
  }

  set all(slots: readonly One[]) {
    this.slots = slots;
    this.attention.isAlone = slots.length < 2;
    this.stopped.clear();
  }

  get areSeveral(): boolean {
    return this.all.length > 1;
  }

  /** The one whose questions the operator is answering. */
  get attended(): One | undefined {
    return this.all.find(({ prompts }) => prompts === this.attention.holder);
  }

  /** That one, or else the first. */
  get current(): One {
    return this.attended ?? this.at(1);
  }

  get lastAsked(): One {
    return this.all.find(({ prompts }) => prompts === this.attention.last) ?? this.at(1);
  }

  get powered(): boolean {
    return this.all.some(({ powered }) => powered);
  }

  /** Some panel is powered, and is not just ageing. */
  get isTesting(): boolean {
    return this.all.some(({ powered, isAgeing }) => powered && !isAgeing);
  }

  /** Some slot is inside an interval that has a maximum. */
  get isTimed(): boolean {
    return this.all.some(({ power }) => power.window.isOpen);
  }

  get isPaused(): boolean {
    return this.paused;
  }

  /** Counted from 1. */
  at(number = 1): One {
    const slot = this.all[number - 1];
    if (!slot) throw new Refusal('slots.unknown', { slot: number, count: this.all.length });
    return slot;
  }

  /** Resolves when this thread may block for a moment, as no slot is inside an interval that has a maximum. */
  readonly quiet = async (): Promise<void> => {
    for (;;) {
      const timed = this.all.find(({ power }) => power.window.isOpen);
      if (!timed) return;
      await timed.power.window.closed();
    }
  };

  /** As `quiet`, and a commit would not have to wait. That would stop the heartbeats, and the watchdogs would cut every panel. */
  readonly writable = async (): Promise<void> => {
    await this.quiet();
    for (let waitedMs = 0; this.powered && waitedMs < LONGEST_LOCK_MS && this.isLocked(); waitedMs += LOOK_AGAIN_MS) {
      await idle(this.clock, LOOK_AGAIN_MS);
      await this.quiet();
    }
  };

  neighboursOf(number: number): Neighbours {
    const others = () => this.all.filter((slot) => slot.number !== number);
    return {
      writable: this.writable,
      sawStop: (pressed) => {
        this.stopped[pressed ? 'add' : 'delete'](number);
        if (pressed) for (const slot of others()) slot.interrupt(new Abort('abort.emergency-stop'), true);
      },
      sawPanel: () => this.onSeated(this.at(number)),
      unsafeOnSupply: () => {
        const { supply } = this.at(number).borrowed.parts;
        const onSupply = others().filter(({ borrowed }) => borrowed.parts.supply === supply);
        return onSupply.find(({ power }) => power.state === 'locked' || power.switchFault !== undefined)?.number;
      },
    };
  }

  /** Another slot whose emergency stop is still pressed. One that no longer answers holds up nobody. */
  async stoppedBeside(slot: Slot): Promise<Slot | undefined> {
    for (const other of this.all.filter((one) => one !== slot && this.stopped.has(one.number))) {
      if ((await other.seat.look())?.emergencyStop) return other;
      this.stopped.delete(other.number);
    }
    return undefined;
  }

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

  /** For a lost operator's screen. A panel that is ageing needs nobody to watch it. */
  abortAttended(why: TextKey): void {
    for (const slot of this.all) if (!slot.isAgeing) slot.interrupt(new Abort(why));
  }

  /** No device is closed until every panel is down, as another slot may be using it. */
  async close(why: TextKey): Promise<void> {
    await Promise.allSettled(this.all.map((slot) => slot.shutDown(why)));
    await allToTheEnd(this.all.map((slot) => slot.close(why)));
  }
}
