import type { PanelLabel, Strangers } from '../gate/facts.ts';
import type { LostRun } from '../gate/open-failures.ts';
import type { Disposition, DispositionRecord } from '../inspection/disposition.ts';
import type { ListKind, ListRow } from '../lists/list.ts';

export interface Job {
  workOrder: string;
  model: string;
  recipe: string;
  quantity: number | null;
  /** Null: as the profile says. */
  cartonSize: number | null;
}

export interface Progress {
  /** Distinct serials with a pass or a fail. */
  tested: number;
  /** Those whose latest is a pass. */
  passed: number;
  /** Those of them that passed on a plant's tester. */
  external: number;
}

export const NO_PROGRESS: Progress = { tested: 0, passed: 0, external: 0 };

/** A panel that belongs in a carton. */
export interface CartonPanel {
  serial: string;
  /** Its latest pass or fail. */
  outcome: 'pass' | 'fail' | null;
  /** That run's. */
  externalPower: boolean;
  grade: string | null;
  gradeAssumed: boolean;
  held: boolean;
  /** It has one run, which is not withdrawn, and nothing names another model. So its pass needs no closer look. */
  plain: boolean;
}

/** A further label of the panel whose runs go under `serial`. */
export interface Link extends PanelLabel {
  serial: string;
}

/** Enough of a label scheme to tell its labels from a model's others. */
export interface LabelShape {
  length: number;
  prefix: string;
}

export interface LineStore {
  job(workOrder: string): Job | undefined;
  recentJobs(count: number): Job[];
  saveJob(job: Job): void;
  progressOf(workOrder: string): Progress;
  packingOf(serial: string): ListRow | undefined;
  isListed(carton: string): boolean;
  /** By any list or run. */
  recordedAs(id: string): 'carton' | 'panel' | undefined;
  /** Those on its packing list, or else those that were scanned out of it. */
  panelsIn(carton: string): CartonPanel[];
  /** The names of the lists that hold this serial. */
  holdOf(serial: string): string | undefined;
  addList(kind: ListKind, name: string, rows: Iterable<ListRow>): void;
}

/** Which labels are one panel's, and what leads have ruled about panels. */
export interface PanelStore {
  /** Those with this label at either end. */
  linksOf(label: string): Link[];
  link(link: Link): void;
  unlink(label: string): void;
  strangers(model: string, shape: LabelShape): Strangers;
  correctedModel(serial: string): string | undefined;
  correctModel(serial: string, model: string): void;
  isCleared(runId: string): boolean;
  clear(runId: string): void;
  /** Run ids: passes in doubt, and ageings that were given up. The table's name knows only the first. */
  withdrawnRuns(serial: string): string[];
  withdraw(runId: string): void;
  lostRuns(serial: string): LostRun[];
  /** The latest, under any of these labels. */
  dispositionOf(labels: string[]): Disposition | undefined;
  dispose(record: DispositionRecord): void;
}
