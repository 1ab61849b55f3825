import type { Gap } from '../ageing/progress.ts';
import type { ModeChanger } from '../display/mode-changer.ts';
import type { Selection } from '../display/painter.ts';
import { entryOf } from '../files/schema-parts.ts';
import type { Measurement } from '../limits/measurement.ts';
import type { Limit } from '../limits/sourced.ts';
import type { LightBoxReference } from '../optics/light-box-reference.ts';
import type { Probe } from '../optics/probe.ts';
import type { Air, Instrument, Program } from '../own-checks/ports.ts';
import type { FixtureAccess, PanelAccess } from '../power/panel-access.ts';
import type { Profile } from '../profiles/profile.ts';
import type { Answer, Prompt } from '../prompts/prompt.ts';
import type { Attachments, OpenRun, StepRecord } from '../runs/record.ts';
import type { Earlier } from '../runs/resumption.ts';
import { StationFault } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import type { VcomChip } from '../vcom/descriptor.ts';
import type { InspectionTools } from '../visual-check/context.ts';
import type { Oscilloscope } from '../waveforms/oscilloscope.ts';
import type { Equipment } from './equipment.ts';

export interface VcomTools {
  chip: VcomChip;
  /** A golden panel is tested every shift, which would soon spend its chip. */
  readOnly: boolean;
  recentPercent(): number[];
  commitsSoFar(): number;
  /** Whether a commit in this chip's form has ever been read back from a panel of this model. */
  everStored(): boolean;
  recordIntent(code: number): void;
}

/** What the station lends a run, where it has it and the recipe needs it. */
export interface RunTools {
  probe: Probe | undefined;
  lightBox: LightBoxReference | undefined;
  vcom: VcomTools | undefined;
  /** By their names in station.yaml. */
  instruments?: Record<string, Instrument>;
  programs?: Record<string, Program>;
  inspection?: InspectionTools;
  equipment?: Equipment;
  oscilloscope?: Oscilloscope;
  air?: Air;
  /** The steps and checks that this panel has failed, and has not passed since. */
  owed?: string[];
  /** Of the ageing that this run goes on with. The last gap is the one that it ends. */
  resumed?: { steps: Record<string, Earlier>; gaps: Gap[]; unanswered: Answer[] };
  /** Who is at the station now. */
  who?(): string | undefined;
  /** What a run's files may come to. */
  mostFileBytes?: number;
}

/** One attempt's access to the world. All of it is revoked when the attempt ends. */
export interface StepContext {
  profile: Profile;
  run: OpenRun;
  /** This run's steps so far. */
  done: readonly StepRecord[];
  /** Aborts when the attempt ends. */
  signal: AbortSignal;
  panel: PanelAccess;
  tools: RunTools;
  /** On the station's own fixture. */
  modes: ModeChanger | undefined;
  /** Whether some step of this run's recipe judges a limit that it has no need of. */
  judgedByRecipe(limit: string): boolean;
  /** Resolves once the pattern is painted and the panel has settled on it. */
  show(pattern: string, selection?: Selection): Promise<void>;
  /** The operator selects each pattern on the plant's tester. */
  patternsByHand: boolean;
  ask(prompt: Prompt): Promise<Answer>;
  wait(ms: number): Promise<void>;
  clock: Clock;
  /** Resolves when work that blocks for a moment can stretch no slot's power interval. */
  quiet(): Promise<void>;
  /** A step starts with a shared display in hand. One that lasts for hours gives it back, and borrows it as it needs. */
  returnDisplay(): void;
  borrowDisplay(): Promise<void>;
  /** False if another slot has kept it for this long. */
  tryForDisplay(withinMs: number): Promise<boolean>;
  /** Saves the attempt as it stands, with more of its log, for the case of a crash. */
  checkpoint(logLine: string): Promise<void>;
  record(measurement: Measurement): void;
  /** Records them, in place of any of the same names. Never to take a failure back. */
  revise(measurements: Measurement[]): void;
  /** Holds a measurement until the answer that settles it. If that never comes, the measurement stands. */
  recordUntil(measurement: Measurement, answered: Promise<Answer>): Promise<Answer>;
  attach(attachments: Attachments): void;
  /** Names a check, or else the whole step, as not made. Throws if the panel has failed that before. */
  leaveUnmade(check?: string): void;
  /** It is stored with this attempt. Throws once the run's files would pass their limit. */
  keepFile(name: string, content: Uint8Array): void;
}

export function limitOf({ profile }: StepContext, name: string): Limit {
  const limit = entryOf(profile.limits, name);
  if (!limit) throw new StationFault('fault.no-limit', { name });
  return limit;
}

export function fixtureOf({ panel }: StepContext): FixtureAccess {
  if (!panel.fixture) throw new StationFault('fault.not-fitted', { part: 'fixture' });
  return panel.fixture;
}

export function modesOf({ modes }: StepContext): ModeChanger {
  if (!modes) throw new StationFault('fault.no-display');
  return modes;
}
