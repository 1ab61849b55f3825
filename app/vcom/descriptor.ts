import { z } from 'zod';
import { byte, complainTo, i2cAddress, keyed, level, shortText } from '../files/schema-parts.ts';

const MOST_BITS = 14;
const word = { bytes: z.int().min(1).max(2).describe('High byte first'), shift: z.int().min(0).max(15).default(0) };
const frameSchema = keyed({ prefix: z.array(byte).max(8).default([]), ...word, flags: z.int().min(0).max(0xffff) });
export type Frame = z.infer<typeof frameSchema>;

export const vcomChipSchema = keyed({
  name: z.string().regex(/^[A-Z0-9][A-Z0-9.-]{1,31}$/, 'Use 2 to 32 capitals, digits, dots and hyphens'),
  source: shortText,
  unconfirmed: z.array(shortText).default([]),
  address: i2cAddress,
  bits: z.int().min(6).max(MOST_BITS),
  set: frameSchema.describe('The volatile register'),
  read: keyed({ pointer: byte.optional(), ...word }),
  commit: frameSchema.describe('Non-volatile memory'),
  programmingMs: z.number().positive().max(5000),
  programmingSupply: keyed({ rail: shortText, min: z.number().positive(), max: z.number().positive() })
    .optional()
    .describe('The volts that it programs at. Measured first, if the profile has a rail of this name'),
  banks: keyed({ count: z.literal(2), pin: shortText, settleMs: z.number().min(0).max(1000) })
    .optional()
    .describe('The pin chooses which of them is loaded and written. Each counts its own writes'),
  gapMs: z.number().min(0).max(100).default(0).describe('Between one STOP and the next START'),
  reload: keyed({ write: z.array(byte).min(1).max(8), waitMs: z.number().min(0).max(1000) })
    .optional()
    .describe('Left out, a commit is verified by a power cycle'),
  writeProtect: keyed({ pin: shortText, protectsAt: level })
    .nullable()
    .describe('Driven if the profile has an option pin of this name'),
  endurance: keyed({
    writes: z.int().min(1),
    reserve: z.int().min(0).describe('This many are never used'),
    counter: keyed({
      pointer: byte,
      bytes: word.bytes,
      mask: z.int().min(1).max(0xffff),
      plus: z.int().min(0).max(1),
    }).optional(),
  }),
}).superRefine((chip, context) => {
  const complain = complainTo(context);
  for (const name of ['set', 'read', 'commit'] as const) {
    const { bytes, shift } = chip[name];
    const flags = name === 'read' ? 0 : chip[name].flags;
    if (chip.bits + shift > 8 * bytes || flags >= 256 ** bytes)
      complain([name], `The code and its flags do not fit in ${bytes} bytes`);
    else if (flags & ((2 ** chip.bits - 1) << shift)) complain([name, 'flags'], 'The flags overlap the code');
  }
  // Otherwise the search itself would spend the chip's writes.
  for (let code = 0; code < 2 ** Math.min(chip.bits, MOST_BITS); code++) {
    if (codeIn(chip, chip.commit, frameFor(chip.set, code)) === undefined) continue;
    complain(['commit'], 'A "set" could be taken for a "commit". They must differ in their prefix or flags');
    break;
  }
  const otherWrites = [
    { path: ['read', 'pointer'], bytes: [chip.read.pointer] },
    { path: ['endurance', 'counter', 'pointer'], bytes: [chip.endurance.counter?.pointer] },
    { path: ['reload', 'write'], bytes: chip.reload?.write ?? [] },
  ];
  for (const { path, bytes } of otherWrites) {
    const written = bytes.filter((one) => one !== undefined);
    if (codeIn(chip, chip.commit, written) !== undefined)
      complain(path, 'The chip would take these bytes for a "commit". Check them against its datasheet');
  }
  if (chip.endurance.reserve >= chip.endurance.writes)
    complain(['endurance', 'reserve'], 'Keep fewer in reserve than there are writes');
});

export type VcomChip = z.infer<typeof vcomChipSchema>;

export const wordOf = (bytes: readonly number[]): number => bytes.reduce((value, next) => (value << 8) | next, 0);
export const bytesOf = (value: number, count: number): number[] => [(value >> 8) & 0xff, value & 0xff].slice(-count);

export const frameFor = ({ prefix, bytes, shift, flags }: Frame, code: number): number[] => [
  ...prefix,
  ...bytesOf((code << shift) | flags, bytes),
];

/** The code that these bytes carry, if they are such a frame. */
export function codeIn({ bits }: { bits: number }, frame: Frame, bytes: readonly number[]): number | undefined {
  const code = (wordOf(bytes.slice(frame.prefix.length)) >> frame.shift) & (2 ** bits - 1);
  return frameFor(frame, code).join() === bytes.join() ? code : undefined;
}
