import type { Memory } from '../memory/memory.ts';
import type { PowerState } from '../power/controller.ts';
import type { I2cBus } from '../power/i2c.ts';
import { TimedWindow } from '../power/timed-window.ts';
import type { Profile } from '../profiles/profile.ts';
import type { Operator } from '../prompts/prompt.ts';
import { Refusal } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';
import { TesterSession, type SessionParts } from './session.ts';

const MAY_BE_ON = 'tester-may-be-on';

/** As much of the plant's tester as the station can reach. */
export interface ExternalTester {
  kind: 'external';
  panelBus: I2cBus | undefined;
}

export interface TesterPowerParts {
  operator: Operator;
  memory: Memory;
  clock: Clock;
  onChange(): void;
}

/** Follows the tester's switch, by the operator's word. `locked` means that they have yet to say that it is off. */
export class TesterPower {
  /** The station times no interval here, so it never opens. */
  readonly window: TimedWindow;
  readonly lockCause = undefined;
  readonly switchFault = undefined;
  state: PowerState = 'unknown';

  private session: TesterSession | undefined;
  private asking: AbortController | undefined;
  private reminder: Promise<void> = Promise.resolve();
  private closed = false;

  constructor(
    private readonly tester: ExternalTester,
    private readonly parts: TesterPowerParts,
  ) {
    this.window = new TimedWindow(parts.clock);
  }

  /** A crash leaves the tester as it was, so the next start asks for it to be switched off. */
  async forceOff(): Promise<void> {
    if (this.state === 'unknown') this.settle(this.parts.memory.get<boolean>(MAY_BE_ON) ?? false);
  }

  get stateForHands(): PowerState {
    return this.session && !this.session.mayBeOn ? 'off' : this.state;
  }

  requireOff(): void {
    if (this.state === 'on' || this.closed) throw new Refusal('station.busy');
    if (this.state !== 'off') throw new Refusal('external.still-on');
  }

  /** The tester keeps its own sequence, so a start after a crash need not know the model. */
  expect(): void {}

  open(profile: Profile, settings: Pick<SessionParts, 'optionLevels' | 'currentUnit'>): TesterSession {
    this.requireOff();
    this.state = 'on';
    return (this.session = new TesterSession({
      ...{ ...this.parts, ...settings, profile, panelBus: this.tester.panelBus },
      onSwitched: (mayBeOn) => this.parts.memory.set(MAY_BE_ON, mayBeOn || undefined),
      onDown: (mayBeOn) => this.settle(mayBeOn),
    }));
  }

  async withBareLightBox<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.requireOff();
    this.state = 'on';
    const { signal } = (this.asking = new AbortController());
    try {
      await this.parts.operator.ask({ kind: 'bare-box' }, signal);
      return await work(signal);
    } finally {
      this.settle(true);
    }
  }

  interrupt(reason: Error): void {
    this.session?.trip(reason);
    if (this.state === 'on') this.asking?.abort(reason);
  }

  /** Someone says that the tester is off. They need not be signed in, as after a restart nobody is. */
  confirmOff(): void {
    if (this.state !== 'locked') return;
    this.asking?.abort();
    this.settle(false);
    try {
      this.parts.memory.set(MAY_BE_ON, undefined);
    } catch {
      // At worst a restart asks once more. The next run's own commit reports the disk.
    }
  }

  /** Settles once the reminder to switch off has been answered, or given up. */
  reminded(): Promise<void> {
    return this.reminder;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.session?.down();
    this.asking?.abort();
  }

  private settle(mayBeOn: boolean): void {
    this.session = this.asking = undefined;
    this.state = mayBeOn ? 'locked' : 'off';
    if (mayBeOn && !this.closed) {
      const { signal } = (this.asking = new AbortController());
      this.reminder = this.parts.operator.ask({ kind: 'switch-off' }, signal).then(() => this.confirmOff(), ignore);
    }
    this.parts.onChange();
  }
}
