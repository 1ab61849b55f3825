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
    'Give each of year, month and day once, or none of them. For a year and a week, use other names, such as yearCode',
  );
export type LabelScheme = z.infer<typeof schemeSchema>;

export const LABEL_KINDS = ['serial', 'carton', 'panel-id', 'customer'] as const;
export type LabelKind = (typeof LABEL_KINDS)[number];

const year = sourced({ value: z.int().min(1990).max(2200) });
const length = z.int().min(4).max(MAX_LABEL_LENGTH);

export const labelsSchema = keyed({
  firstYear: year.optional(),
  lastYear: year.optional().describe('Of production, or the last that the year’s codes cover'),
  serial: schemeSchema.optional().describe('Leave it out if the sheet defines no label'),
  serialLength: sourced({ min: length, max: length })
    .optional()
    .describe('For a serial with no fields. Default: 6 to 40'),
  carton: schemeSchema.optional(),
  'panel-id': schemeSchema.optional(),
  customer: schemeSchema.optional(),
}).superRefine((labels, context) => {
  const check = (key: string, problem: string | false | undefined) => problem && complainTo(context)([key], problem);
  const { firstYear, lastYear, serial, serialLength, customer } = labels;
  const isDated = LABEL_KINDS.some((kind) => dateFields(labels[kind]?.fields ?? []).length > 0);
  check('firstYear', isDated && !firstYear && 'Missing: a label with a date needs the model’s first year');
  check('lastYear', firstYear && lastYear && lastYear.value < firstYear.value && 'This is before firstYear');
  check('serialLength', serial && serialLength && 'The serial’s fields give its length. Keep one or the other');
  check('serialLength', serialLength && serialLength.min > serialLength.max && 'The minimum is above the maximum');
  check('customer', customer && !serial && 'A scan can tell this from the serial only if the serial has fields too');
});
export type Labels = z.infer<typeof labelsSchema>;

export const freeLengthOf = ({ serialLength }: Labels): { min: number; max: number } =>
  serialLength ?? { min: 6, max: 40 };
