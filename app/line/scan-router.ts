import { labelContext } from '../config/settings.ts';
import type { Disposition } from '../inspection/disposition.ts';
import { serialsIn } from '../labels/several.ts';
import { cleanLabel, layoutRefusal, unwrap } from '../labels/clean.ts';
import { decodeLabel, namesOnePanel, type LabelContext } from '../labels/decode.ts';
import { behindIdentifier } from '../labels/identifiers.ts';
import type { People } from '../people/people.ts';
import type { Person } from '../people/person.ts';
import type { Profile } from '../profiles/profile.ts';
import { DEFAULT_RECIPE } from '../profiles/recipe.ts';
import type { RunSummary } from '../runs/record.ts';
import { plantDefectIn, squareIn } from '../scanning/defect-barcodes.ts';
import type { SetupGuide } from '../setup/guide.ts';
import { orRefusal, Refusal } from '../text/errors.ts';
import { message } from '../text/message.ts';
import { commandIn, harnessBarcode, isReserved, quantityIn } from '../scanning/barcodes.ts';
import { answer } from './answers.ts';
import { aimAt, obey } from './commands.ts';
import type { Dispositions } from './dispositions.ts';
import { Intake, type IntakeParts } from './intake.ts';
import { checkWorkOrder } from './jobs.ts';
import type { Job } from './store.ts';

/** A trigger that bounces must not pass the next picture unseen. */
const DOUBLE_SCAN_MS = 400;

export interface ScanRouterParts extends IntakeParts {
  people: People;
  dispositions: Dispositions;
  setup: Pick<SetupGuide, 'awaitsScan' | 'takeScan'>;
  reprint(): void;
}

/** Gives each scan its meaning. Everything that an operator does in a shift can come through here. */
export class ScanRouter {
  readonly intake: Intake;
  /** The last verdict fills the screen until the next scan. */
  verdictStands = false;
  /** Of the panel with that verdict. */
  disposition: Disposition | null = null;
  private startedBy = '';
  private lastScan = { id: '', at: -Infinity };

  constructor(readonly parts: ScanRouterParts) {
    this.intake = new Intake({
      ...parts,
      onStarted: (...started) => {
        this.verdictStands = true;
        this.disposition = null;
        parts.onStarted(...started);
      },
    });
  }

  /** Never rejects: a refusal goes to the screen. */
  async scan(raw: string): Promise<void> {
    const { notices, clock, attendance } = this.parts;
    try {
      const id = cleanLabel(raw);
      const bounced = id === this.lastScan.id && clock.now() - this.lastScan.at < DOUBLE_SCAN_MS;
      this.lastScan = { id, at: clock.now() };
      if (bounced) return notices.tell(message('scan.twice'));
      notices.clear();
      attendance.touch();
      const command = commandIn(id);
      await (command ? obey(this, command) : this.route(id, raw));
    } catch (error) {
      // What was scanned before a refusal must not stick to the next panel.
      this.intake.scanned.drop();
      notices.refuse(error);
    }
  }

  requireIdle(): void {
    if (this.parts.slots.powered) throw new Refusal('station.busy');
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
    this.verdictStands = false;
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
    this.verdictStands = false;
  }

  /** Drops whatever is half done. A stopped line stays stopped. */
  cancel(): void {
    const { intake } = this;
    this.parts.approval.cancel();
    intake.jobs.draft = intake.cartons.unconfirmed = null;
    intake.scanned.drop();
    intake.stopLineIfDue();
  }

  /** The last panel's pass must not be taken for the answer to a later scan, nor outlast a hold. */
  withdrawVerdict(): void {
    const slot = this.parts.slots.current;
    if (this.verdictStands && slot.power.state === 'off') slot.light(undefined);
    this.verdictStands = false;
  }

  /** Another process may import a hold at any time, even while the panel is being tested. True if the pass is in doubt. */
  reviewVerdict(run: RunSummary): boolean {
    const doubt = run.purpose === 'production' ? this.parts.panels.doubtAbout(run) : undefined;
    if (doubt && this.verdictStands) {
      this.withdrawVerdict();
      this.parts.notices.tell(doubt.reason, 'refusal');
    }
    return doubt !== undefined;
  }

  private async route(id: string, raw: string): Promise<void> {
    const { people, attendance, approval, settings, slots } = this.parts;
    const { jobs } = this.intake;
    const person = slots.current.powered ? undefined : people.withBadge(id);
    if (!person && this.takeMarking(id)) return;
    if (slots.current.powered) return this.takeDuringRun(raw);
    if (person) return this.greet(person);
    if (this.parts.setup.awaitsScan && attendance.person?.role === 'engineer') return this.parts.setup.takeScan(raw);
    this.withdrawVerdict();
    const harness = settings().profiles.find(({ model }) => harnessBarcode(model) === id)?.model;
    // Even a refused scan shows that the harness may have been changed.
    if (harness && harness !== jobs.harness) jobs.harness = null;
    if (!attendance.person) throw layoutRefusal(id) ?? new Refusal('people.sign-in');
    if (approval.kind === 'line-stop') throw new Refusal('approval.badge');

    if (harness) return this.takeHarness(harness);
    const quantity = quantityIn(id);
    if (quantity && jobs.current) return this.startJob({ ...jobs.current, quantity });
    if (isReserved(id)) throw new Refusal('scan.unknown-command', { id });
    approval.cancel();
    await (jobs.current ? this.takeLabel(id, raw) : this.takeJob(raw));
  }

  /** A plant's own defect barcode, or a square. Without a job, the same text is a work order. */
  private takeMarking(id: string): boolean {
    const { settings, slots, attendance } = this.parts;
    const { prompts } = slots.current;
    const square = squareIn(id);
    const defect = this.intake.jobs.current && plantDefectIn(settings().config.inspection.defects, id);
    if (defect) answer(this.parts, { kind: 'defect', defect });
    else if (square) {
      attendance.require('operator');
      aimAt(prompts, prompts.showing?.id ?? 0, { square });
    }
    return Boolean(defect || square);
  }

  /** A code with a serial on each line arrives line by line, so its first has started a run that may be no seated panel's. */
  private takeDuringRun(raw: string): void {
    const { slots, notices } = this.parts;
    const serials = raw.includes('\n') ? serialsIn(raw, this.context(this.intake.jobs.current?.profile)) : [];
    if (serials.length < 2 || serials[0] !== this.startedBy) return notices.tell(message('scan.during-run'));
    slots.abort('abort.several-serials');
    throw new Refusal('scan.several', { count: serials.length });
  }

  private takeHarness(model: string): void {
    const { jobs } = this.intake;
    this.intake.scanned.drop();
    jobs.harness = model;
    if (jobs.current && jobs.current.model !== model)
      throw new Refusal('job.wrong-harness', { found: model, model: jobs.current.model });
  }

  /** A known work order resumes its job. A new one waits for a model's barcode, which also works alone. */
  private takeJob(raw: string): void {
    const { jobs } = this.intake;
    const read = orRefusal(() => decodeLabel(raw, this.context()));
    // A panel's or a carton's code is no work order, however badly it reads.
    if (read instanceof Refusal && read.reason.key.startsWith('scan.')) throw read;
    const label = read instanceof Refusal ? undefined : read;
    if (label?.kind === 'model' && label.model) {
      return this.startJob({
        workOrder: jobs.draft ?? '',
        model: label.model,
        recipe: DEFAULT_RECIPE,
        quantity: null,
        cartonSize: null,
      });
    }
    if (label && namesOnePanel(label)) throw new Refusal('scan.no-job');
    const workOrder = checkWorkOrder(unwrap(raw));
    const known = this.parts.store.job(workOrder);
    if (known) this.startJob(known);
    else jobs.draft = workOrder;
  }

  private async takeLabel(id: string, raw: string): Promise<void> {
    const { intake } = this;
    const { profile, workOrder } = intake.jobs.require();
    // A supplier's own box number fits no label, and is known only from the list.
    const known = [id, ...behindIdentifier(id)].find(
      (one, index) => this.isCarton(one) && (index === 0 || one.length > 4),
    );
    if (known === id) return this.openCarton(id);
    const label = orRefusal(() => decodeLabel(raw, this.context(profile)));
    if (label instanceof Refusal) {
      if (known) return this.openCarton(known);
      throw label;
    }
    if (this.isCarton(label.id)) return this.openCarton(label.id);
    // With no label to go by, the job's own paperwork would pass for a panel.
    const isWorkOrder = () => id === cleanLabel(workOrder) || this.parts.store.job(unwrap(raw).toUpperCase());
    if (label.kind === 'serial' && !profile.labels.serial && isWorkOrder())
      throw new Refusal('scan.work-order', { id });
    if (namesOnePanel(label)) {
      this.startedBy = label.id;
      return intake.admit(label);
    }
    intake.jobs.requireReady();
    if (label.kind === 'model' && label.model !== profile.model)
      throw new Refusal('label.other-model', { found: label.model ?? '', model: profile.model });
    if (label.kind === 'panel-id') return intake.scanned.keep({ panelId: label.id });
    // It may be a serial that has lost a character.
    intake.scanned.drop();
    if (label.kind === 'carton') intake.cartons.unconfirmed = label.id;
  }

  private isCarton(id: string): boolean {
    const { cartons } = this.intake;
    return cartons.current?.id === id || cartons.isListed(id);
  }

  private context(profile?: Profile): LabelContext {
    const { settings, clock, store } = this.parts;
    const recordedAs = (id: string) => (this.isCarton(id) ? 'carton' : store.recordedAs(id));
    return { ...labelContext(settings(), clock.wallMs(), profile), recordedAs };
  }
}
