import { entryOf } from '../files/schema-parts.ts';
import { converterOf, dutyProblem, type Profile } from '../profiles/profile.ts';
import { falling, intervalBetween, intervalsOf, rising, sameEdge } from '../profiles/sequence.ts';
import { Refusal, StationFault } from '../text/errors.ts';
import { backlightOutput, signalOf, type Inputs, type Reading } from './fixture.ts';
import type { I2cBus } from './i2c.ts';
import type { PanelAccess, RailReading } from './panel-access.ts';
import { blamePanelForNack } from './panel-commands.ts';
import type { PowerSession } from './session.ts';

/** A panel on the station's own fixture. Each call keeps the datasheet's rules, and dies with the signal. */
export class PoweredPanel implements PanelAccess {
  readonly source = null;
  readonly bus: I2cBus;
  private readonly profile: Profile;

  constructor(
    private readonly session: PowerSession,
    private readonly signal: AbortSignal,
  ) {
    this.profile = session.profile;
    const { panelBus } = session.board.fixture;
    this.bus = {
      write: (address, bytes) => this.use(() => panelBus.write(address, bytes).catch(blamePanelForNack)),
      read: (address, length, pointer) =>
        this.use(() => panelBus.read(address, length, pointer).catch(blamePanelForNack)),
    };
  }

  get litForMs(): number {
    const { board } = this.session;
    return board.clock.now() - (board.edges.find((edge) => signalOf(edge.signal) === 'backlight')?.after ?? Infinity);
  }

  measure(rail: string): Promise<Reading> {
    const { board } = this.session;
    return this.useFixture(() => board.claimBus(board.rail(rail).meter.measure()));
  }

  async volts(rail: string): Promise<number> {
    return (await this.measure(rail)).volts;
  }

  requireContact(rail: string, reading: RailReading): void {
    this.session.requireContact(rail, reading);
  }

  /** An input that an unpowered panel asserted too would pass any panel. */
  async signOfLife(input: 'linkLocked' | 'lampLit'): Promise<boolean> {
    if (this.session.watch.unpoweredInputs?.[input]) throw new StationFault('fault.input-stuck', { input });
    return (await this.inputs())[input];
  }

  async backlightError(): Promise<boolean> {
    return (await this.inputs()).backlightError;
  }

  inputs(): Promise<Inputs> {
    return this.useFixture(() => this.session.board.fixture.io.inputs());
  }

  send(command: string): Promise<void> {
    return this.use(() => this.session.commands.send(command, this.signal));
  }

  program(address: number, bytes: readonly number[], programmingMs: number): Promise<void> {
    const { board, hurry } = this.session;
    return this.use(async () => {
      try {
        await board.fixture.panelBus.write(address, bytes).catch(blamePanelForNack);
      } finally {
        await board.waitAfter({ after: board.clock.now() }, programmingMs, hurry);
      }
    });
  }

  backlightSettled(): Promise<void> {
    const { board } = this.session;
    return board.waitAfter(board.lastEdge(rising('backlight')), this.profile.backlight.settleMs.min, this.signal);
  }

  async setDuty(percent: number): Promise<void> {
    const converter = converterOf(this.profile);
    const problem = converter ? dutyProblem(converter, percent) : 'This panel has no PWM input';
    if (problem) throw new Refusal('input.invalid', { detail: problem });
    if (this.session.dutyPercent === percent) return;
    await this.backlightSettled();
    await this.useFixture(() => this.session.board.pwm().setDuty(percent));
    this.session.dutyPercent = percent;
  }

  optionLevel(name: string): boolean | undefined {
    const output = entryOf(this.profile.optionPins, name)?.line;
    return output && this.session.optionLevels[output];
  }

  async setOption(name: string, high: boolean): Promise<void> {
    const { board, optionLevels, edgeMs, signal } = this.session;
    const output = entryOf(this.profile.optionPins, name)?.line;
    if (!output) throw new Refusal('input.invalid', { detail: `This panel has no option pin ${name}` });
    if (optionLevels[output] === high) return;
    await this.backlightSettled();
    for (const { from, to, span } of intervalsOf(this.profile.sequence)) {
      const leastMs = edgeMs(from) + span.min;
      if (sameEdge(to, falling('backlight'))) await board.waitAfter(board.lastEdge(from), leastMs, this.signal);
    }
    await this.useFixture(async () => {
      if (!(await board.off([backlightOutput(this.profile)]))) throw board.firstFailure;
      const offTime = intervalBetween(this.profile.sequence, falling('backlight'), rising('backlight'));
      const dark = board.edges.at(-1);
      await board.fixture.io.set({ [output]: high });
      optionLevels[output] = high;
      await board.waitAfter(dark, offTime?.span.min ?? this.profile.backlight.settleMs.min, signal);
      await board.on(backlightOutput(this.profile));
    });
  }

  powerCycle(): Promise<void> {
    return this.useFixture(() => this.session.cycle());
  }

  private use<T>(work: () => Promise<T>): Promise<T> {
    return this.session.turns.take(() => {
      this.session.signal.throwIfAborted();
      this.signal.throwIfAborted();
      return work();
    });
  }

  /** After a fixture failure the state of the outputs is in doubt, so the run ends: no retry can mend it. */
  private useFixture<T>(work: () => Promise<T>): Promise<T> {
    return this.use(() =>
      work().catch((error: unknown) => {
        this.session.trip(error);
        throw error;
      }),
    );
  }
}
