import type { Profile } from '../profiles/profile.ts';
import type { StepOf } from '../profiles/recipe.ts';
import { judge } from '../limits/measurement.ts';
import { limitOf, type StepContext } from './context.ts';
import { askNumber, steadyBacklight } from './light.ts';

/** A still picture would stick. */
const MOVING = ['white', 'checkerboard', 'red', 'ramp', 'green', 'vertical-ramp', 'blue', 'grey'];
const TICK_MS = 1000;

export const warmUpMs = ({ minutes }: StepOf<'warm-up'>, profile: Profile): number =>
  60_000 * (minutes ?? profile.warmUpMinutes.value);

export async function warmUp(context: StepContext, spec: StepOf<'warm-up'>): Promise<void> {
  const { panel, profile } = context;
  const totalMs = warmUpMs(spec, profile);
  await steadyBacklight(context);
  for (let tick = 0; panel.litForMs < totalMs; tick++) {
    context.attach({ remainingMs: Math.round(totalMs - panel.litForMs) });
    await context.show(MOVING[tick % MOVING.length] ?? 'white');
    await context.wait(Math.min(TICK_MS, totalMs - panel.litForMs));
  }
  context.attach({ remainingMs: undefined });
  context.record(judge('warm-up', panel.litForMs / 60_000, { min: totalMs / 60_000, unit: 'min' }, 'station'));
}

/** Readings from instruments that the station does not drive, such as an oscilloscope. */
export async function typed(context: StepContext, { measurements }: StepOf<'typed'>): Promise<void> {
  await context.show('grey');
  for (const name of measurements) {
    const limit = limitOf(context, name);
    context.record({ ...judge(name, await askNumber(context, { name, unit: limit.unit }), limit), note: 'typed' });
  }
}
