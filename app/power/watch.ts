import { rising } from '../profiles/sequence.ts';
import { Abort, StationFault } from '../text/errors.ts';
import { sleep } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';
import type { EdgeMs, Inputs, Reading } from './fixture.ts';
import { WatchdogFault, type Heartbeat } from './heartbeat.ts';
import { NO_CONTACT_MS, railEmergency, RailEndurance, RailFault, type RailDemand } from './rails.ts';
import type { Switchboard } from './switchboard.ts';
import type { TimedWindow } from './timed-window.ts';

const PERIOD_MS = 25;
const VOLTS_EVERY_ROUNDS = 4;
/** For this long after a timed window opens, the sequencer has the bus to itself and checks the current itself. */
const YIELD_MS = 50;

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
    await this.loop;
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

  async checkRails(only?: string[]): Promise<void> {
    for (const demand of this.demands) if (only?.includes(demand.rail) ?? true) await this.checkRail(demand, true);
  }

  private async checkRail(demand: RailDemand, withVolts: boolean): Promise<void> {
    const { board } = this;
    if (!board.steady.has(demand.rail)) return;
    const hardware = board.rail(demand.rail);
    const closedAt = board.lastEdge(rising(demand.rail))?.after ?? 0;
    const risen = board.clock.now() >= closedAt + this.edgeMs(rising(demand.rail)) + hardware.meter.lagMs;
    const amps = await hardware.meter.amps();
    const readVolts = risen && amps <= demand.tripA && (withVolts || amps > demand.loadA);
    const reading = { amps, volts: readVolts ? await hardware.meter.volts() : demand.volts.typ };
    if (!board.steady.has(demand.rail)) return;
    if (readVolts) this.readings[demand.rail] = reading;

    const emergency = railEmergency(demand, reading);
    // The emergency stop cuts the rails in hardware, and is the better explanation.
    if (emergency instanceof RailFault) await this.checkInterlocks().catch(ignore);
    if (emergency) return this.trip(emergency, true);
    const endurance = (this.endurance[demand.rail] ??= new RailEndurance(demand));
    const now = board.clock.now();
    const strain =
      endurance.judge(now, amps, readVolts ? reading.volts : undefined) ??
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
    for (const check of [...this.checks(true), checkPwm]) await this.perform(check);
    if (!Object.values(this.endurance).some(({ idle }) => idle)) return;
    await sleep(board.clock, NO_CONTACT_MS);
    await this.perform(() => this.checkRails());
  }

  private checks(withVolts: boolean): (() => Promise<unknown>)[] {
    return [
      () => this.heartbeat.beatIfDue(),
      ...this.demands.map((demand) => () => this.checkRail(demand, withVolts)),
      () => this.checkInterlocks(),
    ];
  }

  private async perform(check: () => Promise<unknown>): Promise<void> {
    await check().catch((error: unknown) => this.trip(error, error instanceof WatchdogFault));
  }

  private async run(): Promise<void> {
    const { signal } = this.stopped;
    for (let round = 0; ; round++) {
      await sleep(this.board.clock, PERIOD_MS, signal).catch(ignore);
      const withVolts = round % VOLTS_EVERY_ROUNDS === 0;
      for (const check of this.checks(withVolts)) {
        if (signal.aborted) return;
        if (this.window.ageMs > YIELD_MS) await this.perform(check);
      }
      if (withVolts && this.window.ageMs > YIELD_MS) this.onReadings();
    }
  }
}
