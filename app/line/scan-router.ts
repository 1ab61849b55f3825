import { cleanLabel, layoutRefusal } from '../labels/clean.ts';
import type { People } from '../people/people.ts';
import type { Person } from '../people/person.ts';
import type { RunSummary } from '../runs/record.ts';
import { plantDefectIn, squareIn } from '../scanning/defect-barcodes.ts';
import type { SetupGuide } from '../setup/guide.ts';
import type { Slot } from '../slots/slot.ts';
import { Refusal } from '../text/errors.ts';
import { message } from '../text/message.ts';
import { commandIn, harnessBarcode, isReserved, quantityIn, slotIn } from '../scanning/barcodes.ts';
import { answer } from './answers.ts';
import { aimAt, isAboutRun, isAgainstPanel, obey } from './commands.ts';
import type { Dispositions } from './dispositions.ts';
import { slotsFittedBy } from './harnesses.ts';
import { Intake, type IntakeParts } from './intake.ts';
import { LabelScans } from './label-scans.ts';
import { SlotChoice } from './slot-choice.ts';
import { SlotVisit } from './slot-visit.ts';
import type { Job } from './store.ts';

/** A trigger that bounces must not pass the next picture unseen. */
const DOUBLE_SCAN_MS = 400;

export interface ScanRouterParts extends IntakeParts {
  people: People;
  dispositions: Dispositions;
  setup: Pick<SetupGuide, 'awaitsScan' | 'takeScan'>;
  reprint(run?: RunSummary): void;
  onChange(): void;
}

/** Gives each scan its meaning. Everything that an operator does in a shift can come through here. */
export class ScanRouter {
  readonly intake: Intake;
  readonly choice: SlotChoice;
  readonly visited: SlotVisit;
  private readonly labels = new LabelScans(this);
  private lastScan = { id: '', at: -Infinity };

  constructor(readonly parts: ScanRouterParts) {
    this.intake = new Intake(parts);
    this.choice = new SlotChoice(parts.slots, parts.clock, parts.onChange);
    this.visited = new SlotVisit(parts.slots, parts.clock);
    parts.slots.onSeated = (slot) => {
      // The simulated bench changes a panel only once its slot is known.
      if (slot.simulation) return;
      parts.notes.withdrawVerdict(slot);
      if (slot !== this.choice.chosen) this.choice.drop();
    };
  }

  /** Never rejects: a refusal goes to the screen. A program may name the `slot`, as its barcode would. */
  async scan(raw: string, slot?: Slot): Promise<void> {
    const { notices, clock, attendance, slots } = this.parts;
    try {
      const id = cleanLabel(raw);
      const said = `${slot?.number ?? ''} ${id}`;
      const bounced = said === this.lastScan.id && clock.now() - this.lastScan.at < DOUBLE_SCAN_MS;
      this.lastScan = { id: said, at: clock.now() };
      if (bounced) return notices.tell(message('scan.twice'));
      notices.clear();
      attendance.touch();
      const [command, visited] = [commandIn(id), slotIn(id)];
      if (visited) return this.visit(slots.at(visited));
      if (slots.powered && !(command && isAboutRun(command))) await slots.writable();
      const meant =
        slot ??
        (command && isAgainstPanel(command) ? this.visited.take(command === 'abort' ? command : 'defect') : undefined);
      await (command ? obey(this, command, meant) : this.route(id, raw, slot));
    } catch (error) {
      // What was scanned before a refusal must not stick to the next panel.
      this.intake.scanned.drop();
      this.choice.drop();
      notices.refuse(error);
    }
  }

  /** The operator is at this slot: its question comes first, and the next panel is its panel. */
  visit(slot: Slot): void {
    if (this.choice.chosen && this.choice.chosen !== slot) this.intake.scanned.drop();
    this.visited.begin(slot);
    this.choice.choose(slot);
    this.parts.slots.attention.turnTo(slot.prompts);
  }

  leave(): void {
    this.visited.end();
    this.choice.drop();
    this.parts.slots.attention.putAside();
  }

  /** A panel that is ageing holds up nobody. */
  requireIdle(): void {
    if (this.parts.slots.isTesting) throw new Refusal('station.busy');
  }

  /** For a carton, which belongs to no slot. */
  requireHarness(): void {
    const { slots, notes } = this.parts;
    const { model } = this.intake.jobs.require();
    this.intake.jobs.requireReady(slots.all.find((slot) => notes.of(slot).harness === model) ?? slots.at(1));
  }

  startJob(job: Job): void {
    const { jobs, cartons } = this.intake;
    this.requireIdle();
    const before = jobs.current?.workOrder;
    jobs.start(job, this.parts.attendance.require('operator').name);
    this.cancel();
    if (jobs.current?.workOrder !== before) this.openCarton(undefined);
    cartons.recount();
  }

  endJob(): void {
    this.requireIdle();
    this.cancel();
    this.openCarton(undefined);
    this.intake.jobs.end();
  }

  openCarton(id: string | undefined): void {
    const shortfall = this.intake.cartons.open(id);
    if (shortfall) this.parts.notices.tell(shortfall, 'refusal');
    this.intake.scanned.drop();
    this.putVerdictAside();
  }

  /** An operator's badge is enough. A lead's or an engineer's starts the question of their PIN. */
  greet(person: Person): void {
    const { approval, attendance } = this.parts;
    if (person.role === 'operator') return this.welcome(person);
    if (!approval.kind || approval.kind === 'sign-in') {
      if (attendance.person?.id === person.id && attendance.person.role === person.role) return;
      approval.raise({ kind: 'sign-in', subject: '', granted: (proven) => this.welcome(proven) });
    }
    approval.present(person);
  }

  welcome(person: Person): void {
    this.parts.attendance.signIn(person);
    this.cancel();
    this.putVerdictAside();
  }

  /** Drops whatever is half done. A stopped line stays stopped. */
  cancel(): void {
    const { intake } = this;
    this.parts.approval.cancel();
    intake.jobs.draft = intake.cartons.unconfirmed = null;
    intake.scanned.drop();
    this.leave();
    intake.stopLineIfDue();
  }

  withdrawVerdicts(): void {
    const { slots, notes } = this.parts;
    for (const slot of slots.all) if (!slot.busy) notes.withdrawVerdict(slot);
  }

  /** Another process may import a hold at any time, even while the panel is being tested. True if the pass is in doubt. */
  reviewVerdict(slot: Slot, run: RunSummary): boolean {
    const { panels, notes, notices } = this.parts;
    const doubt = run.purpose === 'production' ? panels.doubtAbout(run) : undefined;
    if (doubt && notes.of(slot).verdictStands) {
      notes.withdrawVerdict(slot);
      notices.tell(doubt.reason, 'refusal');
    }
    return doubt !== undefined;
  }

  /** A lone verdict fills the screen. Among several, each stays with its slot. */
  private putVerdictAside(): void {
    const { slots, notes } = this.parts;
    if (!slots.areSeveral && !slots.powered) notes.of(slots.at(1)).verdictStands = false;
  }

  private async route(id: string, raw: string, named: Slot | undefined): Promise<void> {
    const { people, attendance, approval, settings, slots, notes } = this.parts;
    const { jobs } = this.intake;
    const person = slots.isTesting && !slots.areSeveral ? undefined : people.withBadge(id);
    if (!person && this.takeMarking(id, named)) return;
    if (person) return this.greet(person);
    if (this.takeDuringRun(id, raw, named)) return;
    if (this.parts.setup.awaitsScan && attendance.person?.role === 'engineer') return this.parts.setup.takeScan(raw);
    const slot = named ?? (slots.areSeveral ? this.choice.chosen : slots.at(1));
    if (slot) notes.withdrawVerdict(slot);
    const harness = settings().profiles.find(({ model }) => harnessBarcode(model) === id)?.model;
    // Even a refused scan shows that the harness may have been changed.
    if (harness && !slot) notes.forgetHarnesses(harness);
    else if (harness && slot && notes.of(slot).harness !== harness) notes.of(slot).harness = null;
    if (!attendance.person) throw layoutRefusal(id) ?? new Refusal('people.sign-in');
    if (approval.kind === 'line-stop') throw new Refusal('approval.badge');

    this.visited.end();
    if (harness) return this.takeHarness(harness, slot);
    const quantity = quantityIn(id);
    if (quantity && jobs.current) return this.startJob({ ...jobs.current, quantity });
    if (isReserved(id)) throw new Refusal('scan.unknown-command', { id });
    approval.cancel();
    await this.labels.take(id, raw, slot);
  }

  /** A plant's own defect barcode, or a square. Without a job, the same text is a work order. */
  private takeMarking(id: string, slot: Slot | undefined): boolean {
    const { settings, slots, attendance } = this.parts;
    const { prompts } = slot ?? slots.current;
    const square = squareIn(id);
    const defect = this.intake.jobs.current && plantDefectIn(settings().config.inspection.defects, id);
    if (defect) answer(this.parts, { kind: 'defect', defect }, slot ?? this.visited.take('defect'));
    else if (square) {
      attendance.require('operator');
      aimAt(prompts, prompts.showing?.id ?? 0, { square });
    }
    return Boolean(defect || square);
  }

  /** True if the scan can start nothing, or is of a panel that is being tested. */
  private takeDuringRun(id: string, raw: string, named: Slot | undefined): boolean {
    const { slots, notices } = this.parts;
    this.labels.refuseSeveral(raw);
    const isMeant = (slot: Slot) => slot === (named ?? this.choice.chosen ?? slot);
    const running = slots.all.find((slot) => isMeant(slot) && slot.busy && slot.seat.occupant === id);
    const isVisit = running?.prompts.isWaiting || running?.prompts.isPatient || (running?.isAgeing && slots.areSeveral);
    if (running && isVisit) return (this.visit(running), true);
    // Whoever scans one panel has left any other.
    if (running && running !== this.visited.slot) this.visited.end();
    if (!running && slots.all.some((slot) => isMeant(slot) && !slot.powered)) return false;
    // Among several slots it may be the next panel's label, whose owner must not think it taken.
    if (!running && slots.areSeveral)
      throw named ? new Refusal('slots.busy', { slot: named.number }) : new Refusal('slots.none-free');
    notices.tell(message('scan.during-run'));
    return true;
  }

  private takeHarness(model: string, slot: Slot | undefined): void {
    const { jobs } = this.intake;
    this.intake.scanned.drop();
    for (const fitted of slotsFittedBy(this.parts, slot)) this.parts.notes.of(fitted).harness = model;
    if (jobs.current && jobs.current.model !== model)
      throw new Refusal('job.wrong-harness', { found: model, model: jobs.current.model });
  }
}
