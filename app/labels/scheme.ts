import { z } from 'zod';
import { complainTo, keyed, shortText } from '../files/schema-parts.ts';
import { sourced } from '../limits/sourced.ts';

const DIGITS = '0123456789';
const LETTERS_AND_DIGITS = `${DIGITS}ABCDEFGHIJKLMNOPQRSTUVWXYZ`;
const MAX_LABEL_LENGTH = 64;

const characters = z
  .string()
  .regex(/^[!-)+,.-`{-~]+$/, 'Use ASCII without lower case, spaces, hyphens or asterisks: scans are cleaned of those');

const fieldShape = keyed({
  name: z.string().regex(/^[a-z][A-Za-z0-9]*$/, 'Use a camelCase word'),
  length: z.int().min(1).max(MAX_LABEL_LENGTH).default(1),
  alphabet: characters
    .default(LETTERS_AND_DIGITS)
    .describe('For a one-character year, month or day: the codes in order'),
  literal: characters.optional().describe('Fixed text'),
  epoch: z.int().optional().describe('For a year: any year that the first code stands for. Default 2000'),
  meanings: z.record(z.string(), shortText).optional().describe('A code that is not listed gives a warning'),
  assumed: shortText.optional(),
});
export type LabelField = z.infer<typeof fieldShape>;

export const widthOf = (field: LabelField): number => field.literal?.length ?? field.length;
export const lengthOf = (scheme: { fields: LabelField[] }): number =>
  scheme.fields.reduce((sum, field) => sum + widthOf(field), 0);

const DATE_FIELDS = ['year', 'month', 'day'];
const dateFields = (fields: LabelField[]) => fields.filter((field) => DATE_FIELDS.includes(field.name));

/** A code too few or too many would shift every date after it. */
function dateFieldProblem({ name, length, alphabet, literal }: LabelField): string | undefined {
  if (!DATE_FIELDS.includes(name)) return undefined;
  if (literal !== undefined) return 'A date field cannot be fixed text';
  if (length > 4) return 'A date field has at most 4 characters';
  if (length > 1)
    return alphabet === DIGITS
      ? undefined
      : `A date field of several characters is decimal: give it alphabet "${DIGITS}"`;
  if (new Set(alphabet).size < alphabet.length) return 'Its alphabet has a code twice';
  const codes = name === 'month' ? 12 : name === 'day' ? 31 : alphabet.length;
  return alphabet.length === codes
    ? undefined
    : `Give it an alphabet of ${codes} codes in order, not ${alphabet.length}`;
}

const fieldSchema = fieldShape.superRefine((field, context) => {
  const problem = dateFieldProblem(field);
  if (problem) complainTo(context)([], problem);
});

const schemeSchema = sourced({ fields: z.array(fieldSchema).min(1) })
  .refine((scheme) => lengthOf(scheme) <= MAX_LABEL_LENGTH, `A label has at most ${MAX_LABEL_LENGTH} characters`)
  .refine(
    ({ fields }) =>
      ['', 'day,month,year'].includes(
        dateFields(fields)
          .map((field) => field.name)
          .sort()
          .join(),
      ),
    'Give each of year, month and day once, or none of them',
  );
export type LabelScheme = z.infer<typeof schemeSchema>;

export const LABEL_KINDS = ['serial', 'carton', 'panel-id', 'customer'] as const;
export type LabelKind = (typeof LABEL_KINDS)[number];

export const labelsSchema = keyed({
  firstYear: sourced({ value: z.int().min(1990).max(2200) }),
  serial: schemeSchema,
  carton: schemeSchema.optional(),
  'panel-id': schemeSchema.optional(),
  customer: schemeSchema.optional(),
});
