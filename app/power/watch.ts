import { rising } from '../profiles/sequence.ts';
import { Abort, StationFault } from '../text/errors.ts';
import { idle, sleep } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';
import type { EdgeMs, Inputs, Reading } from './fixture.ts';
import { WatchdogFault, type Heartbeat } from './heartbeat.ts';
import { NO_CONTACT_MS, railEmergency, RailEndurance, RailFault, type RailDemand } from './rails.ts';
import type { Stamps, Switchboard } from './switchboard.ts';
import type { TimedWindow } from './timed-window.ts';

const PERIOD_MS = 25;
const VOLTS_EVERY_ROUNDS = 4;
/** For this long after a timed window opens, the sequencer has the bus to itself and checks the current itself. */
const YIELD_MS = 50;
/** Or, on a slow adapter, for as many transfers as it needs from a rail to the video. */
const YIELD_TRANSFERS = 6;

/** While a panel ages. Sixteen slots at the usual pace would keep a core busy for weeks. */
const CALM_ROUNDS_PER_WATCHDOG = 10;
const CALM_NEWS_EVERY_ROUNDS = 20;

/** The longest that one round waits for edges and readings to leave the bus. */
const GIVES_WAY_MS = 60;
const LOOK_AGAIN_MS = 5;
const ALWAYS = () => true;

export type Trip = (reason: unknown, urgent: boolean) => void;

/** Watches the interlocks and the rails for as long as a panel is powered, and keeps the heartbeat going. */
export class PowerWatch {
  readings: Record<string, Reading> = {};
  /** The inputs just before the first rail rose. */
  unpoweredInputs: Inputs | undefined;
  /** Until this instant the panel was in its seat, and the emergency stop released. */
  soundUntil = -Infinity;
  /** The rail that the panel is known to be drawing from. */
  contactOn: string | undefined;

  private interlockOpened = false;
  private endurance: Record<string, RailEndurance> = {};
  private readonly stopped = new AbortController();
  /** While nothing is being switched, or judged by the millisecond. */
  private calm: AbortController | undefined;
  private loop: Promise<void> | undefined;

  constructor(
    private readonly board: Switchboard,
    private readonly demands: RailDemand[],
    private readonly edgeMs: EdgeMs,
    private readonly heartbeat: Heartbeat,
    private readonly window: TimedWindow,
    private readonly trip: Trip,
    private readonly onReadings: () => void,
  ) {}

  start(): void {
    this.loop ??= this.run();
  }

  async stop(): Promise<void> {
    this.stopped.abort();
    this.setCalm(false);
    await this.loop;
  }

  get isCalm(): boolean {
    return this.calm !== undefined;
  }

  setCalm(calm: boolean): void {
    this.calm?.abort();
    this.calm = calm && !this.stopped.signal.aborted ? new AbortController() : undefined;
  }

  /** Once the rails are off, as they are watched until then. Another power-up may follow. */
  forgetRails(): void {
    this.readings = {};
    this.endurance = {};
  }

  async checkInterlocks(): Promise<Inputs> {
    const askedAt = this.board.clock.now();
    const inputs = await this.board.fixture.io.inputs();
    const { emergencyStop, seated } = inputs;
    this.interlockOpened ||= emergencyStop || !seated;
    if (!this.interlockOpened) this.soundUntil = askedAt;
    if (emergencyStop) this.trip(new Abort('abort.emergency-stop'), true);
    else if (!seated) this.trip(new Abort('abort.unseated'), false);
    return inputs;
  }

  /** Checks a rail that has just been switched on, in as little time as a slow adapter allows. */
  async checkRisen(rail: string, closed: Stamps, signal: AbortSignal): Promise<void> {
    const { board } = this;
    const { meter } = board.rail(rail);
    const risenMs = this.edgeMs(rising(rail)) + meter.lagMs;
    // A voltage in range proves itself, so it is asked for while the transfers in flight cover the rest of the edge.
    await board.waitAfter(closed, risenMs - board.fixture.transferMs() / 2, signal);
    const volts = await meter.volts();
    await board.waitAfter(closed, risenMs, signal);
    for (const demand of this.demands.filter((one) => one.rail === rail))
      await this.checkRail(demand, ALWAYS, volts >= demand.volts.min && volts <= demand.volts.max ? volts : undefined);
  }

  private async checkRail(demand: RailDemand, withVolts: () => boolean, knownVolts?: number): Promise<void> {
    const { board } = this;
    if (!board.steady.has(demand.rail)) return;
    const hardware = board.rail(demand.rail);
    const closedAt = board.lastEdge(rising(demand.rail))?.after ?? 0;
    const risen = board.clock.now() >= closedAt + this.edgeMs(rising(demand.rail)) + hardware.meter.lagMs;
    const amps = await hardware.meter.amps();
    // A rail that has been cut must show as that, however slow the rounds, and not as a panel without contact.
    const isIdle = demand.rail === this.contactOn && amps < demand.contactA;
    const wanted = knownVolts === undefined && (withVolts() || isIdle);
    const readVolts = risen && amps <= demand.tripA && (wanted || amps > demand.loadA);
    const volts = readVolts ? await hardware.meter.volts() : knownVolts;
    const reading = { amps, volts: volts ?? demand.volts.typ };
    if (!board.steady.has(demand.rail)) return;
    if (volts !== undefined) this.readings[demand.rail] = reading;

    const emergency = railEmergency(demand, reading);
    // The emergency stop cuts the rails in hardware, and is the better explanation.
    if (emergency instanceof RailFault) await this.checkInterlocks().catch(ignore);
    if (emergency) return this.trip(emergency, true);
    const endurance = (this.endurance[demand.rail] ??= new RailEndurance(demand));
    const now = board.clock.now();
    const strain =
      endurance.judge(now, amps, volts) ??
      (demand.rail === this.contactOn ? endurance.judgeContact(now, amps) : undefined);
    if (strain) this.trip(strain, false);
  }

  /** A whole round, now, and the PWM chip too: one that has reset would make a good backlight look dead. */
  async checkAll(): Promise<void> {
    const { board } = this;
    const checkPwm = async () => {
      if (board.steady.has('pwm') && !(await board.pwm().isOn()) && board.steady.has('pwm'))
        throw new StationFault('fault.pwm-stopped');
    };
    for (const check of [...this.checks(ALWAYS), checkPwm]) await this.perform(check);
    if (!Object.values(this.endurance).some(({ idle }) => idle)) return;
    await sleep(board.clock, NO_CONTACT_MS);
    for (const demand of this.demands) await this.perform(() => this.checkRail(demand, ALWAYS));
  }

  private checks(withVolts: () => boolean): (() => Promise<unknown>)[] {
    return [
      () => this.heartbeat.beatIfDue(),
      ...this.demands.map((demand) => () => this.checkRail(demand, withVolts)),
      () => this.checkInterlocks(),
    ];
  }

  private async perform(check: () => Promise<unknown>): Promise<void> {
    await check().catch((error: unknown) => this.trip(error, error instanceof WatchdogFault));
  }

  private get isYielding(): boolean {
    return this.window.ageMs <= Math.max(YIELD_MS, YIELD_TRANSFERS * this.board.fixture.transferMs());
  }

  private betweenRounds(): Promise<void> {
    const { clock, fixture } = this.board;
    if (!this.calm) return idle(clock, PERIOD_MS, this.stopped.signal).catch(ignore);
    const leap = fixture.leap?.(this.calm.signal);
    if (leap) return this.heartbeat.excuse(leap.catch(ignore));
    return idle(clock, fixture.watchdogMs / CALM_ROUNDS_PER_WATCHDOG, this.calm.signal).catch(ignore);
  }

  private async run(): Promise<void> {
    const { signal } = this.stopped;
    const { clock } = this.board;
    for (let round = 0; ; round++) {
      await this.betweenRounds();
      // Asked between a rail's two reads too, as a window may open there.
      const withVolts = () => (this.isCalm || round % VOLTS_EVERY_ROUNDS === 0) && !this.isYielding;
      const givesWayUntil = clock.now() + GIVES_WAY_MS;
      for (const check of this.checks(withVolts)) {
        while (this.board.wantsBus && clock.now() < givesWayUntil && !signal.aborted)
          await idle(clock, LOOK_AGAIN_MS, signal).catch(ignore);
        if (signal.aborted) return;
        if (!this.isYielding) await this.perform(check);
      }
      if (withVolts() && (!this.isCalm || round % CALM_NEWS_EVERY_ROUNDS === 0)) this.onReadings();
    }
  }
}
