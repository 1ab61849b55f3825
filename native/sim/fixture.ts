import {
  BACKLIGHT_OUTPUTS,
  backlightOutput,
  isPanelOutput,
  type Inputs,
  type StatusInput,
} from '../../app/power/fixture.ts';
import { OPTION_OUTPUTS, SIGNALS } from '../../app/profiles/rails.ts';
import { orderOf } from '../../app/profiles/sequence.ts';
import { driverOf } from '../drivers/list.ts';
import { ioDriverOf, pinPlanOf, pwmsIn, railsIn, type FixtureConfig } from '../fixture/fixture-config.ts';
import { I2cWire } from '../sim-devices/i2c-wire.ts';
import type { SimPorts } from '../sim-devices/ports.ts';
import type { SimIo } from '../sim-devices/twins.ts';
import type { Connector } from './connector.ts';
import { SimCutout } from './cutout.ts';
import { isDefaultSupply } from './default-fixture.ts';
import { SimRail } from './rail.ts';
import { SimSenseRelay } from './sense-relay.ts';
import { failingUnseen, SUPPLY_HIGH } from './unseen-failure.ts';

/** The fixture's chips and wiring, between the I2C bytes and the panel's pins. */
export class SimFixture {
  readonly wire: I2cWire;
  readonly io: SimIo;
  readonly cutout: SimCutout;
  readonly rails: Record<string, SimRail> = {};
  connector: Connector | undefined;
  seated = true;
  private readonly relay: SimSenseRelay;
  private readonly pwms;
  private readonly panelOutputs: string[];

  constructor(
    private readonly config: FixtureConfig,
    ports: SimPorts,
    supplyPorts = ports,
  ) {
    const { clock } = ports;
    const settle = (laterMs?: number) => this.settle(laterMs);
    const plan = pinPlanOf(config);
    this.panelOutputs = Object.keys(plan.outputs).filter(isPanelOutput);
    this.cutout = new SimCutout(clock, config.watchdogMs, settle);
    this.relay = new SimSenseRelay(clock);
    this.io = ioDriverOf(plan).simulate(
      plan,
      { inputs: () => this.inputs(), harnessCode: () => this.harnessCode() },
      settle,
    );
    this.pwms = pwmsIn(config).map(({ pwm }) => driverOf('pwm', pwm).simulate(pwm, settle));
    const unit = () => this.connector?.panel.unit;
    const meters = railsIn(config).map(({ name, rail: wired }) => {
      const volts = () => Math.abs(unit()?.profile.rails[name]?.volts.typ ?? 0);
      const isDefault = isDefaultSupply(name, wired);
      const twin = driverOf('supply', wired.supply).simulate(wired.supply, supplyPorts, `${name}-supply`, {
        volts,
        gain: () => (unit()?.fault === 'supply-high' && !isDefault ? SUPPLY_HIGH : 1),
      });
      const source = isDefault ? failingUnseen(twin, unit, volts) : twin;
      const loadA = () => this.connector?.panel.ampsFrom(name) ?? 0;
      const rail = (this.rails[name] = new SimRail(wired, source, clock, loadA, () => unit()?.profile.model ?? ''));
      const sample = () => {
        const { side } = this.relay;
        return side === 'supply' ? rail.supplySide() : { ...rail.panelSide(), ...(!side && { volts: 0 }) };
      };
      return driverOf('meter', wired.meter).simulate(wired.meter, clock, sample);
    });
    const chips = [...this.io.chips, ...meters, ...this.pwms];
    this.wire = new I2cWire(() => chips);
  }

  /** Asserted, and let through by the cutout. */
  live(output: string): boolean {
    return !this.cutout.cut && this.io.asserted(output);
  }

  /** Carries the chips' outputs through to the panel. */
  settle(laterMs = 0): void {
    const { connector, cutout, io } = this;
    cutout.observe(io.asserted('heartbeat'), this.panelOutputs.some(io.asserted));
    this.relay.drive(io.asserted('senseSupply'));
    if (!connector) return;
    if (cutout.emergencyStop) connector.referee.emergency = true;
    connector.referee.cutOut = cutout.cut;
    const { profile, fault } = connector.panel.unit;
    const [pwm] = cutout.cut ? [] : this.pwms.flatMap((chip) => chip.output() ?? []);
    const backlight = backlightOutput(profile);
    const isWanted = (pin: string) => {
      if (
        fault === 'stuck-switch' &&
        pin === connector.panel.logicRail &&
        this.rails[pin]?.closed &&
        !cutout.emergencyStop
      )
        return true;
      return pin === 'pwm' ? pwm !== undefined : this.live(pin === 'backlight' ? backlight : pin);
    };
    // The cutout drops the backlight and every signal, then the rails as the panel needs.
    const down = orderOf(profile.sequence, false);
    const pins = [
      ...SIGNALS.toReversed(),
      ...new Set([...down, ...Object.keys(this.rails)].filter((pin) => !SIGNALS.includes(pin))),
    ];
    for (const pin of pins) if (!isWanted(pin)) this.drive(connector, pin, false, laterMs);
    connector.setOptionLevels(Object.fromEntries(OPTION_OUTPUTS.map((output) => [output, io.asserted(output)])));
    // Whatever rises in the same instant reaches the referee in the worst order.
    for (const pin of pins) if (isWanted(pin)) this.drive(connector, pin, true, laterMs);
    connector.setPwm(pwm);
    for (const [name, rail] of Object.entries(this.rails)) {
      if (rail.closed) connector.referee.railCarries(name, rail.settingV * (rail.config.negative ? -1 : 1));
    }
    connector.onChange();
    const stray = BACKLIGHT_OUTPUTS.find((output) => output !== backlight && this.live(output));
    if (this.seated) connector.referee.insist(!stray, `${stray} was switched on for a panel that has none`);
  }

  private drive(connector: Connector, pin: string, on: boolean, laterMs: number): void {
    if (connector.panel.pins.has(pin) === on || (on && !this.seated && pin === 'backlight')) return;
    const rail = this.rails[pin];
    if (rail && on) {
      const volts = rail.supplySide().volts * (rail.config.negative ? -1 : 1);
      connector.panel.volts.set(pin, volts);
      connector.referee.railCloses(pin, {
        volts,
        lowForMs: rail.dischargedForMs(this.config.offBelowV),
        ...rail.edges,
      });
    }
    connector.change(pin, on, laterMs);
    rail?.switchTo(on);
  }

  private harnessCode(): number {
    const unit = this.connector?.panel.unit;
    const isRight = unit?.fault !== 'wrong-harness';
    const codes = Object.entries(this.config.harnessId?.codes ?? {});
    return Number(codes.find(([, models]) => unit && models.includes(unit.profile.model) === isRight)?.[0] ?? 0);
  }

  private inputs(): Inputs & Record<StatusInput, boolean> {
    const panel = this.connector?.panel;
    return {
      seated: this.seated,
      emergencyStop: this.cutout.emergencyStop,
      linkLocked: panel !== undefined && panel.running && panel.unit.fault !== 'no-lock',
      // With no ERR pin to pull it down, the input floats high.
      backlightError: !(panel?.backlightWorks && panel.hasErrorPin),
      lampLit: this.connector?.lampStruck() ?? false,
      htpdn:
        panel !== undefined && panel.connected && panel.pins.has(panel.logicRail) && panel.unit.fault !== 'no-htpdn',
      glassesLeft: panel !== undefined && panel.running && panel.video.glassesLeft,
    };
  }
}
