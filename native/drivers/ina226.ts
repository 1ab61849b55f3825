import { z } from 'zod';
import { hex } from '../../app/files/schema-parts.ts';
import type { Meter, Reading } from '../../app/power/fixture.ts';
import type { I2cBus } from '../../app/power/i2c.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import { Turns } from '../../app/time/concurrency.ts';
import { SimIna226 } from '../sim-devices/ina226.ts';
import { deviceFault } from '../transports/connection.ts';
import { addressClaim, addressFrom, defineDriver } from './driver.ts';

const CONFIGURATION = 0x00;
const SHUNT = 0x01;
const BUS = 0x02;
const MASK = 0x06;
const MANUFACTURER = 0xfe;
const DIE = 0xff;
const TEXAS_INSTRUMENTS = 0x5449;
/** The low four bits are the revision. */
const INA226 = 0x2260;
const AFTER_RESET = 0x4127;
const CONVERSION_READY = 0x08;

const SHUNT_VOLTS_PER_BIT = 2.5e-6;
const BUS_VOLTS_PER_BIT = 1.25e-3;
const WORST_CASE = 1.1;

const continuous = (averages: number, time: number) => 0x4000 | (averages << 9) | (time << 6) | (time << 3) | 0b111;
/** No averaging, 332 µs each for bus and shunt: quick enough to catch a short. */
const QUICK = { word: continuous(0, 2), ms: 2 * 0.332 * WORST_CASE };
/** 64 × 2 × 140 µs = 17.9 ms, which spans a 60 Hz frame. */
const AVERAGED = { word: continuous(3, 0), ms: 64 * 2 * 0.14 * WORST_CASE };

/**
 * Volts and amps on one rail. Current comes from the shunt register, so the calibration
 * register is never needed, and a chip that has reset cannot report a false zero.
 */
export class Ina226 implements Meter {
  readonly lagMs = 2 * QUICK.ms;
  private readonly turns = new Turns();
  private pointer: number | undefined;
  private averaging = false;

  constructor(
    private readonly bus: I2cBus,
    private readonly address: number,
    private readonly shuntOhms: number,
    private readonly clock: Clock,
  ) {}

  /** Only reads. */
  identify(): Promise<void> {
    return this.turns.take(async () => {
      const found = await this.read(MANUFACTURER);
      if (found !== TEXAS_INSTRUMENTS) throw this.fault(`It is not an INA226: its maker's ID reads ${hex(found)}`);
      // Its siblings share the maker's ID and the addresses, but not the scale of their registers.
      const die = await this.read(DIE);
      if ((die & 0xfff0) !== INA226) throw this.fault(`It is not an INA226: its die ID reads ${hex(die)}`);
    });
  }

  async attach(): Promise<void> {
    await this.identify();
    await this.turns.take(() => this.start(QUICK));
  }

  amps(): Promise<number> {
    return this.quickly(() => this.readAmps());
  }

  volts(): Promise<number> {
    return this.quickly(() => this.readVolts());
  }

  measure(): Promise<Reading> {
    return this.turns.take(async () => {
      this.averaging = true;
      await this.start(AVERAGED);
      if (!((await this.read(MASK)) & CONVERSION_READY)) throw this.fault('Its conversion did not finish');
      return { volts: await this.readVolts(), amps: await this.readAmps() };
    });
  }

  /** Going back from averaging is left to the next quick reading, as nobody is waiting for that one. */
  private quickly(read: () => Promise<number>): Promise<number> {
    return this.turns.take(async () => {
      if (this.averaging) await this.start(QUICK);
      return read();
    });
  }

  private async readAmps(): Promise<number> {
    const signed = ((await this.read(SHUNT)) << 16) >> 16;
    return (signed * SHUNT_VOLTS_PER_BIT) / this.shuntOhms;
  }

  private async readVolts(): Promise<number> {
    return (await this.read(BUS)) * BUS_VOLTS_PER_BIT;
  }

  /** Writing the configuration restarts the conversion, so the next result is wholly fresh. */
  private async start(mode: typeof QUICK): Promise<void> {
    this.pointer = undefined;
    await this.bus.write(this.address, [CONFIGURATION, mode.word >> 8, mode.word & 0xff]);
    this.averaging = mode === AVERAGED;
    await sleep(this.clock, mode.ms);
  }

  /** The chip keeps its pointer, and not sending it again saves a USB round trip. */
  private async read(register: number): Promise<number> {
    const isPointed = this.pointer === register;
    this.pointer = undefined;
    const [high = 0, low = 0] = await this.bus.read(this.address, 2, isPointed ? undefined : register);
    const word = (high << 8) | low;
    // A chip that has reset points at its configuration, which would read as a short.
    if (isPointed && word === AFTER_RESET) return this.read(register);
    this.pointer = register;
    return word;
  }

  private fault(detail: string) {
    return deviceFault(`INA226 at ${hex(this.address)}`, detail);
  }
}

export const ina226 = defineDriver('meter', {
  kind: 'ina226',
  keys: {
    address: addressFrom(0x40, 0x4f, 'An INA226 is at 0x40 to 0x4F'),
    shuntOhms: z.number().min(0.0001).max(10),
  },
  name: 'INA226',
  claim: addressClaim,
  range: ({ shuntOhms }) => ({ volts: 36, amps: 0.08192 / shuntOhms, stepA: SHUNT_VOLTS_PER_BIT / shuntOhms }),
  open: ({ address, shuntOhms }, { bus, clock }) => new Ina226(bus, address, shuntOhms, clock),
  simulate: ({ address, shuntOhms }, clock, sample) => new SimIna226(address, shuntOhms, clock, sample),
});
