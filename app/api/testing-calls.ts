import { z } from 'zod';
import { TesterPower } from '../external/power.ts';
import { answerSchema } from '../prompts/prompt.ts';
import { noteSwitchRepaired } from '../slots/switch-repair.ts';
import { call, passive, whoIs } from './call.ts';

const pixels = z.int().min(0).max(100_000);
const ANSWERED_TOO_SOON = ['prompt.too-soon', 'prompt.look-first', 'prompt.no-place'];

export const testingCalls = {
  scan: call('anyone', { text: z.string().max(10_000) }, ({ router }, { text }) => router.scan(text)),
  answer: call('operator', { id: z.int(), answer: answerSchema }, ({ slots, notices }, { id, answer }) => {
    slots.current.prompts.answer(id, answer);
    if (ANSWERED_TOO_SOON.includes(notices.current?.message.key ?? '')) notices.clear();
  }),
  // Stopping a powered panel never needs a sign-in.
  abort: call('anyone', {}, ({ slots }) => slots.abort('abort.operator')),
  'switch-repaired': call('engineer', {}, (services) =>
    noteSwitchRepaired(services.slots.current.power, services.audit, whoIs(services)),
  ),
  'tester.switched-off': call('anyone', {}, ({ slots: { current }, notices }) => {
    if (!(current.power instanceof TesterPower) || current.power.state !== 'locked') return;
    current.prompts.refuseHaste();
    current.power.confirmOff();
    notices.clear();
  }),
  recover: call('anyone', {}, ({ tester }) => tester.recover()),
  'pattern.painted': passive(
    call(
      'anyone',
      { id: z.int(), width: pixels, height: pixels, hdr: z.boolean().optional() },
      ({ slots }, { id, ...painted }) => slots.current.patterns.painted(id, painted),
    ),
  ),
};
