import { z } from 'zod';
import type { Profile } from '../profiles/profile.ts';
import type { StepSpec } from '../profiles/recipe.ts';
import { ambient } from './ambient.ts';
import { backlight } from './backlight.ts';
import { compare } from './compare.ts';
import { crosstalk } from './crosstalk.ts';
import { dimming } from './dimming.ts';
import { greyToGrey } from './grey-to-grey.ts';
import { htpdn } from './htpdn.ts';
import { i2cCommand } from './i2c-command.ts';
import { inputModes } from './input-modes.ts';
import { linkLock } from './link-lock.ts';
import { localDimming } from './local-dimming.ts';
import { lvdsFormat } from './lvds-format.ts';
import { modeChange } from './mode-change.ts';
import { optics } from './optics.ts';
import { powerCycle } from './power-cycle.ts';
import { powerOn } from './power-on.ts';
import { program } from './program.ts';
import { pwmRange } from './pwm-range.ts';
import { scpi } from './scpi.ts';
import { soak } from './soak.ts';
import type { Needs, StepType } from './step-type.ts';
import { supplyCurrent } from './supply-current.ts';
import { supplyRange } from './supply-range.ts';
import { threeD } from './three-d.ts';
import { typed } from './typed.ts';
import { uniformity } from './uniformity.ts';
import { vcom } from './vcom.ts';
import { visual } from './visual.ts';
import { warmUp } from './warm-up.ts';

export const STEP_TYPES = [
  supplyCurrent,
  backlight,
  linkLock,
  localDimming,
  i2cCommand,
  visual,
  vcom,
  optics,
  dimming,
  uniformity,
  crosstalk,
  warmUp,
  typed,
  scpi,
  program,
  ambient,
  htpdn,
  powerOn,
  supplyRange,
  greyToGrey,
  lvdsFormat,
  inputModes,
  modeChange,
  threeD,
  pwmRange,
  soak,
  powerCycle,
  compare,
] as const;

const [first, ...others] = STEP_TYPES;
export const recipeSchema = z
  .array(z.discriminatedUnion('type', [first.schema, ...others.map(({ schema }) => schema)]))
  .min(1)
  .max(100);

export function typeOf(spec: StepSpec): StepType {
  const found = STEP_TYPES.find(({ type }) => type === spec.type);
  if (!found) throw new Error(`There is no step of type ${spec.type}`);
  return found;
}

/** Of each step, in order. */
export const needsOf = (recipe: readonly StepSpec[], profile: Profile): Needs[] =>
  recipe.map((spec) => typeOf(spec).needs?.(spec, profile, recipe) ?? {});

export const allNeedsOf = (profile: Profile): Needs[] =>
  Object.values(profile.recipes).flatMap((recipe) => needsOf(recipe, profile));

/** The limits that some step of some recipe judges. */
export const limitsInUse = (profile: Profile): string[] =>
  allNeedsOf(profile).flatMap(({ limits = [], optionalLimits = [] }) => [...limits, ...optionalLimits]);

/** The instruments and programs that these profiles' recipes name, each once. */
export function ownChecksIn(profiles: readonly Profile[]) {
  const needs = profiles.flatMap(allNeedsOf);
  return {
    instruments: [...new Set(needs.flatMap(({ instrument }) => instrument?.name ?? []))],
    programs: [...new Set(needs.flatMap(({ program }) => program ?? []))],
  };
}
