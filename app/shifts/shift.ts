import { z } from 'zod';
import { keyed } from '../files/schema-parts.ts';
import { WEEKDAYS } from './weekdays.ts';

const DAY_NAMES = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

const time = z
  .string('Give a time such as "06:00"')
  .regex(
    /^(([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?|24:00(:00)?)$/,
    'Give a time from "00:00" to "24:00", with or without seconds',
  )
  .transform((text) =>
    text
      .replace(/^\d:/, '0$&')
      .replace(/^24/, '00')
      .replace(/(?<=^.{5}):00$/, ''),
  );

const dayIndex = (word: string) =>
  DAY_NAMES.findIndex((name) => word.length >= 3 && name.startsWith(word.toLowerCase()));

/** "Monday", and "mon-fri" in or out of a list. What it cannot read stays, for the refusal to name. */
function daysAsTyped(given: unknown): unknown {
  const words = typeof given === 'string' ? given.split(',') : given;
  if (!Array.isArray(words)) return given;
  return words.flatMap((word: unknown) => {
    const [first = -1, last = first, ...more] = String(word)
      .trim()
      .split(/\s*[-–~]\s*/)
      .map(dayIndex);
    if (first < 0 || last < 0 || more.length > 0) return [word];
    return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => WEEKDAYS[(first + step) % 7]);
  });
}

export const shiftSchema = keyed({
  name: z.union([z.string(), z.int().transform(String)]).pipe(z.string().trim().min(1).max(40)),
  start: time,
  end: time,
  dayOffset: z
    .int('Give -1, 0 or 1')
    .min(-1, 'Give -1, 0 or 1')
    .max(1, 'Give -1, 0 or 1')
    .optional()
    .describe('1 dates the shift the day after it starts, and -1 the day before'),
  days: z
    .preprocess(
      daysAsTyped,
      z
        .array(z.enum(WEEKDAYS, `Give days among ${WEEKDAYS.join(', ')}`))
        .min(1, 'Give at least one day, or leave days out'),
    )
    .optional()
    .describe('The days on which it starts. Default: every day'),
});

/** Times are HH:MM or HH:MM:SS in the plant's zone. An end at or before the start is on the next day. */
export type Shift = z.infer<typeof shiftSchema>;
