import type { AuditTrail } from '../audit/audit.ts';
import type { StationConfig } from '../config/station-config.ts';
import type { Admitted, Facts, PanelLabel, PanelRecord } from '../gate/facts.ts';
import { askGate, GateRefusal } from '../gate/gate.ts';
import type { Label } from '../labels/decode.ts';
import { overdueCalibration } from './calibration.ts';
import type { PanelRecords } from './panel-records.ts';
import type { PanelStore } from './store.ts';
import type { FailureStreak } from './streak.ts';
import type { Readiness } from './readiness.ts';

export interface GatekeeperParts {
  panels: PanelRecords;
  links: PanelStore;
  audit: AuditTrail;
  streak: FailureStreak;
  readiness: Readiness;
  config(): StationConfig;
}

export interface GateRequest extends Pick<Facts, 'profile' | 'recipe'>, Partial<Pick<Facts, 'attended'>> {
  label: Label;
  /** The same panel's other kind of label, where its model has two. */
  otherLabel?: Label;
  panelId?: string | null;
}

export type Admission = Admitted & { panel: PanelRecord };

const asPanelLabel = ({ id, kind }: Label): PanelLabel => ({ id, kind: kind === 'customer' ? kind : 'serial' });

/** Gathers the facts, and puts them to the gate. */
export class Gatekeeper {
  constructor(private readonly parts: GatekeeperParts) {}

  admit(request: GateRequest, seat: Pick<Facts, 'inputs' | 'occupant'>, wallMs: number): Admission {
    const { panels, streak, readiness } = this.parts;
    const { label, otherLabel, panelId, profile, recipe, attended } = request;
    const config = this.parts.config();
    const panel = panels.read([label, ...(otherLabel ? [otherLabel] : [])].map(asPanelLabel));
    const answer = askGate({
      ...{ profile, recipe, config, attended, panel, ...seat },
      panelId: panelId ? { id: panelId, linkedTo: panels.linkedTo(panelId) } : undefined,
      strangers: () => panels.strangers(profile, asPanelLabel(label)),
      overdueCalibration: overdueCalibration(config, wallMs),
      stoppedAt: streak.stoppedAt,
      goldenDue: readiness.goldenDue(request, wallMs),
    });
    if (answer.answer !== 'yes') throw new GateRefusal(answer, panel);
    return { ...answer, panel };
  }

  /** Only once nothing can refuse the run, so that a refused scan links nothing. */
  link({ newLink, serial }: Admission, who: string | null): void {
    if (!newLink) return;
    const { audit, links } = this.parts;
    const { id, kind } = newLink;
    audit.record({ who, action: 'labels-linked', subject: id, after: serial }, () => links.link({ id, kind, serial }));
  }
}
