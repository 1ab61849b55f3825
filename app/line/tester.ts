import type { GateRequest, Gatekeeper, Admission } from './gatekeeper.ts';
import { findRecipe } from '../profiles/catalogue.ts';
import { planOf, RunEngine } from '../engine/engine.ts';
import type { Operator } from '../prompts/prompt.ts';
import type { RecordStore, RunHeader, RunRecord } from '../runs/record.ts';
import { closeRun } from '../runs/verdict.ts';
import { isoInstant, shiftAt } from '../shifts/schedule.ts';
import { Abort, describe, Refusal, StationFault } from '../text/errors.ts';
import { message, type TextKey } from '../text/message.ts';
import { ignore } from '../time/concurrency.ts';
import { openSession, prepareBench, type BenchParts } from '../slots/bench-access.ts';
import { gatherTools, type Toolbox } from '../slots/run-tools.ts';
import { EMPTY_LOOKS } from '../slots/seat-watch.ts';

export interface TesterParts extends BenchParts {
  gate: Gatekeeper;
  operator: Operator;
  store: RecordStore;
  toolbox: Toolbox;
  /** For a run that a crash or a failed commit left open, once it has its verdict. */
  onRecovered(run: RunRecord): void;
}

export interface TestRequest extends GateRequest, Partial<Pick<RunHeader, 'operator' | 'job'>> {
  /** Which carton it is from depends on who the gate finds it to be. */
  cartonFor?(admission: Admission): string | null;
  /** Backdates a simulated run. */
  startedAtMs?: number;
}

/** Tests one panel at a time. Every host starts its runs here, so every run has been through the gate. */
export class Tester {
  /** The run in progress, or the last one. */
  engine: RunEngine | undefined;
  /** The last run's record, once it is on disk. */
  result: RunRecord | undefined;
  /** Why nothing can be recorded. Testing stops until `recover` succeeds. */
  storageFailure: string | undefined;

  paused = false;

  private running: Promise<unknown> | undefined;
  private earlyAbort: Error | undefined;
  private closing = false;

  constructor(private readonly parts: TesterParts) {}

  get busy(): boolean {
    return this.running !== undefined;
  }

  /** Power off comes first, then the records that a crash or a failed commit left open. */
  async recover(): Promise<void> {
    const { power, store, onChange } = this.parts;
    if (this.busy) throw new Refusal('station.busy');
    await power.forceOff();
    if (this.busy) return;
    try {
      const reason = message(this.storageFailure ? 'abort.storage' : 'abort.crash');
      for (const run of store.unfinished()) this.parts.onRecovered(closeRun(store, run, reason));
      this.storageFailure = undefined;
    } catch (error) {
      this.storageFailure = describe(error);
    }
    onChange();
  }

  requireReady(): void {
    if (this.busy) throw new Refusal('station.busy');
    if (this.paused || this.closing) throw new Refusal('station.paused');
    if (this.storageFailure) throw new Refusal('station.storage', { detail: this.storageFailure });
    this.parts.power.requireOff();
  }

  /** For work that no powered panel may wait for. No run starts until it ends. */
  async whilePaused<T>(work: () => Promise<T>): Promise<T> {
    if (this.busy || this.parts.power.state === 'on') throw new Refusal('station.busy');
    if (this.paused) throw new Refusal('station.paused');
    this.paused = true;
    try {
      return await work();
    } finally {
      this.paused = false;
    }
  }

  /** Resolves when the run exists, with the promise of its record. A refusal leaves no record. */
  async start(request: TestRequest): Promise<{ admission: Admission; finished: Promise<RunRecord> }> {
    this.requireReady();
    this.earlyAbort = undefined;
    const begun = this.begin(request);
    const finished = begun
      .then(async ({ engine }) => (this.result = await engine.execute().catch((error: unknown) => this.halt(error))))
      .finally(() => {
        this.running = undefined;
        this.parts.onChange();
      });
    this.running = finished.catch(ignore);
    // A refusal is given only once the tester is free again.
    await begun.catch(() => finished);
    return { admission: (await begun).admission, finished };
  }

  abort(why: TextKey): void {
    this.interrupt(new Abort(why));
  }

  /** Powers down whatever is on, even a run that is only just starting. */
  interrupt(reason: Error): void {
    this.earlyAbort = reason;
    this.parts.power.interrupt(reason);
  }

  async close(why: TextKey): Promise<void> {
    this.closing = true;
    this.abort(why);
    await this.running;
    await this.parts.power.close();
  }

  private async askGate(request: TestRequest, wallMs: number): Promise<Admission> {
    const { gate, seat, simulation } = this.parts;
    if (seat.occupant !== undefined && seat.occupant !== request.label.id) {
      await simulation?.changePanel(async () => {
        for (let look = 0; look < EMPTY_LOOKS; look++) await seat.look();
      });
    }
    const inputs = await seat.look();
    return gate.admit(request, { inputs, occupant: seat.occupant }, wallMs);
  }

  private async begin(request: TestRequest): Promise<{ engine: RunEngine; admission: Admission }> {
    const { gate, seat, power, operator, store, clock, onChange } = this.parts;
    const { profile, startedAtMs = clock.wallMs() } = request;
    const recipe = findRecipe(profile, request.recipe);
    const admission = await this.askGate(request, startedAtMs);
    const header = this.headerFor(request, admission, planOf(recipe), startedAtMs);
    const toolsFor = gatherTools(this.parts.toolbox, profile, recipe, startedAtMs);
    const optionLevels = prepareBench(this.parts, profile, admission.serial);

    let run;
    try {
      seat.occupy(admission.serial);
      gate.link(admission, header.operator);
      run = store.begin(header, profile);
    } catch (error) {
      this.halt(error);
    }
    const { session, painter } = openSession(this.parts, profile, optionLevels);
    this.result = undefined;
    this.engine = new RunEngine({
      run,
      recipe,
      tools: toolsFor(run),
      session,
      window: power.window,
      painter,
      operator,
      store,
      clock,
      onChange,
    });
    if (this.earlyAbort) session.trip(this.earlyAbort);
    return { engine: this.engine, admission };
  }

  private headerFor(request: TestRequest, admission: Admission, plan: string[], wallMs: number): RunHeader {
    const { stationName, config } = this.parts.settings();
    const { profile, recipe, otherLabel } = request;
    const label = otherLabel?.id === admission.serial ? otherLabel : request.label;
    const production = admission.purpose === 'production';
    return {
      serial: admission.serial,
      raw: label.raw,
      model: profile.model,
      recipe,
      plan,
      station: stationName,
      operator: request.operator ?? null,
      simulated: this.parts.simulation !== undefined,
      startedAt: isoInstant(wallMs),
      shift: shiftAt(config, wallMs),
      made: { date: label.date, line: label.line, revision: label.revision },
      purpose: admission.purpose,
      job: (production && request.job) || null,
      carton: (production && request.cartonFor?.(admission)) || null,
      panelId: admission.panelId,
    };
  }

  private halt(error: unknown): never {
    this.storageFailure = describe(error);
    throw new StationFault('station.storage', { detail: this.storageFailure });
  }
}
