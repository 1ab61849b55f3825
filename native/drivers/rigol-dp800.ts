import { z } from 'zod';
import { SimDp832 } from '../sim-devices/dp832.ts';
import { defineDriver } from './driver.ts';
import { scpiKeys, scpiSupply, type ScpiSettings } from './scpi-driver.ts';
import type { Dialect } from './scpi-supply.ts';

/** The DP800's OCP is accurate only to half an amp, so it backs up the current limit from that far above. */
const RIGOL_OCP_MARGIN_A = 0.5;
const RIGOL_OCP_RANGE = 1.1;

const NAME = 'Rigol DP800';

export function dp800Dialect({ channel = 1, maxA }: ScpiSettings): Dialect {
  const name = `CH${channel}`;
  const ocpA = (limitA: number) => Math.min(limitA + RIGOL_OCP_MARGIN_A, RIGOL_OCP_RANGE * maxA);
  return {
    name: NAME,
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

export const rigolDp800 = defineDriver('supply', {
  kind: 'rigol-dp800',
  keys: { ...scpiKeys(5555, 3), channel: z.int().min(1).max(3).default(1) },
  ...scpiSupply(NAME, dp800Dialect, (clock) => new SimDp832(clock)),
});
