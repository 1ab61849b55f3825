// What each channel of an oscilloscope is on, whoever made it.
import { z } from 'zod';
import { keyed } from '../../app/files/schema-parts.ts';
import { railName } from '../../app/profiles/rails.ts';
import { ampsOf, LIGHT, voltsOf } from '../../app/waveforms/oscilloscope.ts';

const channelSchema = keyed({
  channel: z.int().min(1).max(4),
  reads: z.enum(['volts', 'amps', 'light']),
  rail: railName.optional().describe('For volts and amps, on the panel’s side of the load switch'),
  scale: z
    .number()
    .refine((scale) => scale !== 0, 'A scale of 0 would make every reading 0')
    .default(1)
    .describe('Volts or amps for each volt at the oscilloscope’s socket: 10 for a ×10 probe, or for 100 mV/A'),
}).refine(
  ({ reads, rail }) => (reads === 'light') === (rail === undefined),
  'Give a "rail" for volts and amps, and none for light',
);
export type ScopeChannel = z.infer<typeof channelSchema>;

export const signalOn = ({ reads, rail = '' }: ScopeChannel): string =>
  ({ volts: voltsOf(rail), amps: ampsOf(rail), light: LIGHT })[reads];

const areDistinct = (values: unknown[]) => new Set(values).size === values.length;

export const channelsSchema = z
  .array(channelSchema)
  .min(1)
  .max(4)
  .refine((all) => areDistinct(all.map(({ channel }) => channel)), 'A channel is listed twice')
  .refine((all) => areDistinct(all.map(signalOn)), 'Two channels read the same thing');
