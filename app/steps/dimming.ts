import { z } from 'zod';
import { converterOf, dutyProblem } from '../profiles/profile.ts';
import { limitOf } from './context.ts';
import { readLight, readLit, recordOptical, steadyBacklight } from './light.ts';
import { PERSON_MS, stepType } from './step-type.ts';

export const dimming = stepType({
  type: 'dimming',
  options: { duties: z.array(z.number().min(1).max(100)).min(1).max(20) },
  timeoutMs: PERSON_MS,
  needs({ duties }, profile) {
    const converter = converterOf(profile);
    const problems = duties.map((duty) => (converter ? dutyProblem(converter, duty) : 'Only a converter dims by PWM'));
    return { limits: ['dimming-error'], fixture: true, usesProbe: true, problems };
  },
  asks: ({ duties }) => duties.map((duty) => `dimming-${duty}`),
  async run(context, { duties }) {
    const fullDuty = converterOf(context.profile)?.duty.test ?? NaN;
    await steadyBacklight(context);
    const full = await readLit(context, 'white');
    for (const duty of duties) {
      await context.panel.setDuty(duty);
      await context.wait(context.profile.video.settleMs.value);
      const { lv } = await readLight(context, 'white');
      recordOptical(
        context,
        `dimming-${duty}`,
        Number(((fullDuty * lv) / full.lv - duty).toFixed(2)),
        '%',
        limitOf(context, 'dimming-error'),
      );
    }
    await context.panel.setDuty(fullDuty);
  },
});
