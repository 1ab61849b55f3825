import { labelContext } from '../config/settings.ts';
import { cleanLabel, unwrap } from '../labels/clean.ts';
import { decodeLabel, namesOnePanel, type Label, type LabelContext } from '../labels/decode.ts';
import { behindIdentifier } from '../labels/identifiers.ts';
import { serialsIn } from '../labels/several.ts';
import type { Profile } from '../profiles/profile.ts';
import { DEFAULT_RECIPE } from '../profiles/recipe.ts';
import type { Slot } from '../slots/slot.ts';
import { Abort, orRefusal, Refusal } from '../text/errors.ts';
import type { Intake, IntakeParts } from './intake.ts';
import { checkWorkOrder } from './jobs.ts';
import type { SlotChoice } from './slot-choice.ts';
import type { Job } from './store.ts';

/** As much of the scan router as a label may use. */
interface Line {
  parts: IntakeParts;
  intake: Intake;
  choice: SlotChoice;
  startJob(job: Job): void;
  openCarton(id: string): void;
  requireHarness(): void;
}

/** The scans that are none of the station's own barcodes: work orders, models, cartons and panels. */
export class LabelScans {
  private started: { id: string; slot: Slot } | undefined;

  constructor(private readonly line: Line) {}

  take(id: string, raw: string, slot: Slot | undefined): Promise<void> | void {
    return this.line.intake.jobs.current ? this.takeLabel(id, raw, slot) : this.takeJob(raw);
  }

  /** A code with a serial on each line arrives line by line, so its first has started a run that may be no seated panel's. */
  refuseSeveral(raw: string): void {
    const { started, line } = this;
    const serials = raw.includes('\n') ? serialsIn(raw, this.context(line.intake.jobs.current?.profile)) : [];
    if (!started?.slot.powered || serials.length < 2 || serials[0] !== started.id) return;
    started.slot.interrupt(new Abort('abort.several-serials'));
    throw new Refusal('scan.several', { count: serials.length });
  }

  /** A known work order resumes its job. A new one waits for a model's barcode, which also works alone. */
  private takeJob(raw: string): void {
    const { jobs } = this.line.intake;
    const read = orRefusal(() => decodeLabel(raw, this.context()));
    // A panel's or a carton's code is no work order, however badly it reads.
    if (read instanceof Refusal && read.reason.key.startsWith('scan.')) throw read;
    const label = read instanceof Refusal ? undefined : read;
    if (label?.kind === 'model' && label.model) {
      return this.line.startJob({
        workOrder: jobs.draft ?? '',
        model: label.model,
        recipe: DEFAULT_RECIPE,
        quantity: null,
        cartonSize: null,
      });
    }
    if (label && namesOnePanel(label)) throw new Refusal('scan.no-job');
    const workOrder = checkWorkOrder(unwrap(raw));
    const known = this.line.parts.store.job(workOrder);
    if (known) this.line.startJob(known);
    else jobs.draft = workOrder;
  }

  private async takeLabel(id: string, raw: string, slot: Slot | undefined): Promise<void> {
    const { intake } = this.line;
    const { profile, workOrder } = intake.jobs.require();
    // A supplier's own box number fits no label, and is known only from the list.
    const known = [id, ...behindIdentifier(id)].find(
      (one, index) => this.isCarton(one) && (index === 0 || one.length > 4),
    );
    if (known === id) return this.line.openCarton(id);
    const label = orRefusal(() => decodeLabel(raw, this.context(profile)));
    if (label instanceof Refusal) {
      if (known) return this.line.openCarton(known);
      throw label;
    }
    if (this.isCarton(label.id)) return this.line.openCarton(label.id);
    // With no label to go by, the job's own paperwork would pass for a panel.
    const isWorkOrder = () => id === cleanLabel(workOrder) || this.line.parts.store.job(unwrap(raw).toUpperCase());
    if (label.kind === 'serial' && !profile.labels.serial && isWorkOrder())
      throw new Refusal('scan.work-order', { id });
    if (namesOnePanel(label)) return this.takePanel(label, slot);
    this.line.requireHarness();
    if (label.kind === 'model' && label.model !== profile.model)
      throw new Refusal('label.other-model', { found: label.model ?? '', model: profile.model });
    if (label.kind === 'panel-id') return intake.scanned.keep({ panelId: label.id });
    // It may be a serial that has lost a character.
    intake.scanned.drop();
    if (label.kind === 'carton') intake.cartons.unconfirmed = label.id;
  }

  private async takePanel(label: Label, named: Slot | undefined): Promise<void> {
    const { intake, choice } = this.line;
    const { notes } = this.line.parts;
    const { model } = intake.jobs.require();
    const first = intake.scanned.takeFor(label);
    const slot = named ?? (await choice.forPanel(label.id, (one) => notes.of(one).harness === model));
    if (!slot.powered) notes.withdrawVerdict(slot);
    this.started = { id: label.id, slot };
    choice.drop();
    // Its other label is for the same slot.
    if (!(await intake.admit(slot, label, first)) && intake.scanned.waiting.label) choice.choose(slot);
  }

  private isCarton(id: string): boolean {
    const { cartons } = this.line.intake;
    return cartons.current?.id === id || cartons.isListed(id);
  }

  private context(profile?: Profile): LabelContext {
    const { settings, clock, store } = this.line.parts;
    const recordedAs = (id: string) => (this.isCarton(id) ? 'carton' : store.recordedAs(id));
    return { ...labelContext(settings(), clock.wallMs(), profile), recordedAs };
  }
}
