import { z } from 'zod';
import { identifier } from '../files/schema-parts.ts';

const DAY_MS = 86_400_000;

/** What every step takes, whatever its type. */
export const stepShape = {
  name: identifier.optional().describe('Default: the type'),
  timeoutMs: z.int().min(1).max(DAY_MS).optional(),
  retries: z.int().min(0).max(5).default(0).describe('Further attempts after a fail or an error. Each is kept'),
  onFail: z.enum(['stop', 'continue']).default('stop').describe('Electrical faults always stop'),
};

/** One step of a recipe. Only its type's module knows its other options. */
export type StepSpec = z.infer<z.ZodObject<typeof stepShape>> & { type: string };

export { POWER_DOWN, POWER_UP } from './power-steps.ts';
/** The types of those two steps on a plant's own tester. */
export const SWITCH_ON = 'switch-on';
export const SWITCH_OFF = 'switch-off';
export const DEFAULT_RECIPE = 'line';

export const stepName = (spec: StepSpec): string => spec.name ?? spec.type;
