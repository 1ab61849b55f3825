import { dispatch, type Reply } from '../../app/api/api.ts';
import type { Settings } from '../../app/config/settings.ts';
import { readReadiness } from '../../app/api/line-view.ts';
import { addDemoPeople } from '../../app/people/demo-people.ts';
import { describeCause } from '../../app/runs/explain.ts';
import type { RunRecord } from '../../app/runs/record.ts';
import type { DisplayHost } from '../../app/display/pattern-link.ts';
import type { Services } from '../../app/api/services.ts';
import { stateOf, type StationState } from '../../app/api/state.ts';
import { describe } from '../../app/text/errors.ts';
import { english, message, type Message, type TextKey } from '../../app/text/message.ts';
import type { Clock } from '../../app/time/clock.ts';
import type { DataFolder } from '../data/folder.ts';
import { loadSettings } from '../data/load-settings.ts';
import { Records } from '../data/records.ts';
import { SettingsFiles } from '../data/settings-files.ts';
import { lockFolder } from '../storage/folder-lock.ts';
import { Accessories } from './accessories.ts';
import { Publisher } from './publisher.ts';
import { WiredRig } from './rig.ts';
import { wireServices } from './services.ts';
import { shiftReports } from './shift-reports.ts';
import { ReportService } from './report-service.ts';
import { ClockWatch } from '../../app/audit/clock-watch.ts';
import manifest from '../../package.json' with { type: 'json' };
import { dailyBackup } from './backups.ts';
import { Log } from '../log/log.ts';
import { deliveryTo, PlantLink } from './plant-link.ts';
import { Maintenance } from './maintenance.ts';

export interface StationOptions {
  folder: DataFolder;
  /** Left out, the folder decides, and a new one is real. */
  simulated?: boolean;
  clock: Clock;
  displayHost: DisplayHost;
  simulatedOperator?: boolean;
  /** One run from the command line, with these settings: no people, no scanner and no maintenance. */
  headless?: Settings;
}

const TICK_MS = 3000;

const devicesIn = ({ config }: Settings) => JSON.stringify([config.fixture, config.probe, config.simulator.probe]);

/** One station, from opening its folder to letting go of it. All three hosts use this. */
export class Station {
  readonly publisher = new Publisher<StationState>(() => stateOf(this.services, this.readiness));
  readonly files: SettingsFiles;
  readonly services: Services;
  readonly reports: ReportService;
  readonly maintenance = new Maintenance(this, [shiftReports, dailyBackup, deliveryTo('postgres'), deliveryTo('http')]);
  readonly plant: PlantLink;
  readonly simulated: boolean;
  settings: Settings;
  rig: WiredRig;
  accessories: Accessories;

  private readonly clockWatch: ClockWatch;
  private loggedTroubles = '';
  private lastRun: RunRecord | undefined;
  private readiness: ReturnType<typeof readReadiness>;
  /** Why the files, as someone has edited them, are not in use. */
  private settingsTrouble: string | undefined;
  private ticker: NodeJS.Timeout | undefined;
  private closed: Promise<void> | undefined;

  private constructor(
    readonly options: StationOptions,
    readonly records: Records,
    readonly log: Log,
    private readonly unlock: () => void,
  ) {
    this.files = new SettingsFiles(options.folder, records);
    this.files.noticeEdits();
    this.settings = options.headless ?? loadSettings(options.folder);
    this.simulated = options.simulated ?? records.state.simulated ?? false;
    records.state.claim(this.simulated, options.folder.root);
    this.reports = new ReportService(this);
    this.plant = new PlantLink(this);
    this.clockWatch = new ClockWatch(options.clock, records.state, records.audit);
    this.clockWatch.check();
    this.services = wireServices(this);
    this.readiness = readReadiness(this.services.router);
    this.rig = this.buildRig();
    this.accessories = this.buildAccessories();
  }

  /** Resolves once power has been forced off and any run that a crash left open is closed. */
  static async open(options: StationOptions): Promise<Station> {
    const unlock = lockFolder(options.folder);
    const log = new Log(options.folder, () => options.clock.wallMs());
    log.write('opening', { version: manifest.version, headless: Boolean(options.headless) });
    let records: Records | undefined;
    try {
      records = new Records(options.folder, () => options.clock.wallMs());
      const station = new Station(options, records, log, unlock);
      await station.rig.tester.recover();
      if (options.headless) return station;
      if (station.simulated) await addDemoPeople(records.people);
      station.ticker = setInterval(() => void station.tick(), TICK_MS).unref();
      return station;
    } catch (error) {
      log.write('cannot-open', { detail: describe(error) });
      await log.close();
      records?.close();
      unlock();
      throw error;
    }
  }

  get powered(): boolean {
    return this.rig.tester.busy || this.rig.power.state === 'on';
  }

  /** Whether the station is waiting for a person or a window, rather than for its hardware. */
  get waitingForOutside(): boolean {
    return !this.rig.tester.busy || this.services.prompts.open !== undefined || this.services.patterns.waiting;
  }

  async call(name: unknown, args: unknown): Promise<Reply> {
    const reply = await dispatch(this.services, name, args);
    // Never the arguments: they may hold a PIN or a badge.
    if ('error' in reply)
      this.log.write('call-refused', {
        code: reply.error.code,
        ...(reply.error.code === 'fault.unexpected' && { name, detail: reply.error.message }),
      });
    this.refresh();
    return reply;
  }

  troubles(): Message[] {
    return [
      ...(this.settingsTrouble ? [message('trouble.settings', { detail: this.settingsTrouble })] : []),
      ...this.accessories.warnings(),
      ...this.maintenance.troubles(),
      ...this.plant.warnings(),
      ...this.services.settingsWarnings.troubles(),
    ];
  }

  runFinished(run: RunRecord): void {
    const { id, serial, model, outcome, durationMs } = run;
    this.log.write('run', { id, serial, model, outcome, durationMs, cause: describeCause(run) || undefined });
    this.lastRun = run;
    this.accessories.runFinished(run, this.services.router.reviewVerdict(run));
    // On a busy line the ticks may all fall on a powered panel.
    if (!this.options.headless) void this.tick();
    this.refresh();
  }

  /** Puts new settings to work. Changed devices get new drivers, which begin by forcing power off. */
  reconfigure(load: () => Promise<Settings> | Settings): Promise<void> {
    return this.rig.tester.whilePaused(async () => {
      const before = this.settings;
      this.settings = await load();
      this.settingsTrouble = undefined;
      await this.accessories.close();
      if (devicesIn(before) !== devicesIn(this.settings) && !this.closed) {
        await this.rig.close('abort.shutdown');
        this.services.router.cancel();
        this.rig = this.buildRig();
        await this.rig.tester.recover();
      }
      this.accessories = this.buildAccessories();
      this.services.shift.turnOver();
      this.plant.reconnect();
      this.maintenance.hurry();
    });
  }

  /** What the station does by itself between panels. */
  async tick(): Promise<void> {
    if (this.powered || this.closed || this.rig.tester.paused) return;
    const { attendance, shift, notices, people, router } = this.services;
    try {
      this.clockWatch.check();
      people.reload();
      attendance.expireIfIdle();
      router.intake.scanned.expire();
      if (this.records.changedElsewhere()) {
        router.intake.cartons.recount();
        if (this.lastRun) router.reviewVerdict(this.lastRun);
      }
      shift.turnOver();
      if (this.files.noticeEdits()) {
        await this.reconfigure(() => loadSettings(this.options.folder)).catch(
          (error: unknown) => (this.settingsTrouble = describe(error)),
        );
      }
      if (!this.powered && !this.closed) this.maintenance.startDue();
      this.refresh();
    } catch (error) {
      notices.refuse(error);
    }
  }

  /** Powers down, records the run, then lets go of everything. Calling it again only waits. */
  close(why: TextKey = 'abort.shutdown'): Promise<void> {
    clearInterval(this.ticker);
    if (!this.closed) this.log.write('closing', { why });
    this.closed ??= this.rig
      .close(why)
      .finally(() => Promise.all([this.accessories.close(), this.reports.close(), this.maintenance.close()]))
      .finally(async () => {
        this.plant.close();
        await this.log.close();
        this.records.close();
        this.unlock();
      });
    return this.closed;
  }

  /** Reads again what the screen shows from the database, unless a panel is powered. */
  refresh(): void {
    if (!this.powered && !this.closed) {
      this.readiness = readReadiness(this.services.router);
      this.plant.recount();
    }
    const troubles = this.troubles().map(english).join('\n');
    if (troubles !== this.loggedTroubles) this.log.write('troubles', { troubles: (this.loggedTroubles = troubles) });
    this.publisher.changed();
  }

  private runRecovered(run: RunRecord): void {
    this.services.shift.recount();
    this.services.router.intake.recover(run);
    this.readiness = readReadiness(this.services.router);
  }

  private buildRig(): WiredRig {
    const { clock, settings, patterns, prompts } = this.services;
    return new WiredRig({
      ...{ clock, settings, simulated: this.simulated, records: this.records, patternWindow: patterns },
      folder: this.options.folder,
      gate: this.services.gate,
      onRecovered: (run) => this.runRecovered(run),
      operator: prompts,
      simulatedOperator: this.options.simulatedOperator ?? false,
      onChange: this.publisher.changed,
    });
  }

  private buildAccessories(): Accessories {
    const onScan = this.options.headless ? undefined : (text: string) => void this.call('scan', { text });
    return new Accessories(this.settings.config, () => this.rig.power.fixture.io, onScan, this.publisher.changed);
  }
}
