import { z } from 'zod';
import { complainTo, keyed, shortText } from '../files/schema-parts.ts';

/** In a grade's counts: bright and dark dots together. */
export const ALL_DOTS = 'dots';
export const NEVER_ALLOWED = ['line', 'no-picture'];

export const defectCode = z
  .string()
  .regex(/^[A-Za-z0-9][A-Za-z0-9-]{0,31}$/, 'Use up to 32 letters, digits and hyphens');

const counts = z.record(defectCode, z.int().min(0).max(1000)).default({});
const IN_MM = 'Give it in mm, as the datasheet’s active area does';
const millimetres = z.number().min(10, IN_MM).max(5000, IN_MM);
const SHARE = 'Give a fraction of the panel, such as 0.5 for half';
const share = z.number().gt(0, SHARE).max(1, SHARE);

const gradeSchema = keyed({
  name: z.string().trim().min(1).max(12),
  most: counts.describe('By defect, and "dots" for all dots together. A defect that is not listed is not allowed'),
  mostInCentre: counts.describe('The same, for the central zone. One that is not listed may lie anywhere'),
  leastDistanceMm: z.number().positive().max(5000).optional().describe('Between any two dots'),
});
export type Grade = z.infer<typeof gradeSchema>;

export const gradingTableSchema = keyed({
  source: shortText.optional().describe('The agreement that gives this table'),
  assumed: shortText.optional().describe('Why this is a guess'),
  activeAreaMm: keyed({ width: millimetres, height: millimetres }),
  centreZone: keyed({ width: share, height: share }).optional().describe('As fractions of the panel'),
  grades: z.array(gradeSchema).min(1).max(10).describe('The best first. A panel that meets none fails'),
}).superRefine(({ source, assumed, centreZone, grades }, context) => {
  const complain = complainTo(context);
  if (!source === !assumed) complain(['source'], 'Give the table’s "source", or an "assumed" reason, and not both');
  grades.forEach(({ name, most, mostInCentre }, index) => {
    const at = ['grades', index];
    if (grades.findIndex((other) => other.name === name) < index)
      complain([...at, 'name'], `There is a grade ${name} already`);
    for (const kind of NEVER_ALLOWED) if (most[kind]) complain([...at, 'most', kind], 'No grade may allow this');
    for (const [pair, dot] of [
      ['bright-pair', 'bright-dot'],
      ['dark-pair', 'dark-dot'],
    ] as const) {
      if (2 * (most[pair] ?? 0) > (most[dot] ?? 0) && (most[dot] ?? 0) < 2)
        complain([...at, 'most', pair], `A pair counts as two dots as well, so allow at least 2 under ${dot}`);
    }
    for (const kind of Object.keys(mostInCentre)) {
      if (!centreZone) complain([...at, 'mostInCentre', kind], 'Give the table a "centreZone"');
      else if (kind !== ALL_DOTS && !Object.hasOwn(most, kind))
        complain([...at, 'mostInCentre', kind], `"${kind}" is not under this grade’s "most". Check its spelling`);
    }
  });
});
export type GradingTable = z.infer<typeof gradingTableSchema>;
