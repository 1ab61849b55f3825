import type { SupplySetting } from '../../app/power/fixture.ts';

/** How one family of supplies spells things. */
export interface Dialect {
  name: string;
  identity: RegExp;
  /** Sent with the output off. */
  configure(setting: SupplySetting): string[];
  /** Queries, and what each must give. */
  readBack(setting: SupplySetting): [query: string, expected: number | boolean][];
  output(on: boolean): string;
  isOn: string;
  measureVolts: string;
  overCurrent: { query: string; tripped(reply: string): boolean };
}

/** The DP800's OCP is accurate only to half an amp, so it backs up the current limit from that far above. */
const RIGOL_OCP_MARGIN_A = 0.5;
const RIGOL_OCP_RANGE = 1.1;

export function rigolDp800(channel: number, maxA: number): Dialect {
  const name = `CH${channel}`;
  const ocpA = (limitA: number) => Math.min(limitA + RIGOL_OCP_MARGIN_A, RIGOL_OCP_RANGE * maxA);
  return {
    name: 'Rigol DP800',
    identity: /^RIGOL TECHNOLOGIES,\s*DP8/i,
    configure: ({ volts, limitA, protectV }) => [
      // Never :SOUR:CURR:PROT:CLE, which also switches the output back on.
      `:OUTP:OCP:CLEAR ${name}`,
      `:OUTP:OVP:CLEAR ${name}`,
      `:OUTP:OVP:VAL ${name},${protectV.toFixed(3)}`,
      `:OUTP:OVP ${name},ON`,
      `:OUTP:OCP:VAL ${name},${ocpA(limitA).toFixed(3)}`,
      `:OUTP:OCP ${name},ON`,
      `:SOUR${channel}:VOLT ${volts.toFixed(3)}`,
      `:SOUR${channel}:CURR ${limitA.toFixed(3)}`,
    ],
    readBack: ({ volts, limitA, protectV }) => [
      [`:SOUR${channel}:VOLT?`, volts],
      [`:SOUR${channel}:CURR?`, limitA],
      [`:OUTP:OVP:VAL? ${name}`, protectV],
      [`:OUTP:OVP? ${name}`, true],
      [`:OUTP:OCP:VAL? ${name}`, ocpA(limitA)],
      [`:OUTP:OCP? ${name}`, true],
    ],
    output: (on) => `:OUTP ${name},${on ? 'ON' : 'OFF'}`,
    isOn: `:OUTP? ${name}`,
    measureVolts: `:MEAS:ALL? ${name}`,
    overCurrent: { query: `:OUTP:OCP:QUES? ${name}`, tripped: (reply) => reply.trim() === 'YES' },
  };
}

/** The N5700's OVP spans 2 to 36 V, and must be at least 1.05 times the voltage. */
const keysightOvp = ({ volts, protectV }: SupplySetting) => Math.min(36, Math.max(2, protectV, 1.05 * volts + 0.01));

export const KEYSIGHT_N5700: Dialect = {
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
