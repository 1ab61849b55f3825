import { BusLog } from '../../app/bring-up/bus-log.ts';
import { check, type Check } from '../../app/bring-up/check.ts';
import { EngineerConsole } from '../../app/bring-up/console.ts';
import { isFitted } from '../../app/config/fixture-rules.ts';
import type { Settings } from '../../app/config/settings.ts';
import type { Display } from '../../app/display/display.ts';
import { BUILT_IN_PATTERNS } from '../../app/patterns/pattern.ts';
import { describeMode, takesMode } from '../../app/display/painter.ts';
import { PowerController } from '../../app/power/controller.ts';
import type { Operator } from '../../app/prompts/prompt.ts';
import type { Gatekeeper } from '../../app/line/gatekeeper.ts';
import type { RunRecord } from '../../app/runs/record.ts';
import { SeatWatch } from '../../app/slots/seat-watch.ts';
import type { Rig } from '../../app/api/services.ts';
import { Tester } from '../../app/line/tester.ts';
import type { TextKey } from '../../app/text/message.ts';
import type { Clock } from '../../app/time/clock.ts';
import type { Hardware } from '../../native/fixture/hardware.ts';
import type { SimBench } from '../../native/sim/bench.ts';
import type { DataFolder } from '../data/folder.ts';
import { examineStation } from './examine.ts';
import { wireHardware } from './wire-hardware.ts';
import { LightBox } from '../../app/slots/light-box.ts';
import { refusingRepeats } from '../../app/optics/live-probe.ts';
import type { Records } from '../data/records.ts';

export interface RigOptions {
  folder: DataFolder;
  settings(): Settings;
  simulated: boolean;
  clock: Clock;
  records: Records;
  patternWindow: Display;
  gate: Gatekeeper;
  onRecovered(run: RunRecord): void;
  operator: Operator;
  /** The simulated bench answers its own prompts. */
  simulatedOperator: boolean;
  onChange(): void;
}

/** Everything that is built from the device settings: the drivers, the power controller, and those who use it. */
export class WiredRig implements Rig {
  readonly simulation: SimBench | undefined;
  readonly hardware: Hardware;
  readonly power: PowerController;
  readonly seat: SeatWatch;
  readonly tester: Tester;
  readonly console: EngineerConsole;
  readonly lightBox: LightBox;
  readonly busLog = new BusLog();

  constructor(readonly options: RigOptions) {
    const { settings, clock, records, patternWindow, onChange } = options;
    const { simulation, hardware, chipFor } = wireHardware(settings, options.simulated, clock, records.state);
    this.simulation = simulation;
    this.hardware = hardware;
    this.power = new PowerController(
      hardware.fixture,
      clock,
      () => settings().profiles,
      onChange,
      simulation ? undefined : records.state,
    );
    hardware.buses.panel.onTransfer = (event) => this.busLog.add(event, false);
    hardware.buses.fixture.onTransfer = (event) => this.busLog.add(event, true);

    const display: Display = {
      show: async (pattern) => {
        const simulatedMode = await simulation?.show(pattern);
        return simulatedMode && !this.usesPatternWindow ? simulatedMode : patternWindow.show(pattern);
      },
    };
    this.seat = new SeatWatch(this.power, records.state, clock);
    // The simulated bench changes its panel at the scan, and has the station look then.
    if (!simulation) this.seat.start();
    const bench = { power: this.power, seat: this.seat, display, clock, simulation, settings, onChange };
    const operator =
      simulation?.staffedBy(options.simulatedOperator ? undefined : options.operator) ?? options.operator;
    const probe = hardware.probe && refusingRepeats(hardware.probe);
    const maxAgeDays = () => settings().config.lightBoxMaxAgeDays;
    this.lightBox = new LightBox({ ...bench, memory: records.state, probe, operator, maxAgeDays });
    const toolbox = { probe, lightBox: this.lightBox, tunings: records.tunings, chipFor };
    const { gate, onRecovered } = options;
    this.tester = new Tester({ ...bench, gate, operator, store: records.runs, toolbox, onRecovered });
    this.console = new EngineerConsole(bench);
  }

  get usesPatternWindow(): boolean {
    return !this.simulation || this.options.settings().config.simulator.patternWindow;
  }

  async examine(): Promise<Check[]> {
    const { folder, settings, simulated } = this.options;
    const checks = await examineStation(folder, settings(), this.hardware, simulated);
    return this.usesPatternWindow ? [...checks, await check('Panel display', () => this.examineDisplay())] : checks;
  }

  async close(why: TextKey): Promise<void> {
    this.seat.stop();
    await this.tester.close(why);
    await this.hardware.close();
    this.simulation?.stop();
  }

  private async examineDisplay(): Promise<string> {
    const { profiles, config } = this.options.settings();
    // The doctor takes a while, and a run may have started since.
    if (this.power.state === 'on') throw new Error('A panel is being tested. Check again when it is off');
    const mode = await this.options.patternWindow.show(BUILT_IN_PATTERNS.black);
    const suited = profiles.filter((profile) => isFitted(config.fixture, profile) && takesMode(profile, mode));
    if (suited.length === 0)
      throw new Error(`No model takes ${describeMode(mode)}. Set the display to the panel’s own mode`);
    return `${describeMode(mode)}, which suits ${suited.map(({ model }) => model).join(', ')}`;
  }
}
