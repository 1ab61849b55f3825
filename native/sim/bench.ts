import type { Display, DisplayMode, WantedMode } from '../../app/display/display.ts';
import type { Memory } from '../../app/memory/memory.ts';
import { CENTRE } from '../../app/optics/points.ts';
import type { Light } from '../../app/optics/probe.ts';
import type { AmbientSettings } from '../../app/own-checks/settings.ts';
import type { Pattern, Point } from '../../app/patterns/pattern.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import type { Operator, Prompt } from '../../app/prompts/prompt.ts';
import type { SimulatedView, Simulation } from '../../app/slots/simulation.ts';
import { StationFault } from '../../app/text/errors.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import type { VcomChip } from '../../app/vcom/descriptor.ts';
import type { DeviceSettings } from '../drivers/driver.ts';
import { driverOf } from '../drivers/list.ts';
import type { FixtureConfig, TesterConfig } from '../fixture/fixture-config.ts';
import { I2cWire } from '../sim-devices/i2c-wire.ts';
import type { Mishaps } from '../sim-devices/mishaps.ts';
import { SimPorts } from '../sim-devices/ports.ts';
import { VirtualClock } from '../time/virtual-clock.ts';
import { SimCamera } from './camera.ts';
import { SimChamber } from './chamber.ts';
import { Connector, type TraceEvent } from './connector.ts';
import { checkFault, faultsFor } from './faults.ts';
import { SimFixture } from './fixture.ts';
import { replyTo, roomOf, roomReplyTo } from './instrument-readings.ts';
import { SimOperator } from './operator.ts';
import { lightBoxAt } from './optics.ts';
import { SimProbes } from './probes.ts';
import { hashText, Random } from './random.ts';
import { SimTester } from './tester.ts';
import type { Unit } from './unit.ts';

/** As a real pattern window takes to acknowledge a paint. */
const PAINT_FRAMES = 2;
/** Assumed: through the bridge and the T-CON, after that. */
const GLASS_FRAMES = 3.5;
/** Assumed: for a desktop to put a display into another mode. */
const MODE_SET_MS = 400;
const GLITCH_AFTER_LIT_CALLS = 3;
const LEAP_MS = 300_000;
const BARE_BOX_NOISE = 0.0001;

export interface BenchExtras {
  probe?: DeviceSettings;
  instruments?: Record<string, DeviceSettings>;
  oscilloscope?: DeviceSettings;
  ambient?: AmbientSettings;
  chamber?: AmbientSettings;
  chipFor?(profile: Profile): VcomChip | undefined;
  memory?: Memory;
  usbRoundTripMs?: number;
  hasCamera?(): boolean;
  /** The station's first bench, and those whose probe and supplies this one uses. */
  beside?: Partial<Record<'first' | 'probe' | 'supplies', SimBench>>;
}

/** The whole simulated bench: transports for the real drivers, a display, an operator, and the panel's seat. */
export class SimBench implements Simulation, Display {
  readonly fixture: SimFixture | SimTester;
  readonly mishaps: Mishaps;
  readonly panelWire: I2cWire;
  readonly transports: SimPorts;
  readonly operator: SimOperator;
  readonly probe: { capped: boolean; frozen: boolean };
  readonly camera: SimCamera;
  readonly chamber: SimChamber;
  /** While a panel ages, time goes by in leaps, between which the station looks. */
  leaps: boolean;
  probeAt: Point = CENTRE;
  /** Which panel comes next. By default its serial decides. */
  nextSeed: number | undefined;
  onTrace: (event: TraceEvent) => void = () => undefined;

  /** The tester works on while its prompt is showing. */
  onTesterChange = (): void => undefined;

  /** One for all the station's benches: the fault of whichever panel comes next, and the panel that came last. */
  private readonly hands: { nextFault: string | null; lastUnit?: Unit };
  /** Where this bench's probe is. */
  private probeOn: SimBench = this;
  private callsWhileLit = 0;
  private readonly noise = new Random(0, 'light-box-noise');

  constructor(
    config: FixtureConfig | TesterConfig,
    private readonly clock: Clock,
    private readonly extras: BenchExtras = {},
  ) {
    this.operator = new SimOperator(this, clock);
    this.camera = new SimCamera(() => this.connector.panel, clock);
    this.chamber = new SimChamber(clock);
    this.leaps = clock instanceof VirtualClock;
    const ports = (this.transports = new SimPorts(clock, extras.usbRoundTripMs));
    this.mishaps = ports.mishaps;
    const { probe = { serialPort: 'unconnected' }, beside = {} } = extras;
    this.hands = beside.first?.hands ?? { nextFault: null };
    this.probe =
      beside.probe?.probe ??
      driverOf('probe', probe).simulate(probe, ports, {
        light: () => this.probeOn.lightAtProbe(),
        flicker: () => this.probeOn.connector.flicker.read(clock.now(), this.probeOn.connector.showsFlicker),
        silent: () =>
          this.probeOn.fixture.seated && this.probeOn.fixture.connector?.panel.unit.fault === 'probe-timeout',
      });
    for (const [name, settings] of Object.entries(extras.instruments ?? {}))
      driverOf('instrument', settings).simulate(name, settings, ports, (query) => {
        const room = roomReplyTo(roomOf(this.hands.lastUnit), extras.ambient ?? {}, name, query);
        const inChamber = roomReplyTo(this.chamber.read(), extras.chamber ?? {}, name, query);
        return room ?? inChamber ?? replyTo(this.connector.panel.unit, name, query);
      });
    const { oscilloscope } = extras;
    const probes = new SimProbes(
      clock,
      () => this.connector,
      () => this.own?.rails ?? {},
    );
    if (oscilloscope) driverOf('oscilloscope', oscilloscope).simulate(oscilloscope, ports, probes);
    this.fixture =
      config.kind === 'external' ? new SimTester(clock) : new SimFixture(config, ports, beside.supplies?.transports);
    const behindIsolator = () => (this.fixture.live('panelBus') ? this.fixture.connector : undefined);
    this.panelWire = new I2cWire(
      () => behindIsolator()?.devices() ?? [],
      (address, write, read) => behindIsolator()?.sawI2c(address, write, read),
    );
    for (const [side, bus] of Object.entries(config.buses ?? {})) {
      const wire = side === 'panel' ? this.panelWire : this.own?.wire;
      if (bus && wire) driverOf('adapter', bus).simulate(bus, ports, `${side}-bus`, wire);
    }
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

  faultsFor(profile: Profile): string[] {
    return faultsFor(profile, !this.own, this.extras.hasCamera?.());
  }

  setFault(fault: string | null): void {
    this.hands.nextFault = fault;
  }

  setEmergencyStop(pressed: boolean): void {
    if (!this.own) return;
    this.own.cutout.emergencyStop = pressed;
    this.own.settle();
  }

  async changePanel(whileEmpty: () => Promise<unknown>): Promise<void> {
    const { fixture } = this;
    if (this.hands.nextFault === 'left-seated') return this.setFault(null);
    const { seated } = fixture;
    fixture.seated = false;
    await whileEmpty().finally(() => (fixture.seated = seated));
  }

  seat(profile: Profile, serial: string): void {
    // With no other panel before it, this is the one that will be left.
    const name = this.hands.nextFault === 'left-seated' ? null : this.hands.nextFault;
    if (name !== null) this.hands.nextFault = null;
    const unit = {
      profile,
      serial,
      seed: this.nextSeed ?? hashText(serial),
      fault: name === null ? undefined : checkFault(name, profile, !this.own, this.extras.hasCamera?.()),
      vcomChip: this.extras.chipFor?.(profile),
    };
    this.hands.lastUnit = unit;
    this.fixture.connector = new Connector(unit, this.clock, (event) => this.onTrace(event), this.extras.memory);
    this.probe.capped = unit.fault === 'probe-capped';
    this.probe.frozen = unit.fault === 'probe-frozen';
    this.probeAt = CENTRE;
    this.callsWhileLit = 0;
  }

  clearSeat(clear: boolean): void {
    this.fixture.seated = !clear;
    this.probe.capped = this.probe.frozen = false;
    this.takeProbe();
  }

  lightBoxAt = lightBoxAt;

  lightAtProbe(): Light {
    const { fixture, probeAt } = this;
    if (fixture.seated && fixture.connector) return fixture.connector.optics.lightAt(probeAt);
    const lv = fixture.live('lightBox') ? lightBoxAt(probeAt) * (1 + BARE_BOX_NOISE * this.noise.spread()) : 0;
    return { lv, x: 0.28, y: 0.29 };
  }

  /** Does what a prompt asks of someone's hands. */
  async obey(prompt: Prompt): Promise<void> {
    if (prompt.kind === 'place-probe') this.probeAt = prompt.point;
    if (prompt.kind === 'bring-probe') this.takeProbe();
    if (prompt.kind === 'set-mode' || prompt.kind === 'set-mode-back') this.connector.setMode(prompt.mode);
    if (prompt.kind === 'reseat') this.connector.reseatHarness();
    if (this.fixture instanceof SimTester) await this.fixture.obey(prompt);
  }

  /** With a person at the screen, the bench is still their hands. */
  staffedBy(person: Operator | undefined): Operator {
    if (!person) return this.operator;
    return {
      letGo: () => person.letGo?.(),
      ask: async (prompt, signal) => {
        signal.throwIfAborted();
        const done = this.obey(prompt).then(this.onTesterChange);
        const answer = await person.ask(prompt, signal);
        await done;
        return answer;
      },
    };
  }

  view(): SimulatedView {
    const { connector } = this.fixture;
    const defects = connector?.panel.defects.map(({ kind, at }) => ({ kind, at })) ?? [];
    return {
      brightness: connector?.panel.running ? connector.panel.drive : 0,
      flicker: connector?.flickerSeen() ?? 0,
      defect: defects[0] ?? null,
      defects,
      nextFault: this.hands.nextFault,
      emergencyStop: this.own?.cutout.emergencyStop ?? false,
      violations: connector?.referee.violations ?? [],
    };
  }

  async show(pattern: Pattern): Promise<DisplayMode> {
    const { connector } = this;
    const { panel } = connector;
    const { fault } = panel.unit;
    if (fault === 'no-display' || this.mishaps.decide('display')) throw new StationFault('fault.no-display');
    const { mode } = panel.video;
    const frameMs = 1000 / (mode?.refreshHz ?? 60);
    if (panel.sent !== pattern) {
      await sleep(this.clock, PAINT_FRAMES * frameMs);
      panel.sent = pattern;
      this.clock.at(this.clock.now() + GLASS_FRAMES * frameMs, () => connector.setPattern(pattern));
    }
    const { width = 1280, height = 720, refreshHz = 60 } = (fault === 'wrong-resolution' ? undefined : mode) ?? {};
    return { width, height, refreshHz };
  }

  /** Another slot has painted on a display that feeds this panel too. */
  receive(pattern: Pattern): void {
    const { connector } = this.fixture;
    if (!connector || connector.panel.sent === pattern) return;
    const frameMs = 1000 / (connector.panel.video.mode?.refreshHz ?? 60);
    connector.panel.sent = pattern;
    this.clock.at(this.clock.now() + (PAINT_FRAMES + GLASS_FRAMES) * frameMs, () => connector.setPattern(pattern));
  }

  async setMode({ width, height, refreshHz }: WantedMode): Promise<boolean> {
    await sleep(this.clock, MODE_SET_MS);
    this.connector.setMode({ width, height, refreshHz });
    return true;
  }

  readonly leap = (signal: AbortSignal): Promise<void> | undefined =>
    this.leaps ? this.own?.cutout.pauseFor(sleep(this.clock, LEAP_MS, signal)) : undefined;

  stop(): void {
    this.own?.cutout.stop();
  }

  private takeProbe(): void {
    (this.extras.beside?.probe ?? this).probeOn = this;
    this.probeAt = CENTRE;
  }

  private get own(): SimFixture | undefined {
    return this.fixture instanceof SimFixture ? this.fixture : undefined;
  }
}
