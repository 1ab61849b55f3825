import type { SimI2cDevice } from './i2c-wire.ts';
import type { PwmOutput } from './twins.ts';

const HZ_BY_CODE = [25, 30, 35, 100, 125, 149.7, 1250, 1470, 3570, 5000, 12_500, 25_000];

/** Strapped to start at 30 Hz with its outputs off. */
export class SimMax31790 implements SimI2cDevice {
  private readonly registers = new Uint8Array(256).fill(0x4c, 0x08, 0x0e);
  private pointer = 0;
  private count = 0;

  constructor(
    private readonly address: number,
    private readonly channel: number,
    private readonly onChange: () => void,
  ) {
    this.registers.set([0x20, 0x11]);
  }

  answers = (address: number): boolean => address === this.address;

  output(): PwmOutput | undefined {
    if (this.at(0) & 0x80 || this.count === 0) return undefined;
    const hz = HZ_BY_CODE[(this.at(1) >> (this.channel < 3 ? 0 : 4)) & 0xf] ?? NaN;
    return { hz, dutyPercent: (100 * this.count) / 511, stepPercent: 100 / 511 };
  }

  write([pointer = 0, ...data]: readonly number[]): void {
    this.pointer = pointer;
    this.registers.set(data, pointer);
    const target = (this.at(0x40 + 2 * this.channel) << 1) | (this.at(0x41 + 2 * this.channel) >> 7);
    // As it powers up, it takes seconds to ramp between two duties: here it never arrives.
    const ramps = (this.at(0x08 + this.channel) & 0x1c) !== 0;
    if (!ramps || target === 0 || this.count === 0) this.count = target;
    this.onChange();
  }

  read(length: number): number[] {
    return [...this.registers.subarray(this.pointer, this.pointer + length)];
  }

  private at(register: number): number {
    return this.registers[register] ?? 0;
  }
}
