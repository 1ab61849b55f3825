import { stepName } from '../profiles/recipe.ts';
import { marksIn } from '../runs/inspected.ts';
import { VisualCheck } from '../visual-check/check.ts';
import { switchLocalDimming } from './local-dimming.ts';
import { nameList, PERSON_MS, stepType } from './step-type.ts';

export const visual = stepType({
  type: 'visual',
  options: { patterns: nameList },
  timeoutMs: PERSON_MS,
  needs: ({ patterns }) => ({ patterns }),
  asks: ({ patterns }) => patterns.map((pattern) => `defects-${pattern}`),
  async run(context, spec) {
    // Local dimming would hide a light leak or a bright dot on black.
    await switchLocalDimming(context, false);
    const earlier = marksIn(context.done.filter(({ name }) => name !== stepName(spec)));
    const resumed = context.done.findLast(({ name }) => name === stepName(spec))?.attachments.inspection?.marks ?? [];
    const order = { patterns: spec.patterns, stopsAtFailure: spec.onFail === 'stop', earlier, resumed };
    await new VisualCheck(context, order, context.tools.inspection).run();
  },
});
