import { dispatch, PATTERN_WINDOW_CALL, type Reply } from '../../app/api/api.ts';
import { tracking, type Change } from '../../app/api/changes.ts';
import { readReadiness, type ReadReadiness } from '../../app/api/line-view.ts';
import { patternView } from '../../app/api/pattern-view.ts';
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
import { placeFor, type SlotOptions, type SlotPlace } from './slot-place.ts';
import { slotsOf, type StationData } from './station-data.ts';
import { wiringOf } from './wire-hardware.ts';
import { WiredSlot } from './wired-slot.ts';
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
    () => Math.min(...this.slots.all.map(({ power }) => power.window.ageMs)),
  );
  readonly files: SettingsFiles;
  readonly services: Services;
  readonly reports: ReportService;
  readonly slots: Slots<WiredSlot>;
  readonly maintenance: Maintenance;
  readonly plant: PlantLink;
  readonly data: StationData;
  accessories: Accessories;

  private readonly clockWatch: ClockWatch;
  private loggedTroubles = '';
  private readonly places: SlotPlace[] = [];
  private readiness: ReadReadiness;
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
    const { folder, clock, headless, simulatedSlots } = options;
    const { publisher } = this;
    const slots = (this.slots = new Slots(clock, () => records.isLockedElsewhere()));
    this.files = new SettingsFiles(folder, records);
    this.files.noticeEdits();
    const settings = headless ?? loadSettings(folder);
    // The command line read its settings before the database could say that there had been others.
    refuseIfEmptied(folder, settings.configText);
    this.files.noteInUse(settings.configText);
    const simulated = options.simulated ?? records.state.simulated ?? false;
    records.state.claim(simulated, folder.root);
    const data = (this.data = { folder, records, clock, settings, simulated, simulatedSlots });
    this.reports = new ReportService(data, slots, publisher.changed);
    this.plant = new PlantLink(data, !headless, log, publisher.changed, slots.writable);
    this.maintenance = new Maintenance(data, slots.writable, ROUTINES, () => this.refresh());
    this.clockWatch = new ClockWatch(clock, records.state, records.audit);
    this.clockWatch.check();
    this.services = wireServices(data, {
      ...{ slots, publisher, reports: this.reports, plant: this.plant },
      editor: settingsEditor(data, this.files, this.reports, (load) => this.reconfigure(load)),
      devices: deviceFinder(simulated, options.displayHost, () => slots.at(1)),
      troubles: () => this.troubles(),
      accessories: () => this.accessories,
      onFinished: (slot, run) => this.runFinished(slot, run),
      onRecovered: () => (this.readiness = readReadiness(this.services.router)),
    });
    this.wireSlots();
    this.readiness = readReadiness(this.services.router);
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
    const busy = this.slots.all.filter((slot) => slot.busy);
    const isWaiting = ({ prompts, patterns }: WiredSlot) => prompts.showing ?? (prompts.isWaiting || patterns.waiting);
    return busy.length === 0 || busy.some(isWaiting);
  }

  async call(name: unknown, args: unknown): Promise<Reply> {
    const reply = await dispatch(this.services, name, args);
    // Never the arguments: they may hold a PIN or a badge.
    if ('error' in reply)
      this.log.write('call-refused', {
        code: reply.error.code,
        ...(reply.error.code === 'fault.unexpected' && { name, detail: reply.error.message }),
      });
    this.refresh(name !== PATTERN_WINDOW_CALL && this.slots.areSeveral);
    return reply;
  }

  /** For a screen, or for the pattern window on that slot's display. */
  followChanges(display: number | undefined, listener: (change: Change) => void): () => void {
    const changeTo = tracking();
    return this.publisher.subscribe((state) => {
      const change = changeTo(display === undefined ? state : patternView(state, display));
      if (change) listener(change);
    });
  }

  /** Ends the run of every slot that this one's display feeds. */
  interruptOnDisplay(display: number, reason: Error): void {
    for (const slot of this.slots.all) if (slot.owners.display === display) slot.interrupt(reason);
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
    const cause = describeCause(run) || undefined;
    this.log.write('run', { id, serial, model, slot: slot.number, outcome, durationMs, cause });
    const inDoubt = this.services.router.reviewVerdict(slot, run);
    slot.light(outcome === 'pass' && !inDoubt ? 'stackGreen' : 'stackRed');
    this.accessories.runFinished(run, inDoubt);
    if (!this.options.headless) void this.tick();
    this.refresh(true);
  }

  /** Puts new settings to work. Changed devices get new drivers, which begin by forcing power off. */
  reconfigure(load: () => Promise<LoadedSettings> | LoadedSettings): Promise<void> {
    return this.slots.whilePaused(async () => {
      const before = this.settings;
      this.data.settings = await load();
      this.settingsTrouble = undefined;
      this.files.noteInUse(this.settings.configText);
      await this.accessories.close();
      if (wiringOf({ ...this.data, settings: before }) !== wiringOf(this.data) && !this.closed) {
        await this.slots.close('abort.shutdown');
        this.services.router.cancel();
        // Another kind of fixture has other cables.
        if (before.config.fixture?.kind !== this.settings.config.fixture?.kind) this.services.notes.forgetHarnesses();
        this.wireSlots();
        await this.services.tester.recover();
      }
      this.accessories = this.buildAccessories();
      this.services.shift.turnOver();
      this.plant.reconnect();
      this.maintenance.hurry();
    });
  }

  /** What the station does by itself. Only new settings wait until every panel is off. */
  async tick(): Promise<void> {
    if (this.slots.powered) await this.slots.writable();
    if (this.closed || this.slots.isPaused) return;
    const { attendance, shift, notices, people, router } = this.services;
    try {
      this.clockWatch.check();
      people.reload();
      if (!this.slots.isTesting) attendance.expireIfIdle();
      router.intake.scanned.expire();
      if (this.records.changedElsewhere()) {
        router.intake.cartons.recount();
        for (const slot of this.slots.all) if (slot.result && !slot.busy) router.reviewVerdict(slot, slot.result);
      }
      shift.turnOver();
      if (!this.slots.powered && this.files.noticeEdits()) {
        await this.reconfigure(() => loadSettings(this.options.folder)).catch(
          (error: unknown) => (this.settingsTrouble = describe(error)),
        );
      }
      if (!this.closed) this.maintenance.startDue();
      this.refresh(true);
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

  /** Reads again what the screen shows from the database. With a panel powered, that is rarely worth its time. */
  refresh(evenIfPowered = false): void {
    if ((evenIfPowered ? !this.slots.isTimed : !this.slots.powered) && !this.closed) {
      this.readiness = readReadiness(this.services.router);
      this.plant.recount();
    }
    const troubles = this.troubles().map(english).join('\n');
    if (troubles !== this.loggedTroubles) this.log.write('troubles', { troubles: (this.loggedTroubles = troubles) });
    this.publisher.changed();
  }

  private wireSlots(): void {
    const { slots, data, places } = this;
    const count = slotsOf(data).length;
    const wired: WiredSlot[] = [];
    for (let index = 0; index < count; index++) {
      const place = (places[index] ??= placeFor(index + 1, this.options, slots, this.publisher.changed));
      wired.push(new WiredSlot(data, place, count > 1 ? { slots, earlier: [...wired] } : undefined));
    }
    slots.all = wired;
  }

  private buildAccessories(): Accessories {
    const onScan = this.options.headless ? undefined : (text: string) => void this.call('scan', { text });
    return new Accessories(this.settings.config, onScan, this.publisher.changed);
  }
}
