import { Nack } from '../../app/power/i2c.ts';

/** A chip, as the bus sees it. */
export interface SimI2cDevice {
  answers(address: number): boolean;
  write(bytes: readonly number[], address: number): void;
  read(length: number): number[];
}

/** Nine clocks at 100 kHz. */
export const BYTE_MS = 0.09;

/** With the address. */
export const wireMs = (bytes: number): number => BYTE_MS * (bytes + 1);

/** The two wires and what hangs on them. Time is the adapters' business. */
export class I2cWire {
  constructor(
    private readonly devices: () => readonly SimI2cDevice[],
    private readonly observe: (address: number, write: readonly number[], read?: number[]) => void = () => undefined,
  ) {}

  answers(address: number): boolean {
    return this.devices().some((device) => device.answers(address));
  }

  /** Writes, then reads after a repeated START. */
  transfer(address: number, write: readonly number[], readLength: number): number[] {
    const listening = this.devices().filter((device) => device.answers(address));
    if (write.length > 0) listening.forEach((device) => device.write(write, address));
    const read = readLength > 0 ? listening[0]?.read(readLength) : undefined;
    this.observe(address, write, read);
    if (listening.length === 0) throw new Nack(address, 'address');
    return read ?? [];
  }
}
