import type { Memory } from '../memory/memory.ts';
import type { Profile } from '../profiles/profile.ts';
import { describe, Refusal } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import { ignore, Turns } from '../time/concurrency.ts';
import { lightBareBox } from './bare-light-box.ts';
import { isPanelOutput, type Fixture, type OutputChanges } from './fixture.ts';
import { confirmOff, switchOffSupplies, type OffCheck } from './off-check.ts';
import { lowerAll, movesAfterCrash } from './power-down.ts';
import { PowerSession } from './session.ts';
import { Switchboard } from './switchboard.ts';
import { TimedWindow } from './timed-window.ts';

const RETRY_MS = 2000;
const ATTACH_TRIES = 3;
export const SWITCH_FAULT = 'switch-fault';
const LAST_MODEL = 'last-model';

/** `off` means measured off, and so safe to unplug. `locked` means that this could not be confirmed. */
export type PowerState = 'unknown' | 'off' | 'on' | 'locked';

/** The one owner of the power outputs. */
export class PowerController {
  readonly window: TimedWindow;
  state: PowerState = 'unknown';
  lockCause: string | undefined;
  /** Stops testing until someone says that it has been repaired. */
  switchFault: string | undefined;

  private readonly turns = new Turns();
  private session: PowerSession | undefined;
  private bareAccess: AbortController | undefined;
  private lastModel: string | undefined;
  private dischargedAt = 0;
  private cancelRetry = ignore;
  private closed = false;

  constructor(
    readonly fixture: Fixture,
    private readonly clock: Clock,
    private readonly profiles: () => readonly Profile[],
    private readonly onChange: () => void,
    private readonly memory?: Memory,
  ) {
    this.switchFault = memory?.get(SWITCH_FAULT);
    this.lastModel = memory?.get(LAST_MODEL);
    this.window = new TimedWindow(clock);
  }

  /** Powers down whatever a crash, or a failed power-down, left on. It sends no heartbeat. */
  forceOff(): Promise<void> {
    // At once, so that no session can open beneath it.
    if (this.state === 'off') this.state = 'unknown';
    return this.turns.take(async () => {
      if (this.state === 'on') return;
      if (this.state === 'off') this.state = 'unknown';
      const board = new Switchboard(this.fixture, this.clock);
      let check: OffCheck;
      try {
        for (const output of (await this.attach()).filter(isPanelOutput)) board.live.add(output);
        if (await this.fixture.pwm?.isOn().catch(() => true)) board.live.add('pwm');
        const likeliestFirst = this.profiles().toSorted(
          (a, b) => Number(b.model === this.lastModel) - Number(a.model === this.lastModel),
        );
        const hurry = new AbortController().signal;
        await lowerAll({
          board,
          moves: movesAfterCrash(likeliestFirst, this.fixture, [...board.live]),
          window: this.window,
          hurry,
          starveWatchdog: ignore,
        });
        check = await confirmOff(board);
      } catch (error) {
        await switchOffSupplies(board);
        check = { unconfirmed: describe(error) };
      }
      this.settle(check);
    });
  }

  /** As `state`, but a run that has paused with its panel measured off shows as off. */
  get stateForHands(): PowerState {
    return this.session?.resting ? 'off' : this.state;
  }

  requireOff(): void {
    if (this.state === 'on' || this.closed) throw new Refusal('station.busy');
    if (this.state !== 'off') throw new Refusal('station.locked', { detail: this.lockCause ?? '' });
    if (this.switchFault) throw new Refusal('station.switch-fault', { detail: this.switchFault });
  }

  /** Durable when it returns, so that a start after a crash takes this model's rails down in its own order. */
  expect({ model }: Profile): void {
    if (model !== this.lastModel) this.memory?.set(LAST_MODEL, model);
    this.lastModel = model;
  }

  open(profile: Profile, optionLevels: OutputChanges): PowerSession {
    this.requireOff();
    this.state = 'on';
    const { fixture, clock, window, dischargedAt, onChange } = this;
    const onDown = (check: OffCheck) => this.settle(check);
    this.session = new PowerSession({ fixture, clock, window, profile, optionLevels, dischargedAt, onChange, onDown });
    return this.session;
  }

  /** For reading the light box with no panel on it. */
  async withBareLightBox<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.requireOff();
    this.state = 'on';
    const access = (this.bareAccess = new AbortController());
    try {
      return await this.turns.take(() => lightBareBox(this.fixture, this.clock, access, work));
    } finally {
      this.state = 'unknown';
      await this.forceOff();
    }
  }

  /** Ends whatever session is open. */
  interrupt(reason: Error, urgent = false): void {
    this.session?.trip(reason, urgent);
    this.bareAccess?.abort(reason);
  }

  /** Undefined once someone has repaired it. It outlives a restart. */
  noteSwitchFault(fault: string | undefined): void {
    this.switchFault = fault;
    try {
      this.memory?.set(SWITCH_FAULT, fault);
    } catch {
      // A power-down must end whatever the disk does. The run's own commit reports the disk.
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    this.cancelRetry();
    await this.session?.down();
    // Twice, as the light box queues its own switching off.
    await this.turns.idle();
    await this.turns.idle();
    await switchOffSupplies(new Switchboard(this.fixture, this.clock));
  }

  /** A PC that has just started is busy, and one late transfer must not leave the outputs as a crash left them. */
  private async attach(): Promise<string[]> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.fixture.io.attach();
      } catch (error) {
        if (tries === ATTACH_TRIES) throw error;
      }
    }
  }

  private settle({ unconfirmed, switchFault }: OffCheck): void {
    this.session = undefined;
    this.state = unconfirmed === undefined ? 'off' : 'locked';
    this.lockCause = unconfirmed;
    this.dischargedAt = this.clock.now();
    if (switchFault && !this.switchFault) this.noteSwitchFault(switchFault);
    this.cancelRetry();
    if (this.state === 'locked' && !this.closed) {
      this.cancelRetry = this.clock.at(this.clock.now() + RETRY_MS, () => void this.forceOff());
    }
    this.onChange();
  }
}
