import { entryOf } from '../files/schema-parts.ts';
import { converterOf, dutyProblem, logicRailOf, type Profile } from '../profiles/profile.ts';
import { falling, intervalBetween, intervalsOf, rising, sameEdge } from '../profiles/sequence.ts';
import { Refusal, StationFault } from '../text/errors.ts';
import { untilAborted } from '../time/concurrency.ts';
import type { Conditions } from './conditions.ts';
import { backlightOutput, signalOf, slewOf, type Inputs, type Reading, type StatusInput } from './fixture.ts';
import type { I2cBus } from './i2c.ts';
import type { FixtureAccess, PanelAccess, RailReading } from './panel-access.ts';
import { blamePanelForNack } from './panel-commands.ts';
import type { PowerSession } from './session.ts';

/** Assumed: after longer in the dark, a backlight must warm up afresh. */
const COOLS_IN_MS = 120_000;

/** A panel on the station's own fixture. Each call keeps the datasheet's rules, and dies with the signal. */
export class PoweredPanel implements PanelAccess, FixtureAccess {
  readonly source = null;
  readonly fixture: FixtureAccess = this;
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
    const edges = board.edges.filter((edge) => signalOf(edge.signal) === 'backlight');
    return edges.reduce((litMs, { on, after }, at) => {
      const lastedMs = (edges[at + 1]?.after ?? board.clock.now()) - after;
      return on ? litMs + lastedMs : lastedMs > COOLS_IN_MS ? 0 : litMs;
    }, 0);
  }

  get conditions(): Conditions {
    return this.session.conditions;
  }

  get pwmHz(): number | undefined {
    return this.session.pwmHz;
  }

  get startTookMs(): number {
    const { edges } = this.session.board;
    const start = edges.findLastIndex(({ signal, on }) => on && signal === logicRailOf(this.profile));
    const lit = edges.slice(start).find(({ signal, on }) => on && signalOf(signal) === 'backlight');
    return (lit?.after ?? NaN) - (edges[start]?.before ?? NaN);
  }

  riseMs(rail: string): number {
    return slewOf(this.session.board.rail(rail), this.profile.model).riseMs;
  }

  async restart(whileOff: () => Promise<Conditions>): Promise<void> {
    await this.backlightSettled();
    await this.useFixture(() => this.session.restart(() => untilAborted(whileOff(), this.signal)));
  }

  status(input: StatusInput, unpowered?: 'unpowered'): Promise<boolean> {
    const read = () => this.session.board.fixture.io.status(input);
    // A restart has the turn already.
    return unpowered ? read() : this.useFixture(read);
  }

  async setEye(left: boolean): Promise<void> {
    const { board, optionLevels } = this.session;
    const { threeD } = this.profile;
    if (!threeD || this.optionLevel(threeD.pin) !== (threeD.onAt === 'high'))
      throw new Refusal('input.invalid', { detail: 'L/R moves only in 3D mode' });
    optionLevels[threeD.syncLine] = left;
    await this.useFixture(() => board.fixture.io.set({ [threeD.syncLine]: left }));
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
    const { board, optionLevels } = this.session;
    const output = entryOf(this.profile.optionPins, name)?.line;
    if (!output) throw new Refusal('input.invalid', { detail: `This panel has no option pin ${name}` });
    if (optionLevels[output] === high) return;
    await this.inTheDark(async () => {
      await board.fixture.io.set({ [output]: high });
      optionLevels[output] = high;
    });
  }

  async calmly(work: () => Promise<void>): Promise<void> {
    const { watch } = this.session;
    watch.setCalm(true);
    await untilAborted(work(), this.signal).finally(() => watch.setCalm(false));
  }

  whileDark<T>(work: () => Promise<T>): Promise<T> {
    return this.inTheDark(async (darkEnough) => {
      await darkEnough();
      return untilAborted(work(), this.signal);
    });
  }

  powerCycle(): Promise<void> {
    return this.useFixture(() => this.session.cycle());
  }

  private async inTheDark<T>(work: (darkEnough: () => Promise<void>) => Promise<T>): Promise<T> {
    const { board, edgeMs, signal } = this.session;
    await this.backlightSettled();
    for (const { from, to, span } of intervalsOf(this.profile.sequence)) {
      const leastMs = edgeMs(from) + span.min;
      if (sameEdge(to, falling('backlight'))) await board.waitAfter(board.lastEdge(from), leastMs, this.signal);
    }
    return this.useFixture(async () => {
      if (!(await board.off([backlightOutput(this.profile)]))) throw board.firstFailure;
      const offTime = intervalBetween(this.profile.sequence, falling('backlight'), rising('backlight'));
      const dark = board.edges.at(-1);
      const darkEnough = () => board.waitAfter(dark, offTime?.span.min ?? this.profile.backlight.settleMs.min, signal);
      const result = await work(darkEnough);
      await darkEnough();
      await board.on(backlightOutput(this.profile));
      return result;
    });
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
