import type { FixtureConfig, PinConfig } from '../../app/config/fixture-config.ts';
import { INPUTS, OUTPUTS, type Inputs, type OutputChanges, type Io, type Output } from '../../app/power/fixture.ts';
import type { I2cBus } from '../../app/power/i2c.ts';
import { StationFault } from '../../app/text/errors.ts';
import { Turns } from '../../app/time/concurrency.ts';
import { Tca9555 } from './tca9555-chip.ts';

export const isAsserted = (word: number, { pin, active }: PinConfig) =>
  ((word >> pin) & 1) === (active === 'high' ? 1 : 0);

export const expanderAddresses = ({ outputs, inputs }: FixtureConfig): number[] => [
  ...new Set([...Object.values(outputs), ...Object.values(inputs)].map(({ address }) => address)),
];

/** The fixture's named inputs and outputs, on TCA9555 expanders. */
export class ExpanderIo implements Io {
  private readonly chips: Tca9555[];
  private readonly asserted = new Set<Output>();
  private readonly turns = new Turns();

  constructor(
    bus: I2cBus,
    private readonly config: FixtureConfig,
  ) {
    this.chips = expanderAddresses(config).map((address) => new Tca9555(bus, address));
  }

  attach(): Promise<Output[]> {
    return this.turns.take(async () => {
      for (const chip of this.chips) await this.adopt(chip);
      return [...this.asserted];
    });
  }

  set(changes: OutputChanges): Promise<void> {
    return this.turns.take(async () => {
      const names = OUTPUTS.filter((name) => changes[name] !== undefined);
      const unwired = names.find((name) => changes[name] && !this.config.outputs[name]);
      if (unwired) throw new StationFault('fault.not-fitted', { part: unwired });
      const raised = names.filter((name) => changes[name] && !this.asserted.has(name));
      for (const name of names) this.asserted[changes[name] ? 'add' : 'delete'](name);
      try {
        for (const chip of this.chips) {
          if (names.some((name) => this.config.outputs[name]?.address === chip.address))
            await chip.setLatch(this.latchOf(chip));
        }
      } catch (error) {
        // Each write carries the whole latch. A later one may finish a failed "off", but never a failed "on".
        for (const name of raised) this.asserted.delete(name);
        throw error;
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
    for (const chip of this.chips) {
      const wired = INPUTS.filter((name) => this.config.inputs[name]?.address === chip.address);
      const word = wired.length > 0 ? await chip.pins() : 0;
      for (const name of wired) {
        const pin = this.config.inputs[name];
        if (pin) inputs[name] = isAsserted(word, pin);
      }
    }
    return inputs;
  }

  private outputsOn(chip: Tca9555): [Output, PinConfig][] {
    return OUTPUTS.flatMap((name) => {
      const pin = this.config.outputs[name];
      return pin?.address === chip.address ? [[name, pin] as [Output, PinConfig]] : [];
    });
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
