import { z } from 'zod';
import { hex } from '../../app/files/schema-parts.ts';
import type { Pwm, PwmRange } from '../../app/power/fixture.ts';
import type { I2cBus } from '../../app/power/i2c.ts';
import { SimMax31790 } from '../sim-devices/max31790.ts';
import { deviceFault } from '../transports/connection.ts';
import { addressClaim, addressFrom, defineDriver } from './driver.ts';

const GLOBAL = 0x00;
const FREQUENCY = 0x01;
const FIRST_CONFIGURATION = 0x02;
const FIRST_DYNAMICS = 0x08;
const FIRST_TARGET = 0x40;

/** Out of standby, with its own watchdog off: that one would force the output to 100 %. */
const RUNNING = 0x20;
/** By a set duty, with no spin-up. */
const PLAIN_PWM = 0x00;
/** The power-up value, but with no ramp from one duty to the next. */
const AT_ONCE = 0x40;
const FULL_COUNT = 511;
/** By their codes. */
const FREQUENCIES_HZ = [25, 30, 35, 100, 125, 149.7, 1250, 1470, 3570, 5000, 12_500, 25_000];

/** Of those in the range, if any is. */
function nearestHz({ min, typ, max }: PwmRange): number {
  const inRange = FREQUENCIES_HZ.filter((hz) => hz >= min && hz <= max);
  const offBy = (hz: number) => Math.abs(Math.log(hz / typ));
  return (inRange.length > 0 ? inRange : FREQUENCIES_HZ).reduce((best, hz) => (offBy(hz) < offBy(best) ? hz : best));
}

/** A fan controller, used as a PWM source of up to 25 kHz. */
class Max31790 implements Pwm {
  readonly name: string;
  private readonly target: number;

  constructor(
    private readonly bus: I2cBus,
    private readonly address: number,
    private readonly channel: number,
  ) {
    this.name = `MAX31790 at ${hex(address)}`;
    this.target = FIRST_TARGET + 2 * channel;
  }

  async prepare(range: PwmRange): Promise<number> {
    await this.off();
    const settings = [
      [FIRST_CONFIGURATION + this.channel, PLAIN_PWM],
      [FIRST_DYNAMICS + this.channel, AT_ONCE],
      // One code for each group of three outputs.
      [FREQUENCY, 0x11 * FREQUENCIES_HZ.indexOf(nearestHz(range))],
      [GLOBAL, RUNNING],
    ] as const;
    for (const [register, value] of settings) {
      await this.bus.write(this.address, [register, value]);
      const [found] = await this.bus.read(this.address, 1, register);
      if (found !== value) throw deviceFault(this.name, `It did not take the setting of register ${hex(register)}`);
    }
    return nearestHz(range);
  }

  /** Nine bits, from the top of the word. */
  setDuty(percent: number): Promise<void> {
    const count = Math.round((percent / 100) * FULL_COUNT);
    return this.bus.write(this.address, [this.target, count >> 1, (count & 1) << 7]);
  }

  off(): Promise<void> {
    return this.setDuty(0);
  }

  async isOn(): Promise<boolean> {
    const [high = 0, low = 0] = await this.bus.read(this.address, 2, this.target);
    return high !== 0 || low >= 0x80;
  }
}

export const max31790 = defineDriver('pwm', {
  kind: 'max31790',
  keys: {
    address: addressFrom(0x20, 0x2f, 'A MAX31790 is at 0x20 to 0x2F'),
    channel: z.int().min(0).max(5).default(0).describe('0 is PWMOUT1'),
  },
  name: 'MAX31790',
  claim: addressClaim,
  nearestHz: (_settings, range) => nearestHz(range),
  open: ({ address, channel }, { bus }) => new Max31790(bus, address, channel),
  simulate: ({ address, channel }, onChange) => new SimMax31790(address, channel, onChange),
});
