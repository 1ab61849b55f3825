import type { PowerController } from '../power/controller.ts';
import type { Inputs } from '../power/fixture.ts';
import type { Clock } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';
import type { Memory } from '../memory/memory.ts';
import type { Neighbours } from './neighbours.ts';

export const SEAT_OCCUPANT = 'seat-occupant';
/** In a row, so that a switch that bounces is no change of panel. */
export const EMPTY_LOOKS = 2;
const LOOK_EVERY_MS = 150;

export type Seat = Pick<
  SeatWatch,
  'occupant' | 'isSure' | 'seated' | 'occupy' | 'doubt' | 'onceEmpty' | 'look' | 'start' | 'stop'
>;

/** A plant's own tester has no seat switch that the station could read. */
export const UNWATCHED_SEAT: Seat = {
  ...{
    occupant: undefined,
    isSure: false,
    seated: undefined,
    occupy: ignore,
    doubt: ignore,
    onceEmpty: ignore,
    start: ignore,
    stop: ignore,
  },
  look: () => Promise.resolve(undefined),
};

/** Knows whether the last run's panel may still be in the seat. A restart does not make it forget. */
export class SeatWatch {
  /** The serial of the last run, until the seat has been seen empty. */
  occupant: string | undefined;
  /** Whether the seat has been watched ever since that run. While the station is off, panels can change places. */
  isSure = false;
  /** Undefined until it has been looked at. */
  seated: boolean | undefined;
  private emptyLooks = 0;
  private watching = false;
  private cancelLook = ignore;
  private onEmpty: (() => void) | undefined;

  constructor(
    private readonly power: Pick<PowerController, 'state' | 'fixture'>,
    private readonly memory: Memory,
    private readonly clock: Clock,
    private readonly neighbours?: Neighbours,
    private readonly onChange = ignore,
  ) {
    this.occupant = memory.get(SEAT_OCCUPANT);
  }

  /** Durable when it returns. */
  occupy(serial: string): void {
    this.emptyLooks = 0;
    this.occupant = serial;
    this.isSure = this.seated = true;
    this.memory.set(SEAT_OCCUPANT, serial);
  }

  /** A run that was cut short may have lost its panel unseen. */
  doubt(): void {
    this.isSure = false;
  }

  /** For what is true only of the panel that is seated now. It replaces any earlier listener. */
  onceEmpty(listener: () => void): void {
    this.onEmpty = listener;
  }

  /** Undefined when the fixture does not answer. */
  async look(): Promise<Inputs | undefined> {
    const inputs = (await this.power.fixture.io.inputs().catch(ignore)) ?? undefined;
    // An input lead that has come off reads as an empty seat, and as the emergency stop too.
    const empty = inputs?.seated === false && !inputs.emergencyStop && this.power.state !== 'on';
    this.emptyLooks = empty ? this.emptyLooks + 1 : 0;
    if (this.emptyLooks === EMPTY_LOOKS) await this.vacate();
    if (inputs?.seated && !this.seated) this.noteSeated();
    return inputs;
  }

  /** Looks between runs. While a panel is powered, the bus is the sequencer's. */
  start(): void {
    this.watching = true;
    this.lookLater();
  }

  stop(): void {
    this.watching = false;
    this.cancelLook();
  }

  private lookLater(): void {
    if (!this.watching) return;
    this.cancelLook = this.clock.at(
      this.clock.now() + LOOK_EVERY_MS,
      () => {
        // Among several slots, an idle one's emergency stop counts too, and so does which seat has a new panel.
        const worthALook =
          (this.neighbours ?? this.occupant ?? this.onEmpty) !== undefined && this.power.state === 'off';
        void (worthALook ? this.look() : Promise.resolve()).then(() => this.lookLater());
      },
      'loose',
    );
  }

  private noteSeated(): void {
    const wasEmpty = this.seated === false;
    this.seated = true;
    if (wasEmpty) this.neighbours?.sawPanel();
    if (this.neighbours) this.onChange();
  }

  private async vacate(): Promise<void> {
    const { onEmpty } = this;
    this.occupant = this.onEmpty = undefined;
    this.seated = false;
    onEmpty?.();
    if (this.neighbours) this.onChange();
    await this.neighbours?.writable();
    try {
      this.memory.set(SEAT_OCCUPANT, this.occupant);
    } catch {
      // At worst a restart asks for one more lift. The next run's own commit reports the disk.
    }
  }
}
