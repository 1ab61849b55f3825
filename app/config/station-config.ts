import { IANAZone } from 'luxon';
import { z } from 'zod';
import { SHARED_PARTS } from '../engine/borrowed.ts';
import type { ExternalSettings } from '../external/settings.ts';
import { identifier, keyed, level, shortText } from '../files/schema-parts.ts';
import { cameraSchema, inspectionSchema } from '../inspection/settings.ts';
import { DATA_IDENTIFIERS } from '../labels/label.ts';
import { ownChecksShape } from '../own-checks/settings.ts';
import type { Profile } from '../profiles/profile.ts';
import { shiftSchema } from '../shifts/shift.ts';
import { overrideSchema } from './overrides.ts';
import { plantSchema } from './plant-config.ts';

export const REPORT_FORMATS = ['pdf', 'xlsx', 'csv', 'html', 'json'] as const;

/** As users of an MCP2221A report it. */
export const USB_ROUND_TRIP_MS = 3;

export const MOST_SLOTS = 16;
/** Beside the operator's own. Further slots share one. */
export const MOST_DISPLAYS = 4;

const DEFAULT_SHIFTS = [
  { name: 'A', start: '06:00', end: '14:00' },
  { name: 'B', start: '14:00', end: '22:00' },
  { name: 'C', start: '22:00', end: '06:00' },
];

const byModel = <Schema extends z.ZodType>(schema: Schema) => z.record(z.string(), schema).default({});

/** station.yaml without its devices, whose keys are their drivers'. The rules that span several values are in `config-rules.ts`. */
export const stationShape = keyed({
  timeZone: z
    .string()
    .refine((zone) => IANAZone.isValidZone(zone), 'Give an IANA time zone, such as Asia/Taipei')
    .default(() => Intl.DateTimeFormat().resolvedOptions().timeZone),
  shifts: z.array(shiftSchema).min(1).max(100).prefault(DEFAULT_SHIFTS),
  name: shortText.optional().describe('This station in records and reports. Default: the PC’s name'),
  earliestLabelDate: z.iso.date().optional().describe('Panels made before this are refused'),
  dataIdentifiers: z
    .enum(DATA_IDENTIFIERS)
    .default('sometimes')
    .describe('Whether your barcodes have an identifier, such as S, before the serial or the carton ID'),
  overrides: byModel(z.record(identifier, overrideSchema)),
  optionLevels: byModel(z.record(z.string(), level)).describe('Levels of option pins, by model and pin'),
  display: z
    .int()
    .min(1)
    .max(16)
    .optional()
    .describe('The panel’s display, counted from the left. Default: the first that is not the primary one'),
  displayName: shortText.optional().describe('As Check devices lists it. Unlike a number, it survives a rearrangement'),
  settleFrames: z
    .int()
    .min(0)
    .max(60)
    .default(4)
    .describe('From a paint to a steady picture. Assumed: the bridge, the T-CON and the glass'),
  vcomChips: byModel(z.string()).describe('Each model’s Vcom chip. Real hardware gets no Vcom write without it'),
  ...ownChecksShape,
  inspection: inspectionSchema.prefault({}),
  camera: cameraSchema.optional().describe('It proposes defects, and the operator confirms them'),
  lightBoxMaxAgeDays: z.number().positive().max(3650).default(7),
  language: shortText.default('en').describe('Of reports, and of the screen while nobody is signed in'),
  sounds: z.boolean().default(true),
  kiosk: z.boolean().default(false).describe('Full screen, which only a lead can leave'),
  line: keyed({
    retestLimit: z.int().min(0).max(100).default(2).describe('Retests of a failed panel before a lead must approve'),
    stopAfterFailures: z.int().min(0).max(1000).default(5).describe('In a row at one step. 0 never stops'),
    requirePanelId: z.boolean().default(false),
    startLabel: z
      .enum(['either', 'serial', 'customer', 'both'])
      .default('either')
      .describe('Which label starts a run, where a model has a customer barcode too. "both" links them'),
    harnessLife: z
      .int()
      .min(1)
      .default(5000)
      .describe('Insertions before the warning. Assumed: see your connector’s rating'),
    calibrationWarningDays: z.int().min(0).max(365).default(14),
    idleMinutes: z.number().positive().max(720).default(10).describe('Then a lead or an engineer is signed out'),
  }).prefault({}),
  goldenPanels: byModel(z.string().max(64)).describe('A serial for each model that must pass at the start of a shift'),
  calibrations: z
    .array(keyed({ instrument: shortText, due: z.iso.date('Write the date as YYYY-MM-DD') }))
    .max(100)
    .default([]),
  simulator: keyed({
    slots: z
      .int()
      .min(1)
      .max(MOST_SLOTS)
      .default(1)
      .describe(`Copies of the first. Over ${MOST_DISPLAYS} share its display`),
    shares: z.array(z.enum(SHARED_PARTS)).default([]).describe('What those copies take turns at'),
    probe: z.boolean().default(true),
    vcomChip: z.string().default('BUF08821').describe('For models that vcomChips does not name'),
    usbRoundTripMs: z
      .number()
      .min(0.5)
      .max(30)
      .default(USB_ROUND_TRIP_MS)
      .describe('An MCP2221A report and its answer'),
    timerTickMs: z
      .number()
      .min(0)
      .max(50)
      .refine((ms) => ms === 0 || ms >= 0.1, 'Give 0, or at least 0.1')
      .default(0)
      .describe('The PC’s timers: 15.6 on Windows. 0 adds none'),
    setsModes: z.boolean().default(true).describe('false: the operator is asked to set each video mode'),
    patternWindow: z.boolean().default(false).describe('Also paint the patterns on a real display'),
    realCamera: z.boolean().default(false).describe('Take the camera’s pictures from the real one'),
    realInstruments: z.boolean().default(false).describe('Send scpi steps’ queries to the real instruments'),
  }).prefault({}),
  reports: keyed({
    folder: z.string().min(1).max(1000).optional().describe('Each shift’s report lands here when the shift ends'),
    formats: z.array(z.enum(REPORT_FORMATS)).min(1).default(['pdf', 'xlsx']),
    language: shortText.optional().describe('Of PDF, HTML and xlsx. Default: the station’s'),
    separator: z.enum([',', ';', '\t']).default(','),
  }).prefault({}),
  backup: keyed({
    folder: z.string().min(1).max(1000).optional().describe('A backup lands here daily. Best on another disk'),
    keep: z.int().min(1).max(10_000).default(14),
  }).prefault({}),
  plant: plantSchema.prefault({}),
});

export type StationConfig = z.infer<typeof stationShape> & {
  fixture?: { kind?: 'own'; models?: string[] } | ExternalSettings;
  probe?: object;
  instruments?: Record<string, object>;
  scanner: { physicalKeys: boolean; serialPort?: unknown };
};

export const externalIn = ({ fixture }: Pick<StationConfig, 'fixture'>): ExternalSettings | undefined =>
  fixture?.kind === 'external' ? fixture : undefined;

/** Whether the station makes the panel's picture. A plant's tester may make its own. */
export function paintsPatterns(config: StationConfig): boolean {
  const external = externalIn(config);
  const hasDisplay = (config.display ?? config.displayName) !== undefined;
  return !external || (external.patterns ? external.patterns === 'station' : hasDisplay);
}

export const isFitted = (fixture: StationConfig['fixture'], { model }: Pick<Profile, 'model'>): boolean =>
  fixture?.models?.includes(model) ?? true;

export const hasSimulatedCamera = ({ camera, simulator }: StationConfig): boolean =>
  Boolean(camera) && !simulator.realCamera;
