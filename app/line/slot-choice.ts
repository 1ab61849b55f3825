import type { Inputs } from '../power/fixture.ts';
import type { Slot } from '../slots/slot.ts';
import type { Slots } from '../slots/slots.ts';
import { Refusal } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';

/** Assumed: whoever scans a panel later than this may have moved on to another slot. */
const CHOSEN_FOR_MS = 20_000;

/** A slot that could take a panel now. */
export interface FreeSeat {
  number: number;
  /** Undefined when its fixture does not answer. */
  inputs: Pick<Inputs, 'seated'> | undefined;
  /** The panel of its last run has not left. */
  isOccupied: boolean;
}

/**
 * The one slot in which a scanned panel can lie. While any other is empty, or cannot be seen,
 * the panel may be on its way there, so the operator must say.
 */
export function onlySeatFor(seats: readonly FreeSeat[]): number {
  const open = seats.filter(({ isOccupied, inputs }) => !isOccupied || inputs?.seated !== true);
  const [only, another] = open;
  if (only && !another) return only.number;
  throw new Refusal(open.some(({ inputs }) => inputs?.seated !== false) ? 'slots.which' : 'slots.none-loaded');
}

/** Which slot a scan is about. */
export class SlotChoice {
  /** By its barcode, or on the screen. It holds for one panel. */
  chosen: Slot | undefined;
  private cancelExpiry = ignore;

  constructor(
    private readonly slots: Slots,
    private readonly clock: Clock,
    private readonly onChange: () => void,
  ) {}

  choose(slot: Slot | undefined): void {
    this.cancelExpiry();
    // A busy slot is visited for its question. Were it chosen, the next panel would go there.
    this.chosen = this.slots.areSeveral && !slot?.powered ? slot : undefined;
    if (this.chosen) this.cancelExpiry = this.clock.at(this.clock.now() + CHOSEN_FOR_MS, () => this.drop(), 'loose');
    this.onChange();
  }

  drop(): void {
    if (this.chosen) this.choose(undefined);
  }

  /** `mayTake` says which slots the simulated bench's hands would load. */
  async forPanel(id: string, mayTake: (slot: Slot) => boolean): Promise<Slot> {
    const { slots, chosen } = this;
    if (!slots.areSeveral) return slots.at(1);
    if (chosen) return chosen;
    const free = slots.all.filter(({ powered, power }) => !powered && power.state === 'off' && !power.switchFault);
    const [first] = free;
    if (!first) throw new Refusal('slots.none-free');
    const holding = free.find(({ seat }) => seat.occupant === id);
    if (first.simulation) return holding ?? free.find(mayTake) ?? first;
    if (holding?.seat.isSure) return holding;
    const looked = await Promise.all(free.map(({ seat }) => seat.look()));
    // A restart has left the seats unwatched, so none of them is known to hold its old panel.
    const seats = free.map(({ number, seat }, index) => ({
      ...{ number, inputs: looked[index] },
      isOccupied: seat.occupant !== undefined && seat.isSure,
    }));
    return slots.at(onlySeatFor(seats));
  }
}
