import type { PowerController } from '../power/controller.ts';
import type { Inputs } from '../power/fixture.ts';
import type { Clock } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';
import type { Memory } from '../memory/memory.ts';

export const SEAT_OCCUPANT = 'seat-occupant';
/** In a row, so that a switch that bounces is no change of panel. */
export const EMPTY_LOOKS = 2;
const LOOK_EVERY_MS = 150;

export type Seat = Pick<SeatWatch, 'occupant' | 'occupy' | 'onceEmpty' | 'look' | 'start' | 'stop'>;

/** A plant's own tester has no seat switch that the station could read. */
export const UNWATCHED_SEAT: Seat = {
  ...{ occupant: undefined, occupy: ignore, onceEmpty: ignore, start: ignore, stop: ignore },
  look: () => Promise.resolve(undefined),
};

/** Knows whether the last run's panel may still be in the seat. A restart does not make it forget. */
export class SeatWatch {
  /** The serial of the last run, until the seat has been seen empty. */
  occupant: string | undefined;
  private emptyLooks = 0;
  private watching = false;
  private cancelLook = ignore;
  private onEmpty: (() => void) | undefined;

  constructor(
    private readonly power: Pick<PowerController, 'state' | 'fixture'>,
    private readonly memory: Memory,
    private readonly clock: Clock,
  ) {
    this.occupant = memory.get(SEAT_OCCUPANT);
  }

  /** Durable when it returns. */
  occupy(serial: string): void {
    this.emptyLooks = 0;
    this.occupant = serial;
    this.memory.set(SEAT_OCCUPANT, serial);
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
    if (this.emptyLooks === EMPTY_LOOKS) this.vacate();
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
        const worthALook = (this.occupant ?? this.onEmpty) !== undefined && this.power.state === 'off';
        void (worthALook ? this.look() : Promise.resolve()).then(() => this.lookLater());
      },
      'loose',
    );
  }

  private vacate(): void {
    const { onEmpty } = this;
    this.occupant = this.onEmpty = undefined;
    onEmpty?.();
    try {
      this.memory.set(SEAT_OCCUPANT, undefined);
    } catch {
      // At worst a restart asks for one more lift. The next run's own commit reports the disk.
    }
  }
}
