import { z } from 'zod';
import { byte, i2cAddress, identifier, keyed, level, shortText } from '../files/schema-parts.ts';
import { labelsSchema } from '../labels/scheme.ts';
import { limitSchema, sourced, sourcedNumber, spanSchema } from '../limits/sourced.ts';
import { patternSchema } from '../patterns/pattern-schema.ts';
import { BUILT_IN_PATTERNS, type Pattern, type Rgb } from '../patterns/pattern.ts';
import { gradingTableSchema } from './grading-table.ts';
import { OPTION_OUTPUTS, railName, railSchema } from './rails.ts';
import type { StepSpec } from './recipe.ts';
import { orderOf, sequenceSchema } from './sequence.ts';
import { testMethodsShape } from './test-methods.ts';

const size = { width: z.int().min(1).max(16_384), height: z.int().min(1).max(16_384) };
const percent = z.number().min(0).max(100);

const modeSchema = keyed({
  ...size,
  refreshHz: z.number().positive(),
  test: z.boolean().default(false),
  minHz: z.number().positive().optional().describe('Where the sheet allows less than 1 Hz below refreshHz'),
  maxHz: z.number().positive().optional().describe('The same, above it'),
  commands: z.array(identifier).optional().describe('I2C commands that this mode needs before the backlight'),
});
export type VideoMode = z.infer<typeof modeSchema>;

const videoSchema = sourced({
  link: shortText,
  bits: z.int().min(6).max(16),
  outputHz: z
    .number()
    .min(0.5)
    .max(240)
    .describe('The frame rate on the glass in the test modes, which the probe syncs to'),
  native: keyed(size),
  modes: z
    .array(modeSchema)
    .min(1)
    .describe('Every input mode. The limits hold in those marked "test". Only some steps use the others'),
  notes: z.array(shortText).default([]).describe('Duties of the video bridge'),
  settleMs: sourcedNumber.describe('From a painted pattern to a steady reading'),
  blackAfterModeChangeMs: sourcedNumber.optional().describe('Without this, a mode changes only with the power off'),
});

const settleMs = spanSchema.describe('From backlight on until it may be judged or dimmed');

export const converterSchema = keyed({
  kind: z.literal('converter'),
  rail: railName.optional().describe('The rail that feeds it. Default: vbl'),
  settleMs,
  pwmHz: sourced({
    min: z.number().positive(),
    typ: z.number('Give the frequency to test at, such as the middle of the range').min(24).max(1_000_000),
    max: z.number().positive(),
  }),
  duty: sourced({
    min: percent,
    max: percent,
    test: percent.describe('The duty at which the panel is powered and judged'),
    forbidden: z.array(keyed({ above: percent, below: percent })).default([]),
  }),
  errorPin: z.boolean().optional().describe('false: the converter has no ERR output to read'),
});
export type Converter = z.infer<typeof converterSchema>;

/** The kinds that draw on none of the panel's rails. */
export const outsideBacklights = [
  keyed({ kind: z.literal('light-box'), settleMs }),
  keyed({ kind: z.literal('inverter'), settleMs, notes: z.array(shortText).default([]) }),
] as const;

const commandSchema = sourced({
  address: i2cAddress,
  write: z.array(byte).min(1).max(256),
  expect: z.array(byte).min(1).max(32).optional().describe('Bytes to read back and compare'),
  allowDataNack: z.boolean().default(false),
  waitMs: z.number().min(0).max(10_000).default(0).describe('Pause after the command'),
  undo: identifier.optional().describe('A command that is sent before power-down if this one is still in force'),
});
export type I2cCommand = z.infer<typeof commandSchema>;

const WARNINGS = ['hot-plug', 'high-voltage', 'open-cell', 'protective-film'] as const;

/** A profile, but for its recipes. `profile-files/` adds those, and the rules that span several values. */
export const panelShape = keyed({
  model: z.string().regex(/^[A-Z0-9][A-Z0-9.-]{1,31}$/, 'Use 2 to 32 capitals, digits, dots and hyphens'),
  description: shortText,
  datasheet: shortText,
  panelsPerCarton: sourced({ value: z.int().min(1).max(1000) }),
  warnings: sourced({ show: z.array(z.enum(WARNINGS)) }).optional(),
  video: videoSchema,
  rails: z.record(railName, railSchema),
  sequence: sequenceSchema,
  optionPins: z
    .record(shortText, sourced({ line: z.enum(OPTION_OUTPUTS), level: z.enum(['high', 'low', 'plant']) }))
    .default({})
    .describe('"plant": the sheet gives no level, so station.yaml must'),
  backlight: z.discriminatedUnion('kind', [converterSchema, ...outsideBacklights]),
  i2c: keyed({
    commands: z.record(identifier, commandSchema).default({}),
    beforeBacklight: z.array(identifier).default([]).describe('Mode-setting commands, sent at every power-up'),
  }).prefault({}),
  localDimming: sourced({
    pin: keyed({ name: shortText, enabledAt: level }).optional(),
    demo: identifier.optional().describe('The I2C command that starts the demo. Its "undo" ends it'),
  }).optional(),
  vcom: keyed({
    pattern: sourced({ name: identifier }),
    window: sourced({ from: z.number().min(0).max(1), to: z.number().min(0).max(1) }).describe(
      'The codes that are safe to try, as fractions of the chip’s range',
    ),
    settleMs: sourcedNumber,
  }).optional(),
  ...testMethodsShape,
  warmUpMinutes: sourcedNumber.describe('Optical limits are marked as assumed on a panel that has been lit for less'),
  patterns: z.record(identifier, patternSchema).default({}),
  limits: z.record(identifier, limitSchema).describe('By the name of the measurement that each judges'),
  labels: labelsSchema.prefault({}),
  grading: gradingTableSchema.optional().describe('station.yaml’s table for this model replaces it'),
});

export type Profile = z.infer<typeof panelShape> & { recipes: Record<string, StepSpec[]> };

export const patternsOf = (profile: Profile): Record<string, Pattern> => ({
  ...BUILT_IN_PATTERNS,
  ...profile.patterns,
});

/** By pattern: those that a camera can judge, and that a dot can be planted on. */
export const plainColoursOf = (profile: Profile): Record<string, Rgb> =>
  Object.fromEntries(
    Object.entries(patternsOf(profile)).flatMap(([name, pattern]) =>
      pattern.kind === 'solid' ? [[name, pattern.colour]] : [],
    ),
  );

export const converterOf = (profile: Profile): Converter | undefined =>
  profile.backlight.kind === 'converter' ? profile.backlight : undefined;

/** Why a duty may not be used, or undefined if it may. */
export function dutyProblem({ duty }: Converter, percent: number): string | undefined {
  const gap = duty.forbidden.find(({ above, below }) => percent > above && percent < below);
  if (gap) return `A duty above ${gap.above} % and below ${gap.below} % is forbidden`;
  return percent >= duty.min && percent <= duty.max ? undefined : `Allowed duty: ${duty.min} to ${duty.max} %`;
}

export const hasErrorPin = ({ backlight }: Profile): boolean =>
  backlight.kind === 'converter' && backlight.errorPin !== false;

export const isRail = (profile: Profile, name: string): boolean => Object.hasOwn(profile.rails, name);

export const converterRailOf = ({ backlight }: Profile): string | undefined =>
  backlight.kind === 'converter' ? (backlight.rail ?? 'vbl') : undefined;

/** The rails that feed the glass, as they come up. The first is the logic's: no signal may enter the panel without it. */
export const panelRailsOf = (profile: Profile): string[] =>
  orderOf(profile.sequence, true).filter((name) => isRail(profile, name) && name !== converterRailOf(profile));

export const logicRailOf = (profile: Profile): string => panelRailsOf(profile)[0] ?? '';

/** The names of a rail's three readings on a pattern, which are also the names of their limits. */
export function readingNames(profile: Profile, rail: string, pattern: string) {
  if (rail === converterRailOf(profile)) return { volts: rail, current: 'backlight-current', power: 'backlight-power' };
  if (rail === 'vcc') return { volts: `vcc-${pattern}`, current: `icc-${pattern}`, power: `power-${pattern}` };
  return {
    volts: `${rail}-volts-${pattern}`,
    current: `${rail}-current-${pattern}`,
    power: `${rail}-power-${pattern}`,
  };
}

/** The names of the limits on a rail's current or power, on any pattern. */
export function limitsOnRail(profile: Profile, rail: string, reading: 'current' | 'power'): string[] {
  const stem = readingNames(profile, rail, '')[reading];
  return Object.keys(profile.limits).filter((name) => (stem.endsWith('-') ? name.startsWith(stem) : name === stem));
}

/** The name of a reading, or of its limit, under another condition than the usual one. */
export const nameAt = (condition: string, name: string): string => `at-${condition}-${name}`;

/** The usual reading that a limit at another frame rate stands for. */
export const withoutFrameRate = (name: string): string => name.replace(/^at-[\d.]+hz-/, '');
