import { z } from 'zod';

const SECRET_ADVICE = '. Put it in secrets/postgres-password or secrets/http-token, in the data folder';

/** An object that refuses unknown keys, since a misspelt limit would otherwise be silently dropped. */
export function keyed<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `Unknown key "${issue.keys.join('", "')}". Allowed: ${Object.keys(shape).join(', ')}${issue.keys.some((key) => /password|token/i.test(key)) ? SECRET_ADVICE : ''}`
        : undefined,
  });
}

export const identifier = z
  .string()
  .regex(/^[a-z0-9][a-z0-9-]{0,47}$/, 'Use up to 48 lower-case letters, digits and hyphens');

export const shortText = z.string().trim().min(1).max(200);
export const byte = z.int().min(0).max(255);
export const level = z.enum(['high', 'low']);

const ADDRESS_RANGE = 'Use the 7-bit address, 0x03 to 0x77. A datasheet’s 0xE0 is the 8-bit form of 0x70';
export const i2cAddress = z.int().min(0x03, ADDRESS_RANGE).max(0x77, ADDRESS_RANGE);

export type Path = readonly PropertyKey[];

/** Reports a mistake that no single value shows. */
export type Complain = (path: Path, text: string) => void;

export const complainTo =
  (context: z.RefinementCtx): Complain =>
  (path, text) =>
    context.addIssue({ code: 'custom', path: [...path], message: text });

export const hex = (value: number): string => `0x${value.toString(16).toUpperCase().padStart(2, '0')}`;

export function unknownName(what: string, name: string, known: object): string | undefined {
  if (Object.hasOwn(known, name)) return undefined;
  return `There is no ${what} "${name}". Allowed: ${Object.keys(known).join(', ') || 'none, as none is defined'}`;
}

/** A record's own entry: names come from users, and `constructor` is a fine name for nothing. */
export const entryOf = <T>(record: Readonly<Record<string, T>>, name: string): T | undefined =>
  Object.hasOwn(record, name) ? record[name] : undefined;

export const tcpPort = z.int().min(1).max(65_535);
