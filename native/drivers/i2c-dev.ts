import { z } from 'zod';
import { simulatedI2cDev } from '../sim-devices/i2c-dev.ts';
import { deadlineMs, defineDriver } from './driver.ts';

export const i2cDev = defineDriver('adapter', {
  kind: 'i2c-dev',
  // Short enough that one lost transfer and its retry still fit in a 50 ms T3.
  keys: { bus: z.int().min(0).max(255), deadlineMs: deadlineMs(30) },
  name: 'i2c-dev',
  pace: { usualTripMs: 0.5, trips: { plain: 1, register: 2 } },
  port: ({ bus }) => bus,
  open: ({ bus }, { transports }) => transports.i2cDev(bus),
  simulate: ({ bus }, ports, name, wire) =>
    ports.buses.set(bus, () => simulatedI2cDev(wire, ports.clock, ports.mishaps.open(name))),
});
