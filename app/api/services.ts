import type { AuditTrail } from '../audit/audit.ts';
import type { Backups } from '../backups/backups.ts';
import type { BusLog } from '../bring-up/bus-log.ts';
import type { Check } from '../bring-up/check.ts';
import type { EngineerConsole } from '../bring-up/console.ts';
import type { SettingsWarnings } from '../config/settings-warnings.ts';
import type { Settings } from '../config/settings.ts';
import type { PatternLink } from '../display/pattern-link.ts';
import type { Frames } from '../inspection/camera.ts';
import type { Corrections, Decision } from '../line/corrections.ts';
import type { Dispositions } from '../line/dispositions.ts';
import type { Notices } from '../line/notices.ts';
import type { ScanRouter } from '../line/scan-router.ts';
import type { SlotNotes } from '../line/slot-notes.ts';
import type { Tester } from '../line/tester.ts';
import type { ListKind, ListPreview } from '../lists/list.ts';
import type { Approval } from '../people/approval.ts';
import type { Attendance } from '../people/attendance.ts';
import type { People } from '../people/people.ts';
import type { Plant } from '../plant/plant.ts';
import type { DriftWatch } from '../reports/drift-watch.ts';
import type { Report } from '../reports/report.ts';
import type { ReportFormat, RunArchive, Scope } from '../reports/scope.ts';
import type { ShiftBoard } from '../reports/shift-board.ts';
import type { KeptFile } from '../runs/record.ts';
import type { DeviceFinder } from '../setup/devices.ts';
import type { SetupGuide } from '../setup/guide.ts';
import type { Slot } from '../slots/slot.ts';
import type { Slots } from '../slots/slots.ts';
import type { Message } from '../text/message.ts';
import type { Clock } from '../time/clock.ts';

/** A slot, with its pattern window and the engineer's means to bring it up. */
export interface ServedSlot extends Slot {
  patterns: PatternLink;
  console: EngineerConsole;
  busLog: BusLog;
  frames: Frames;
  /** The slots whose pattern window and camera it uses: its own, unless it shares them. */
  owners: { display: number; camera: number };
  examine(): Promise<Check[]>;
}

export interface SettingsEditor {
  /** station.yaml as written, without defaults. */
  written(): Record<string, unknown>;
  /** The forms are drawn from the schema, so that no setting can lack one. A new fixture starts as the reference. */
  forms(): { schema: object; referenceFixture: object; exampleTables: Record<string, object> };
  /** An engineer has checked the settings as they are. */
  accept(): void;
  /** Replaces top-level keys, and puts the result to work. */
  change(changes: Record<string, unknown>, who: string): Promise<void>;
  /** For the next station, without secrets. It gives the address of the file. */
  export(): Promise<string>;
  /** Puts another station's settings to work, but for those that name its own devices. */
  import(file: { name: string; base64: string }, who: string): Promise<ImportedSettings>;
}

export interface ImportedSettings {
  files: string[];
  /** By top-level key: what would reach the other station's devices, and so is not in use. */
  held: Record<string, unknown>;
  /** What the engineer must still bring, or look at. */
  toDo: Message[];
}

export interface Lists {
  /** Reads it off this thread, and stores it if `who` is given. */
  take(file: { base64: string; name: string; kind: ListKind }, who?: string): Promise<ListPreview>;
  /** Where a hold may miss a panel that has been tested already. */
  blindSpots(): Message[];
  holds(containing: string, count: number): { total: number; rows: { serial: string; list: string }[] };
  release(serial: string, decision: Decision, list?: string): void;
}

export interface ReportChoices {
  /** Of every station. */
  plant?: boolean;
  /** Left out, the station's. */
  language?: string;
}

/** Slow work, done off this thread. A string result is the address of a file. */
export interface Reports {
  /** Of the export or demo in progress. */
  readonly percent: number | null;
  readonly hasDemo: boolean;
  figures(scope: Scope, choices?: ReportChoices): Promise<Report>;
  export(scope: Scope, format: ReportFormat | 'openhtf', choices?: ReportChoices): Promise<string>;
  certificate(runId: string, choices?: ReportChoices): Promise<string>;
  keptFile(file: KeptFile): Promise<string>;
  fillDemo(): Promise<void>;
  cancel(): void;
}

/** For the screen, in base64. */
export interface Pictures {
  sample(code: string): Promise<string | null>;
  cameraView(): Promise<string | null>;
  kept(file: KeptFile): string | null;
}

/** Everything that the API's calls and the screen's state are made from. */
export interface Services {
  clock: Clock;
  settings(): Settings;
  slots: Slots<ServedSlot>;
  notes: SlotNotes;
  tester: Tester;
  archive: RunArchive;
  audit: AuditTrail;
  people: People;
  attendance: Attendance;
  approval: Approval;
  router: ScanRouter;
  corrections: Corrections;
  dispositions: Dispositions;
  notices: Notices;
  shift: ShiftBoard;
  editor: SettingsEditor;
  settingsWarnings: SettingsWarnings;
  setup: SetupGuide;
  devices: DeviceFinder;
  lists: Lists;
  /** Choices that last until the station restarts. */
  screen: { kioskLeft: boolean; language?: string };
  /** Troubles outside the fixture. None of them stops testing. */
  troubles(): Message[];
  reports: Reports;
  pictures: Pictures;
  drift: DriftWatch;
  backups: Backups;
  plant: Plant;
}
