import { endpointOf, type FixtureConfig, type RailConfig } from '../../app/config/fixture-config.ts';
import type { Display, DisplayMode } from '../../app/display/display.ts';
import type { Pattern, Point } from '../../app/patterns/pattern.ts';
import type { Rail } from '../../app/power/fixture.ts';
import { converterOf, type Profile } from '../../app/profiles/profile.ts';
import type { SimulatedView, Simulation } from '../../app/slots/simulation.ts';
import { StationFault } from '../../app/text/errors.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import type { Transports } from '../transports/transports.ts';
import { checkFault, faultsFor } from './faults.ts';
import { SimFixture } from './fixture.ts';
import { I2cWire } from '../sim-devices/i2c-wire.ts';
import { Mishaps } from '../sim-devices/mishaps.ts';
import { SimOperator } from './operator.ts';
import { limited, type SimSource } from './rail.ts';
import { hashText, Random } from './random.ts';
import { Connector, type TraceEvent } from './connector.ts';
import { SimDp832 } from '../sim-devices/dp832.ts';
import { SimN5745 } from '../sim-devices/n5745.ts';
import { SimScpiSupply } from '../sim-devices/scpi.ts';
import { simulatedTransports, type Instrument } from './ports.ts';
import { CENTRE } from '../../app/optics/points.ts';
import type { Light } from '../../app/optics/probe.ts';
import type { Operator, Prompt } from '../../app/prompts/prompt.ts';
import type { Memory } from '../../app/memory/memory.ts';
import type { VcomChip } from '../../app/vcom/descriptor.ts';
import { SimCa410 } from '../sim-devices/ca410.ts';
import { lightBoxAt } from './optics.ts';

/** Two frames at 60 Hz, as a real pattern window takes. */
export const PAINT_MS = 33;
const GLITCH_AFTER_LIT_CALLS = 3;
const BARE_BOX_NOISE = 0.0001;

export interface BenchExtras {
  probePort?: string;
  chipFor?(profile: Profile): VcomChip | undefined;
  memory?: Memory;
}

/** The whole simulated bench: transports for the real drivers, a display, an operator, and the panel's seat. */
export class SimBench implements Simulation, Display {
  readonly fixture: SimFixture;
  readonly mishaps = new Mishaps();
  readonly panelWire: I2cWire;
  readonly transports: Transports;
  /** By endpoint. */
  readonly instruments = new Map<string, Instrument>();
  readonly operator: SimOperator;
  readonly probe: SimCa410;
  probeAt: Point = CENTRE;
  /** Which panel comes next. By default its serial decides. */
  nextSeed: number | undefined;
  onTrace: (event: TraceEvent) => void = () => undefined;

  private nextFault: string | null = null;
  private callsWhileLit = 0;
  private readonly noise = new Random(0, 'light-box-noise');

  constructor(
    private readonly config: FixtureConfig,
    private readonly clock: Clock,
    private readonly extras: BenchExtras = {},
  ) {
    this.operator = new SimOperator(this, clock);
    this.probe = new SimCa410({
      light: () => this.lightAtProbe(),
      flicker: () => this.connector.flicker.read(clock.now(), this.connector.showsFlicker),
      silent: () => this.fixture.seated && this.fixture.connector?.panel.unit.fault === 'probe-timeout',
    });
    if (extras.probePort)
      this.instruments.set(extras.probePort, { port: 'probe', device: this.probe, commandEnd: '\r' });
    this.fixture = new SimFixture(config, clock, (rail, railConfig) => this.sourceFor(rail, railConfig));
    const behindIsolator = () => (this.fixture.live('panelBus') ? this.fixture.connector : undefined);
    this.panelWire = new I2cWire(
      () => behindIsolator()?.devices() ?? [],
      (address, write, read) => behindIsolator()?.sawI2c(address, write, read),
    );
    const wires = { fixture: this.fixture.wire, panel: this.panelWire };
    this.transports = simulatedTransports(config.buses, wires, this.instruments, this.mishaps, clock);
    this.mishaps.decide = (port) => {
      const panel = this.fixture.connector?.panel;
      const glitchy = port === 'fixture-bus' && panel?.unit.fault === 'bus-glitch' && panel.lit;
      return glitchy && ++this.callsWhileLit === GLITCH_AFTER_LIT_CALLS ? 'glitch' : undefined;
    };
  }

  get connector(): Connector {
    if (!this.fixture.connector) throw new Error('No panel is on the simulated bench');
    return this.fixture.connector;
  }

  faultsFor = faultsFor;

  setFault(fault: string | null): void {
    this.nextFault = fault;
  }

  setEmergencyStop(pressed: boolean): void {
    this.fixture.cutout.emergencyStop = pressed;
    this.fixture.settle();
  }

  async changePanel(whileEmpty: () => Promise<unknown>): Promise<void> {
    const { fixture } = this;
    if (this.nextFault === 'left-seated') return this.setFault(null);
    const { seated } = fixture;
    fixture.seated = false;
    await whileEmpty().finally(() => (fixture.seated = seated));
  }

  seat(profile: Profile, serial: string): void {
    // With no other panel before it, this is the one that will be left.
    const name = this.nextFault === 'left-seated' ? null : this.nextFault;
    if (name !== null) this.nextFault = null;
    const unit = {
      profile,
      serial,
      seed: this.nextSeed ?? hashText(serial),
      fault: name === null ? undefined : checkFault(name, profile),
      vcomChip: this.extras.chipFor?.(profile),
    };
    this.fixture.connector = new Connector(
      unit,
      this.config,
      this.clock,
      (event) => this.onTrace(event),
      this.extras.memory,
    );
    this.probe.capped = unit.fault === 'probe-capped';
    this.probe.frozen = unit.fault === 'probe-frozen';
    this.probeAt = CENTRE;
    this.callsWhileLit = 0;
  }

  clearSeat(clear: boolean): void {
    this.fixture.seated = !clear;
    this.probe.capped = this.probe.frozen = false;
  }

  lightBoxAt = lightBoxAt;

  lightAtProbe(): Light {
    const { fixture, probeAt } = this;
    if (fixture.seated && fixture.connector) return fixture.connector.optics.lightAt(probeAt);
    const lv = fixture.live('lightBox') ? lightBoxAt(probeAt) * (1 + BARE_BOX_NOISE * this.noise.spread()) : 0;
    return { lv, x: 0.28, y: 0.29 };
  }

  /** Does what a prompt asks of someone's hands. */
  obey(prompt: Prompt): void {
    if (prompt.kind === 'place-probe') this.probeAt = prompt.point;
    if (prompt.kind === 'reseat') this.connector.reseatHarness();
  }

  /** With a person at the screen, the bench is still their hands. */
  staffedBy(person: Operator | undefined): Operator {
    if (!person) return this.operator;
    return {
      ask: (prompt, signal) => {
        this.obey(prompt);
        return person.ask(prompt, signal);
      },
    };
  }

  view(): SimulatedView {
    const { connector, cutout } = this.fixture;
    return {
      brightness: connector?.panel.running ? connector.panel.drive : 0,
      flicker: connector?.flickerSeen() ?? 0,
      defect: connector?.panel.defect ?? null,
      nextFault: this.nextFault,
      emergencyStop: cutout.emergencyStop,
      violations: connector?.referee.violations ?? [],
    };
  }

  async show(pattern: Pattern): Promise<DisplayMode> {
    const { panel } = this.connector;
    const { profile, fault } = panel.unit;
    if (fault === 'no-display' || this.mishaps.decide('display')) throw new StationFault('fault.no-display');
    if (panel.pattern !== pattern) await sleep(this.clock, PAINT_MS);
    panel.pattern = pattern;
    const mode = profile.video.modes.find(({ test }) => test);
    return fault === 'wrong-resolution' || !mode ? { width: 1280, height: 720, refreshHz: 60 } : mode;
  }

  stop(): void {
    this.fixture.cutout.stop();
  }

  private sourceFor(rail: Rail, { supply }: RailConfig): SimSource {
    const unit = () => this.fixture.connector?.panel.unit;
    const gain = () => (unit()?.fault === 'supply-high' ? 1.25 : 1);
    if (supply.kind === 'fixed') {
      // Someone has set it for the panel that is on the bench.
      const volts = (profile = unit()?.profile) =>
        (profile && (rail === 'vcc' ? profile.vcc : converterOf(profile))?.volts.typ) ?? 0;
      return { deliver: (demandA) => limited(volts() * gain(), supply.maxA, demandA) };
    }
    const shared = this.instruments.get(endpointOf(supply));
    const device =
      shared?.device instanceof SimScpiSupply
        ? shared.device
        : new (supply.kind === 'rigol-dp800' ? SimDp832 : SimN5745)(this.clock);
    this.instruments.set(
      endpointOf(supply),
      shared ?? { port: `${rail}-supply`, device, commandEnd: supply.serialPort ? '\r\n' : '\n' },
    );
    const output = device.outputs['channel' in supply ? supply.channel - 1 : 0];
    if (!output) throw new Error(`The simulated supply at ${endpointOf(supply)} has no such channel`);
    return Object.assign(output, { gain });
  }
}
