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

export const intervalSchema = sourced({
  min: z.number().min(0).max(60_000),
  max: z.number().positive().max(60_000).optional(),
}).refine(inOrder, ORDER);
export type Interval = z.infer<typeof intervalSchema>;

export const railSchema = sourced({
  min: z.number().positive(),
  typ: z.number().positive().describe('The station sets its supply to this'),
  max: z.number().positive(),
  absoluteMax: z.number().positive().max(36, 'The fixture measures at most 36 V'),
}).superRefine((rail, context) => {
  const complain = (key: string, text: string) => context.addIssue({ code: 'custom', path: [key], message: text });
  for (const key of ['min', 'typ', 'max'] as const) {
    if (rail[key] > rail.absoluteMax)
      complain(key, `${rail[key]} V is above the absolute maximum, ${rail.absoluteMax} V`);
  }
  if (rail.typ < rail.min || rail.typ > rail.max) complain('typ', `Allowed: ${rail.min} to ${rail.max} V`);
});
export type RailVolts = z.infer<typeof railSchema>;

export const boundsShape = {
  min: z.number().optional(),
  max: z.number().optional(),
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
