import { z } from 'zod';
import { identifier, keyed } from '../files/schema-parts.ts';
import { decodeUnicode } from '../files/unicode.ts';

const MOST_FILES = 20;
const QUOTED_CHARACTERS = 80;

/** Any other key is refused: a program that says "ok": false must not pass by its numbers. */
const outputSchema = keyed({
  measurements: z.record(
    identifier,
    z.union([z.number(), z.boolean().transform(Number)], 'Give a number, true or false'),
    'Give an object of numbers by their names',
  ),
  files: z
    .array(
      z
        .string()
        .regex(/^[\p{L}\p{N}][\p{L}\p{N} _.-]{0,59}$/u, 'Give a plain name of up to 60 characters, with no folder'),
    )
    .max(MOST_FILES)
    .refine((names) => new Set(names).size === names.length, 'A file is named twice')
    .default([]),
});

/** Throws with what is wrong, in English, as the program's author must read it. */
export function readProgramOutput(bytes: Uint8Array): z.infer<typeof outputSchema> {
  const text = decodeUnicode(bytes)?.trim();
  if (!text) throw new Error(text === undefined ? 'Its output is not UTF-8' : 'It printed nothing');
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw new Error(
      `Its output is not one JSON value: ${text.slice(0, QUOTED_CHARACTERS)}. JSON has no NaN, and any other text belongs on standard error`,
    );
  }
  const { data: output, error } = outputSchema.safeParse(data);
  if (output) return output;
  const [{ path = [], message = '' } = {}] = error.issues;
  throw new Error(`Its output is wrong${path.length > 0 ? ` at ${path.join('.')}` : ''}: ${message}`);
}
