import type { I2cBus } from '../../app/power/i2c.ts';

const INPUT = 0x00;
const LATCH = 0x02;
const INVERSION = 0x04;
const DIRECTION = 0x06;

/** A 16-bit expander. Bit n of a word is pin n. */
export class Tca9555 {
  constructor(
    private readonly bus: I2cBus,
    readonly address: number,
  ) {}

  pins = (): Promise<number> => this.read(INPUT);
  /** A set bit is an input. */
  direction = (): Promise<number> => this.read(DIRECTION);
  /** One after another, in one transfer: its bytes alternate between the two ports for as long as it lasts. */
  setLatch = (...words: number[]): Promise<void> => this.write(LATCH, ...words);

  /** The latch resets to all ones, so setting the direction first would drive every output high. */
  async configure(latch: number, outputs: number): Promise<void> {
    await this.write(LATCH, latch);
    await this.write(INVERSION, 0);
    await this.write(DIRECTION, ~outputs);
  }

  private async read(register: number): Promise<number> {
    const [low = 0, high = 0] = await this.bus.read(this.address, 2, register);
    return low | (high << 8);
  }

  private write(register: number, ...words: number[]): Promise<void> {
    return this.bus.write(this.address, [register, ...words.flatMap((word) => [word & 0xff, (word >> 8) & 0xff])]);
  }
}
