import type { Slot } from '../slots/slot.ts';
import type { Slots } from '../slots/slots.ts';
import type { Clock } from '../time/clock.ts';

/** Assumed: after this long, the operator is back at the question that the screen shows. */
const OUTRANKS_QUESTION_MS = 20_000;

/** The busy slot that the operator has gone to, by its barcode or on the screen, until they answer any question. */
export class SlotVisit {
  private visit: { slot: Slot; engine: Slot['engine']; at: number; ended: number } | undefined;

  constructor(
    private readonly slots: Slots,
    private readonly clock: Clock,
  ) {}

  /** What an abort or a defect that is scanned now is about. */
  get slot(): Slot | undefined {
    const { visit, slots, clock } = this;
    if (!visit?.slot.busy || visit.engine !== visit.slot.engine || visit.ended !== slots.attention.ended)
      return undefined;
    const isOutranked = (slots.attended ?? visit.slot) !== visit.slot && clock.now() > visit.at + OUTRANKS_QUESTION_MS;
    return isOutranked ? undefined : visit.slot;
  }

  begin(slot: Slot): void {
    const { slots, clock } = this;
    const visit = { slot, engine: slot.engine, at: clock.now(), ended: slots.attention.ended };
    this.visit = slots.areSeveral && slot.busy ? visit : undefined;
  }

  end(): void {
    this.visit = undefined;
  }

  /** For one scan. Beside another slot's question, the next is for that question again. */
  take(): Slot | undefined {
    const { slot } = this;
    if (this.slots.attended) this.end();
    return slot;
  }
}
