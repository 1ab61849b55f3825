import { z } from 'zod';
import { identifier } from '../files/schema-parts.ts';

const stepNames = z.array(identifier).max(100).default([]);

/** The keys of `fixture: { kind: external }`, but for its I2C adapter. */
export const externalShape = {
  patterns: z
    .enum(['tester', 'station'])
    .optional()
    .describe('Who makes the picture. Default: the station if it has been given a display, and else the tester'),
  typed: stepNames.describe('Steps that the operator reads off the tester’s display. Without this they are left out'),
  leaveOut: stepNames.describe('Steps that could be made, and are not'),
  currentUnit: z.enum(['A', 'mA']).default('A').describe('As the tester’s display shows a current'),
};

export type ExternalSettings = z.infer<z.ZodObject<typeof externalShape>> & {
  kind: 'external';
  models?: string[];
  buses?: { panel?: object };
};
