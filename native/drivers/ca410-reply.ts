import { DARK_BELOW_LV } from '../../app/optics/probe.ts';
import { parseNumber } from '../transports/text-channel.ts';

const NO_VALUE = -99_999_999;
const READING_FIELDS = 8;

const CALIBRATION = 'Its target or user calibration is invalid. Set it again';
const MEMORY = 'Its memory is faulty. Have it serviced';
const ERRORS: Record<string, string> = {
  ER03: CALIBRATION,
  ER05: CALIBRATION,
  ER06: CALIBRATION,
  ER16: CALIBRATION,
  ER10: 'It refused the command, or has not been zeroed',
  ER20: 'Its external sync is absent or out of range',
  ER21: 'Light leaked in while it was zeroing. Shade it and try again',
  ER22: 'The light is over its range',
  ER24: 'It cannot calculate a colour temperature',
  ER31: MEMORY,
  ER32: MEMORY,
  ER50: 'The flicker is above 999.9 %',
  ER51: 'Its sync frequency does not suit a flicker reading. Check video.outputHz in the profile',
  ER53: 'This probe cannot measure flicker',
  ER91: 'Its recalibration date is not set',
  ER99: 'Its firmware has failed. Plug it in again',
};

export class ProbeError extends Error {
  constructor(readonly code: string) {
    super(`${code}: ${ERRORS[code] ?? 'An error that its manual must explain'}`);
  }
}

export interface Ca410Reply {
  /** From the decimal sum in OKnn. */
  flags: Record<'otherProbe' | 'temperatureShifted' | 'belowRange' | 'noPeriodicity', boolean>;
  /** Counted as in the reply, so the status is field 0. */
  fields: string[];
}

export function parseReply(reply: string): Ca410Reply {
  const fields = reply.split(',').map((field) => field.trim());
  const [, kind, digits] = /^(OK|ER)(\d\d)$/.exec(fields[0] ?? '') ?? [];
  if (!kind) throw new Error(`It sent "${reply.slice(0, 80)}". Check that this port is the probe’s`);
  if (kind === 'ER') throw new ProbeError(`ER${digits}`);
  const has = (bit: number) => (Number(digits) & bit) !== 0;
  return {
    flags: { otherProbe: has(1), temperatureShifted: has(2), belowRange: has(4), noPeriodicity: has(8) },
    fields,
  };
}

export interface Ca410Reading {
  x: number;
  y: number;
  lv: number;
  flickerPercent: number;
  flags: Ca410Reply['flags'];
}

/** The reply to MES,1. A comma gained or lost would put the temperature change where the flicker belongs. */
export function readingIn(reply: Ca410Reply): Ca410Reading {
  const { length } = reply.fields;
  if (length !== READING_FIELDS) throw new Error(`Its reading has ${length} fields instead of ${READING_FIELDS}`);
  if (reply.flags.otherProbe) throw new Error('It holds another probe’s calibration. Calibrate it again');
  if (numberAt(reply, 2) !== 0) throw new Error('It is not reporting x, y and Lv');
  const { flags } = reply;
  const lv = numberAt(reply, 5);
  // A dark reading goes on, since the steps know what darkness means.
  if (flags.belowRange && lv >= DARK_BELOW_LV)
    throw new Error(`It calls ${lv} cd/m² below its guaranteed range. Use a more sensitive probe`);
  return { x: numberAt(reply, 3), y: numberAt(reply, 4), lv, flickerPercent: numberAt(reply, 7), flags };
}

/** "No value" arrives with an OK status, and becomes NaN. */
export function numberAt({ fields }: Ca410Reply, index: number): number {
  const value = parseNumber(fields[index] ?? '');
  return value <= NO_VALUE ? NaN : value;
}
