import { SettingsWarnings } from '../../app/config/settings-warnings.ts';
import { labelContext } from '../../app/config/settings.ts';
import { Desk } from '../../app/line/desk.ts';
import { Gatekeeper } from '../../app/line/gatekeeper.ts';
import { FailureStreak } from '../../app/line/streak.ts';
import { Trust } from '../../app/line/trust.ts';
import { Attendance } from '../../app/people/attendance.ts';
import { Challenge } from '../../app/people/challenge.ts';
import { Notices } from '../../app/station/notices.ts';
import { PatternLink } from '../../app/station/pattern-link.ts';
import { PromptDesk } from '../../app/station/prompt-desk.ts';
import type { Services } from '../../app/station/services.ts';
import { ShiftBoard } from '../../app/station/shift-board.ts';
import { keeperOf } from '../keeping/keeper.ts';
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
  const prompts = new PromptDesk(onChange);
  const shift = new ShiftBoard(archive, settings, clock);
  const drift = new DriftWatch(archive);
  const attendance = new Attendance(people, audit, clock, () => settings().config.line.idleMinutes);
  const challenge = new Challenge(people, audit, (person) => attendance.leadActed(person));
  const shared = { clock, settings, archive, audit, people, attendance, challenge, prompts, notices };

  const { panels, links, corrections } = records;
  const line = { ...shared, store: records.line, memory: records.state };
  const [streak, trust] = [new FailureStreak(line), new Trust(line)];
  const gate = new Gatekeeper({ panels, links, audit, streak, trust, config: () => settings().config });

  const desk = new Desk({
    ...{ ...line, streak, trust, corrections, panels },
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
    desk,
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
    keeper: keeperOf(station),
    plant: station.plant,
  };
}
