import type { Services } from '../../app/api/services.ts';
import { SettingsWarnings } from '../../app/config/settings-warnings.ts';
import { labelContext } from '../../app/config/settings.ts';
import { Gatekeeper } from '../../app/line/gatekeeper.ts';
import { Notices } from '../../app/line/notices.ts';
import { Readiness } from '../../app/line/readiness.ts';
import { ScanRouter } from '../../app/line/scan-router.ts';
import { SlotNotes } from '../../app/line/slot-notes.ts';
import { FailureStreak } from '../../app/line/streak.ts';
import { Tester } from '../../app/line/tester.ts';
import { Approval } from '../../app/people/approval.ts';
import { Attendance } from '../../app/people/attendance.ts';
import { DriftWatch } from '../../app/reports/drift-watch.ts';
import { ShiftBoard } from '../../app/reports/shift-board.ts';
import type { RunRecord } from '../../app/runs/record.ts';
import { SetupGuide } from '../../app/setup/guide.ts';
import { isoInstant } from '../../app/shifts/schedule.ts';
import type { Slot } from '../../app/slots/slot.ts';
import { releaseHold } from '../lists/holds.ts';
import { runListTask } from '../tasks/list-task.ts';
import type { Accessories } from './accessories.ts';
import { backupsOf } from './backups.ts';
import { picturesOf } from './camera.ts';
import type { PlantLink } from './plant-link.ts';
import type { Publisher } from './publisher.ts';
import type { ReportService } from './report-service.ts';
import type { StationData } from './station-data.ts';

/** What the station itself does, or has to make first. */
export interface StationSide extends Pick<Services, 'slots' | 'editor' | 'troubles' | 'devices'> {
  reports: ReportService;
  plant: PlantLink;
  publisher: Pick<Publisher<unknown>, 'changed' | 'urgent'>;
  accessories(): Accessories;
  onFinished(slot: Slot, run: RunRecord): void;
  onRecovered(): void;
}

/** Joins the application's parts to the station's database and devices. */
export function wireServices(data: StationData, side: StationSide): Services {
  const { records, clock } = data;
  const { archive, audit, people } = records;
  const { slots, editor, troubles, reports, plant, publisher } = side;
  const onChange = publisher.changed;
  const settings = () => data.settings;
  const notices = new Notices(onChange);
  reports.onWarning = (warning) => notices.tell(warning, 'refusal');
  const shift = new ShiftBoard(archive, settings, clock);
  const drift = new DriftWatch(archive);
  const attendance = new Attendance(people, audit, clock, () => settings().config.line.idleMinutes);
  const approval = new Approval(people, audit, (person) => attendance.leadActed(person));
  const notes = new SlotNotes();
  const shared = { notes, clock, settings, archive, audit, people, attendance, approval, notices, slots };

  const { panels, links, corrections, dispositions } = records;
  const line = { ...shared, store: records.line, memory: records.state };
  const [streak, readiness] = [new FailureStreak(line), new Readiness(line, data.simulated)];
  const gate = new Gatekeeper({ panels, links, audit, streak, readiness, config: () => settings().config });

  const tester = new Tester({
    ...{ slots, gate, plant, clock, settings, onChange, store: records.runs, tunings: records.tunings },
    onRecovered(run) {
      shift.recount();
      router.intake.recover(run);
      side.onRecovered();
    },
  });

  const setup = new SetupGuide({ memory: records.state, clock, settings, simulated: data.simulated });
  const router: ScanRouter = new ScanRouter({
    ...{ ...line, tester, setup, streak, readiness, corrections, dispositions, panels, onChange },
    reprint: (wanted) => side.accessories().reprint((run) => panels.doubtAbout(run)?.reason, wanted),
    onStarted(slot) {
      publisher.urgent();
      slot.light('stackAmber');
    },
    onFinished(slot, run) {
      attendance.touch();
      const stored = archive.run(run.id);
      if (stored) [shift, drift].forEach((book) => book.add(stored));
      side.onFinished(slot, run);
    },
  });

  return {
    ...{ ...shared, tester, router, corrections, dispositions, shift, troubles, editor, reports, drift, plant, setup },
    devices: side.devices,
    pictures: picturesOf(data, slots),
    screen: { kioskLeft: false },
    backups: backupsOf(data, reports),
    settingsWarnings: new SettingsWarnings(settings, records.state, audit),
    lists: {
      take: ({ base64, name, kind }, who) =>
        runListTask(data.folder, {
          ...{ source: Buffer.from(base64, 'base64'), name, kind, context: labelContext(settings(), clock.wallMs()) },
          importAs: who === undefined ? undefined : { who, at: isoInstant(clock.wallMs()) },
        }),
      blindSpots: () => panels.blindSpots(settings().profiles),
      holds: (...args) => records.line.holds(...args),
      release: (...args) => releaseHold(records, ...args),
    },
  };
}
