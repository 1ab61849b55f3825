import type { Slot } from '../slots/slot.ts';
import type { Slots } from '../slots/slots.ts';
import { Refusal } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';

/** Assumed: after this long, the operator is back at the question that the screen shows. */
const OUTRANKS_QUESTION_MS = 20_000;
/** Assumed: after this long, whoever scans at a rack may be someone else. */
const LASTS_MS = 300_000;

/** The slot that the operator has gone to, by its barcode or on the screen, until they answer any question. */
export class SlotVisit {
  private visit: { slot: Slot; engine: Slot['engine']; at: number; ended: number } | undefined;

  constructor(
    private readonly slots: Slots,
    private readonly clock: Clock,
  ) {}

  /** What an abort or a defect that is scanned now is about. */
  get slot(): Slot | undefined {
    const { standing } = this;
    return standing?.busy ? standing : undefined;
  }

  begin(slot: Slot): void {
    const { slots, clock } = this;
    const visit = { slot, engine: slot.engine, at: clock.now(), ended: slots.attention.ended };
    this.visit = slots.areSeveral ? visit : undefined;
  }

  end(): void {
    this.visit = undefined;
  }

  /** For one scan. Beside another slot's question, the next is for that question again. */
  take(what: 'abort' | 'defect'): Slot | undefined {
    const { standing, slot } = this;
    if (this.slots.attended || !slot) this.end();
    // An abort is never refused: it stops what the screen shows.
    if (standing && !slot && what === 'defect') throw new Refusal('slots.not-testing', { slot: standing.number });
    return slot;
  }

  private get standing(): Slot | undefined {
    const { visit, slots, clock } = this;
    if (!visit || visit.engine !== visit.slot.engine || visit.ended !== slots.attention.ended) return undefined;
    const attended = slots.attended;
    if (attended === visit.slot) return attended;
    return clock.now() <= visit.at + (attended ? OUTRANKS_QUESTION_MS : LASTS_MS) ? visit.slot : undefined;
  }
}
