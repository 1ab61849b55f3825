import type { SimI2cDevice } from './i2c-wire.ts';
import type { PwmOutput } from './twins.ts';

const ALL_CALL = 0x70;

export class SimPca9685 implements SimI2cDevice {
  private readonly registers = new Uint8Array(256);
  private pointer = 0;

  constructor(
    private readonly address: number,
    private readonly oscillatorHz: number,
    private readonly onChange: () => void,
    private readonly channel = 0,
  ) {
    this.registers.set([0x11, 0x04]);
    this.registers[0xfe] = 0x1e;
    this.store(0xfd, 0x10);
  }

  answers = (address: number): boolean => address === this.address || (address === ALL_CALL && (this.at(0) & 1) === 1);

  output(channel = this.channel): PwmOutput | undefined {
    const [on, off] = [this.word(6 + 4 * channel), this.word(8 + 4 * channel)];
    if (this.at(0) & 0x10 || off & 0x1000) return undefined;
    const dutyPercent = on & 0x1000 ? 100 : (((off - on) & 0xfff) / 4096) * 100;
    return { hz: this.oscillatorHz / (4096 * (this.at(0xfe) + 1)), dutyPercent, stepPercent: 100 / 4096 };
  }

  write([pointer = 0, ...data]: readonly number[]): void {
    this.pointer = pointer;
    for (const byte of data) this.store(this.step(), byte);
    // Outputs change on STOP.
    this.onChange();
  }

  read(length: number): number[] {
    return Array.from({ length }, () => this.at(this.step()));
  }

  private step(): number {
    const register = this.pointer;
    if (this.at(0) & 0x20) this.pointer = (register + 1) & 0xff;
    return register;
  }

  private store(register: number, byte: number): void {
    if (register >= 0xfa && register <= 0xfd) {
      for (let channel = 0; channel < 16; channel++) this.registers[6 + 4 * channel + register - 0xfa] = byte;
    } else if (register !== 0xfe || this.at(0) & 0x10) {
      this.registers[register] = byte;
    }
  }

  private at(register: number): number {
    return this.registers[register] ?? 0;
  }

  private word(register: number): number {
    return this.at(register) | (this.at(register + 1) << 8);
  }
}
