import { optionLevelsFor, type Settings } from '../config/settings.ts';
import type { Display } from '../display/display.ts';
import { Painter } from '../display/painter.ts';
import { RunEngine, type RunParts } from '../engine/engine.ts';
import type { Memory } from '../memory/memory.ts';
import type { Probe } from '../optics/probe.ts';
import { PowerController } from '../power/controller.ts';
import { STACK_OUTPUTS, type Fixture } from '../power/fixture.ts';
import type { PowerSession } from '../power/session.ts';
import { findProfile } from '../profiles/catalogue.ts';
import type { Profile } from '../profiles/profile.ts';
import type { Operator } from '../prompts/prompt.ts';
import type { Prompts } from '../prompts/prompts.ts';
import type { RunRecord } from '../runs/record.ts';
import { Abort } from '../text/errors.ts';
import type { TextKey } from '../text/message.ts';
import type { Clock } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';
import { LightBox } from './light-box.ts';
import { SeatWatch } from './seat-watch.ts';
import type { Simulation } from './simulation.ts';

export interface SlotParts {
  /** Counted from 1. */
  number: number;
  fixture: Fixture;
  display: Display;
  probe: Probe | undefined;
  prompts: Prompts;
  /** Whoever answers the prompts: the person at the screen, or the simulated bench. */
  operator: Operator;
  simulation: Simulation | undefined;
  memory: Memory;
  clock: Clock;
  settings(): Settings;
  /** Refuses a model that the fixture lacks a part for. */
  requireFit(profile: Profile): void;
  onChange(): void;
}

/** What a run needs from the station, as against from its slot. */
export type StationShare = Pick<RunParts, 'run' | 'recipe' | 'tools' | 'store' | 'quiet'>;

/** One place for a panel: its fixture, display, power controller, open run and prompt. */
export class Slot {
  readonly number: number;
  readonly power: PowerController;
  readonly seat: SeatWatch;
  readonly lightBox: LightBox;
  readonly prompts: Prompts;
  readonly simulation: Simulation | undefined;
  /** The run in progress, or the last one. */
  engine: RunEngine | undefined;
  /** The last run's record, once it is on disk. */
  result: RunRecord | undefined;
  closing = false;

  private running: Promise<unknown> | undefined;
  private earlyAbort: Error | undefined;

  constructor(readonly parts: SlotParts) {
    const { fixture, clock, settings, memory, simulation, onChange } = parts;
    this.number = parts.number;
    this.prompts = parts.prompts;
    this.simulation = simulation;
    // A simulated switch that has stuck is whole again after a restart.
    this.power = new PowerController(
      fixture,
      clock,
      () => settings().profiles,
      onChange,
      simulation ? undefined : memory,
    );
    this.seat = new SeatWatch(this.power, memory, clock);
    // The simulated bench changes its panel at the scan, and has the station look then.
    if (!simulation) this.seat.start();
    this.lightBox = new LightBox({ ...parts, power: this.power });
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  get powered(): boolean {
    return this.busy || this.power.state === 'on';
  }

  /** Refuses a model that cannot be powered here now. The result starts its time under power. */
  prepare(profile: Profile, serial: string): () => { session: PowerSession; painter: Painter } {
    const { power, simulation } = this;
    const { settings, requireFit, display, clock, onChange } = this.parts;
    const { config, baseProfiles } = settings();
    power.requireOff();
    requireFit(profile);
    const optionLevels = optionLevelsFor(profile, config, simulation !== undefined);
    simulation?.seat(findProfile(baseProfiles, profile.model), serial);
    return () => ({
      session: power.open(profile, optionLevels),
      painter: new Painter(display, profile, clock, onChange, config.settleFrames),
    });
  }

  /** The slot is busy until the work ends, from before its run exists. */
  hold<T>(work: () => Promise<T>): Promise<T> {
    this.earlyAbort = undefined;
    const done = work().finally(() => {
      this.running = undefined;
      this.parts.onChange();
    });
    this.running = done.catch(ignore);
    return done;
  }

  async execute(share: StationShare, { session, painter }: Pick<RunParts, 'session' | 'painter'>): Promise<RunRecord> {
    const { operator, clock, onChange } = this.parts;
    this.result = undefined;
    this.engine = new RunEngine({ ...share, session, painter, operator, clock, onChange });
    if (this.earlyAbort) session.trip(this.earlyAbort);
    return (this.result = await this.engine.execute());
  }

  /** Powers down whatever is on, even a run that is only just starting. */
  interrupt(reason: Error): void {
    this.earlyAbort = reason;
    this.power.interrupt(reason);
  }

  /** The stack light. No failure of it stops a test. */
  light(lit: (typeof STACK_OUTPUTS)[number] | undefined): void {
    this.power.fixture.io
      .set(Object.fromEntries(STACK_OUTPUTS.map((output) => [output, output === lit])))
      .catch(ignore);
  }

  async close(why: TextKey): Promise<void> {
    this.closing = true;
    this.seat.stop();
    this.interrupt(new Abort(why));
    await this.running;
    await this.power.close();
  }
}
