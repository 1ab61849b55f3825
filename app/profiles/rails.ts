import { z } from 'zod';
import { complainTo, keyed } from '../files/schema-parts.ts';
import { namedSpanSchema, sourced, sourcedNumber } from '../limits/sourced.ts';

/** The fixture's buffered outputs, which reach the panel only while `options` is on. */
export const OPTION_OUTPUTS = ['option1', 'option2', 'option3', 'option4'] as const;
/** What a sequence switches besides rails. */
export const SIGNALS = ['options', 'video', 'panelBus', 'pwm', 'backlight'];
const RESERVED = [...SIGNALS, ...OPTION_OUTPUTS, 'blon', 'inverter', 'heartbeat', 'constructor'];
export const MAX_RAILS = 8;

export const railName = z
  .string()
  .regex(/^[a-z][a-z0-9]{1,11}$/, 'Name a rail with 2 to 12 lower-case letters and digits, such as vgh')
  .refine((name) => !RESERVED.includes(name), 'That is the name of a signal. Give the rail another');

const voltsSchema = sourced({
  min: z.number().describe('For a negative rail, the more negative'),
  typ: z.number().describe('The station sets its supply to this'),
  max: z.number(),
  absoluteMax: z.number().optional(),
}).superRefine((volts, context) => {
  const complain = complainTo(context);
  const { min, typ, max, absoluteMax = typ * Infinity } = volts;
  if (![min, max, absoluteMax].every((figure) => figure * typ > 0))
    return complain([], 'Give every figure of a rail the same sign, and none as 0');
  for (const key of ['min', 'typ', 'max'] as const) {
    if (Math.abs(volts[key]) > Math.abs(absoluteMax))
      complain([key], `${volts[key]} V is above the absolute maximum, ${absoluteMax} V`);
  }
  if (min > max)
    complain(
      ['min'],
      `The minimum is above the maximum${typ < 0 ? '. For a negative rail, min is the more negative' : ''}`,
    );
  else if (typ < min || typ > max) complain(['typ'], `Allowed: ${min} to ${max} V`);
});
export type RailVolts = z.infer<typeof voltsSchema>;

export const railSchema = keyed({
  volts: voltsSchema,
  tripA: sourcedNumber.describe('A steady current above this is a short: power goes down at once'),
  dip: sourced({ fraction: z.number().min(0).max(1), maxMs: z.number().positive() })
    .optional()
    .describe('Without this, the rail may never be below its range'),
  riseMs: namedSpanSchema.optional().describe('10 % to 90 %'),
  fallMs: namedSpanSchema.optional().describe('90 % to 10 %'),
});
export type RailSpec = z.infer<typeof railSchema>;
