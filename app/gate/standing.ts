import type { RunSummary } from '../runs/record.ts';
import { message, type Message } from '../text/message.ts';
import type { PanelRecord } from './facts.ts';
import { heldLabelOf, listedOtherThan, modelOf } from './unit.ts';

export interface Doubt {
  kind: 'failed' | 'withdrawn' | 'other-model' | 'held';
  reason: Message;
}

/** Why a pass no longer vouches for its panel. Cartons, certificates and reprinted labels all ask here. */
export function doubtAbout({ id, outcome, serial, model }: RunSummary, panel: PanelRecord): Doubt | undefined {
  if (outcome !== 'pass') return undefined;
  if (panel.openFailures.length > 0 || panel.failedSincePass)
    return { kind: 'failed', reason: message('standing.failed', { serial }) };
  if (panel.withdrawn.includes(id)) return { kind: 'withdrawn', reason: message('standing.withdrawn', { serial }) };
  const recorded = modelOf(panel);
  const found = recorded === model ? listedOtherThan(model, panel) : recorded;
  if (found) return { kind: 'other-model', reason: message('standing.other-model', { serial, model, found }) };
  const list = heldLabelOf(panel)?.hold;
  return list === undefined ? undefined : { kind: 'held', reason: message('standing.held', { serial, list }) };
}
