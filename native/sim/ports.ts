import type { BusConfig, FixtureConfig } from '../../app/config/fixture-config.ts';
import type { Clock } from '../../app/time/clock.ts';
import type { Transports } from '../transports/transports.ts';
import { simulatedI2cDev } from '../sim-devices/i2c-dev.ts';
import type { I2cWire } from '../sim-devices/i2c-wire.ts';
import { textStream, type TextDevice } from '../sim-devices/text-device.ts';
import { SimMcp2221 } from '../sim-devices/mcp2221.ts';
import type { Mishaps } from '../sim-devices/mishaps.ts';

export interface Instrument {
  /** Its name among the mishaps. */
  port: string;
  device: TextDevice;
  commandEnd: string;
}

/** Leads each port that the configuration names to the simulated device behind it. */
export function simulatedTransports(
  buses: FixtureConfig['buses'],
  wires: Record<'fixture' | 'panel', I2cWire>,
  instruments: ReadonlyMap<string, Instrument>,
  mishaps: Mishaps,
  clock: Clock,
): Transports {
  const adapters = { fixture: new SimMcp2221(wires.fixture), panel: new SimMcp2221(wires.panel) };
  const sideOf = (matches: (bus: BusConfig) => boolean) => (matches(buses.fixture) ? 'fixture' : 'panel');
  const stream = async (endpoint: string) => {
    const instrument = instruments.get(endpoint);
    if (!instrument) throw new Error(`The simulated bench has nothing at ${endpoint}`);
    return textStream(instrument.device, instrument.commandEnd, clock, mishaps.open(instrument.port));
  };
  return {
    async i2cDev(number) {
      const side = sideOf((bus) => bus.adapter === 'i2c-dev' && bus.bus === number);
      return simulatedI2cDev(wires[side], clock, mishaps.open(`${side}-bus`));
    },
    async hid(serialNumber) {
      const side = sideOf((bus) => bus.adapter === 'mcp2221' && bus.serialNumber === serialNumber);
      return adapters[side].port(clock, mishaps.open(`${side}-bus`));
    },
    tcp: (host, port) => stream(`${host}:${port}`),
    serial: ({ path }) => stream(path),
  };
}
