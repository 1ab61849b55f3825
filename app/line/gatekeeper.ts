import type { AuditTrail } from '../audit/audit.ts';
import type { StationConfig } from '../config/station-config.ts';
import type { Admitted, Facts, PanelLabel, PanelRecord } from '../gate/facts.ts';
import { askGate, GateRefusal } from '../gate/gate.ts';
import { isGolden, serialIn } from '../gate/rules.ts';
import { panelIdOf } from '../gate/unit.ts';
import type { Label } from '../labels/decode.ts';
import type { RunSummary } from '../runs/record.ts';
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

export interface GateRequest
  extends Pick<Facts, 'profile' | 'recipe'>, Partial<Pick<Facts, 'attended' | 'routeOverride'>> {
  label: Label;
  /** The same panel's other kind of label, where its model has two. */
  otherLabel?: Label;
  panelId?: string | null;
  /** An ageing that was cut short starts from zero. */
  afresh?: boolean;
}

export type Admission = Admitted & Pick<Facts, 'resumes'> & { panel: PanelRecord; elsewhere: RunSummary[] };

export interface SlotFacts extends Pick<
  Facts,
  'inputs' | 'occupant' | 'inOtherSlots' | 'stoppedSlot' | 'powering' | 'plant'
> {
  slot: number;
}

const asPanelLabel = ({ id, kind }: Label): PanelLabel => ({ id, kind: kind === 'customer' ? kind : 'serial' });

/** Gathers the facts, and puts them to the gate. */
export class Gatekeeper {
  constructor(private readonly parts: GatekeeperParts) {}

  /** Who the panel is, unless this station refuses it outright. A lead is not called before the plant has been asked. */
  identify(request: GateRequest, slot: SlotFacts, wallMs: number) {
    const facts = this.gather(request, slot, wallMs);
    const answer = askGate(facts);
    if (answer.answer !== 'yes' && (answer.answer !== 'needs-lead' || answer.kind === 'line-stop'))
      throw new GateRefusal(answer, facts);
    const { panel, panelId } = facts;
    return {
      serial: serialIn(facts),
      panelId: panelId?.id ?? panelIdOf(panel) ?? null,
      isGolden: isGolden(facts),
      panel,
    };
  }

  admit(request: GateRequest, slot: SlotFacts, wallMs: number): Admission {
    const facts = this.gather(request, slot, wallMs);
    const answer = askGate(facts);
    if (answer.answer !== 'yes') throw new GateRefusal(answer, facts);
    return { ...answer, panel: facts.panel, resumes: facts.resumes, elsewhere: facts.plant?.attempts ?? [] };
  }

  /** Only once nothing can refuse the run, so that a refused scan links nothing and overrides nothing. */
  record({ newLink, serial, route }: Admission, who: string | null): void {
    const { audit, links } = this.parts;
    if (route?.answer === 'overridden')
      audit.record({
        who: route.by,
        action: 'route-overridden',
        subject: serial,
        before: route.detail,
        after: route.reason,
      });
    if (!newLink) return;
    const { id, kind } = newLink;
    audit.record({ who, action: 'labels-linked', subject: id, after: serial }, () => links.link({ id, kind, serial }));
  }

  private gather(request: GateRequest, slot: SlotFacts, wallMs: number): Facts {
    const { panels, streak, readiness } = this.parts;
    const { label, otherLabel, panelId, profile, recipe, attended, routeOverride } = request;
    const config = this.parts.config();
    const panel = panels.read([label, ...(otherLabel ? [otherLabel] : [])].map(asPanelLabel));
    return {
      ...{ profile, recipe, config, attended, routeOverride, panel, ...slot },
      panelId: panelId ? { id: panelId, linkedTo: panels.linkedTo(panelId) } : undefined,
      strangers: () => panels.strangers(profile, asPanelLabel(label)),
      overdueCalibration: overdueCalibration(config, wallMs),
      resumes: request.afresh ? undefined : panels.interruptedAgeing(panel, profile, recipe),
      stoppedAt: streak.stoppedAt,
      goldenDue: readiness.goldenDue(request, slot.slot, wallMs),
    };
  }
}
