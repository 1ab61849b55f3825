import { z } from 'zod';
import { identifier, keyed } from '../files/schema-parts.ts';
import type { Remark } from '../files/yaml-file.ts';
import type { Query } from '../own-checks/scpi-query.ts';
import type { Point } from '../patterns/pattern.ts';
import type { Input } from '../power/fixture.ts';
import type { Profile } from '../profiles/profile.ts';
import { stepShape, type StepSpec } from '../profiles/recipe.ts';
import type { StepContext } from './context.ts';
import type { Check, Equipment } from './equipment.ts';

export const MACHINE_MS = 30_000;
/** Long enough for a careful look, and short enough not to burn a still picture into a forgotten panel. */
export const PERSON_MS = 600_000;

export const nameList = z.array(identifier).min(1).max(40);

export function repeatedIn(measurements: string[]): string | undefined {
  const twice = measurements.find((name, index) => measurements.indexOf(name) < index);
  return twice && `"${twice}" is measured twice. Give each reading its own name`;
}

/** What one step asks of the profile and of the station. Each is checked before any run exists. */
export interface Needs {
  limits?: string[];
  /** Judged where the profile gives them. */
  optionalLimits?: string[];
  patterns?: string[];
  commands?: string[];
  inputs?: Input[];
  /** It reads or sets what only the station's own fixture can. On a plant's tester it is typed in, or left out. */
  fixture?: boolean;
  panelBus?: boolean;
  /** Without one, the readings are typed in. */
  usesProbe?: boolean;
  vcomChip?: boolean;
  /** By their names in station.yaml. */
  instrument?: { name: string; queries: Query[] };
  program?: string;
  /** Limits that a person reads off an instrument, where no step before has measured them. */
  typed?: string[];
  /** Where the bare light box must have been read. */
  lightBoxPoints?: readonly Point[];
  /** Anything else that stands in the step's way. */
  problems?: (string | false | undefined)[];
}

interface Behaviour<Spec> {
  timeoutMs: number;
  /** A timeoutMs below this looks like seconds. Default: 1000. */
  leastTimeoutMs?: number;
  /** A failure here stops the run and is never retried, whatever the recipe says. */
  electrical?: boolean;
  /** It shows nothing of the panel. */
  onlyPrepares?: boolean;
  needs?(spec: Spec, profile: Profile, recipe: readonly StepSpec[]): Needs;
  /** For a step that a station may lack parts for. It is left out if it can make none of them. */
  checks?(spec: Spec, profile: Profile, equipment: Equipment): Check[];
  /** What its options ask for. A retest clears a failure only with a step that asks for the same. */
  asks?(spec: Spec, profile: Profile): string[];
  /** The step lasts this long by design, on top of its timeout, and leaves the panel this warm. */
  warmMinutes?(spec: Spec, profile: Profile): number;
  /** How much of each kind of stress an ageing step puts the panel through. */
  stresses?(spec: Spec): Record<string, number>;
  /** Options that are valid, and most likely not what was meant. */
  slips?(spec: Spec): Remark[];
  run(context: StepContext, spec: Spec): Promise<void>;
}

export interface StepType extends Behaviour<StepSpec> {
  type: string;
  schema: z.ZodType<StepSpec> & z.core.$ZodTypeDiscriminable;
}

/** `options` are the step's own keys in a recipe. */
export function stepType<Options extends z.ZodRawShape>(
  step: { type: string; options?: Options } & Behaviour<StepSpec & z.infer<z.ZodObject<NoInfer<Options>>>>,
): StepType {
  return { ...step, schema: keyed({ type: z.literal(step.type), ...stepShape, ...(step.options as object) }) };
}
