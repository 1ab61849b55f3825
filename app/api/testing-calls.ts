import { z } from 'zod';
import { answerSchema } from '../prompts/prompt.ts';
import { noteSwitchRepaired } from '../slots/switch-repair.ts';
import { call, passive, whoIs } from './call.ts';

const pixels = z.int().min(0).max(100_000);

export const testingCalls = {
  scan: call('anyone', { text: z.string().max(10_000) }, ({ router }, { text }) => router.scan(text)),
  answer: call('operator', { id: z.int(), answer: answerSchema }, ({ prompts }, { id, answer }) =>
    prompts.answer(id, answer),
  ),
  // Stopping a powered panel never needs a sign-in.
  abort: call('anyone', {}, ({ rig }) => rig().tester.abort('abort.operator')),
  'switch-repaired': call('engineer', {}, (services) =>
    noteSwitchRepaired(services.rig().power, services.audit, whoIs(services)),
  ),
  recover: call('anyone', {}, ({ rig }) => rig().tester.recover()),
  'pattern.painted': passive(
    call('anyone', { id: z.int(), width: pixels, height: pixels }, ({ patterns }, { id, ...size }) =>
      patterns.painted(id, size),
    ),
  ),
};
