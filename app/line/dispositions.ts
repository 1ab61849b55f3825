import type { AuditTrail } from '../audit/audit.ts';
import type { Disposition } from '../inspection/disposition.ts';
import { cleanLabel } from '../labels/clean.ts';
import { Refusal } from '../text/errors.ts';
import type { Decision } from './corrections.ts';
import type { PanelRecords } from './panel-records.ts';
import type { PanelStore } from './store.ts';

/** What becomes of failed panels. A change is a further record, and the latest holds. */
export class Dispositions {
  constructor(
    private readonly panels: PanelRecords,
    private readonly store: Pick<PanelStore, 'dispose'>,
    private readonly audit: AuditTrail,
    private readonly now: () => string,
  ) {}

  /** The reason may be empty. */
  give(text: string, disposition: Disposition, { who, reason }: Decision): void {
    const label = cleanLabel(text);
    const { runs, lostRuns, failedSincePass, disposition: before } = this.panels.lookUp(label);
    const run = runs.findLast(({ outcome }) => outcome === 'fail') ?? runs.at(-1) ?? lostRuns.at(-1);
    if (!run) throw new Refusal('panel.unknown', { label });
    const isBarred = before !== undefined && before !== 'repair';
    if (!failedSincePass && !isBarred) throw new Refusal('disposition.not-failed', { serial: run.serial });
    const why = reason.trim();
    const after = [disposition, why].filter(Boolean).join(': ');
    this.audit.record({ who, action: 'disposition', subject: run.serial, before, after }, () =>
      this.store.dispose({ runId: run.id, serial: run.serial, disposition, who, reason: why, at: this.now() }),
    );
  }
}
