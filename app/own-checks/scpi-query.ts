import { z } from 'zod';
import { identifier, keyed } from '../files/schema-parts.ts';

/** SCPI's overload is 9.9E37, and its "not a number" 9.91E37. */
const NO_VALUE = 9e37;

const isOnlyQueries = (text: string) => text.split(';').every((part) => /^\s*[*:A-Za-z][\w:]*\?(\s|$)/.test(part));

export const querySchema = keyed({
  query: z
    .string()
    .max(200)
    .regex(/^[ -~]+$/, 'Use one line of plain ASCII')
    .refine(isOnlyQueries, 'Only queries are sent, so that no step can switch anything. Each command must end in "?"'),
  measurement: identifier.describe('The name of its limit'),
  field: z.int().min(1).max(100).optional().describe('Which of several numbers in the reply, counted from 1'),
  scale: z
    .number()
    .refine((scale) => scale !== 0, 'A scale of 0 would make every reading 0')
    .default(1)
    .describe('From the instrument’s unit to the limit’s'),
});
export type Query = z.infer<typeof querySchema>;

/** Throws with what is wrong with the reply. */
export function numberIn(reply: string, { field, scale }: Pick<Query, 'field' | 'scale'>): number {
  const fields = reply.split(/[,;]/).map((text) => text.trim());
  if (field === undefined && fields.length > 1)
    throw new Error(
      'It holds a decimal comma, which must be set to a point, or several values, of which "field" picks one',
    );
  const text = fields[(field ?? 1) - 1] ?? '';
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new Error('That is no number');
  if (Math.abs(Number(text)) >= NO_VALUE) throw new Error('That means an overload, or no reading');
  return scale * Number(text);
}
