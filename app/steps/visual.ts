import type { Defect } from '../inspection/defects.ts';
import { judge, MUST_BE_NONE } from '../limits/measurement.ts';
import type { StepContext } from './context.ts';
import { switchLocalDimming } from './local-dimming.ts';
import { nameList, PERSON_MS, stepType } from './step-type.ts';

const defectsOn = (pattern: string, count: number) => judge(`defects-${pattern}`, count, MUST_BE_NONE);

async function inspect(context: StepContext, pattern: string, index: number, count: number): Promise<Defect | null> {
  const { ask, recordUntil, patternsByHand } = context;
  for (;;) {
    const first = await ask({ kind: 'visual', pattern, index, count, ...(patternsByHand && { select: true }) });
    if (first.kind === 'pass') return null;
    if (first.kind === 'defect') return first.defect;
    // The operator has failed the picture. An abort before the defect is named does not take that back.
    const named = await recordUntil(defectsOn(pattern, 1), ask({ kind: 'defect', pattern }));
    if (named.kind === 'defect') return named.defect;
  }
}

export const visual = stepType({
  type: 'visual',
  options: { patterns: nameList },
  timeoutMs: PERSON_MS,
  needs: ({ patterns }) => ({ patterns }),
  asks: ({ patterns }) => patterns.map((pattern) => `defects-${pattern}`),
  async run(context, { patterns, onFail }) {
    // Local dimming would hide a light leak or a bright dot on black.
    await switchLocalDimming(context, false);
    for (const [index, pattern] of patterns.entries()) {
      await context.show(pattern, 'unasked');
      const defect = await inspect(context, pattern, index + 1, patterns.length);
      context.record({ ...defectsOn(pattern, defect ? 1 : 0), note: defect });
      if (defect && onFail === 'stop') return;
    }
  },
});
