import { z } from 'zod';
import { judge } from '../limits/measurement.ts';
import { scaleSlips, WARM_UP_MINUTES } from '../limits/scale-slips.ts';
import type { Profile } from '../profiles/profile.ts';
import { steadyBacklight } from './light.ts';
import { MACHINE_MS, stepType } from './step-type.ts';

/** A still picture would stick. */
const MOVING = ['white', 'checkerboard', 'red', 'ramp', 'green', 'vertical-ramp', 'blue', 'grey'];
const TICK_MS = 1000;

const warmMinutes = ({ minutes }: { minutes?: number }, profile: Profile) => minutes ?? profile.warmUpMinutes.value;

export const warmUp = stepType({
  type: 'warm-up',
  options: { minutes: z.number().positive().max(600).optional().describe('Default: the profile’s warmUpMinutes') },
  timeoutMs: MACHINE_MS,
  onlyPrepares: true,
  warmMinutes,
  slips: ({ minutes }) => scaleSlips([], { minutes }, WARM_UP_MINUTES),
  async run(context, spec) {
    const { panel, profile } = context;
    const totalMs = 60_000 * warmMinutes(spec, profile);
    await steadyBacklight(context);
    if (context.patternsByHand) await context.ask({ kind: 'cycle-patterns' });
    for (let tick = 0; panel.litForMs < totalMs; tick++) {
      context.attach({ remainingMs: Math.round(totalMs - panel.litForMs) });
      await context.show(MOVING[tick % MOVING.length] ?? 'white', 'unasked');
      await context.wait(Math.min(TICK_MS, totalMs - panel.litForMs));
    }
    context.attach({ remainingMs: undefined });
    if (context.patternsByHand) await context.show('white', 'again');
    context.record(judge('warm-up', panel.litForMs / 60_000, { min: totalMs / 60_000, unit: 'min' }, 'station'));
  },
});
