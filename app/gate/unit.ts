// Who a panel is, by what is on record under its labels.
import type { StationConfig } from '../config/station-config.ts';
import { cleanLabel } from '../labels/clean.ts';
import type { Profile } from '../profiles/profile.ts';
import { DEFAULT_RECIPE } from '../profiles/recipe.ts';
import type { RunSummary } from '../runs/record.ts';
import type { LabelRecord, PanelRecord } from './facts.ts';
import { checksIn } from './open-failures.ts';

export const otherKind = (kind: string): 'serial' | 'customer' => (kind === 'serial' ? 'customer' : 'serial');

export const hasLabel = ({ labels }: PanelRecord, id: string | undefined): boolean =>
  labels.some((label) => label.id === id);

/** The labels that can start a run. */
export const namesOf = ({ labels }: PanelRecord): LabelRecord[] => labels.filter(({ kind }) => kind !== 'panel-id');

export const panelIdOf = ({ labels }: PanelRecord): string | undefined =>
  labels.find(({ kind }) => kind === 'panel-id')?.id;

export const heldLabelOf = ({ labels }: PanelRecord): LabelRecord | undefined =>
  labels.find(({ hold }) => hold !== undefined);

/** A panel keeps the name of its first run, so that it stays one unit in every report. */
export function serialOf(panel: PanelRecord, startLabel: StationConfig['line']['startLabel']): string {
  const names = namesOf(panel);
  const preferred = names.find(({ kind }) => kind === (startLabel === 'customer' ? 'customer' : 'serial'));
  const linked = names.find(({ linkedTo }) => linkedTo)?.linkedTo;
  return linked ?? panel.runs[0]?.serial ?? (preferred ?? names[0])?.id ?? '';
}

/** A pass shows which model a panel is. Without one, its first run stands. */
export function modelOf({ labels, runs, lostRuns }: PanelRecord): string | undefined {
  const corrected = labels.find(({ correctedModel }) => correctedModel)?.correctedModel;
  return corrected ?? (runs.findLast(({ outcome }) => outcome === 'pass') ?? runs[0] ?? lostRuns[0])?.model;
}

/** What a packing list says instead, unless a lead has ruled. */
export function listedOtherThan(model: string, { labels }: PanelRecord): string | undefined {
  if (labels.some(({ correctedModel }) => correctedModel)) return undefined;
  return labels.map(({ listedModel }) => listedModel ?? model).find((listed) => listed !== model);
}

export function goldenSerialOf({ goldenPanels }: Pick<StationConfig, 'goldenPanels'>, model: string) {
  const serial = goldenPanels[model];
  return serial === undefined ? undefined : cleanLabel(serial);
}

/**
 * Its latest run decides, so a golden panel that fails later in the shift closes the line again.
 * A pass in a lesser recipe, or on the other kind of fixture, has not checked the station for this one.
 */
export function goldenHasPassed(
  runs: readonly RunSummary[],
  profile: Profile,
  recipe: string,
  shiftStart: string,
  /** On a plant's tester, the checks that a recipe leaves out now. */
  leftOutOf?: (recipe: string) => string[],
) {
  const last = runs.at(-1);
  if (last?.outcome !== 'pass' || last.model !== profile.model || last.shift.start !== shiftStart) return false;
  if (Boolean(last.externalPower) !== Boolean(leftOutOf)) return false;
  const covers = (name: string) =>
    checksIn(profile, name, leftOutOf && { externalPower: true, checksNotMade: leftOutOf(name) }).every(({ step }) =>
      last.plan.includes(step),
    );
  // A step that has been added to the tester since is one that the golden panel never tried.
  return last.recipe === recipe ? !leftOutOf || covers(recipe) : covers(DEFAULT_RECIPE);
}
