import { hoursIn } from '../ageing/progress.ts';
import type { AuditEntry, AuditTrail } from '../audit/audit.ts';
import { heldLabelOf, modelOf, namesOf, panelIdOf, serialOf } from '../gate/unit.ts';
import { cleanLabel } from '../labels/clean.ts';
import type { Profile } from '../profiles/profile.ts';
import { Refusal } from '../text/errors.ts';
import type { PanelRecords } from './panel-records.ts';
import type { LineStore, PanelStore } from './store.ts';

/** Whose decision a correction is, and why. */
export interface Decision {
  who: string;
  reason: string;
}

/** What a lead may put right about a panel. No run changes, and each correction is in the audit trail. */
export class Corrections {
  constructor(
    private readonly panels: PanelRecords,
    private readonly store: PanelStore,
    private readonly lists: Pick<LineStore, 'addList'>,
    private readonly audit: AuditTrail,
  ) {}

  /** Null for a label that nothing is known of. */
  view(label: string) {
    const panel = this.panels.lookUp(cleanLabel(label));
    const { labels, runs, openFailures } = panel;
    const model = modelOf(panel) ?? labels.find(({ listedModel }) => listedModel)?.listedModel ?? null;
    const hold = heldLabelOf(panel)?.hold ?? null;
    if (model === null && hold === null && labels.length === 1) return null;
    return {
      serial: serialOf(panel, 'either'),
      model,
      hold,
      disposition: panel.disposition ?? null,
      links: labels.filter(({ linkedTo }) => linkedTo).map(({ id, kind }) => ({ label: id, kind })),
      openFailures: openFailures.map(({ runId, recipe, step, measurement }) => ({ runId, recipe, step, measurement })),
      attempts: runs,
    };
  }

  correctModel(label: string, model: string, decision: Decision): void {
    const { serial, model: before } = this.known(label);
    this.record({ action: 'model-corrected', subject: serial, before, after: model }, decision, () => {
      for (const { id } of namesOf(this.panels.lookUp(serial))) this.store.correctModel(id, model);
    });
  }

  /** A wrong second label may have lent this panel another's pass. So that is withdrawn, and a hold has the panel fetched. */
  unlink(text: string, decision: Decision): void {
    const label = cleanLabel(text);
    const serial = this.panels.linkedTo(label);
    if (serial === undefined) throw new Refusal('panel.not-linked', { label });
    const panel = this.panels.lookUp(serial);
    const suspect =
      label === panelIdOf(panel) ? [] : panel.runs.filter((run) => run.serial === serial && run.outcome === 'pass');
    this.record({ action: 'label-unlinked', subject: label, before: serial }, decision, () => {
      this.store.unlink(label);
      for (const { id } of suspect) this.store.withdraw(id);
      const list = `unlinked from ${label}: release it and test it again`;
      if (suspect.length > 0) this.lists.addList('hold', list, [{ serial, carton: null, model: null }]);
    });
  }

  /** The runs keep their verdicts. The panel may then take any recipe, and is good once it passes one. */
  clearFailures(label: string, decision: Decision, ofRun?: string): void {
    const { serial, openFailures } = this.known(label);
    const failures = openFailures.filter(({ runId }) => runId === (ofRun ?? runId));
    if (failures.length === 0) throw new Refusal('panel.no-failure', { serial });
    const named = new Set(failures.map(({ recipe, step, measurement }) => `${recipe}, ${step}: ${measurement}`));
    this.record({ action: 'failure-cleared', subject: serial, before: [...named].join('; ') }, decision, () =>
      failures.forEach(({ runId }) => this.store.clear(runId)),
    );
  }

  /** The hours done stay on record, and no longer count. */
  giveUpAgeing(label: string, { profile, recipe }: { profile: Profile; recipe: string }, who: string): void {
    const interrupted = this.panels.interruptedAgeing(this.panels.lookUp(label), profile, recipe);
    if (!interrupted) throw new Refusal('ageing.not-interrupted', { serial: label, recipe });
    const before = `${recipe}: ${hoursIn(interrupted).done} h`;
    this.audit.record({ who, action: 'ageing-given-up', subject: label, before }, () =>
      this.store.withdraw(interrupted.gap.runId),
    );
  }

  private known(label: string) {
    const view = this.view(label);
    if (!view) throw new Refusal('panel.unknown', { label: cleanLabel(label) });
    return view;
  }

  private record(entry: Omit<AuditEntry, 'who'>, { who, reason }: Decision, change: () => void): void {
    if (!reason.trim()) throw new Refusal('approval.reason');
    this.audit.record({ ...entry, who, after: [entry.after, reason.trim()].filter(Boolean).join(': ') }, change);
  }
}
