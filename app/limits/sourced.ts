import { z } from 'zod';
import { keyed } from '../files/schema-parts.ts';

const reason = z.string().trim().min(1).max(400);
const section = z.union([reason, z.number()]).optional().describe('The datasheet section that gives this');
const NEEDS_SOURCE = 'Give the datasheet "section", or an "assumed" reason';

/** A group of values that says where it comes from. */
export function sourced<Shape extends z.ZodRawShape>(shape: Shape) {
  return keyed({ ...shape, section, assumed: reason.optional().describe('Why this is a guess') }).refine(
    (value) => 'section' in value || 'assumed' in value,
    NEEDS_SOURCE,
  );
}

export const sourcedNumber = sourced({ value: z.number().positive() });

const ORDER = 'The minimum is above the maximum';
const inOrder = ({ min = -Infinity, max = Infinity }: { min?: number; max?: number }) => min <= max;

const spanShape = {
  min: z.number('Give the least time in ms, or 0 if the sheet gives none').min(0).max(60_000),
  max: z.number().positive().max(60_000).optional(),
};

/** A length of time, in ms. */
export const spanSchema = sourced(spanShape).refine(inOrder, ORDER);
export type Span = z.infer<typeof spanSchema>;

export const namedSpanSchema = sourced({
  name: z
    .string()
    .regex(/^[A-Za-z][\w-]{0,31}$/, 'Use up to 32 letters, digits and hyphens, a letter first')
    .optional()
    .describe('The datasheet’s label, such as T2. It means nothing to the station'),
  ...spanShape,
}).refine(inOrder, ORDER);
export type NamedSpan = z.infer<typeof namedSpanSchema>;

const bound = z.number('Give a number. Leave out a bound that the sheet leaves open').optional();

export const boundsShape = {
  min: bound,
  max: bound,
  marginalMin: z.number().optional().describe('A pass below this is flagged as marginal'),
  marginalMax: z.number().optional().describe('A pass above this is flagged as marginal'),
};

export const limitSchema = keyed({
  ...boundsShape,
  typ: z.number().optional(),
  unit: z.string().max(16),
  judged: z.boolean().optional().describe('false: record the reading, and keep these bounds for reference only'),
  section,
  assumed: z
    .union([reason, keyed({ min: reason.optional(), max: reason.optional() })])
    .optional()
    .describe('Why this is a guess: one reason for the whole limit, or one for each guessed bound'),
})
  .refine((limit) => limit.section !== undefined || typeof limit.assumed === 'string', NEEDS_SOURCE)
  .refine(inOrder, ORDER)
  .refine(
    (limit) => limit.judged === false || limit.min !== undefined || limit.max !== undefined,
    'Give a min or a max, or "judged: false" to record the reading only',
  )
  .refine(
    ({ min = -Infinity, max = Infinity, marginalMin, marginalMax }) =>
      [marginalMin, marginalMax].every((edge) => edge === undefined || (edge >= min && edge <= max)),
    'A marginal band lies between min and max',
  );
export type Limit = z.infer<typeof limitSchema>;
