import type { Measurement } from '../limits/measurement.ts';
import { converterOf, logicRailOf, type Profile } from '../profiles/profile.ts';
import { Abort, PanelFault, StationFault } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import { Turns } from '../time/concurrency.ts';
import { prepareFixture } from './before-power.ts';
import { voltsAtEnd, type Conditions } from './conditions.ts';
import { edgeMsOn, isPanelOutput, type EdgeMs, type Fixture, type OutputChanges, type Reading } from './fixture.ts';
import { Heartbeat } from './heartbeat.ts';
import { IntervalLog } from './interval-log.ts';
import { confirmOff, offFault, type OffCheck } from './off-check.ts';
import { PanelCommands } from './panel-commands.ts';
import { lowerAll, movesDown } from './power-down.ts';
import { raiseAll } from './power-up.ts';
import { NoContact, railDemands, RailFault, shortOn, supplySetting, type RailDemand } from './rails.ts';
import type { Move } from './schedule.ts';
import { Switchboard } from './switchboard.ts';
import { patienceInWindowMs, type TimedWindow } from './timed-window.ts';
import { PowerWatch } from './watch.ts';

export interface SessionOptions {
  fixture: Fixture;
  clock: Clock;
  window: TimedWindow;
  profile: Profile;
  optionLevels: OutputChanges;
  /** When the rails were last measured low. */
  dischargedAt: number;
  onChange(): void;
  onDown(check: OffCheck): void;
}

/** One panel's time under power. However it ends, it ends in one power-down. */
export class PowerSession {
  readonly profile: Profile;
  readonly board: Switchboard;
  readonly commands: PanelCommands;
  readonly watch: PowerWatch;
  readonly optionLevels: OutputChanges;
  readonly edgeMs: EdgeMs;
  /** Whoever drives the panel takes a turn, so the power-down can wait for the last of them. */
  readonly turns = new Turns();
  dutyPercent: number | undefined;
  pwmHz: number | undefined;
  /** How the present power-up differs from the usual one. */
  conditions: Conditions = {};
  /** What cut the session short, if anything did. */
  interruption: unknown;
  /** The logic's rail on black, in the latest power-up. */
  startReading: Reading | undefined;
  /** Measured off, and waiting for someone's hands. */
  resting = false;
  /** An engineer may power a fixture with no panel on its harness. */
  needsContact = true;

  private readonly access = new AbortController();
  private readonly urgency = new AbortController();
  private readonly heartbeat: Heartbeat;
  private readonly demands: RailDemand[];
  private readonly intervals: IntervalLog;
  /** The supplies' settings under the present conditions, where those are not typical. */
  private volts: Record<string, number> = {};
  private switchFault: string | undefined;
  private goingDown: Promise<OffCheck> | undefined;

  constructor(private readonly options: SessionOptions) {
    const { fixture, clock, window, profile, onChange } = options;
    this.profile = profile;
    this.optionLevels = { ...options.optionLevels };
    this.demands = railDemands(profile);
    this.edgeMs = edgeMsOn(fixture.rails, profile.model);
    this.board = new Switchboard(fixture, clock, onChange);
    this.intervals = new IntervalLog(profile, this.edgeMs, this.board.edges, options.dischargedAt);
    this.commands = new PanelCommands(profile, fixture.panelBus, clock);
    const patienceMs = patienceInWindowMs(profile);
    fixture.capDeadlines?.(() => (window.isOpen ? patienceMs : Infinity));
    this.heartbeat = new Heartbeat(fixture, clock);
    this.watch = new PowerWatch(
      this.board,
      this.demands,
      this.edgeMs,
      this.heartbeat,
      window,
      (...why) => this.trip(...why),
      onChange,
    );
  }

  /** Aborts when access to the panel is revoked. */
  get signal(): AbortSignal {
    return this.access.signal;
  }

  get hurry(): AbortSignal {
    return this.urgency.signal;
  }

  /** After a `NoContact` the session stays open, so that the harness can be reseated. */
  async up(): Promise<void> {
    await this.inTurn(() => this.raise());
    this.requireContact(logicRailOf(this.profile), this.startReading);
  }

  /** Powers down, and stays measured off for as long as the work takes. */
  async rest(work: () => Promise<unknown>): Promise<void> {
    await this.inTurn(() => this.lowerAndConfirm());
    this.heartbeat.rest();
    this.resting = true;
    await work().finally(() => (this.resting = false));
  }

  requireContact(rail: string, reading: Pick<Reading, 'amps'> | undefined): void {
    if (!this.hasContact(rail, reading)) throw new NoContact(rail);
  }

  /**
   * Checks that the fixture is still sound after the last step. The backlight goes off first where nothing
   * is bound to follow it in time, so that the check falls inside the wait after it.
   */
  async lastLook(): Promise<void> {
    const [first] = movesDown(this.profile, this.board.fixture);
    if (first?.signal === 'backlight' && !first.opensWindow) await this.turns.take(() => this.makeMoves([first]));
    await this.watch.checkAll();
  }

  /** Revokes access, then powers down. The first reason stands, unless a later one is an emergency. */
  trip(reason: unknown, urgent = false): void {
    // Whoever hits the emergency stop over an overloaded panel does not make it a good one.
    const excuses = reason instanceof Abort && this.interruption instanceof PanelFault;
    if (this.interruption === undefined || (urgent && !this.hurry.aborted && !excuses)) this.interruption = reason;
    if (urgent) this.urgency.abort(reason);
    this.access.abort(reason);
    void this.down();
  }

  /** Never rejects. */
  down(): Promise<OffCheck> {
    if (!this.goingDown) {
      this.goingDown = Promise.resolve().then(() => this.shutDown());
      this.access.abort(new Abort('abort.powered-down'));
    }
    return this.goingDown;
  }

  /** Down and up again, within the caller's turn. */
  async cycle(): Promise<void> {
    await this.lowerAndConfirm();
    await this.raise();
    this.requireContact(logicRailOf(this.profile), this.startReading);
  }

  /** As `cycle`, but up again as `whileOff` says. That may take its time: the rails are measured low before it. */
  async restart(whileOff: () => Promise<Conditions>): Promise<void> {
    const { watch } = this;
    const { isCalm } = watch;
    watch.setCalm(false);
    const dropsV = await this.measureDrops();
    await this.lowerAndConfirm();
    this.heartbeat.rest();
    watch.setCalm(isCalm);
    this.adopt(await whileOff(), dropsV);
    watch.setCalm(false);
    await this.raise();
    watch.setCalm(isCalm);
    this.requireContact(logicRailOf(this.profile), this.startReading);
  }

  /** The intervals that have ended since the last call. */
  takeIntervals(): Measurement[] {
    return this.intervals.take();
  }

  /** From each programmable supply's setting to its rail at the panel. */
  private async measureDrops(): Promise<Map<string, number>> {
    const dropsV = new Map<string, number>();
    for (const { rail, volts } of this.demands) {
      const { meter, supply } = this.board.rail(rail);
      if (supply.toleranceShare === undefined || !this.board.steady.has(rail)) continue;
      const found = await this.board.claimBus(meter.measure());
      dropsV.set(rail, (this.volts[rail] ?? Math.abs(volts.typ)) - Math.abs(found.volts));
    }
    return dropsV;
  }

  private adopt(conditions: Conditions, dropsV: Map<string, number>): void {
    this.volts = {};
    for (const demand of this.demands) {
      const { rail } = demand;
      const [end, { toleranceShare }] = [conditions.supplyEnds?.[rail], this.board.rail(rail).supply];
      if (!end) continue;
      if (toleranceShare === undefined) throw new StationFault('fault.not-fitted', { part: `${rail}.supply` });
      this.volts[rail] = voltsAtEnd(demand, end, toleranceShare, dropsV.get(rail) ?? 0);
    }
    for (const output of Object.keys(this.optionLevels)) this.optionLevels[output] = false;
    Object.assign(this.optionLevels, this.options.optionLevels, conditions.optionLevels);
    this.conditions = conditions;
  }

  private async inTurn(work: () => Promise<void>): Promise<void> {
    await this.turns.take(() => work().catch((error: unknown) => this.trip(error)));
    this.signal.throwIfAborted();
  }

  private hasContact(rail: string, reading: Pick<Reading, 'amps'> | undefined): boolean {
    const demand = this.demands.find((one) => one.rail === rail);
    return !this.needsContact || (reading?.amps ?? 0) >= (demand?.contactA ?? Infinity);
  }

  private async raise(): Promise<void> {
    const { board, profile, signal, watch } = this;
    const up = { board, profile, signal, window: this.options.window };
    signal.throwIfAborted();
    const asserted = await board.fixture.io.attach();
    const stuck = asserted.filter(isPanelOutput);
    stuck.forEach((output) => board.live.add(output));
    if (stuck.length > 0) throw new StationFault('fault.still-on', { lines: stuck.join(', ') });

    const { optionLevels, volts, conditions } = this;
    this.pwmHz = await prepareFixture(up, this.demands, { optionLevels, volts, pwmEnd: conditions.pwmEnd });
    await this.heartbeat.arm();
    watch.start();
    const setModes = async () => {
      for (const name of [...profile.i2c.beforeBacklight, ...(conditions.commands ?? [])])
        await this.commands.send(name, signal);
    };
    const hasContact = (reading: Reading) => {
      const rail = logicRailOf(profile);
      const found = this.hasContact(rail, (this.startReading = reading));
      watch.contactOn = found && this.needsContact ? rail : undefined;
      return found;
    };
    const requireLawful = () => {
      const broken = this.intervals.firstBroken;
      if (broken) throw new StationFault('fault.interval', { measurement: broken.name, ms: broken.value ?? NaN });
    };
    const { dischargedAt } = this.intervals;
    await raiseAll({
      ...up,
      watch,
      edgeMs: this.edgeMs,
      dischargedAt,
      hasContact,
      setModes,
      requireLawful,
      fail: (error) => this.trip(error),
    });
    this.dutyPercent = converterOf(profile)?.duty.test;
  }

  private async lowerAndConfirm(): Promise<void> {
    await this.lower();
    const check = await confirmOff(this.board);
    this.switchFault = check.switchFault;
    const fault = offFault(check) ?? this.board.firstFailure;
    if (fault) throw fault;
    this.intervals.closePowerUp(this.board.clock.now());
  }

  private async lower(): Promise<void> {
    const { board, hurry } = this;
    this.watch.contactOn = undefined;
    if (board.steady.has('panelBus')) await this.commands.undoAll(hurry);
    await this.makeMoves(movesDown(this.profile, board.fixture));
    this.watch.forgetRails();
  }

  private makeMoves(moves: Move[]): Promise<void> {
    const { board, hurry, options } = this;
    return lowerAll({ board, moves, window: options.window, hurry, starveWatchdog: () => this.heartbeat.starve() });
  }

  private async shutDown(): Promise<OffCheck> {
    await this.turns.idle();
    this.watch.setCalm(false);
    await this.lower();
    await this.watch.stop();
    const check = { switchFault: this.switchFault, ...(await confirmOff(this.board)) };
    await this.blameShortForSupplyTrip();
    this.interruption ??= this.board.firstFailure;
    this.options.onDown(check);
    return check;
  }

  /** A supply's own protection can beat the watch to a short, which then looks like a dead rail. */
  private async blameShortForSupplyTrip(): Promise<void> {
    if (!(this.interruption instanceof RailFault)) return;
    const { demand } = this.interruption;
    const tripped = await this.board
      .rail(demand.rail)
      .supply.trippedOnCurrent()
      .catch(() => false);
    if (tripped) this.interruption = shortOn(demand.rail, supplySetting(demand).limitA);
  }
}
