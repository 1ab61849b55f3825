import type { ServedSlot } from '../../app/api/services.ts';
import { BusLog } from '../../app/bring-up/bus-log.ts';
import { check, type Check } from '../../app/bring-up/check.ts';
import { EngineerConsole } from '../../app/bring-up/console.ts';
import { isFitted, paintsPatterns } from '../../app/config/station-config.ts';
import { describeMode, type Display } from '../../app/display/display.ts';
import { takesMode } from '../../app/display/painter.ts';
import { PatternLink, type DisplayHost } from '../../app/display/pattern-link.ts';
import { memoryOfSlot } from '../../app/memory/memory.ts';
import { refusingRepeats } from '../../app/optics/live-probe.ts';
import { BUILT_IN_PATTERNS } from '../../app/patterns/pattern.ts';
import { Prompts } from '../../app/prompts/prompts.ts';
import { Slot } from '../../app/slots/slot.ts';
import type { TextKey } from '../../app/text/message.ts';
import type { Clock } from '../../app/time/clock.ts';
import { requireFit } from '../../native/fixture/fit.ts';
import type { Hardware } from '../../native/fixture/hardware.ts';
import type { TesterHardware } from '../../native/fixture/tester-hardware.ts';
import type { SimBench } from '../../native/sim/bench.ts';
import { ScreenFrames } from '../camera/screen-frames.ts';
import { ThreadedCamera } from '../camera/threaded-camera.ts';
import { cameraSource } from './camera.ts';
import { examineStation } from './examine.ts';
import { instrumentsOf, programsOf } from './own-checks.ts';
import type { StationData } from './station-data.ts';
import { wireHardware } from './wire-hardware.ts';

/** What of a slot outlasts a change of its devices, so that the ids of its prompts and patterns never repeat. */
export interface SlotPlace {
  number: number;
  prompts: Prompts;
  patterns: PatternLink;
  frames: ScreenFrames;
  /** The simulated bench answers its own prompts. */
  simulatedOperator: boolean;
  onChange(): void;
}

export interface SlotOptions {
  clock: Clock;
  displayHost: DisplayHost;
  simulatedOperator?: boolean;
  /** Only the simulated bench can have more than one, as station.yaml describes one fixture. */
  simulatedSlots?: number;
}

export const placesFor = (
  { clock, displayHost, simulatedOperator = false, simulatedSlots = 1 }: SlotOptions,
  simulated: boolean,
  onChange: () => void,
): SlotPlace[] =>
  Array.from({ length: simulated ? simulatedSlots : 1 }, (_, index) => ({
    ...{ number: index + 1, simulatedOperator, onChange },
    prompts: new Prompts(onChange, clock),
    patterns: new PatternLink(displayHost, clock, onChange),
    frames: new ScreenFrames(onChange),
  }));

const usesPatternWindow = ({ simulated, settings }: StationData) =>
  paintsPatterns(settings.config) && (!simulated || settings.config.simulator.patternWindow);

/** A slot on the drivers that the settings name. */
export class WiredSlot extends Slot implements ServedSlot {
  declare readonly simulation: SimBench | undefined;
  readonly hardware: Hardware | TesterHardware;
  readonly patterns: PatternLink;
  readonly frames: ScreenFrames;
  private readonly camera: ThreadedCamera;
  readonly console = new EngineerConsole(this);
  readonly busLog = new BusLog();

  constructor(
    private readonly data: StationData,
    readonly place: SlotPlace,
  ) {
    const { clock, records, simulated } = data;
    const { number, prompts, patterns, frames, simulatedOperator, onChange } = place;
    const settings = () => data.settings;
    const { simulation, hardware, ambient } = wireHardware(settings, simulated, clock, records.state);
    const display: Display = {
      show: async (pattern) => {
        const simulatedMode = await simulation?.show(pattern);
        if (simulatedMode && !usesPatternWindow(data)) return simulatedMode;
        const mode = await patterns.show(pattern);
        simulation?.connector.setMode(mode);
        return mode;
      },
      setMode: async (mode) => {
        if (!simulation || usesPatternWindow(data)) return patterns.setMode(mode);
        return settings().config.simulator.setsModes && simulation.setMode(mode);
      },
      whileChanging: (work) => patterns.whileChanging(work),
      confirm: async () => (usesPatternWindow(data) ? patterns.confirm() : undefined),
    };
    const camera = new ThreadedCamera(() => cameraSource(data, frames, simulation), clock);
    super({
      ...{ number, prompts, display, simulation, settings, ambient, onChange },
      oscilloscope: hardware.oscilloscope,
      clock: hardware.clock,
      fixture: hardware.fixture,
      probe: hardware.probe && refusingRepeats(hardware.probe),
      instruments: instrumentsOf(data, hardware.instruments),
      programs: () => programsOf(data),
      camera: () => settings().config.camera && camera,
      operator: simulation?.staffedBy(simulatedOperator ? undefined : prompts) ?? prompts,
      memory: memoryOfSlot(records.state, number),
      requireFit: (profile) => requireFit(hardware.config, profile),
    });
    this.hardware = hardware;
    this.patterns = patterns;
    this.frames = frames;
    this.camera = camera;
    if (simulation) simulation.onTesterChange = onChange;
    patterns.onSpoilt = (fault) => this.interrupt(fault);
    for (const bus of [hardware.buses.panel, hardware.buses.fixture])
      if (bus) bus.onTransfer = (event) => this.busLog.add(event, bus === hardware.buses.fixture);
  }

  get usesPatternWindow(): boolean {
    return usesPatternWindow(this.data);
  }

  /** Without a fixture, its drivers lead nowhere. */
  get hasDevices(): boolean {
    return this.data.simulated || this.data.settings.config.fixture !== undefined;
  }

  async examine(): Promise<Check[]> {
    const { folder, settings, simulated } = this.data;
    const checks = await examineStation(folder, settings, this.hardware, simulated);
    return this.usesPatternWindow ? [...checks, await check('Panel display', () => this.examineDisplay())] : checks;
  }

  override async close(why: TextKey): Promise<void> {
    await super.close(why);
    await Promise.all([this.hardware.close(), this.camera.close()]);
    this.simulation?.stop();
  }

  async examineDisplay(pattern: keyof typeof BUILT_IN_PATTERNS = 'black'): Promise<string> {
    const { profiles, config } = this.data.settings;
    // The doctor takes a while, and a run may have started since.
    if (this.power.state === 'on') throw new Error('A panel is being tested. Check again when it is off');
    const mode = await this.patterns.show(BUILT_IN_PATTERNS[pattern]);
    const suited = profiles.filter((profile) => isFitted(config.fixture, profile) && takesMode(profile, mode));
    if (suited.length === 0)
      throw new Error(`No model takes ${describeMode(mode)}. Set the display to the panel’s own mode`);
    return `${describeMode(mode)}, which suits ${suited.map(({ model }) => model).join(', ')}. ${this.patterns.about}`.trim();
  }
}
