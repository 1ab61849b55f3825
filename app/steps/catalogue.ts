import type { StepOf, StepSpec } from '../profiles/recipe.ts';
import type { StepContext } from './context.ts';
import { backlight, linkLock, supplyCurrent } from './electrical.ts';
import { sendCommand } from './i2c-command.ts';
import { localDimming } from './local-dimming.ts';
import { visual } from './visual.ts';
import type { Profile } from '../profiles/profile.ts';
import { typed, warmUp, warmUpMs } from './audit.ts';
import { crosstalk, dimming, optics, uniformity } from './optical.ts';
import { vcom } from './vcom.ts';

interface StepKind<Spec> {
  run(context: StepContext, spec: Spec): Promise<void>;
  timeoutMs: number;
  /** Time that the step takes by design, on top of its timeout. */
  lastsMs?(spec: Spec, profile: Profile): number;
  /** A failure here stops the run and is never retried, whatever the recipe says. */
  electrical?: boolean;
}

const MACHINE_MS = 30_000;
/** Long enough for a careful look, and short enough not to burn a still picture into a forgotten panel. */
export const PERSON_MS = 600_000;

const KINDS: { [Type in StepSpec['type']]: StepKind<StepOf<Type>> } = {
  'supply-current': { run: supplyCurrent, timeoutMs: MACHINE_MS, electrical: true },
  backlight: { run: backlight, timeoutMs: MACHINE_MS, electrical: true },
  'link-lock': { run: linkLock, timeoutMs: MACHINE_MS },
  'i2c-command': { run: (context, { command }) => sendCommand(context, command), timeoutMs: MACHINE_MS },
  'local-dimming': { run: localDimming, timeoutMs: PERSON_MS },
  visual: { run: visual, timeoutMs: PERSON_MS },
  vcom: { run: vcom, timeoutMs: PERSON_MS },
  optics: { run: optics, timeoutMs: PERSON_MS },
  dimming: { run: dimming, timeoutMs: PERSON_MS },
  uniformity: { run: uniformity, timeoutMs: PERSON_MS },
  crosstalk: { run: crosstalk, timeoutMs: PERSON_MS },
  'warm-up': { run: warmUp, timeoutMs: MACHINE_MS, lastsMs: warmUpMs },
  typed: { run: typed, timeoutMs: 6 * PERSON_MS },
};

export const kindOf = (spec: StepSpec): StepKind<StepSpec> => KINDS[spec.type];
