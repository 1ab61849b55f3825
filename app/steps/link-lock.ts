import { judge, MUST_BE_TRUE } from '../limits/measurement.ts';
import { MACHINE_MS, stepType } from './step-type.ts';

export const linkLock = stepType({
  type: 'link-lock',
  timeoutMs: MACHINE_MS,
  leastTimeoutMs: 100,
  needs: () => ({ inputs: ['linkLocked'], fixture: true }),
  async run({ panel, record }) {
    record({ ...judge('link-locked', Number(await panel.signOfLife('linkLocked')), MUST_BE_TRUE), note: panel.source });
  },
});
