import { patternsAgedIn } from '../ageing/progress.ts';
import { poweringOf, recipeHere, type RecipeHere } from '../config/recipe-here.ts';
import type { Settings } from '../config/settings.ts';
import { planOf } from '../engine/engine.ts';
import type { PlantWord } from '../gate/facts.ts';
import { owedFor } from '../gate/open-failures.ts';
import { namesOf } from '../gate/unit.ts';
import type { PlantAdvice } from '../plant/plant.ts';
import type { Inputs } from '../power/fixture.ts';
import { keepCheckpoint } from '../runs/checkpoints.ts';
import type { RecordStore, RunHeader, RunRecord } from '../runs/record.ts';
import { resumedSteps } from '../runs/resumption.ts';
import { closeRun } from '../runs/verdict.ts';
import { isoInstant, shiftAt } from '../shifts/schedule.ts';
import { gatherTools, type TuningLog } from '../slots/run-tools.ts';
import { changeSimulatedPanel } from '../slots/simulated-hands.ts';
import type { Slot } from '../slots/slot.ts';
import type { Slots } from '../slots/slots.ts';
import { describe, Refusal, StationFault } from '../text/errors.ts';
import { message } from '../text/message.ts';
import type { Clock } from '../time/clock.ts';
import type { Admission, Gatekeeper, GateRequest, SlotFacts } from './gatekeeper.ts';

export interface TesterParts {
  slots: Slots;
  gate: Gatekeeper;
  plant: PlantAdvice;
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
  /** Who is at the station now. */
  who?(): string | undefined;
  /** Backdates a simulated run. */
  startedAtMs?: number;
}

export interface Started {
  admission: Admission;
  finished: Promise<RunRecord>;
}

type Occupants = Pick<SlotFacts, 'occupant' | 'inOtherSlots'>;
type Seen = Omit<SlotFacts, keyof Occupants>;

/** Every host starts its runs here, so every run has been through the gate. */
export class Tester {
  /** Why nothing can be recorded. Testing stops until `recover` succeeds. */
  storageFailure: string | undefined;
  /** The serial that each slot is waiting to hear of from the plant. */
  readonly asking = new Map<Slot, string>();

  constructor(private readonly parts: TesterParts) {}

  /** Power off comes first, then the records that a crash or a failed commit left open. Busy slots are left alone. */
  async recover(): Promise<void> {
    const { slots, store, onChange } = this.parts;
    const idle = slots.all.filter(({ busy }) => !busy);
    if (idle.length === 0) throw new Refusal('station.busy');
    await Promise.all(idle.map(({ power }) => power.forceOff()));
    await slots.writable();
    try {
      const reason = message(this.storageFailure ? 'abort.storage' : 'abort.crash');
      const live = slots.all.flatMap(({ busy, engine }) => (busy && engine?.parts.run.id) || []);
      for (const run of store.unfinished().filter(({ id }) => !live.includes(id))) {
        keepCheckpoint(store, run, reason);
        this.parts.onRecovered(closeRun(store, run, reason));
      }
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
        const recipe = recipeHere(
          slot.parts.settings(),
          request.profile,
          request.recipe,
          slot.simulation !== undefined,
        );
        const look = async (inputs: Promise<Inputs | undefined>) => {
          const [seen, stopped] = await Promise.all([inputs, this.parts.slots.stoppedBeside(slot)]);
          await this.parts.slots.writable();
          return { slot: slot.number, inputs: seen, stoppedSlot: stopped?.number, powering: poweringOf(recipe) };
        };
        let facts: Seen = await look(this.lookAtSeat(slot, request));
        if (this.parts.plant.advises) {
          const plant = await this.askPlant(slot, request, { ...facts, ...this.occupants(slot) }, wallMs);
          // The answer took a while, in which anything may have changed.
          facts = { ...(await look(slot.seat.look())), plant };
        }
        // Nothing is awaited from here until the seat is taken, so that two slots cannot admit one serial.
        const admission = this.parts.gate.admit(request, { ...facts, ...this.occupants(slot) }, wallMs);
        const running = this.begin(slot, request, admission, recipe, wallMs);
        resolve({ admission, finished });
        return running.catch((error: unknown) => this.halt(error));
      });
      finished.catch(reject);
    });
  }

  private occupants(slot: Slot): Occupants {
    const inOtherSlots = this.parts.slots.all.flatMap(({ number, seat: { occupant }, power, borrowed, engine }) => {
      if (number === slot.number || occupant === undefined) return [];
      const [running, { display }] = [power.state === 'on', borrowed.parts];
      const isOnDisplay = running && display !== undefined && display === slot.borrowed.parts.display;
      return {
        slot: number,
        serial: occupant,
        running,
        agesOn: patternsAgedIn((isOnDisplay && engine?.parts.recipe) || []),
      };
    });
    return { occupant: slot.seat.occupant, inOtherSlots };
  }

  /** The simulated bench's hands take the panel out of any idle slot that has it, and put it into this one. */
  private async lookAtSeat(slot: Slot, { label }: TestRequest): Promise<Inputs | undefined> {
    const isChanged = (one: Slot) =>
      one === slot
        ? one.seat.occupant !== undefined && one.seat.occupant !== label.id
        : one.seat.occupant === label.id && !one.powered;
    for (const one of this.parts.slots.all.filter(isChanged)) await changeSimulatedPanel(one);
    return slot.seat.look();
  }

  /** A golden panel checks the station, and is none of the plant's business. */
  private async askPlant(slot: Slot, request: TestRequest, facts: SlotFacts, wallMs: number): Promise<PlantWord> {
    const { gate, plant, settings, onChange } = this.parts;
    const { serial, panelId, isGolden, panel } = gate.identify(request, facts, wallMs);
    const { profile, recipe, job = null, operator = null } = request;
    const question = {
      ...{ serial, model: profile.model, station: settings().stationName, job, recipe, operator, panelId },
      ...{ simulated: slot.simulation !== undefined, externalPower: facts.powering?.externalPower ?? false },
    };
    const known = { question, labels: namesOf(panel).map(({ id }) => id), ownIds: panel.runs.map(({ id }) => id) };
    let wasLifted = false;
    slot.seat.onceEmpty(() => (wasLifted = true));
    this.asking.set(slot, serial);
    onChange();
    const word = await plant
      .ask(isGolden ? undefined : known, slot.startSignal)
      .finally(() => this.asking.delete(slot));
    slot.startSignal.throwIfAborted();
    if (wasLifted) throw new Refusal('gate.lifted', { serial });
    return word;
  }

  /** Throws if the run cannot exist. */
  private begin(
    slot: Slot,
    request: TestRequest,
    admission: Admission,
    whole: RecipeHere,
    wallMs: number,
  ): Promise<RunRecord> {
    const { gate, store, tunings, slots } = this.parts;
    const { profile } = request;
    const { resumes } = admission;
    const here = resumes ? { ...whole, steps: resumedSteps(whole.steps) } : whole;
    const header = this.headerFor(slot, request, admission, here, wallMs);
    const recipe = here.steps;
    const toolsFor = gatherTools(slot, tunings, profile, recipe, wallMs);
    const execute = slot.prepareRun(profile, admission.serial);
    let run;
    try {
      slot.power.expect(profile);
      slot.seat.occupy(admission.serial);
      gate.record(admission, header.operator);
      run = store.begin(header, profile);
    } catch (error) {
      this.halt(error);
    }
    const resumed = resumes && {
      steps: resumes.steps,
      unanswered: resumes.unanswered,
      gaps: [...resumes.gaps, { ...resumes.gap, to: header.startedAt, resumedBy: header.operator }],
    };
    const tools = { ...toolsFor(run), owed: owedFor(admission.panel.openFailures), resumed, who: request.who };
    return execute({ run, recipe, tools, store, quiet: slots.writable });
  }

  private headerFor(
    slot: Slot,
    request: TestRequest,
    admission: Admission,
    here: RecipeHere,
    wallMs: number,
  ): RunHeader {
    const { stationName, config } = this.parts.settings();
    const { profile, recipe, otherLabel } = request;
    const label = otherLabel?.id === admission.serial ? otherLabel : request.label;
    const production = admission.purpose === 'production';
    return {
      serial: admission.serial,
      raw: label.raw,
      model: profile.model,
      recipe,
      plan: planOf(here.steps),
      externalPower: here.externalPower,
      checksNotMade: here.checksNotMade,
      route: admission.route ?? null,
      station: stationName,
      slot: slot.number,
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
