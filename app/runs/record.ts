import type { AgeingProgress } from '../ageing/progress.ts';
import type { InspectionRecord } from '../inspection/record.ts';
import type { Measurement } from '../limits/measurement.ts';
import type { LightBoxReference } from '../optics/light-box-reference.ts';
import type { Profile } from '../profiles/profile.ts';
import type { Answer } from '../prompts/prompt.ts';
import type { ShiftPeriod } from '../shifts/schedule.ts';
import type { Message } from '../text/message.ts';
import type { Tuning } from '../vcom/curve.ts';
import type { Trace } from '../waveforms/trace.ts';

export const OUTCOMES = ['pass', 'fail', 'error', 'aborted'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** The outcomes that say something of the panel. */
export const JUDGED_OUTCOMES: readonly Outcome[] = ['pass', 'fail'];
export const YIELD_PURPOSE = 'production';

export const isJudged = ({ outcome }: Pick<Verdict, 'outcome'>): boolean => JUDGED_OUTCOMES.includes(outcome);

/** The store's queries are built from the same two constants. */
export const entersYield = (run: Pick<RunSummary, 'purpose' | 'outcome'>): boolean =>
  run.purpose === YIELD_PURPOSE && isJudged(run);

export interface TimingEdge {
  /** Milliseconds from the start of the run. */
  t: number;
  signal: string;
  on: boolean;
}

export interface KeptFile {
  name: string;
  bytes: number;
  sha256: string;
}

/** What a step keeps beside its measurements. */
export interface Attachments {
  edges?: TimingEdge[];
  tuning?: Tuning;
  lightBox?: LightBoxReference;
  inspection?: InspectionRecord;
  traces?: Trace[];
  /** Checks that it found it could not make. With its own name, it made none. */
  notMade?: string[];
  files?: KeptFile[];
  /** What each instrument that the step used calls itself. */
  instruments?: Record<string, string>;
  ageing?: AgeingProgress;
  /** In a run that ages: defects that have been reported, and that no visual check has judged yet. */
  unanswered?: Answer[];
  /** Who answered its questions, where that is not who started the run. */
  answeredBy?: string;
  /** Only while a warm-up runs. */
  remainingMs?: number;
}

/** One attempt at one step. */
export interface StepRecord {
  name: string;
  type: string;
  attempt: number;
  outcome: Outcome | 'skipped';
  /** From the start of the run, on the monotonic clock. */
  startMs: number;
  durationMs: number;
  reason: Message | null;
  measurements: Measurement[];
  attachments: Attachments;
}

/** Who powered the panel, and what that left unchecked. */
export interface Powering {
  /** The plant's own tester did. */
  externalPower: boolean;
  /** Steps of the recipe, single checks of a step, and on a tester the checks of the station's own fixture. */
  checksNotMade: string[];
}

export const OWN_FIXTURE: Powering = { externalPower: false, checksNotMade: [] };

/** What the MES said before power. Without its answer, a run goes on by the plant's setting, or by a lead's word. */
export type Routing =
  | { answer: 'accepted' }
  | { answer: 'unreachable'; detail: string }
  | { answer: 'overridden'; detail: string; by: string; reason: string };

export interface RunHeader extends Powering {
  serial: string;
  /** The scan, as it arrived. */
  raw: string;
  model: string;
  recipe: string;
  /** The names of the steps that must all pass. */
  plan: string[];
  station: string;
  /** Where the panel lay, from 1. */
  slot: number;
  operator: string | null;
  simulated: boolean;
  /** ISO 8601, in UTC. */
  startedAt: string;
  shift: ShiftPeriod;
  /** Decoded from the serial. */
  made: { date: string | null; line: string | null; revision: string | null };
  /** A golden panel checks the station, and stays out of yield. */
  purpose: 'production' | 'golden';
  job: string | null;
  carton: string | null;
  panelId: string | null;
  /** Null where the MES was not asked. */
  route: Routing | null;
}

export interface OpenRun extends RunHeader {
  id: string;
  /** Counts every run of this serial at this station, from 1. */
  attempt: number;
  profileHash: string;
}

/** The step that decided a run that did not pass, and why. */
export interface Cause {
  step: string;
  measurement: string | null;
  defect: string | null;
  reason: Message | null;
  /** What ended a failed run early. */
  cutShort?: Message;
}

/** Of a pass, where a table judged the picture. */
export interface Graded {
  grade: string | null;
  gradeAssumed: boolean;
}

export const NO_GRADE: Graded = { grade: null, gradeAssumed: false };

export interface Verdict extends Partial<Graded> {
  outcome: Outcome;
  marginal: boolean;
  cause: Cause | null;
  durationMs: number;
}

export type RunSummary = OpenRun & Verdict & Graded;

export interface RunRecord extends RunSummary {
  steps: StepRecord[];
}

/** Every call is durable when it returns, and throws if it is not. */
export interface RecordStore {
  begin(header: RunHeader, profile: Profile): OpenRun;
  addStep(run: OpenRun, step: StepRecord): void;
  /** Gives its SHA-256, by which a step names it. */
  keepFile(content: Uint8Array): string;
  /** Saves how far a long step has come, with one more line of its log. Adding the step drops both. */
  checkpoint(run: OpenRun, step: StepRecord, logLine: string): void;
  checkpointOf(run: OpenRun): { step: StepRecord; log: Uint8Array } | undefined;
  steps(run: OpenRun): StepRecord[];
  finish(run: OpenRun, lastSteps: StepRecord[], verdict: Verdict): RunRecord;
  /** Runs without a verdict: those in progress, and any that a crash left. */
  unfinished(): OpenRun[];
}
