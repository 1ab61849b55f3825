import { dispatch, type Reply } from '../../app/api/api.ts';
import { readReadiness } from '../../app/api/line-view.ts';
import type { Services } from '../../app/api/services.ts';
import { stateOf, type StationState } from '../../app/api/state.ts';
import { ClockWatch } from '../../app/audit/clock-watch.ts';
import { addDemoPeople } from '../../app/people/demo-people.ts';
import { describeCause } from '../../app/runs/explain.ts';
import type { RunRecord } from '../../app/runs/record.ts';
import type { Slot } from '../../app/slots/slot.ts';
import { Slots } from '../../app/slots/slots.ts';
import { describe } from '../../app/text/errors.ts';
import { english, message, type Message, type TextKey } from '../../app/text/message.ts';
import type { DataFolder } from '../data/folder.ts';
import { Log } from '../log/log.ts';
import { instrumentsIn } from '../settings/equipment.ts';
import { refuseIfEmptied } from '../settings/last-used.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { SettingsFiles } from '../settings/settings-files.ts';
import type { LoadedSettings } from '../settings/station-file.ts';
import { lockFolder } from '../storage/folder-lock.ts';
import { Records } from '../storage/records.ts';
import { Accessories } from './accessories.ts';
import { dailyBackup } from './backups.ts';
import { deviceFinder } from './device-finder.ts';
import { Maintenance } from './maintenance.ts';
import { deliveryTo, PlantLink } from './plant-link.ts';
import { Publisher } from './publisher.ts';
import { ReportService } from './report-service.ts';
import { wireServices } from './services.ts';
import { settingsEditor } from './settings-editor.ts';
import { shiftReports } from './shift-reports.ts';
import type { StationData } from './station-data.ts';
import { devicesOf } from './wire-hardware.ts';
import { placesFor, WiredSlot, type SlotOptions } from './wired-slot.ts';
import manifest from '../../package.json' with { type: 'json' };

export interface StationOptions extends SlotOptions {
  folder: DataFolder;
  /** Left out, the folder decides, and a new one is real. */
  simulated?: boolean;
  /** One run from the command line, with these settings: no people, no scanner and no maintenance. */
  headless?: LoadedSettings;
}

const TICK_MS = 3000;
const ROUTINES = [shiftReports, dailyBackup, deliveryTo('postgres'), deliveryTo('http')];

/** One station, from opening its folder to letting go of it. All three hosts use this. */
export class Station {
  readonly publisher = new Publisher<StationState>(
    () => stateOf(this.services, this.readiness),
    () => this.slots.isTimed,
  );
  readonly files: SettingsFiles;
  readonly services: Services;
  readonly reports: ReportService;
  readonly slots = new Slots<WiredSlot>();
  readonly maintenance: Maintenance;
  readonly plant: PlantLink;
  readonly data: StationData;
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
    const { folder, clock, headless } = options;
    const { slots, publisher } = this;
    this.files = new SettingsFiles(folder, records);
    this.files.noticeEdits();
    const settings = headless ?? loadSettings(folder);
    // The command line read its settings before the database could say that there had been others.
    refuseIfEmptied(folder, settings.configText);
    this.files.noteInUse(settings.configText);
    const simulated = options.simulated ?? records.state.simulated ?? false;
    records.state.claim(simulated, folder.root);
    const data = (this.data = { folder, records, clock, settings, simulated });
    this.reports = new ReportService(data, slots, publisher.changed);
    this.plant = new PlantLink(data, !headless, log, publisher.changed, slots.quiet);
    this.maintenance = new Maintenance(data, slots.quiet, ROUTINES, () => this.refresh());
    this.clockWatch = new ClockWatch(clock, records.state, records.audit);
    this.clockWatch.check();
    this.services = wireServices(data, {
      ...{ slots, publisher, reports: this.reports, plant: this.plant },
      editor: settingsEditor(data, this.files, this.reports, (load) => this.reconfigure(load)),
      devices: deviceFinder(simulated, options.displayHost, () => slots.current),
      troubles: () => this.troubles(),
      accessories: () => this.accessories,
      onFinished: (slot, run) => this.runFinished(slot, run),
      onRecovered: () => (this.readiness = readReadiness(this.services.router)),
    });
    this.readiness = readReadiness(this.services.router);
    slots.all = placesFor(options, simulated, publisher.changed).map((place) => new WiredSlot(data, place));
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
      await station.services.tester.recover();
      if (options.headless) return station;
      if (station.data.simulated) await addDemoPeople(records.people);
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

  get settings(): LoadedSettings {
    return this.data.settings;
  }

  /** Whether the station is waiting for a person or a window, rather than for its hardware. */
  get waitingForOutside(): boolean {
    return this.slots.all.every(
      ({ busy, prompts, patterns }) => !busy || prompts.showing !== undefined || patterns.waiting,
    );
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

  runFinished(slot: Slot, run: RunRecord): void {
    const { id, serial, model, outcome, durationMs } = run;
    this.log.write('run', { id, serial, model, outcome, durationMs, cause: describeCause(run) || undefined });
    this.lastRun = run;
    const inDoubt = this.services.router.reviewVerdict(run);
    slot.light(outcome === 'pass' && !inDoubt ? 'stackGreen' : 'stackRed');
    this.accessories.runFinished(run, inDoubt);
    // On a busy line the ticks may all fall on a powered panel.
    if (!this.options.headless) void this.tick();
    this.refresh();
  }

  /** Puts new settings to work. Changed devices get new drivers, which begin by forcing power off. */
  reconfigure(load: () => Promise<LoadedSettings> | LoadedSettings): Promise<void> {
    return this.slots.whilePaused(async () => {
      const before = this.settings;
      this.data.settings = await load();
      this.settingsTrouble = undefined;
      this.files.noteInUse(this.settings.configText);
      await this.accessories.close();
      const devicesIn = (settings: LoadedSettings) =>
        JSON.stringify([
          settings.config.fixture,
          instrumentsIn(settings.config, this.data.simulated),
          settings.config.simulator.realInstruments,
          devicesOf(settings, this.data.simulated),
        ]);
      if (devicesIn(before) !== devicesIn(this.settings) && !this.closed) {
        await this.slots.close('abort.shutdown');
        this.services.router.cancel();
        // Another kind of fixture has other cables.
        if (before.config.fixture?.kind !== this.settings.config.fixture?.kind)
          this.services.router.intake.jobs.harness = null;
        this.slots.all = this.slots.all.map(({ place }) => new WiredSlot(this.data, place));
        await this.services.tester.recover();
      }
      this.accessories = this.buildAccessories();
      this.services.shift.turnOver();
      this.plant.reconnect();
      this.maintenance.hurry();
    });
  }

  /** What the station does by itself between panels. */
  async tick(): Promise<void> {
    if (this.slots.powered || this.closed || this.slots.isPaused) return;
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
      if (!this.slots.powered && !this.closed) this.maintenance.startDue();
      this.refresh();
    } catch (error) {
      notices.refuse(error);
    }
  }

  /** Powers down, records the run, then lets go of everything. Calling it again only waits. */
  close(why: TextKey = 'abort.shutdown'): Promise<void> {
    clearInterval(this.ticker);
    if (!this.closed) this.log.write('closing', { why });
    this.closed ??= this.slots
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
    if (!this.slots.powered && !this.closed) {
      this.readiness = readReadiness(this.services.router);
      this.plant.recount();
    }
    const troubles = this.troubles().map(english).join('\n');
    if (troubles !== this.loggedTroubles) this.log.write('troubles', { troubles: (this.loggedTroubles = troubles) });
    this.publisher.changed();
  }

  private buildAccessories(): Accessories {
    const onScan = this.options.headless ? undefined : (text: string) => void this.call('scan', { text });
    return new Accessories(this.settings.config, onScan, this.publisher.changed);
  }
}
