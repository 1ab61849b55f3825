// The `inspection` and `camera` keys of station.yaml.
import { z } from 'zod';
import { identifier, keyed, shortText } from '../files/schema-parts.ts';
import { defectCode, gradingTableSchema } from '../profiles/grading-table.ts';
import { BUILT_IN_DEFECTS } from './defects.ts';

export const USUAL_VIEW_MS = 500;

const viewMs = z
  .int('Give a whole number of ms')
  .min(0)
  .max(60_000)
  .refine((ms) => ms === 0 || ms >= 100, 'Give at least 100, in ms, or 0 for none');

const plantDefectSchema = keyed({
  code: defectCode,
  countsAs: z.enum(BUILT_IN_DEFECTS).optional().describe('For grading tables and the camera. Default: itself'),
  names: z.record(z.string(), z.string().trim().min(1).max(60)).default({}).describe('By language'),
  barcode: z.string().trim().max(40).optional().describe('Default: CMD and the code'),
  sample: z
    .string()
    .regex(/^[^./\\:][^/\\:]{0,100}\.(png|jpe?g)$/i, 'Give the name of a PNG or JPEG file in samples/, with no folder')
    .optional()
    .describe('A picture of the limit sample, in the data folder’s samples/'),
});
export type PlantDefect = z.infer<typeof plantDefectSchema>;

export const inspectionSchema = keyed({
  leastViewMs: viewMs.default(USUAL_VIEW_MS).describe('No pattern passes sooner. Assumed'),
  viewMsByPattern: z.record(identifier, viewMs).default({}),
  plantedDots: keyed({
    everyPanels: z.int().min(1).max(10_000).default(25).describe('On average'),
    sizePx: z.int().min(1).max(16).default(2),
  })
    .optional()
    .describe('Now and then the station draws a dot, to see whether it is found'),
  defects: z.array(plantDefectSchema).max(40).default([]),
  tables: z.record(z.string(), gradingTableSchema).default({}).describe('By model. Without one, any defect fails'),
});
export type InspectionSettings = z.infer<typeof inspectionSchema>;

const onPatterns = z.array(identifier).min(1).max(40).optional().describe('Default: every plain colour');

export const cameraSchema = z.discriminatedUnion(
  'kind',
  [
    keyed({
      kind: z.literal('usb'),
      cameraName: shortText.optional().describe('Part of its name. Default: the PC’s only camera'),
      onPatterns,
    }),
    keyed({
      kind: z.literal('folder'),
      folder: z.string().min(1).max(1000).describe('Where the camera’s own software saves its pictures'),
      waitMs: z.int().min(200, 'Give at least 200, in ms').max(120_000).default(5000),
      onPatterns,
    }),
  ],
  { error: ({ code }) => (code === 'invalid_union' ? 'Give "usb" or "folder"' : undefined) },
);
