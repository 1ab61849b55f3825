// The first release had no "rails" and "sequence", but "vcc", "timing" and more keys in "backlight". They stay for good.
import { z } from 'zod';
import { keyed, type Path } from '../files/schema-parts.ts';
import { spanSchema, type NamedSpan, type Span } from '../limits/sourced.ts';
import { converterRailOf, converterSchema, outsideBacklights, type Profile } from '../profiles/profile.ts';
import { railSchema } from '../profiles/rails.ts';
import { intervalsOf, type Sequence } from '../profiles/sequence.ts';
import { profileShape } from './profile-shape.ts';

const timingSchema = keyed({
  T1: spanSchema.describe('Vcc 10 % to 90 %'),
  T2: spanSchema.describe('Vcc up to video on'),
  T3: spanSchema.describe('Video off to Vcc falling'),
  T4: spanSchema.describe('Vcc discharged to the next rise'),
  T5: spanSchema.describe('Video on to backlight on'),
  T6: spanSchema.describe('Backlight off to video off'),
  T7: spanSchema.optional().describe('Vcc up to option pins driven'),
  T8: spanSchema.optional().describe('Option pins released to Vcc falling'),
  T13: spanSchema.optional().describe('Video on to the first I2C command'),
}).describe('Milliseconds. The short form of "sequence"');

const { kind, ...converterRest } = converterSchema.omit({ rail: true }).shape;
export const releasedConverterKeys = {
  ...railSchema.pick({ volts: true, tripA: true }).shape,
  riseMs: spanSchema,
  stepMs: spanSchema.describe('Between VBL, PWM and BLON, up and down, and before BLON rises again'),
};

const { model, description, datasheet, panelsPerCarton, warnings, video } = profileShape.shape;
/** In the released order, so that a profile keeps its hash. */
export const releasedShape = keyed({
  ...{ model, description, datasheet, panelsPerCarton, warnings, video },
  vcc: keyed(railSchema.pick({ volts: true, tripA: true, dip: true }).shape).describe('The short form of "rails"'),
  timing: timingSchema,
  ...profileShape.omit({ rails: true, sequence: true }).shape,
  backlight: z.discriminatedUnion('kind', [
    keyed({ kind, ...releasedConverterKeys, ...converterRest }),
    ...outsideBacklights,
  ]),
});
export type ReleasedProfile = z.infer<typeof releasedShape>;

/** A profile as its file has it. */
export type ProfileFile = Profile | ReleasedProfile;

const named = (name: string, span: Span | undefined) => span && { name, ...span };

function waitingFor(spans: Record<string, NamedSpan | undefined>) {
  const given = Object.entries(spans).flatMap(([from, span]) => (span ? [[from, span] as const] : []));
  return given.length > 0 ? { after: Object.fromEntries(given) } : {};
}

function sequenceFrom({ timing, optionPins, backlight }: ReleasedProfile): Sequence {
  const T = (name: keyof typeof timing) => named(name, timing[name]);
  const stepMs = backlight.kind === 'converter' ? backlight.stepMs : undefined;
  const step = (name: string) => named(name, stepMs);
  const hasOptions = Object.keys(optionPins).length > 0;
  const isUsed = (signal: string) =>
    signal === 'options' ? hasOptions : !['vbl', 'pwm'].includes(signal) || stepMs !== undefined;
  const up = Object.entries({
    vcc: { 'vcc-off': T('T4') },
    options: { vcc: T('T7') },
    video: { vcc: T('T2') },
    panelBus: { video: T('T13') },
    vbl: {
      'vbl-off':
        stepMs && stepMs.min > timing.T4.min ? named('vbl-off-time', { ...stepMs, max: undefined }) : undefined,
    },
    pwm: { vbl: step('vbl-to-pwm') },
    backlight: { pwm: step('pwm-to-blon'), 'backlight-off': step('blon-off-time'), video: T('T5') },
  });
  const down = Object.entries({
    backlight: {},
    pwm: { backlight: step('blon-to-pwm') },
    vbl: { pwm: step('pwm-to-vbl') },
    panelBus: {},
    video: { backlight: T('T6') },
    options: {},
    vcc: { video: T('T3'), options: hasOptions ? T('T8') : undefined },
  });
  return {
    up: up.flatMap(([on, spans]) => (isUsed(on) ? { on, ...waitingFor(spans) } : [])),
    down: down.flatMap(([off, spans]) => (isUsed(off) ? { off, ...waitingFor(spans) } : [])),
  };
}

export function profileFrom(file: ProfileFile): Profile {
  if ('sequence' in file) return file;
  const {
    vcc,
    timing,
    backlight,
    optionPins,
    model,
    description,
    datasheet,
    panelsPerCarton,
    warnings,
    video,
    ...rest
  } = file;
  const head = { model, description, datasheet, panelsPerCarton, ...(warnings && { warnings }), video };
  const rails = { vcc: { ...vcc, riseMs: named('T1', timing.T1) } };
  const sequence = sequenceFrom(file);
  if (backlight.kind !== 'converter') return { ...head, rails, sequence, optionPins, backlight, ...rest };
  const { volts, tripA, riseMs } = backlight;
  const converter = without(backlight, 'volts', 'tripA', 'riseMs', 'stepMs');
  return {
    ...head,
    rails: { ...rails, vbl: { volts, tripA, riseMs } },
    sequence,
    optionPins,
    backlight: converter,
    ...rest,
  };
}

function without<Value extends object, Key extends keyof Value>(value: Value, ...keys: Key[]): Omit<Value, Key> {
  return Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key as Key))) as Omit<Value, Key>;
}

/** In the released keys wherever they say exactly the same, for the programs and queries that read those. */
export function inReleasedKeys(profile: Profile): ProfileFile {
  const { rails, sequence, backlight, ...rest } = profile;
  const { vcc, vbl } = rails;
  if (!vcc?.riseMs) return profile;
  const spans = Object.fromEntries(intervalsOf(sequence).map(({ name, span }) => [name, span]));
  const timing = Object.fromEntries(Object.entries(spans).filter(([name]) => Object.hasOwn(timingSchema.shape, name)));
  const released = releasedShape.safeParse(
    {
      ...rest,
      vcc: without(vcc, 'riseMs'),
      timing: { ...timing, T1: without(vcc.riseMs, 'name') },
      backlight:
        backlight.kind === 'converter'
          ? { ...without(backlight, 'rail'), ...vbl, stepMs: spans['vbl-to-pwm'] }
          : backlight,
    },
    { jitless: true },
  ).data;
  const powerOf = (one: Profile) => JSON.stringify([one.rails, one.sequence, converterRailOf(one)]);
  return released && powerOf(profileFrom(released)) === powerOf(profile) ? released : profile;
}

/** Where a value of the profile stands in its file. */
export function pathInFile(file: ProfileFile, path: Path): Path {
  if ('sequence' in file) return path;
  const [section, rail, key] = path;
  if (section === 'rails' && rail !== 'vcc') return ['backlight', ...path.slice(2)];
  if (section === 'rails') return key === 'riseMs' ? ['timing', 'T1', ...path.slice(3)] : path.slice(1);
  if (section !== 'sequence') return path;
  const interval = intervalsOf(sequenceFrom(file)).find((one) => one.path.every((part, at) => part === path[at]));
  if (!interval) return ['timing'];
  return [
    ...(interval.name.startsWith('T') ? ['timing', interval.name] : ['backlight', 'stepMs']),
    ...path.slice(interval.path.length),
  ];
}
