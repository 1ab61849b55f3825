import { z } from 'zod';
import { hex, level } from '../../app/files/schema-parts.ts';
import {
  INPUTS,
  isPanelOutput,
  STATUS_INPUTS,
  type Inputs,
  type Io,
  type OutputChanges,
  type StatusInput,
} from '../../app/power/fixture.ts';
import type { I2cBus } from '../../app/power/i2c.ts';
import { StationFault } from '../../app/text/errors.ts';
import { Turns } from '../../app/time/concurrency.ts';
import { SimTca9555 } from '../sim-devices/tca9555.ts';
import type { SimInputs, SimIo } from '../sim-devices/twins.ts';
import { addressFrom, defineDriver, type PinPlan } from './driver.ts';
import { Tca9555 } from './tca9555-chip.ts';

const keys = {
  address: addressFrom(0x20, 0x27, 'A TCA9555 is at 0x20 to 0x27'),
  pin: z.int().min(0).max(15).describe('0 to 7 are P00 to P07; 8 to 15 are P10 to P17'),
  active: level.default('high'),
};
type Pin = z.infer<z.ZodObject<typeof keys>>;

const isAsserted = (word: number, { pin, active }: Pin) => ((word >> pin) & 1) === (active === 'high' ? 1 : 0);

const addressesIn = ({ outputs, inputs, harnessPins = [] }: PinPlan<Pin>): number[] => [
  ...new Set([...Object.values(outputs), ...Object.values(inputs), ...harnessPins].map(({ address }) => address)),
];

/** The fixture's named inputs and outputs, on TCA9555 expanders. */
export class ExpanderIo implements Io {
  private readonly expanders: Tca9555[];
  private readonly asserted = new Set<string>();
  private readonly turns = new Turns();

  constructor(
    bus: I2cBus,
    private readonly config: PinPlan<Pin>,
  ) {
    this.expanders = addressesIn(config).map((address) => new Tca9555(bus, address));
  }

  get chips() {
    return this.expanders.map((chip) => ({
      name: `TCA9555 at ${hex(chip.address)}`,
      examine: () => this.examine(chip),
    }));
  }

  attach(wanted?: (output: string) => boolean): Promise<string[]> {
    return this.turns.take(async () => {
      for (const chip of this.expanders)
        if (!wanted || this.outputsOn(chip).some(([name]) => wanted(name))) await this.adopt(chip);
      return [...this.asserted];
    });
  }

  set(changes: OutputChanges): Promise<void> {
    return this.turns.take(async () => {
      const chipOf = (name: string) =>
        this.expanders.find((chip) => chip.address === this.config.outputs[name]?.address);
      const unwired = Object.keys(changes).find((name) => changes[name] && !chipOf(name));
      if (unwired) throw new StationFault('fault.not-fitted', { part: unwired });
      const names = Object.keys(changes).filter(chipOf);
      for (let chip; (chip = chipOf(names[0] ?? ''));) {
        const end = names.findIndex((name) => chipOf(name) !== chipOf(names[0] ?? ''));
        await this.write(chip, names.splice(0, end < 0 ? names.length : end), changes);
      }
    });
  }

  async inputs(): Promise<Inputs> {
    // An input that is not wired reads as its bad state.
    const inputs: Inputs = {
      seated: false,
      emergencyStop: true,
      linkLocked: false,
      backlightError: true,
      lampLit: false,
    };
    for (const chip of this.expanders) {
      const wired = INPUTS.filter((name) => this.config.inputs[name]?.address === chip.address);
      const word = wired.length > 0 ? await chip.pins() : 0;
      for (const name of wired) {
        const pin = this.config.inputs[name];
        if (pin) inputs[name] = isAsserted(word, pin);
      }
    }
    return inputs;
  }

  async status(input: StatusInput): Promise<boolean> {
    const pin = this.config.inputs[input];
    const chip = this.expanders.find(({ address }) => address === pin?.address);
    if (!pin || !chip) throw new StationFault('fault.not-fitted', { part: input });
    return isAsserted(await chip.pins(), pin);
  }

  async harnessCode(): Promise<number> {
    const { harnessPins = [] } = this.config;
    let code = 0;
    for (const chip of this.expanders.filter(({ address }) => harnessPins.some((pin) => pin.address === address))) {
      const word = await chip.pins();
      harnessPins.forEach((pin, bit) => (code |= Number(pin.address === chip.address && isAsserted(word, pin)) << bit));
    }
    return code;
  }

  /** These outputs of one chip, in one transfer. */
  private async write(chip: Tca9555, names: string[], changes: OutputChanges): Promise<void> {
    const raised = names.filter((name) => changes[name] && !this.asserted.has(name));
    const latches = names.map((name) => {
      this.asserted[changes[name] ? 'add' : 'delete'](name);
      return this.latchOf(chip);
    });
    try {
      await chip.setLatch(...new Set(latches));
    } catch (error) {
      // Each write carries the whole latch. A later one may finish a failed "off", but never a failed "on".
      for (const name of raised) this.asserted.delete(name);
      throw error;
    }
  }

  private outputsOn(chip: Tca9555): [string, Pin][] {
    return Object.entries(this.config.outputs).filter(([, { address }]) => address === chip.address);
  }

  private async examine(chip: Tca9555): Promise<string> {
    const [inputs, levels] = [await chip.direction(), await chip.pins()];
    for (const [name, pin] of this.outputsOn(chip)) {
      if (!isPanelOutput(name) || !isAsserted(levels, pin)) continue;
      if (!((inputs >> pin.pin) & 1))
        throw new Error(`"${name}" is on. Start the station, which powers down, and check that output’s polarity`);
      throw new Error(
        `"${name}" floats on. Fit a 4.7 kΩ resistor that holds pin ${pin.pin} ${pin.active === 'high' ? 'low' : 'high'}`,
      );
    }
    return 'It answers, and every panel line is off';
  }

  private latchOf(chip: Tca9555): number {
    const high = this.outputsOn(chip).filter(([name, { active }]) => this.asserted.has(name) === (active === 'high'));
    return high.reduce((word, [, { pin }]) => word | (1 << pin), 0);
  }

  private async adopt(chip: Tca9555): Promise<void> {
    const outputs = this.outputsOn(chip);
    const wanted = outputs.reduce((word, [, { pin }]) => word | (1 << pin), 0);
    const driven = ~(await chip.direction()) & 0xffff;
    // The pins, not the latch, so that an output that is stuck shows.
    const levels = await chip.pins();
    for (const [name, pin] of outputs)
      this.asserted[(driven >> pin.pin) & 1 && isAsserted(levels, pin) ? 'add' : 'delete'](name);
    if (driven !== wanted) await chip.configure(this.latchOf(chip), wanted);
  }
}

const ALL_INPUTS = [...INPUTS, ...STATUS_INPUTS];

function simulate(plan: PinPlan<Pin>, { inputs, harnessCode }: SimInputs, onChange: (laterMs?: number) => void): SimIo {
  const outside = (address: number, pin: number) => {
    const here = (wired: Pin | undefined) => wired?.address === address && wired.pin === pin;
    const input = ALL_INPUTS.find((name) => here(plan.inputs[name]));
    if (input) return inputs()[input] === (plan.inputs[input]?.active === 'high');
    const bit = plan.harnessPins?.findIndex(here) ?? -1;
    if (bit >= 0) return Boolean((harnessCode() >> bit) & 1) === (plan.harnessPins?.[bit]?.active === 'high');
    // A resistor holds each output inactive. Any other pin floats high.
    return Object.values(plan.outputs).find(here)?.active !== 'high';
  };
  const chips = addressesIn(plan).map((address) => new SimTca9555(address, (pin) => outside(address, pin), onChange));
  const asserted = (output: string) => {
    const pin = plan.outputs[output];
    return (
      pin !== undefined &&
      chips.find(({ address }) => address === pin.address)?.level(pin.pin) === (pin.active === 'high')
    );
  };
  return { chips, asserted };
}

export const tca9555 = defineDriver('io', {
  kind: 'tca9555',
  keys,
  name: 'TCA9555',
  claim: ({ address, pin }) => ({ what: `Pin ${pin} of ${hex(address)}` }),
  open: (plan, { bus }) => new ExpanderIo(bus, plan),
  simulate,
});
