import type { Disposition } from '../inspection/disposition.ts';
import type { RunSummary } from '../runs/record.ts';
import type { Slot } from '../slots/slot.ts';

/** What the line knows of one slot. A restart forgets it. */
export interface SlotNote {
  /** The model whose harness has been scanned there. */
  harness: string | null;
  /** Its last verdict stays on the screen until its next panel. */
  verdictStands: boolean;
  /** Of the panel with that verdict. */
  disposition: Disposition | null;
  /** That panel's runs before this one: here, and at other stations. */
  earlier: RunSummary[];
  elsewhere: RunSummary[];
}

export class SlotNotes {
  private readonly notes = new Map<number, SlotNote>();

  of({ number }: Pick<Slot, 'number'>): SlotNote {
    const blank = { harness: null, verdictStands: false, disposition: null, earlier: [], elsewhere: [] };
    const note = this.notes.get(number) ?? blank;
    this.notes.set(number, note);
    return note;
  }

  /** Every harness must be scanned again, but for those of this model. */
  forgetHarnesses(kept?: string): void {
    for (const note of this.notes.values()) if (note.harness !== kept) note.harness = null;
  }

  /** The last panel's pass must not be taken for the answer to a later scan, nor outlast a hold. */
  withdrawVerdict(slot: Slot): void {
    const note = this.of(slot);
    if (note.verdictStands && slot.power.state === 'off') slot.light(undefined);
    note.verdictStands = false;
  }
}
