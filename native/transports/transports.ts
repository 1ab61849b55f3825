import type { I2cTransport } from './guarded-bus.ts';
import { openMcp2221Hid, type HidPort } from './hid.ts';
import { openI2cDev } from './i2c-dev-port.ts';
import { openSerial, openTcp, type ByteStream, type SerialSettings } from './byte-stream.ts';

/** The lowest layer, and the only one that the simulated bench replaces. */
export interface Transports {
  i2cDev(bus: number): Promise<I2cTransport>;
  hid(serialNumber: string | undefined, polledReads?: boolean): Promise<HidPort>;
  tcp(host: string, port: number): Promise<ByteStream>;
  serial(settings: SerialSettings): Promise<ByteStream>;
}

export const realTransports: Transports = { i2cDev: openI2cDev, hid: openMcp2221Hid, tcp: openTcp, serial: openSerial };
