import { z } from 'zod';
import type { SupplySetting } from '../../app/power/fixture.ts';
import { SimDp800 } from '../sim-devices/dp800.ts';
import { defineDriver } from './driver.ts';
import { describeRanges, DP800_MODELS, rangeFor, rangesOf, type Rating } from './rigol-dp800-ratings.ts';
import { scpiKeys, scpiSupply, type ScpiSettings } from './scpi-driver.ts';
import type { Dialect, SupplyFamily } from './scpi-supply.ts';

/** The DP800's OCP is accurate only to half an amp, so it backs up the current limit from that far above. */
const RIGOL_OCP_MARGIN_A = 0.5;
const RIGOL_OCP_RANGE = 1.1;

/** It takes settings a little above its rating. */
const SETTABLE = 1.05;
const NAME = 'Rigol DP800';

const noSuchChannel = (model: string, channel: number) =>
  `A ${model} has no channel ${channel} that the station can use. Set "channel"`;

function dialectOf(identity: string, { channel = 1, maxA }: ScpiSettings): Dialect {
  const name = `CH${channel}`;
  const model = /DP8\d\d/i.exec(identity)?.[0].toUpperCase() ?? '';
  const ranges = rangesOf(model, channel);
  if (ranges?.length === 0) throw new Error(noSuchChannel(model, channel));
  const rating = ranges && `Its ${name} gives ${describeRanges(ranges)}`;
  function rangeOf({ volts, limitA }: SupplySetting): Rating | undefined {
    const range = ranges && rangeFor(ranges, volts);
    if (!ranges || (range && limitA <= SETTABLE * range.amps)) return range;
    throw new Error(
      `${rating}, and not ${volts} V at ${Number(limitA.toFixed(2))} A. Use another output, or correct its maxA`,
    );
  }
  /** A model with two ranges starts in the lower one. */
  const switchedRange = (setting: SupplySetting) => [rangeOf(setting) ?? []].flat().filter(() => ranges?.[1]);
  const ocpA = (setting: SupplySetting) =>
    Math.min(setting.limitA + RIGOL_OCP_MARGIN_A, RIGOL_OCP_RANGE * Math.min(maxA, rangeOf(setting)?.amps ?? maxA));
  return {
    rating,
    configure: (setting) => [
      ...switchedRange(setting).map(({ volts }) => `:OUTP:RANG P${volts}V`),
      // Never :SOUR:CURR:PROT:CLE, which also switches the output back on.
      `:OUTP:OCP:CLEAR ${name}`,
      `:OUTP:OVP:CLEAR ${name}`,
      `:OUTP:OVP:VAL ${name},${setting.protectV.toFixed(3)}`,
      `:OUTP:OVP ${name},ON`,
      `:OUTP:OCP:VAL ${name},${ocpA(setting).toFixed(3)}`,
      `:OUTP:OCP ${name},ON`,
      `:SOUR${channel}:VOLT ${setting.volts.toFixed(3)}`,
      `:SOUR${channel}:CURR ${setting.limitA.toFixed(3)}`,
    ],
    readBack: (setting) => [
      ...switchedRange(setting).map((range): [string, RegExp] => [
        ':OUTP:RANG?',
        new RegExp(`^P?${range.volts}V|^${range === ranges?.[0] ? 'LOW' : 'HIGH'}`, 'i'),
      ]),
      [`:SOUR${channel}:VOLT?`, setting.volts],
      [`:SOUR${channel}:CURR?`, setting.limitA],
      [`:OUTP:OVP:VAL? ${name}`, setting.protectV],
      [`:OUTP:OVP? ${name}`, true],
      [`:OUTP:OCP:VAL? ${name}`, ocpA(setting)],
      [`:OUTP:OCP? ${name}`, true],
    ],
    measureVolts: `:MEAS:ALL? ${name}`,
  };
}

export function dp800(settings: ScpiSettings): SupplyFamily {
  const name = `CH${settings.channel ?? 1}`;
  return {
    name: NAME,
    identity: /^RIGOL TECHNOLOGIES,\s*DP8/i,
    isOn: `:OUTP? ${name}`,
    output: (on) => `:OUTP ${name},${on ? 'ON' : 'OFF'}`,
    overCurrent: { query: `:OUTP:OCP:QUES? ${name}`, tripped: (reply) => reply.trim() === 'YES' },
    dialectOf: (identity) => dialectOf(identity, settings),
  };
}

/** Where station.yaml names none, the first that has the channel and its current. */
const likeliestModel = ({ model, channel = 1, maxA }: ScpiSettings): string =>
  model ??
  DP800_MODELS.find((one) => rangesOf(one, channel)?.some(({ volts, amps }) => amps >= maxA && volts >= 12)) ??
  'DP832';

const supply = scpiSupply(NAME, dp800, (clock, settings) => new SimDp800(clock, likeliestModel(settings)));

function problemWithModel({ model = '', channel = 1, maxA }: ScpiSettings): string | false {
  const ranges = rangesOf(model, channel);
  if (!ranges || ranges.some(({ amps }) => maxA <= SETTABLE * amps)) return false;
  return ranges.length === 0
    ? noSuchChannel(model, channel)
    : `Channel ${channel} of a ${model} gives ${describeRanges(ranges)}, and not ${maxA} A. Lower maxA`;
}

export const rigolDp800 = defineDriver('supply', {
  kind: 'rigol-dp800',
  keys: {
    ...scpiKeys(5555, 3),
    channel: z.int().min(1).max(3).default(1),
    model: z.enum(DP800_MODELS).optional().describe('Lets its rating be checked before it is connected'),
  },
  ...supply,
  problem: (settings) => supply.problem(settings) || problemWithModel(settings),
  range({ model, channel, maxV, maxA }, volts) {
    // Only a DP832 has a third channel that can be used.
    const ranges = rangesOf(model ?? (channel === 3 ? 'DP832' : ''), channel) ?? [{ volts: maxV, amps: maxA }];
    const range = rangeFor(ranges, volts) ?? ranges.at(-1) ?? { volts: 0, amps: 0 };
    return { volts: Math.min(maxV, range.volts), amps: Math.min(maxA, range.amps) };
  },
});
