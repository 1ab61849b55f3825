import type { Memory } from '../memory/memory.ts';
import type { I2cBus } from '../power/i2c.ts';
import { PanelCommands } from '../power/panel-commands.ts';
import type { Profile } from '../profiles/profile.ts';
import { intervalsOf, rising, sameEdge, type Interval } from '../profiles/sequence.ts';
import type { Operator } from '../prompts/prompt.ts';
import { Abort, StationFault } from '../text/errors.ts';
import { sleepUntil, type Clock } from '../time/clock.ts';
import { Turns } from '../time/concurrency.ts';
import { Controls } from './controls.ts';

export interface SessionParts {
  profile: Profile;
  panelBus: I2cBus | undefined;
  /** By pin, where the profile or the plant gives a level. */
  optionLevels: Record<string, boolean>;
  currentUnit: 'A' | 'mA';
  operator: Operator;
  memory: Memory;
  clock: Clock;
  /** Durable when it returns. */
  onSwitched(mayBeOn: boolean): void;
  onDown(mayBeOn: boolean): void;
}

const longestMinimum = ({ sequence }: Profile, counts: (interval: Interval) => boolean) =>
  Math.max(0, ...intervalsOf(sequence).flatMap((interval) => (counts(interval) ? interval.span.min : [])));

/** One panel's time on the plant's tester. The station only asks, and knows only what the operator says. */
export class TesterSession {
  readonly profile: Profile;
  readonly controls: Controls;
  readonly commands: PanelCommands;
  /** Whoever uses the panel's bus takes a turn, so that nobody is told to switch off in the middle of a write. */
  readonly turns = new Turns();
  /** From being asked to switch on, until saying that it is off. */
  mayBeOn = false;
  /** When the picture was first confirmed. */
  litAt: number | undefined;
  interruption: unknown;
  /** After a silence on the bus, the operator has said that the picture is on and the lead plugged in. */
  leadChecked = false;

  /** When the present picture was confirmed. Nothing may enter the panel without one. */
  private pictureAt: number | undefined;
  private offAt = -Infinity;
  private readonly access = new AbortController();
  private goingDown: Promise<void> | undefined;

  constructor(readonly parts: SessionParts) {
    this.profile = parts.profile;
    this.controls = new Controls(parts.memory);
    this.commands = new PanelCommands(parts.profile, this.bus, parts.clock);
  }

  get signal(): AbortSignal {
    return this.access.signal;
  }

  /** Every byte to the panel goes through this. */
  readonly bus: I2cBus = {
    write: async (address, bytes) => (await this.liveBus()).write(address, bytes),
    read: async (address, length, pointer) => (await this.liveBus()).read(address, length, pointer),
  };

  /** Whether the operator sees a picture. */
  async switchOn(select: boolean, signal: AbortSignal): Promise<boolean> {
    const { operator, optionLevels, clock, onSwitched } = this.parts;
    await sleepUntil(clock, this.offAt + longestMinimum(this.profile, ({ from, to }) => !from.on && to.on), signal);
    onSwitched(true);
    this.mayBeOn = true;
    const again = this.offAt > -Infinity;
    const levels = Object.entries(optionLevels).map(([pin, high]) => ({ pin, high }));
    if ((await operator.ask({ kind: 'switch-on', select, levels, again }, signal)).kind !== 'pass') return false;
    this.pictureAt = clock.now();
    this.litAt ??= this.pictureAt;
    return true;
  }

  async switchOff(signal: AbortSignal, goesOn = false): Promise<void> {
    const { operator, clock, onSwitched } = this.parts;
    if (!this.mayBeOn) return;
    await this.turns.take(async () => {
      if (this.pictureAt !== undefined) await this.commands.undoAll(signal);
      this.pictureAt = undefined;
    });
    await operator.ask({ kind: 'switch-off', goesOn }, signal);
    this.mayBeOn = false;
    this.offAt = clock.now();
    onSwitched(false);
  }

  /** No command is undone after this: whoever aborts may have switched the tester off first. */
  trip(reason: unknown): void {
    this.interruption ??= reason;
    this.access.abort(reason);
    void this.down();
  }

  /** Ends the station's part. Never rejects. */
  down(): Promise<void> {
    this.access.abort(new Abort('abort.powered-down'));
    return (this.goingDown ??= this.turns.idle().then(() => this.parts.onDown(this.mayBeOn)));
  }

  /** The operator may have answered as soon as they touched the switch, so the sheet's wait counts from their answer. */
  private async liveBus(): Promise<I2cBus> {
    const { panelBus, clock } = this.parts;
    if (!panelBus || this.pictureAt === undefined) throw new StationFault('fault.no-bus-yet');
    const waitMs = longestMinimum(this.profile, ({ to }) => sameEdge(to, rising('panelBus')));
    await sleepUntil(clock, this.pictureAt + waitMs, this.signal);
    return panelBus;
  }
}
