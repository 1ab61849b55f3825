import { SettingsWarnings } from '../../app/config/settings-warnings.ts';
import { labelContext } from '../../app/config/settings.ts';
import { ScanRouter } from '../../app/line/scan-router.ts';
import { Gatekeeper } from '../../app/line/gatekeeper.ts';
import { FailureStreak } from '../../app/line/streak.ts';
import { Readiness } from '../../app/line/readiness.ts';
import { Attendance } from '../../app/people/attendance.ts';
import { Approval } from '../../app/people/approval.ts';
import { Notices } from '../../app/line/notices.ts';
import { PatternLink } from '../../app/display/pattern-link.ts';
import { Prompts } from '../../app/prompts/prompts.ts';
import type { Services } from '../../app/api/services.ts';
import { ShiftBoard } from '../../app/reports/shift-board.ts';
import { backupsOf } from './backups.ts';
import { importList, readList, releaseHold } from '../lists/lists.ts';
import type { Station } from './station.ts';
import { DriftWatch } from '../../app/reports/drift-watch.ts';

/** Joins the application's parts to the station's database and devices. */
export function wireServices(station: Station): Services {
  const { records, options } = station;
  const { clock } = options;
  const { archive, audit, people } = records;
  const onChange = station.publisher.changed;
  const settings = () => station.settings;
  const notices = new Notices(onChange);
  const prompts = new Prompts(onChange);
  const shift = new ShiftBoard(archive, settings, clock);
  const drift = new DriftWatch(archive);
  const attendance = new Attendance(people, audit, clock, () => settings().config.line.idleMinutes);
  const approval = new Approval(people, audit, (person) => attendance.leadActed(person));
  const shared = { clock, settings, archive, audit, people, attendance, approval, prompts, notices };

  const { panels, links, corrections } = records;
  const line = { ...shared, store: records.line, memory: records.state };
  const [streak, readiness] = [new FailureStreak(line), new Readiness(line)];
  const gate = new Gatekeeper({ panels, links, audit, streak, readiness, config: () => settings().config });

  const router = new ScanRouter({
    ...{ ...line, streak, readiness, corrections, panels },
    tester: () => station.rig.tester,
    seat: () => station.rig.seat,
    powered: () => station.powered,
    reprint: () => station.accessories.reprint((run) => panels.doubtAbout(run)?.reason),
    onVerdictWithdrawn: () => station.rig.power.state === 'off' && station.accessories.clearLight(),
    onStarted(serial) {
      station.publisher.urgent();
      station.accessories.runStarted();
      void station.plant.lookUp(serial);
    },
    onFinished(run) {
      attendance.touch();
      const stored = archive.run(run.id);
      if (stored) [shift, drift].forEach((book) => book.add(stored));
      station.runFinished(run);
    },
  });

  return {
    ...shared,
    router,
    gate,
    corrections,
    shift,
    rig: () => station.rig,
    patterns: new PatternLink(options.displayHost, clock, onChange),
    screen: { kioskLeft: false },
    troubles: () => station.troubles(),
    editor: {
      written: () => station.files.written(),
      change: (changes, who) => station.reconfigure(() => station.files.change(changes, who)),
    },
    settingsWarnings: new SettingsWarnings(settings, records.state, audit),
    lists: {
      read: (base64, name, kind) =>
        readList(Buffer.from(base64, 'base64'), name, kind, labelContext(settings(), clock.wallMs())),
      import: (...args) => importList(records, ...args),
      blindSpots: () => panels.blindSpots(settings().profiles),
      holds: (...args) => records.line.holds(...args),
      release: (...args) => releaseHold(records, ...args),
    },
    reports: station.reports,
    drift,
    backups: backupsOf(station),
    plant: station.plant,
  };
}
