import type { SupplySetting } from '../../app/power/fixture.ts';
import { SimN5745 } from '../sim-devices/n5745.ts';
import { parseNumber } from '../transports/text-channel.ts';
import { defineDriver } from './driver.ts';
import { scpiKeys, scpiSupply } from './scpi-driver.ts';
import type { Dialect, SupplyFamily } from './scpi-supply.ts';

/** The N5700's OVP spans 2 to 36 V, and must be at least 1.05 times the voltage. */
const keysightOvp = ({ volts, protectV }: SupplySetting) => Math.min(36, Math.max(2, protectV, 1.05 * volts + 0.01));

const QUESTIONABLE = 'STAT:QUES:COND?';
const OVER_CURRENT = 2;
/** Those of its questionable conditions that hold the output down. */
const PROTECTIONS = [
  [1, 'over-voltage'],
  [OVER_CURRENT, 'over-current'],
  [4, 'the mains failed'],
  [16, 'it is too hot. Clear its vents'],
  [512, 'its inhibit input is open'],
] as const;

const DIALECT: Dialect = {
  configure: (setting) => [
    'OUTP:PROT:CLE',
    // From zero, the protection can move either way before the voltage follows.
    ':SOUR:VOLT 0',
    `:VOLT:PROT ${keysightOvp(setting).toFixed(3)}`,
    `:SOUR:VOLT ${setting.volts.toFixed(3)}`,
    `:SOUR:CURR ${setting.limitA.toFixed(3)}`,
    ':CURR:PROT:STAT ON',
  ],
  readBack: (setting) => [
    [':SOUR:VOLT?', setting.volts],
    [':SOUR:CURR?', setting.limitA],
    [':VOLT:PROT?', keysightOvp(setting)],
    [':CURR:PROT:STAT?', true],
  ],
  measureVolts: 'MEAS:VOLT?',
  protection: { query: QUESTIONABLE, cause: (reply) => PROTECTIONS.find(([bit]) => parseNumber(reply) & bit)?.[1] },
};

export const N5700: SupplyFamily = {
  name: 'Keysight N5700',
  identity: /^(Agilent|Keysight) Technologies,\s*N57/i,
  isOn: ':OUTP:STAT?',
  output: (on) => `:OUTP ${on ? 'ON' : 'OFF'}`,
  overCurrent: { query: QUESTIONABLE, tripped: (reply) => (Number(reply) & OVER_CURRENT) !== 0 },
  dialectOf: () => DIALECT,
};

export const keysightN5700 = defineDriver('supply', {
  kind: 'keysight-n5700',
  keys: scpiKeys(5025, 25),
  ...scpiSupply(
    N5700.name,
    () => N5700,
    (clock) => new SimN5745(clock),
  ),
});
