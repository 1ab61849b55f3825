import type { PwmConfig } from '../../app/config/fixture-config.ts';
import { hex } from '../../app/files/schema-parts.ts';
import type { Pwm } from '../../app/power/fixture.ts';
import type { I2cBus } from '../../app/power/i2c.ts';
import { prescaleFor, PWM_COUNTS } from '../../app/power/pwm-frequency.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import { deviceFault } from '../transports/connection.ts';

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

/** The backlight's dimming signal. */
export class Pca9685 implements Pwm {
  private readonly channel: number;

  constructor(
    private readonly bus: I2cBus,
    private readonly config: PwmConfig,
    private readonly clock: Clock,
  ) {
    this.channel = FIRST_CHANNEL + 4 * config.channel;
  }

  async prepare(hz: number): Promise<void> {
    const prescale = prescaleFor(hz, this.config.oscillatorHz);
    await this.write(ALL_OFF_HIGH, FULL);
    // The prescaler ignores writes unless the chip is asleep.
    await this.write(MODE1, AUTO_INCREMENT | ASLEEP);
    await this.write(MODE2, PUSH_PULL);
    await this.write(PRESCALE, prescale);
    await this.write(MODE1, AUTO_INCREMENT);
    await sleep(this.clock, OSCILLATOR_START_MS);
    if ((await this.read(PRESCALE)) !== prescale) {
      throw deviceFault(`PCA9685 at ${hex(this.config.address)}`, 'It did not take its frequency');
    }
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
