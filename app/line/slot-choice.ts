import type { Inputs } from '../power/fixture.ts';
import type { Slot } from '../slots/slot.ts';
import type { Slots } from '../slots/slots.ts';
import { Refusal } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';

/** Assumed: whoever scans a panel later than this may have moved on to another slot. */
const CHOSEN_FOR_MS = 20_000;

/** A seat that may have a new panel. */
export interface FreeSeat {
  number: number;
  /** Undefined where it cannot be seen. */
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
    // Only a panel whose run is going well is known to be where it was. Any other seat may have the scanned one.
    const unsure = slots.all.filter(({ powered, seat }) => !powered || !seat.isSure);
    const look = async (slot: Slot): Promise<FreeSeat> => {
      const inputs = free.includes(slot) ? await slot.seat.look() : undefined;
      return { number: slot.number, inputs, isOccupied: slot.seat.occupant !== undefined && slot.seat.isSure };
    };
    return slots.at(onlySeatFor(await Promise.all(unsure.map(look))));
  }
}
