import type { ServedSlot } from '../../app/api/services.ts';
import { BusLog } from '../../app/bring-up/bus-log.ts';
import { check, type Check } from '../../app/bring-up/check.ts';
import { EngineerConsole } from '../../app/bring-up/console.ts';
import { isFitted } from '../../app/config/station-config.ts';
import { describeMode } from '../../app/display/display.ts';
import { takesMode } from '../../app/display/painter.ts';
import type { PatternLink } from '../../app/display/pattern-link.ts';
import { memoryOfSlot } from '../../app/memory/memory.ts';
import { refusingRepeats } from '../../app/optics/live-probe.ts';
import { BUILT_IN_PATTERNS } from '../../app/patterns/pattern.ts';
import { Slot } from '../../app/slots/slot.ts';
import type { Slots } from '../../app/slots/slots.ts';
import type { TextKey } from '../../app/text/message.ts';
import { requireFit } from '../../native/fixture/fit.ts';
import type { SimBench } from '../../native/sim/bench.ts';
import type { ScreenFrames } from '../camera/screen-frames.ts';
import { ThreadedCamera } from '../camera/threaded-camera.ts';
import { instrumentsIn } from '../settings/equipment.ts';
import type { SlotSettings } from '../settings/slot-settings.ts';
import type { LoadedSettings } from '../settings/station-file.ts';
import { cameraSource } from './camera.ts';
import { examineStation } from './examine.ts';
import { instrumentsOf, programsOf } from './own-checks.ts';
import { sharingOf } from './sharing.ts';
import { displayOf, usesPatternWindow } from './slot-display.ts';
import type { SlotPlace } from './slot-place.ts';
import { slotsOf, type StationData } from './station-data.ts';
import { lendersFor, wireHardware, type Wired } from './wire-hardware.ts';

/** Where a station has several slots. */
export interface Beside {
  slots: Slots<WiredSlot>;
  /** Those that have been wired before this one. */
  earlier: readonly WiredSlot[];
}

/** A slot on the drivers that the settings name. */
export class WiredSlot extends Slot implements ServedSlot {
  declare readonly simulation: SimBench | undefined;
  readonly hardware: Wired['hardware'];
  readonly patterns: PatternLink;
  readonly frames: ScreenFrames;
  readonly owners: SlotSettings['owners'];
  /** The station's, with this slot's devices. */
  readonly settings: () => LoadedSettings;
  readonly console = new EngineerConsole(this);
  readonly busLog = new BusLog();
  private readonly camera: ThreadedCamera;

  constructor(
    private readonly data: StationData,
    readonly place: SlotPlace,
    beside?: Beside,
  ) {
    const { clock, records, simulated } = data;
    const { number, prompts, simulatedOperator, onChange } = place;
    const { slots, earlier = [] } = beside ?? {};
    const atFirst = slotsOf(data)[number - 1];
    if (!atFirst) throw new Error(`The settings have no slot ${number}`);
    const { owners } = atFirst;
    const settings = () => (slotsOf(data)[number - 1] ?? atFirst).settings;
    const lenders = lendersFor(atFirst, earlier);
    const { simulation, hardware } = wireHardware(settings, simulated, clock, records.state, lenders);
    const { patterns } = earlier[owners.display - 1] ?? place;
    const { frames } = earlier[owners.camera - 1] ?? place;
    const onDisplay = () => slots?.all.filter((other) => other.patterns === patterns) ?? [this];
    const alsoFeeds = () => onDisplay().flatMap((other) => (other !== this && other.simulation) || []);
    const camera = new ThreadedCamera(() => cameraSource({ ...data, settings: settings() }, frames, simulation), clock);
    const probe = (lenders?.probe?.hardware ?? hardware).probe;
    const instruments = instrumentsOf(data, hardware.instruments);
    const { ambient, chamber } = instrumentsIn(data.settings.config, simulated);
    super({
      ...{ number, prompts, simulation, settings, instruments, onChange },
      ...(slots && { neighbours: slots.neighboursOf(number), ...sharingOf(data, number, earlier) }),
      display: displayOf({ patterns, simulation, alsoFeeds, settings }),
      oscilloscope: hardware.oscilloscope,
      clock: hardware.clock,
      fixture: hardware.fixture,
      checksHarness: (simulated && !data.settings.config.slots) || 'harnessId' in hardware.config,
      probe: probe && refusingRepeats(probe),
      air: earlier[0]?.parts.air ?? {
        instruments,
        ambient,
        chamber,
        onAwaited: (climate) => simulation?.chamber.set(climate),
      },
      programs: () => programsOf(data),
      camera: () => settings().config.camera && camera,
      operator: simulation?.staffedBy(simulatedOperator ? undefined : prompts) ?? prompts,
      memory: memoryOfSlot(records.state, number),
      requireFit: (profile) => requireFit(hardware.config, profile),
    });
    this.hardware = hardware;
    this.patterns = patterns;
    this.frames = frames;
    this.owners = owners;
    this.settings = settings;
    this.camera = camera;
    if (simulation) simulation.onTesterChange = onChange;
    patterns.onSpoilt = (fault) => onDisplay().forEach((slot) => slot.interrupt(fault));
    for (const bus of [hardware.buses.panel, hardware.buses.fixture])
      if (bus) bus.onTransfer = (event) => this.busLog.add(event, bus === hardware.buses.fixture);
  }

  get usesPatternWindow(): boolean {
    return usesPatternWindow(this.settings(), this.data.simulated);
  }

  /** Without a fixture, its drivers lead nowhere. */
  get hasDevices(): boolean {
    return this.data.simulated || this.settings().config.fixture !== undefined;
  }

  async examine(): Promise<Check[]> {
    const { folder, simulated } = this.data;
    const checks = await examineStation(folder, this.settings(), this.hardware, simulated);
    return this.usesPatternWindow ? [...checks, await check('Panel display', () => this.examineDisplay())] : checks;
  }

  override async close(why: TextKey): Promise<void> {
    await super.close(why);
    await Promise.all([this.hardware.close(), this.camera.close()]);
    this.simulation?.stop();
  }

  async examineDisplay(pattern: keyof typeof BUILT_IN_PATTERNS = 'black'): Promise<string> {
    const { profiles, config } = this.settings();
    // The doctor takes a while, and a run may have started since.
    if (this.power.state === 'on' || this.borrowed.parts.display?.holder)
      throw new Error('A panel is being tested. Check again when it is off');
    const mode = await this.patterns.show(BUILT_IN_PATTERNS[pattern]);
    const suited = profiles.filter((profile) => isFitted(config.fixture, profile) && takesMode(profile, mode));
    if (suited.length === 0)
      throw new Error(`No model takes ${describeMode(mode)}. Set the display to the panel’s own mode`);
    return `${describeMode(mode)}, which suits ${suited.map(({ model }) => model).join(', ')}. ${this.patterns.about}`.trim();
  }
}
