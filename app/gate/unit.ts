// Who a panel is, by what is on record under its labels.
import type { StationConfig } from '../config/station-config.ts';
import { cleanLabel } from '../labels/clean.ts';
import type { RunSummary } from '../runs/record.ts';
import type { LabelRecord, PanelRecord } from './facts.ts';

export const otherKind = (kind: string): 'serial' | 'customer' => (kind === 'serial' ? 'customer' : 'serial');

export const hasLabel = ({ labels }: PanelRecord, id: string | undefined): boolean =>
  labels.some((label) => label.id === id);

/** The labels that can start a run. */
export const namesOf = ({ labels }: PanelRecord): LabelRecord[] => labels.filter(({ kind }) => kind !== 'panel-id');

export const panelIdOf = ({ labels }: PanelRecord): string | undefined =>
  labels.find(({ kind }) => kind === 'panel-id')?.id;

/** A panel keeps the name of its first run, so that it stays one unit in every report. */
export function serialOf(panel: PanelRecord, startLabel: StationConfig['line']['startLabel']): string {
  const names = namesOf(panel);
  const preferred = names.find(({ kind }) => kind === (startLabel === 'customer' ? 'customer' : 'serial'));
  const linked = names.find(({ linkedTo }) => linkedTo)?.linkedTo;
  return linked ?? panel.runs[0]?.serial ?? (preferred ?? names[0])?.id ?? '';
}

/** A pass shows which model a panel is. Without one, its first run stands. */
export function modelOf({ labels, runs }: PanelRecord): string | undefined {
  const corrected = labels.find(({ correctedModel }) => correctedModel)?.correctedModel;
  return corrected ?? (runs.findLast(({ outcome }) => outcome === 'pass') ?? runs[0])?.model;
}

export function goldenSerialOf({ goldenPanels }: Pick<StationConfig, 'goldenPanels'>, model: string) {
  const serial = goldenPanels[model];
  return serial === undefined ? undefined : cleanLabel(serial);
}

/** Its latest run decides, so a golden panel that fails later in the shift closes the line again. */
export function goldenHasPassed(runs: readonly RunSummary[], model: string, shiftStart: string): boolean {
  const last = runs.at(-1);
  return last?.outcome === 'pass' && last.model === model && last.shift.start === shiftStart;
}
