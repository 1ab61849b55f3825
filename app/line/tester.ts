import type { Settings } from '../config/settings.ts';
import { planOf } from '../engine/engine.ts';
import type { Inputs } from '../power/fixture.ts';
import { findRecipe } from '../profiles/catalogue.ts';
import type { StepSpec } from '../profiles/recipe.ts';
import type { RecordStore, RunHeader, RunRecord } from '../runs/record.ts';
import { closeRun } from '../runs/verdict.ts';
import { isoInstant, shiftAt } from '../shifts/schedule.ts';
import { gatherTools, type TuningLog } from '../slots/run-tools.ts';
import { EMPTY_LOOKS } from '../slots/seat-watch.ts';
import type { Slot } from '../slots/slot.ts';
import type { Slots } from '../slots/slots.ts';
import { describe, Refusal, StationFault } from '../text/errors.ts';
import { message } from '../text/message.ts';
import type { Clock } from '../time/clock.ts';
import type { Admission, Gatekeeper, GateRequest } from './gatekeeper.ts';

export interface TesterParts {
  slots: Slots;
  gate: Gatekeeper;
  store: RecordStore;
  tunings: TuningLog;
  clock: Clock;
  settings(): Settings;
  /** For a run that a crash or a failed commit left open, once it has its verdict. */
  onRecovered(run: RunRecord): void;
  onChange(): void;
}

export interface TestRequest extends GateRequest, Partial<Pick<RunHeader, 'operator' | 'job'>> {
  /** Which carton it is from depends on who the gate finds it to be. */
  cartonFor?(admission: Admission): string | null;
  /** Backdates a simulated run. */
  startedAtMs?: number;
}

export interface Started {
  admission: Admission;
  finished: Promise<RunRecord>;
}

/** Every host starts its runs here, so every run has been through the gate. */
export class Tester {
  /** Why nothing can be recorded. Testing stops until `recover` succeeds. */
  storageFailure: string | undefined;

  constructor(private readonly parts: TesterParts) {}

  /** Power off comes first, then the records that a crash or a failed commit left open. Busy slots are left alone. */
  async recover(): Promise<void> {
    const { slots, store, onChange } = this.parts;
    const idle = slots.all.filter(({ busy }) => !busy);
    if (idle.length === 0) throw new Refusal('station.busy');
    await Promise.all(idle.map(({ power }) => power.forceOff()));
    await slots.quiet();
    try {
      const reason = message(this.storageFailure ? 'abort.storage' : 'abort.crash');
      const live = slots.all.flatMap(({ busy, engine }) => (busy && engine?.parts.run.id) || []);
      for (const run of store.unfinished())
        if (!live.includes(run.id)) this.parts.onRecovered(closeRun(store, run, reason));
      this.storageFailure = undefined;
    } catch (error) {
      this.storageFailure = describe(error);
    }
    onChange();
  }

  requireReady(slot: Slot): void {
    if (slot.busy) throw new Refusal('station.busy');
    if (this.parts.slots.isPaused || slot.closing) throw new Refusal('station.paused');
    if (this.storageFailure) throw new Refusal('station.storage', { detail: this.storageFailure });
    slot.power.requireOff();
  }

  /** Resolves when the run exists, with the promise of its record. A refusal leaves no record. */
  async start(slot: Slot, request: TestRequest): Promise<Started> {
    this.requireReady(slot);
    // A refusal is given only once the slot is free again.
    return new Promise((resolve, reject) => {
      const finished: Promise<RunRecord> = slot.hold(async () => {
        const wallMs = request.startedAtMs ?? this.parts.clock.wallMs();
        const recipe = findRecipe(request.profile, request.recipe);
        const inputs = await this.lookAtSeat(slot, request);
        await this.parts.slots.quiet();
        const admission = this.parts.gate.admit(request, { inputs, occupant: slot.seat.occupant }, wallMs);
        const running = this.begin(slot, request, admission, recipe, wallMs);
        resolve({ admission, finished });
        return running.catch((error: unknown) => this.halt(error));
      });
      finished.catch(reject);
    });
  }

  private async lookAtSeat({ seat, simulation }: Slot, { label }: TestRequest): Promise<Inputs | undefined> {
    if (seat.occupant !== undefined && seat.occupant !== label.id) {
      await simulation?.changePanel(async () => {
        for (let look = 0; look < EMPTY_LOOKS; look++) await seat.look();
      });
    }
    return seat.look();
  }

  /** Throws if the run cannot exist. */
  private begin(
    slot: Slot,
    request: TestRequest,
    admission: Admission,
    recipe: StepSpec[],
    wallMs: number,
  ): Promise<RunRecord> {
    const { gate, store, tunings, slots } = this.parts;
    const { profile } = request;
    const header = this.headerFor(slot, request, admission, planOf(recipe), wallMs);
    const toolsFor = gatherTools(slot, tunings, profile, recipe, wallMs);
    const open = slot.prepare(profile, admission.serial);
    let run;
    try {
      slot.power.expect(profile);
      slot.seat.occupy(admission.serial);
      gate.link(admission, header.operator);
      run = store.begin(header, profile);
    } catch (error) {
      this.halt(error);
    }
    const powered = open();
    return slot.execute({ run, recipe, tools: toolsFor(run), store, quiet: slots.quiet }, powered);
  }

  private headerFor(slot: Slot, request: TestRequest, admission: Admission, plan: string[], wallMs: number): RunHeader {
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
      simulated: slot.simulation !== undefined,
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
