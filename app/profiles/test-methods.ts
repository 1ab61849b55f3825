// What a datasheet says of how its figures were had, and of pins that only the longer tests move.
import { z } from 'zod';
import { keyed, level, shortText } from '../files/schema-parts.ts';
import { sourced, sourcedNumber } from '../limits/sourced.ts';
import { OPTION_OUTPUTS } from './rails.ts';

const between = (least: number, most: number) => {
  const bound = z.number().min(least).max(most);
  return sourced({ min: bound, max: bound }).refine(
    ({ min, max }) => min < max,
    'The minimum is not below the maximum',
  );
};

const greyLevels = z
  .array(z.int().min(0))
  .min(2)
  .max(17)
  .refine((levels) => levels.every((one, at) => one > (levels[at - 1] ?? -1)), 'List the levels from dark to bright')
  .refine((levels) => [63, 255, 1023, 4095].includes(levels.at(-1) ?? 0), 'End with white: 63, 255, 1023 or 4095');

export const testMethodsShape = {
  conditions: keyed({
    ambientC: between(-50, 100).optional().describe('Outside this, optical limits are marked as assumed'),
    humidityPercent: between(0, 100).optional().describe('The same, where an instrument reads it'),
    rushEdgeMs: sourcedNumber.optional().describe('The rise of the logic’s rail for which rush-current is specified'),
    inrushEdgeMs: sourcedNumber.optional().describe('The same for backlight-inrush, at the rail’s minimum voltage'),
    greyToGrey: sourced({ levels: greyLevels })
      .optional()
      .describe('response-time is the mean from each to each other'),
  }).optional(),
  lvdsFormat: sourced({ pin: shortText, vesaAt: level })
    .optional()
    .describe('The option pin that chooses between VESA and JEIDA mapping'),
  threeD: sourced({
    pin: shortText,
    onAt: level,
    syncLine: z.enum(OPTION_OUTPUTS).describe('The output that drives L/R'),
    mode: keyed({ width: z.int().min(1), height: z.int().min(1), refreshHz: z.number().positive() }),
  }).optional(),
  otherRequirements: z
    .array(
      sourced({
        what: shortText,
        status: z.enum(['declared', 'not-tested']).describe('declared: the fixture is built to meet it'),
        reason: shortText,
      }),
    )
    .max(100)
    .optional()
    .describe('What else the sheet asks, for `profile coverage`'),
};
