import { optionLevelsFor, testerLevelsFor, type Settings } from '../config/settings.ts';
import { externalIn, paintsPatterns } from '../config/station-config.ts';
import type { Display } from '../display/display.ts';
import { Painter } from '../display/painter.ts';
import { Borrowed, type SharedParts } from '../engine/borrowed.ts';
import { RunEngine } from '../engine/engine.ts';
import { ExternalRun } from '../engine/external-run.ts';
import type { RunParts, StepRunner } from '../engine/step-runner.ts';
import { TesterPatterns } from '../external/patterns.ts';
import { TesterPower, type ExternalTester } from '../external/power.ts';
import type { Camera } from '../inspection/camera.ts';
import { passingMemory, type Memory } from '../memory/memory.ts';
import type { Probe } from '../optics/probe.ts';
import type { Air, Instrument, Program } from '../own-checks/ports.ts';
import { PowerController } from '../power/controller.ts';
import { STACK_OUTPUTS, type Fixture } from '../power/fixture.ts';
import type { PowerSession } from '../power/session.ts';
import { findProfile } from '../profiles/catalogue.ts';
import type { Profile } from '../profiles/profile.ts';
import type { Operator } from '../prompts/prompt.ts';
import type { Prompts } from '../prompts/prompts.ts';
import type { RunRecord } from '../runs/record.ts';
import { Abort, Refusal } from '../text/errors.ts';
import type { TextKey } from '../text/message.ts';
import type { Clock } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';
import type { Oscilloscope } from '../waveforms/oscilloscope.ts';
import { LightBox } from './light-box.ts';
import { amongNeighbours, type Neighbours } from './neighbours.ts';
import { SeatWatch, UNWATCHED_SEAT, type Seat } from './seat-watch.ts';
import type { Simulation } from './simulation.ts';

export interface SlotParts {
  /** Counted from 1. */
  number: number;
  fixture: Fixture | ExternalTester;
  display: Display;
  probe: Probe | undefined;
  instruments: Record<string, Instrument>;
  oscilloscope?: Oscilloscope;
  air?: Air;
  programs(): Record<string, Program>;
  camera(): Camera | undefined;
  prompts: Prompts;
  /** Whoever answers the prompts: the person at the screen, or the simulated bench. */
  operator: Operator;
  simulation: Simulation | undefined;
  memory: Memory;
  clock: Clock;
  settings(): Settings;
  /** Where the station has other slots. */
  neighbours?: Neighbours;
  shared?: SharedParts;
  /** Those that the shared supply feeds. */
  sharedRails?: readonly string[];
  /** It cannot have another model's harness unnoticed. */
  checksHarness?: boolean;
  /** Refuses a model that the fixture lacks a part for. */
  requireFit(profile: Profile): void;
  onChange(): void;
}

/** What a run needs from the station, as against from its slot. */
export type StationShare = Pick<RunParts, 'run' | 'recipe' | 'tools' | 'store' | 'quiet'>;

/** One place for a panel: its fixture, display, power controller, open run and prompt. */
export class Slot {
  readonly number: number;
  readonly power: PowerController | TesterPower;
  readonly seat: Seat;
  readonly lightBox: LightBox;
  readonly prompts: Prompts;
  readonly borrowed: Borrowed;
  readonly simulation: Simulation | undefined;
  /** The run in progress, or the last one. */
  engine: StepRunner | undefined;
  /** The last run's record, once it is on disk. */
  result: RunRecord | undefined;
  closing = false;

  private running: Promise<unknown> | undefined;
  private shuttingDown: Promise<void> | undefined;
  private starting = new AbortController();

  constructor(readonly parts: SlotParts) {
    const { fixture, clock, settings, memory, simulation, neighbours, shared = {}, onChange } = parts;
    this.number = parts.number;
    this.prompts = parts.prompts;
    this.simulation = simulation;
    this.borrowed = new Borrowed(shared, onChange);
    // After a restart a simulated tester is off, and a simulated switch that had stuck is whole again.
    if ('io' in fixture) {
      const profiles = () => settings().profiles;
      const areLent = () => (shared.supply?.holder ?? this.borrowed) !== this.borrowed;
      const own = neighbours
        ? amongNeighbours(fixture, neighbours, { names: parts.sharedRails ?? [], areLent })
        : fixture;
      this.power = new PowerController(own, clock, profiles, onChange, simulation ? undefined : memory);
      this.seat = new SeatWatch(this.power, memory, clock, neighbours, onChange);
    } else {
      this.power = new TesterPower(fixture, { ...parts, memory: simulation ? passingMemory() : memory });
      this.seat = UNWATCHED_SEAT;
    }
    // The simulated bench changes its panel at the scan, and has the station look then.
    if (!simulation) this.seat.start();
    this.lightBox = new LightBox({ ...parts, power: this.power, borrowed: this.borrowed });
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  get powered(): boolean {
    return this.busy || this.power.state === 'on';
  }

  /** Its panel is in a step that lasts for hours, and needs nobody. */
  get isAgeing(): boolean {
    return this.busy && this.engine?.current?.attachments.ageing !== undefined;
  }

  /** Aborts when the run that is being started is called off. */
  get startSignal(): AbortSignal {
    return this.starting.signal;
  }

  /** The station's own fixture, for what a plant's tester cannot do. */
  requireOwnFixture(): PowerController {
    if (this.power instanceof PowerController) return this.power;
    throw new Refusal('external.no-console');
  }

  /** Refuses a model that cannot be powered here now. The result starts its time under power. */
  prepare(profile: Profile, serial: string): () => { session: PowerSession; painter: Painter } {
    const power = this.requireOwnFixture();
    power.requireOff();
    this.parts.requireFit(profile);
    const optionLevels = optionLevelsFor(profile, this.parts.settings().config, this.simulation !== undefined);
    this.seatSimulated(profile, serial);
    return () => {
      const session = power.open(profile, optionLevels);
      session.signal.addEventListener('abort', () => void session.down().then(() => this.borrowed.giveBackAll()));
      return { session, painter: this.painterFor(profile) };
    };
  }

  /** As `prepare`, for either kind of fixture. The result takes the panel through its run. */
  prepareRun(profile: Profile, serial: string): (share: StationShare) => Promise<RunRecord> {
    const { power } = this;
    const { operator, clock, onChange, settings, requireFit } = this.parts;
    const here = { operator, clock, onChange };
    if (power instanceof PowerController) {
      const open = this.prepare(profile, serial);
      const borrowed = this.parts.neighbours && this.borrowed;
      return (share) => this.execute(new RunEngine({ ...share, ...here, borrowed, ...open() }));
    }
    const { config } = settings();
    power.requireOff();
    requireFit(profile);
    this.seatSimulated(profile, serial);
    const painter = paintsPatterns(config) ? this.painterFor(profile) : new TesterPatterns(operator, profile, clock);
    const tester = {
      optionLevels: testerLevelsFor(profile, config),
      currentUnit: externalIn(config)?.currentUnit ?? 'A',
    };
    return (share) =>
      this.execute(new ExternalRun({ ...share, ...here, painter, session: power.open(profile, tester) }));
  }

  /** The slot is busy until the work ends, from before its run exists. */
  hold<T>(work: () => Promise<T>): Promise<T> {
    this.starting = new AbortController();
    const done = work().finally(() => {
      this.running = undefined;
      this.parts.onChange();
    });
    this.running = done.catch(ignore);
    return done;
  }

  /** Powers down whatever is on, even a run that is only just starting. */
  interrupt(reason: Error, urgent = false): void {
    this.starting.abort(reason);
    this.power.interrupt(reason, urgent);
  }

  /** The stack light. No failure of it stops a test. */
  light(lit: (typeof STACK_OUTPUTS)[number] | undefined): void {
    const { fixture } = this.parts;
    const lights = Object.fromEntries(STACK_OUTPUTS.map((output) => [output, output === lit]));
    if ('io' in fixture) fixture.io.set(lights).catch(ignore);
  }

  /** Powers down for good, and waits for the run's record. */
  shutDown(why: TextKey): Promise<void> {
    this.closing = true;
    this.seat.stop();
    this.interrupt(new Abort(why));
    return (this.shuttingDown ??= Promise.resolve(this.running).then(() => this.power.close()));
  }

  close(why: TextKey): Promise<void> {
    return this.shutDown(why);
  }

  private async execute(engine: StepRunner): Promise<RunRecord> {
    const { signal } = this.starting;
    this.result = undefined;
    this.engine = engine;
    const { session } = engine.parts;
    session.signal.addEventListener('abort', () => session.interruption !== undefined && this.seat.doubt());
    if (signal.aborted) session.trip(signal.reason);
    return (this.result = await engine.execute());
  }

  private seatSimulated({ model, grading }: Profile, serial: string): void {
    this.simulation?.seat({ ...findProfile(this.parts.settings().baseProfiles, model), grading }, serial);
  }

  private painterFor(profile: Profile): Painter {
    const { display, clock, onChange, settings } = this.parts;
    return new Painter(display, profile, clock, onChange, settings().config.settleFrames);
  }
}
