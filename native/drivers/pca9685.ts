import { z } from 'zod';
import { hex, i2cAddress } from '../../app/files/schema-parts.ts';
import type { Pwm, PwmRange } from '../../app/power/fixture.ts';
import type { I2cBus } from '../../app/power/i2c.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import { SimPca9685 } from '../sim-devices/pca9685.ts';
import { deviceFault } from '../transports/connection.ts';
import { addressClaim, defineDriver } from './driver.ts';

const MODE1 = 0x00;
const MODE2 = 0x01;
const FIRST_CHANNEL = 0x06;
const ALL_OFF_HIGH = 0xfd;
const PRESCALE = 0xfe;

// Bit 0 stays clear: it is All Call, on 0x70, which is also a panel's address.
const AUTO_INCREMENT = 0x20;
const ASLEEP = 0x10;
const PUSH_PULL = 0x04;
const FULL = 0x10;
const OSCILLATOR_START_MS = 0.5;

const ALL_CALL = 0x70;
const PWM_COUNTS = 4096;

/** The divider for a frequency. */
export const prescaleFor = (hz: number, oscillatorHz: number): number =>
  Math.min(255, Math.max(3, Math.round(oscillatorHz / (PWM_COUNTS * hz)) - 1));

export const actualPwmHz = (hz: number, oscillatorHz: number): number =>
  oscillatorHz / (PWM_COUNTS * (prescaleFor(hz, oscillatorHz) + 1));

/** The chip's steps are coarse, so the nearest to an end of a range may lie outside it. */
function nearestHz({ min, typ, max }: PwmRange, oscillatorHz: number): number {
  const nearest = actualPwmHz(typ, oscillatorHz);
  const divider = Math.round(oscillatorHz / (PWM_COUNTS * nearest));
  const inward = actualPwmHz((nearest * divider) / (divider + (nearest < min ? -1 : 1)), oscillatorHz);
  return [nearest, inward].find((hz) => hz >= min && hz <= max) ?? nearest;
}

const keys = {
  address: i2cAddress
    .min(0x40, 'A PCA9685 is at 0x40 or above')
    .refine((address) => address !== ALL_CALL, '0x70 is every PCA9685’s All Call address. Strap the chip to another'),
  channel: z.int().min(0).max(15).default(0),
  oscillatorHz: z.number().min(20e6).max(30e6).default(25e6).describe('Measure it: boards range from 23 to 27 MHz'),
};

/** The backlight's dimming signal, from 24 to 1526 Hz. */
export class Pca9685 implements Pwm {
  readonly name: string;
  private readonly channel: number;

  constructor(
    private readonly bus: I2cBus,
    private readonly config: z.infer<z.ZodObject<typeof keys>>,
    private readonly clock: Clock,
  ) {
    this.name = `PCA9685 at ${hex(config.address)}`;
    this.channel = FIRST_CHANNEL + 4 * config.channel;
  }

  async prepare(range: PwmRange): Promise<number> {
    const hz = nearestHz(range, this.config.oscillatorHz);
    const prescale = prescaleFor(hz, this.config.oscillatorHz);
    await this.write(ALL_OFF_HIGH, FULL);
    // The prescaler ignores writes unless the chip is asleep.
    await this.write(MODE1, AUTO_INCREMENT | ASLEEP);
    await this.write(MODE2, PUSH_PULL);
    await this.write(PRESCALE, prescale);
    await this.write(MODE1, AUTO_INCREMENT);
    await sleep(this.clock, OSCILLATOR_START_MS);
    if ((await this.read(PRESCALE)) !== prescale) {
      throw deviceFault(this.name, 'It did not take its frequency');
    }
    return hz;
  }

  /** The ON and OFF counts must never be equal, so the two ends of the range use the full-on and full-off bits. */
  setDuty(percent: number): Promise<void> {
    const counts = Math.round((percent / 100) * PWM_COUNTS);
    if (counts <= 0) return this.off();
    if (counts >= PWM_COUNTS) return this.write(this.channel, 0, FULL, 0, 0);
    return this.write(this.channel, 0, 0, counts & 0xff, counts >> 8);
  }

  /** One register, so that it works on a chip that has reset and lost auto-increment. Full off wins over full on. */
  off(): Promise<void> {
    return this.write(this.channel + 3, FULL);
  }

  async isOn(): Promise<boolean> {
    return ((await this.read(this.channel + 3)) & FULL) === 0;
  }

  private write(...bytes: number[]): Promise<void> {
    return this.bus.write(this.config.address, bytes);
  }

  private async read(register: number): Promise<number> {
    const [value = 0] = await this.bus.read(this.config.address, 1, register);
    return value;
  }
}

export const pca9685 = defineDriver('pwm', {
  kind: 'pca9685',
  keys,
  name: 'PCA9685',
  claim: addressClaim,
  nearestHz: ({ oscillatorHz }, range) => nearestHz(range, oscillatorHz),
  open: (settings, { bus, clock }) => new Pca9685(bus, settings, clock),
  simulate: ({ address, oscillatorHz, channel }, onChange) => new SimPca9685(address, oscillatorHz, onChange, channel),
});
