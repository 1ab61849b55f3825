import { Nack } from '../../app/power/i2c.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import type { I2cTransport } from '../transports/guarded-bus.ts';
import { wireMs, type I2cWire } from './i2c-wire.ts';
import { never, type Mishap } from './mishaps.ts';

export function simulatedI2cDev(wire: I2cWire, clock: Clock, check: () => Mishap | undefined): I2cTransport {
  const transfer = async (address: number, write: readonly number[], readLength: number): Promise<number[]> => {
    const mishap = check();
    if (mishap === 'timeout') return never();
    await sleep(clock, wireMs(write.length + readLength));
    if (mishap === 'nack') throw new Nack(address, 'address');
    if (mishap === 'glitch') throw new Error('Arbitration was lost. Look for noise or a second master');
    return wire.transfer(address, write, readLength);
  };
  return {
    write: async (address, bytes) => void (await transfer(address, bytes, 0)),
    read: (address, length, pointer) => transfer(address, pointer === undefined ? [] : [pointer], length),
    close: () => Promise.resolve(),
  };
}
