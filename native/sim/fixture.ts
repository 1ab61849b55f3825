import type { FixtureConfig, PinConfig, RailConfig } from '../../app/config/fixture-config.ts';
import {
  BACKLIGHT_OUTPUTS,
  INPUTS,
  OPTION_OUTPUTS,
  PANEL_OUTPUTS,
  type Inputs,
  type Output,
  type Rail,
} from '../../app/power/fixture.ts';
import type { Clock } from '../../app/time/clock.ts';
import { expanderAddresses } from '../drivers/tca9555.ts';
import { SimIna226 } from '../sim-devices/ina226.ts';
import { SimPca9685 } from '../sim-devices/pca9685.ts';
import { SimTca9555 } from '../sim-devices/tca9555.ts';
import { SimCutout } from './cutout.ts';
import { I2cWire } from '../sim-devices/i2c-wire.ts';
import { SimRail, type SimSource } from './rail.ts';
import type { Pin } from './referee.ts';
import type { Connector } from './connector.ts';

/** The order in which the cutout drops things: the backlight and every signal, then the rails. */
const CUT_ORDER: Pin[] = ['backlight', 'pwm', 'video', 'options', 'vbl', 'vcc'];
const BACKLIGHT_LINE = { converter: 'blon', 'light-box': 'lightBox', inverter: 'inverter' } as const;

/** The fixture's chips and wiring, between the I2C bytes and the panel's pins. */
export class SimFixture {
  readonly wire: I2cWire;
  readonly expanders: SimTca9555[];
  readonly cutout: SimCutout;
  readonly rails: { vcc: SimRail; vbl: SimRail | undefined };
  connector: Connector | undefined;
  seated = true;
  private readonly pwm: SimPca9685 | undefined;

  constructor(
    private readonly config: FixtureConfig,
    clock: Clock,
    sourceFor: (rail: Rail, config: RailConfig) => SimSource,
  ) {
    const settle = () => this.settle();
    this.cutout = new SimCutout(clock, config.watchdogMs, settle);
    this.expanders = expanderAddresses(config).map(
      (address) => new SimTca9555(address, (pin) => this.outside(address, pin), settle),
    );
    this.pwm = config.pwm && new SimPca9685(config.pwm.address, config.pwm.oscillatorHz, settle);
    const meters: SimIna226[] = [];
    const build = (name: Rail, railConfig: RailConfig, loadA: () => number) => {
      const rail = new SimRail(railConfig, sourceFor(name, railConfig), clock, loadA);
      const sample = () => (this.asserted('senseSupply') ? rail.supplySide() : rail.panelSide());
      meters.push(new SimIna226(railConfig.meter.address, railConfig.meter.shuntOhms, clock, sample));
      return rail;
    };
    this.rails = {
      vcc: build('vcc', config.vcc, () => this.connector?.panel.vccAmps() ?? 0),
      vbl: config.vbl && build('vbl', config.vbl, () => this.connector?.panel.vblAmps() ?? 0),
    };
    const chips = [...this.expanders, ...meters, ...(this.pwm ? [this.pwm] : [])];
    this.wire = new I2cWire(() => chips);
  }

  asserted(line: Output): boolean {
    const pin = this.config.outputs[line];
    return pin !== undefined && this.chipOf(pin)?.level(pin.pin) === (pin.active === 'high');
  }

  /** Asserted, and let through by the cutout. */
  live(line: Output): boolean {
    return !this.cutout.cut && this.asserted(line);
  }

  /** Carries the chips' outputs through to the panel. */
  settle(): void {
    this.cutout.observe(
      this.asserted('heartbeat'),
      PANEL_OUTPUTS.some((line) => this.asserted(line)),
    );
    const { connector, rails } = this;
    if (!connector) return;
    if (this.cutout.emergencyStop) connector.referee.emergency = true;
    const { profile, fault } = connector.panel.unit;
    const pwm = this.cutout.cut ? undefined : this.pwm?.output(this.config.pwm?.channel ?? 0);
    const wanted: Record<Pin, boolean> = {
      vcc: this.live('vcc') || (fault === 'stuck-switch' && rails.vcc.closed && !this.cutout.emergencyStop),
      vbl: this.live('vbl'),
      video: this.live('video'),
      options: this.live('options'),
      pwm: pwm !== undefined,
      backlight: this.live(BACKLIGHT_LINE[profile.backlight.kind]),
    };
    for (const pin of CUT_ORDER) if (!wanted[pin]) this.drive(connector, pin, false);
    connector.setOptionLevels(Object.fromEntries(OPTION_OUTPUTS.map((line) => [line, this.asserted(line)])));
    // Whatever rises in the same instant reaches the referee in the worst order.
    for (const pin of CUT_ORDER) if (wanted[pin]) this.drive(connector, pin, true);
    connector.setPwm(pwm);
    const stray = BACKLIGHT_OUTPUTS.find((line) => line !== BACKLIGHT_LINE[profile.backlight.kind] && this.live(line));
    if (this.seated) connector.referee.insist(!stray, `${stray} was switched on for a panel that has none`);
  }

  private drive(connector: Connector, pin: Pin, on: boolean): void {
    if (connector.panel.pins.has(pin) === on || (on && !this.seated && pin === 'backlight')) return;
    const rail = pin === 'vcc' || pin === 'vbl' ? this.rails[pin] : undefined;
    if (rail && pin === 'vcc' && on)
      connector.raiseVcc(rail.supplySide().volts, rail.dischargedForMs(this.config.offBelowV));
    else connector.change(pin, on);
    rail?.switchTo(on);
  }

  private chipOf({ address }: PinConfig): SimTca9555 | undefined {
    return this.expanders.find((chip) => chip.address === address);
  }

  private outside(address: number, pin: number): boolean {
    const here = (wired: PinConfig | undefined) => wired?.address === address && wired.pin === pin;
    const input = INPUTS.find((line) => here(this.config.inputs[line]));
    if (input) return this.inputs()[input] === (this.config.inputs[input]?.active === 'high');
    // A resistor holds each output inactive. Any other pin floats high.
    return Object.values(this.config.outputs).find(here)?.active !== 'high';
  }

  private inputs(): Inputs {
    const panel = this.connector?.panel;
    return {
      seated: this.seated,
      emergencyStop: this.cutout.emergencyStop,
      linkLocked: panel !== undefined && panel.running && panel.unit.fault !== 'no-lock',
      backlightError: !panel?.backlightWorks,
      lampLit: this.connector?.lampStruck() ?? false,
    };
  }
}
