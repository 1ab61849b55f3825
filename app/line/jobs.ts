import { isFitted } from '../config/station-config.ts';
import { entryOf } from '../files/schema-parts.ts';
import { refuseOn } from '../gate/gate.ts';
import { rightHarness } from '../gate/rules.ts';
import { cleanLabel } from '../labels/clean.ts';
import { findProfile, findRecipe } from '../profiles/catalogue.ts';
import type { Profile } from '../profiles/profile.ts';
import { entersYield, type RunSummary } from '../runs/record.ts';
import { localDate } from '../shifts/schedule.ts';
import type { Slot } from '../slots/slot.ts';
import { Refusal } from '../text/errors.ts';
import { isReserved } from '../scanning/barcodes.ts';
import type { LineParts } from './parts.ts';
import type { SlotNotes } from './slot-notes.ts';
import { NO_PROGRESS, type Job, type Progress } from './store.ts';

const KEY = 'job';

/** Work orders are scanned, so they are kept as a scanner can give them. */
export function checkWorkOrder(text: string): string {
  const workOrder = text.trim().replace(/[a-z]/g, (letter) => letter.toUpperCase());
  if (/^[0-9A-Z][ -~]{0,39}$/.test(workOrder) && !isReserved(cleanLabel(workOrder))) return workOrder;
  throw new Refusal('job.work-order');
}

/** The job in hand, which outlives a restart. */
export class Jobs {
  /** A work order that has been scanned, and still needs its model. */
  draft: string | null = null;
  progress: Progress = NO_PROGRESS;
  private job: Job | undefined;

  constructor(private readonly parts: LineParts & { notes: SlotNotes }) {
    this.take(parts.store.job(parts.memory.get<string>(KEY) ?? ''));
  }

  /** A job whose profile or recipe has since gone is no job. */
  get current(): (Job & { profile: Profile }) | undefined {
    const { job } = this;
    const profile = this.parts.settings().profiles.find(({ model }) => model === job?.model);
    return job && profile && entryOf(profile.recipes, job.recipe) ? { ...job, profile } : undefined;
  }

  require(): Job & { profile: Profile } {
    const { current } = this;
    if (!current) throw new Refusal('scan.no-job');
    return current;
  }

  /** For what does not go through the gate: a carton, or the engineer's console. */
  requireReady(slot: Pick<Slot, 'number'>): Job & { profile: Profile } {
    const job = this.require();
    refuseOn(rightHarness({ profile: job.profile, attended: this.parts.notes.of(slot) }));
    return job;
  }

  /** Without a work order, the job is named for its model and day. */
  start(given: Job, who: string): void {
    const { store, settings, audit, memory, clock } = this.parts;
    const { profiles, config } = settings();
    const profile = findProfile(profiles, given.model);
    findRecipe(profile, given.recipe);
    if (!isFitted(config.fixture, profile))
      throw new Refusal('station.unfit', { model: profile.model, detail: 'It is not in fixture.models' });
    const named =
      given.workOrder.trim() || `${profile.model.slice(0, 28)} ${localDate(clock.wallMs(), config.timeZone)}`;
    const job = { ...given, workOrder: checkWorkOrder(named), model: profile.model };
    const known = store.job(job.workOrder);
    if (known && known.model !== job.model && store.progressOf(job.workOrder).tested > 0) {
      throw new Refusal('job.other-model', { workOrder: job.workOrder, model: known.model });
    }
    audit.record(
      {
        who,
        action: 'job-started',
        subject: job.workOrder,
        before: known && JSON.stringify(known),
        after: JSON.stringify(job),
      },
      () => {
        store.saveJob(job);
        memory.set(KEY, job.workOrder);
      },
    );
    this.parts.notes.forgetHarnesses(job.model);
    this.take(job);
  }

  end(): void {
    this.parts.memory.set(KEY, undefined);
    this.take(undefined);
  }

  /** Counts one run rather than the whole job, so that a long job does not slow the station. */
  count(run: RunSummary, earlier: readonly RunSummary[]): void {
    if (!entersYield(run) || run.job !== this.job?.workOrder) return;
    const previous = earlier.findLast((other) => entersYield(other) && other.job === run.job);
    const { tested, passed, external } = this.progress;
    const externalPasses = (one?: RunSummary) => Number(one?.outcome === 'pass' && one.externalPower);
    this.progress = {
      tested: tested + Number(!previous),
      passed: passed + Number(run.outcome === 'pass') - Number(previous?.outcome === 'pass'),
      external: external + externalPasses(run) - externalPasses(previous),
    };
  }

  recount(): void {
    this.take(this.job);
  }

  private take(job: Job | undefined): void {
    this.job = job;
    this.draft = null;
    this.progress = job ? this.parts.store.progressOf(job.workOrder) : NO_PROGRESS;
  }
}
