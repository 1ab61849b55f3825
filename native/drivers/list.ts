import { z } from 'zod';
import { complainTo, keyed } from '../../app/files/schema-parts.ts';
import { ca410 } from './ca410.ts';
import type { DeviceRole, DeviceSettings, Driver } from './driver.ts';
import { fixedSupply } from './fixed-supply.ts';
import { i2cDev } from './i2c-dev.ts';
import { ina226 } from './ina226.ts';
import { keysightN5700 } from './keysight-n5700.ts';
import { keysightScope } from './keysight-scope.ts';
import { max31790 } from './max31790.ts';
import { mcp2221 } from './mcp2221.ts';
import { pca9685 } from './pca9685.ts';
import { rigolDp800 } from './rigol-dp800.ts';
import { rigolScope } from './rigol-scope.ts';
import { scpiInstrument } from './scpi-instrument.ts';
import { serialScanner } from './serial-scanner.ts';
import { tca9555 } from './tca9555.ts';
import { zplPrinter } from './zpl-printer.ts';

/** The first of each role is the default, where station.yaml may leave the kind out. */
export const DRIVERS: readonly Driver[] = [
  i2cDev,
  mcp2221,
  tca9555,
  ina226,
  fixedSupply,
  rigolDp800,
  keysightN5700,
  pca9685,
  max31790,
  ca410,
  rigolScope,
  keysightScope,
  scpiInstrument,
  serialScanner,
  zplPrinter,
];

const driversFor = <R extends DeviceRole>(role: R) => DRIVERS.filter((driver) => driver.role === role) as Driver<R>[];

const kindKeyOf = (role: DeviceRole) => (role === 'adapter' ? 'adapter' : 'kind');

export function driverOf<R extends DeviceRole>(role: R, settings: DeviceSettings): Driver<R> {
  const given = settings[kindKeyOf(role)];
  const found = driversFor(role).find(({ kind }) => kind === (given ?? kind));
  if (!found) throw new Error(`There is no ${role} driver ${String(given)}`);
  return found;
}

/** The keys of any driver for this role, and those that the station adds whichever it is. `Known` is what all of them have. */
export function settingsFor<Known = unknown>(role: DeviceRole, shared: z.ZodRawShape = {}) {
  const key = kindKeyOf(role);
  const hasDefault = !['adapter', 'supply', 'oscilloscope'].includes(role);
  const [first, ...others] = driversFor(role).map(({ kind, keys }, index) =>
    keyed({ [key]: hasDefault && index === 0 ? z.literal(kind).optional() : z.literal(kind), ...keys, ...shared }),
  );
  if (!first) throw new Error(`There is no ${role} driver`);
  const schema: z.ZodType = others.length > 0 ? z.discriminatedUnion(key, [first, ...others]) : first;
  return (schema as z.ZodType<DeviceSettings & Known, DeviceSettings>).superRefine((settings, context) => {
    const problem = driverOf(role, settings).problem?.(settings);
    if (problem) complainTo(context)([], problem);
  });
}

/** Each driver of a role, with only its default settings. */
export const defaultsFor = (role: DeviceRole): DeviceSettings[] =>
  driversFor(role).map(({ kind, keys }) => ({ kind, ...z.object(keys).partial().parse({}) }));
