import { z } from 'zod';
import { identifier, keyed } from '../files/schema-parts.ts';
import { querySchema } from './scpi-query.ts';

export const LONGEST_PROGRAM_MS = 600_000;

const programSchema = keyed({
  command: z
    .string()
    .min(1)
    .max(1000)
    .refine(
      (command) => !/\.(bat|cmd)$/i.test(command),
      'A batch file needs a shell, and there is none. Name a program',
    )
    .describe('The program alone: a name on the PATH, or a path from the data folder'),
  args: z.array(z.string().max(1000)).max(100).default([]),
  timeoutMs: z.int().min(100, 'Give at least 100, in ms').max(LONGEST_PROGRAM_MS).default(30_000),
});
export type ProgramSettings = z.infer<typeof programSchema>;

const { query, field, scale } = querySchema.shape;
const ambientReading = keyed({ instrument: identifier.describe('Its name under instruments'), query, field, scale });
const ambientSchema = keyed({
  temperature: ambientReading.optional().describe('In °C. Without this it is typed in'),
  humidity: ambientReading.optional().describe('In percent'),
});
export type AmbientSettings = z.infer<typeof ambientSchema>;

export const ownChecksShape = {
  ambient: ambientSchema.optional().describe('What reads the room, for a recipe’s ambient step'),
  chamber: ambientSchema.optional().describe('What reads the climate chamber, while panels age'),
  programs: z.record(identifier, programSchema).default({}).describe('What a recipe’s program steps may run'),
  // A commit holds up the heartbeat of a powered panel, so it must stay short.
  maxRunFilesMB: z.number().positive().max(10).default(2).describe('What the files of one run may come to'),
};
