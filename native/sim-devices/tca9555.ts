import { BYTE_MS, type SimI2cDevice } from './i2c-wire.ts';

const POWER_UP = [0, 0, 0xff, 0xff, 0, 0, 0xff, 0xff];

export class SimTca9555 implements SimI2cDevice {
  private registers = [...POWER_UP];
  private pointer = 0;

  constructor(
    readonly address: number,
    /** The level that the outside world puts on a pin that is not driven. */
    private readonly outside: (pin: number) => boolean,
    /** `laterMs` is after the transfer's first byte. */
    private readonly onChange: (laterMs?: number) => void,
  ) {}

  answers = (address: number): boolean => address === this.address;

  /** A brown-out. */
  reset(): void {
    this.registers = [...POWER_UP];
    this.onChange();
  }

  level(pin: number): boolean {
    return this.bit(6, pin) ? this.outside(pin) : this.bit(2, pin);
  }

  write([pointer = 0, ...data]: readonly number[]): void {
    this.pointer = pointer & 7;
    for (const [index, byte] of data.entries()) {
      if (this.pointer > 1) this.registers[this.pointer] = byte;
      this.pointer ^= 1;
      this.onChange(index * BYTE_MS);
    }
  }

  read(length: number): number[] {
    return Array.from({ length }, () => {
      const register = this.pointer;
      this.pointer ^= 1;
      if (register > 1) return this.registers[register] ?? 0;
      let pins = 0;
      for (let bit = 0; bit < 8; bit++) if (this.level(8 * register + bit)) pins |= 1 << bit;
      return pins ^ (this.registers[4 + register] ?? 0);
    });
  }

  private bit(pair: number, pin: number): boolean {
    return (((this.registers[pair + (pin >> 3)] ?? 0) >> (pin & 7)) & 1) === 1;
  }
}
