import type { Reading } from '../../app/power/fixture.ts';
import type { Clock } from '../../app/time/clock.ts';
import type { SimI2cDevice } from './i2c-wire.ts';

const AVERAGES = [1, 4, 16, 64, 128, 256, 512, 1024];
const CONVERSION_US = [140, 204, 332, 588, 1100, 2116, 4156, 8244];
const RESET_CONFIGURATION = 0x4127;

const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, Math.round(value)));

export class SimIna226 implements SimI2cDevice {
  private configuration = RESET_CONFIGURATION;
  private pointer = 0;
  private restartedAt = -Infinity;
  private latest: Reading = { volts: 0, amps: 0 };

  constructor(
    private readonly address: number,
    private readonly shuntOhms: number,
    private readonly clock: Clock,
    private readonly sample: () => Reading,
  ) {}

  answers = (address: number): boolean => address === this.address;

  /** A brown-out. */
  reset(): void {
    this.write([0, 0x80, 0]);
  }

  write([pointer = 0, high, low]: readonly number[]): void {
    this.pointer = pointer;
    if (pointer !== 0 || high === undefined || low === undefined) return;
    this.convert();
    this.configuration = high & 0x80 ? RESET_CONFIGURATION : (high << 8) | low;
    this.restartedAt = this.clock.now();
  }

  read(length: number): number[] {
    const word = this.register() & 0xffff;
    return [word >> 8, word & 0xff].slice(0, length);
  }

  /** Until a conversion finishes, the result registers keep their old values. */
  private convert(): boolean {
    const field = (shift: number) => (this.configuration >> shift) & 7;
    const us = (AVERAGES[field(9)] ?? 1) * ((CONVERSION_US[field(6)] ?? 0) + (CONVERSION_US[field(3)] ?? 0));
    const ready = field(0) === 7 && this.clock.now() - this.restartedAt >= us / 1000;
    if (ready) this.latest = this.sample();
    return ready;
  }

  private register(): number {
    const ready = this.convert();
    switch (this.pointer) {
      case 0x00:
        return this.configuration;
      case 0x01:
        return clamp((this.latest.amps * this.shuntOhms) / 2.5e-6, -32_768, 32_767);
      case 0x02:
        return clamp(this.latest.volts / 1.25e-3, 0, 32_767);
      case 0x06:
        return ready ? 0x08 : 0;
      case 0xfe:
        return 0x5449;
      case 0xff:
        return 0x2260;
      default:
        // Current and power, which read zero while the calibration register is zero.
        return 0;
    }
  }
}
