import type { SupplySetting } from '../../app/power/fixture.ts';
import { SimN5745 } from '../sim-devices/n5745.ts';
import { defineDriver } from './driver.ts';
import { scpiKeys, scpiSupply } from './scpi-driver.ts';
import type { Dialect } from './scpi-supply.ts';

/** The N5700's OVP spans 2 to 36 V, and must be at least 1.05 times the voltage. */
const keysightOvp = ({ volts, protectV }: SupplySetting) => Math.min(36, Math.max(2, protectV, 1.05 * volts + 0.01));

export const N5700_DIALECT: Dialect = {
  name: 'Keysight N5700',
  identity: /^(Agilent|Keysight) Technologies,\s*N57/i,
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
  output: (on) => `:OUTP ${on ? 'ON' : 'OFF'}`,
  isOn: ':OUTP:STAT?',
  measureVolts: 'MEAS:VOLT?',
  overCurrent: { query: 'STAT:QUES:COND?', tripped: (reply) => (Number(reply) & 2) !== 0 },
};

export const keysightN5700 = defineDriver('supply', {
  kind: 'keysight-n5700',
  keys: scpiKeys(5025, 25),
  ...scpiSupply(
    N5700_DIALECT.name,
    () => N5700_DIALECT,
    (clock) => new SimN5745(clock),
  ),
});
