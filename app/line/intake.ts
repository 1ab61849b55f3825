import { ages, hoursIn } from '../ageing/progress.ts';
import { GateRefusal } from '../gate/gate.ts';
import { unrepeated } from '../gate/rules.ts';
import { goldenSerialOf } from '../gate/unit.ts';
import type { Label } from '../labels/decode.ts';
import type { Approval, Demand } from '../people/approval.ts';
import type { Attendance } from '../people/attendance.ts';
import type { Person } from '../people/person.ts';
import { DEFAULT_RECIPE } from '../profiles/recipe.ts';
import type { RunRecord, RunSummary } from '../runs/record.ts';
import type { Slot } from '../slots/slot.ts';
import type { Slots } from '../slots/slots.ts';
import { message } from '../text/message.ts';
import { Cartons } from './cartons.ts';
import type { Corrections } from './corrections.ts';
import { Jobs } from './jobs.ts';
import type { Notices } from './notices.ts';
import type { PanelRecords } from './panel-records.ts';
import type { LineParts } from './parts.ts';
import type { Readiness } from './readiness.ts';
import { ScannedLabels, type FirstLabels } from './scanned-labels.ts';
import type { SlotNotes } from './slot-notes.ts';
import type { FailureStreak } from './streak.ts';
import type { Started, Tester, TestRequest } from './tester.ts';

export interface IntakeParts extends LineParts {
  attendance: Attendance;
  approval: Approval;
  corrections: Corrections;
  panels: PanelRecords;
  streak: FailureStreak;
  readiness: Readiness;
  notices: Notices;
  slots: Slots;
  notes: SlotNotes;
  tester: Tester;
  onStarted(slot: Slot): void;
  onFinished(slot: Slot, run: RunRecord): void;
}

/** What leads have allowed for this one run. */
type Granted = Pick<TestRequest, 'routeOverride'> & { retestApproved?: boolean };

/** Takes a scanned panel to the gate, fetches the label or the lead that it asks for, and keeps the line's books. */
export class Intake {
  readonly jobs: Jobs;
  readonly cartons: Cartons;
  readonly readiness: Readiness;
  readonly scanned: ScannedLabels;

  constructor(private readonly parts: IntakeParts) {
    this.jobs = new Jobs(parts);
    this.cartons = new Cartons(
      parts,
      () => this.jobs.current?.cartonSize ?? this.jobs.current?.profile.panelsPerCarton.value ?? 0,
    );
    this.readiness = parts.readiness;
    this.scanned = new ScannedLabels(parts.clock);
    this.stopLineIfDue();
  }

  stopLineIfDue(): void {
    const { streak, approval } = this.parts;
    const { stoppedAt } = streak;
    if (stoppedAt) approval.raise({ kind: 'line-stop', subject: stoppedAt, granted: () => streak.clear() });
  }

  /** True if its run has started. */
  async admit(slot: Slot, label: Label, first = this.scanned.takeFor(label), granted: Granted = {}): Promise<boolean> {
    const { retestApproved = false, routeOverride } = granted;
    const { attendance, tester, notes } = this.parts;
    const job = this.jobs.require();
    const { profile, workOrder } = job;
    // A golden panel checks the slot, and must not be worn out.
    const isGolden = label.id === goldenSerialOf(this.parts.settings().config, profile.model);
    const recipe = isGolden && profile.recipes[job.recipe]?.some(ages) ? DEFAULT_RECIPE : job.recipe;
    const request: TestRequest = {
      ...{ label, otherLabel: first.label ?? undefined, panelId: first.panelId, profile, recipe },
      attended: { harness: notes.of(slot).harness, retestApproved },
      routeOverride,
      operator: attendance.require('operator').name,
      who: () => attendance.person?.name,
      job: workOrder,
      cartonFor: ({ panel }) => this.cartons.cartonOf(panel),
    };
    try {
      this.follow(slot, label, await tester.start(slot, request));
      return true;
    } catch (error) {
      if (!(error instanceof GateRefusal) || error.objection.answer === 'no') throw error;
      this.askFor(slot, error, request, first);
      return false;
    }
  }

  /** A run that was cut off has its verdict only now. The command line's runs have no job, and are not counted. */
  recover(run: RunRecord): void {
    this.jobs.recount();
    this.cartons.recount();
    if (run.job !== null) this.parts.streak.count(run);
    this.stopLineIfDue();
  }

  private askFor(slot: Slot, { objection, facts }: GateRefusal, request: TestRequest, first: FirstLabels): void {
    const { approval, corrections, notices } = this.parts;
    const { label } = request;
    const { reason } = objection;
    if (objection.answer !== 'needs-lead') {
      this.scanned.keep({ panelId: first.panelId, label });
      return reason.key === 'gate.label-needed' ? undefined : notices.tell(reason, 'refusal');
    }
    const { kind } = objection;
    if (kind === 'line-stop' || !facts) return this.stopLineIfDue();
    const { panel } = facts;
    const admit = async (granted: Granted) => void (await this.admit(slot, label, first, granted));
    const granted = (lead: Person, why: string) => {
      if (kind === 'route-unreachable')
        return admit({ ...request.attended, routeOverride: { by: lead.name, reason: why } });
      const runIds = unrepeated(facts).map(({ runId }) => runId);
      // By each run's own serial, as the two labels may not be linked yet.
      for (const { id, serial } of [...panel.runs, ...panel.lostRuns].filter((run) => runIds.includes(run.id)))
        corrections.clearFailures(serial, { who: lead.name, reason: why }, id);
      return admit({ retestApproved: true, routeOverride: request.routeOverride });
    };
    const attempts = [...panel.runs, ...(facts.plant?.attempts ?? [])].sort((a, b) =>
      a.startedAt.localeCompare(b.startedAt),
    );
    const demand: Demand = { kind, subject: label.id, attempts, detail: reason, granted };
    approval.raise(demand);
    // A lead may be minutes away. Their approval must not start another panel under this serial.
    slot.seat.onceEmpty(() => {
      if (approval.withdraw(demand)) notices.tell(message('approval.lifted', { serial: label.id }), 'refusal');
    });
  }

  private follow(slot: Slot, label: Label, { admission, finished }: Started): void {
    const { notices, notes, slots } = this.parts;
    const { purpose, panel, elsewhere, resumes } = admission;
    const { cartons } = this;
    finished.then((run) => this.keepBooks(slot, run, panel.runs)).catch((error: unknown) => notices.refuse(error));
    cartons.unconfirmed = null;
    const earlier = purpose === 'golden' ? [] : panel.runs;
    Object.assign(notes.of(slot), { verdictStands: true, disposition: null, earlier, elsewhere });
    this.parts.onStarted(slot);
    const ofCarton = purpose === 'golden' ? undefined : cartons.take(panel);
    const remark = (resumes && message('ageing.resumed', hoursIn(resumes))) ?? ofCarton ?? label.warnings[0];
    if (remark) notices.tell(remark);
    // The next panel may be scanned before this one ends, and must not get its place in the carton.
    if (slots.areSeveral) cartons.recount();
  }

  private keepBooks(slot: Slot, run: RunRecord, attempts: readonly RunSummary[]): void {
    try {
      this.jobs.count(run, attempts);
      this.cartons.recount();
      this.parts.streak.count(run);
      this.stopLineIfDue();
      this.readiness.countInsertion(run);
    } finally {
      this.parts.onFinished(slot, run);
    }
  }
}
