import { z } from 'zod';
import { TesterPower } from '../external/power.ts';
import { wasForLastSlot } from '../line/answers.ts';
import { obey } from '../line/commands.ts';
import { answerSchema } from '../prompts/prompt.ts';
import { noteSwitchRepaired } from '../slots/switch-repair.ts';
import { Abort } from '../text/errors.ts';
import { call, passive, slot, slotNamed, whoIs } from './call.ts';

const pixels = z.int().min(0).max(100_000);
const ANSWERED_TOO_SOON = ['prompt.too-soon', 'prompt.look-first', 'prompt.no-place', 'slots.turned'];

export const testingCalls = {
  scan: call('anyone', { text: z.string().max(10_000), slot }, (services, { text, slot }) =>
    services.router.scan(text, slotNamed(services, slot)),
  ),
  answer: call('operator', { id: z.int(), answer: answerSchema, slot }, (services, { id, answer, slot }) => {
    const { slots, notices } = services;
    const { prompts } = slotNamed(services, slot) ?? slots.current;
    if (slot === undefined && prompts.showing?.id === id && wasForLastSlot(services, answer)) return;
    prompts.answer(id, answer);
    if (ANSWERED_TOO_SOON.includes(notices.current?.message.key ?? '')) notices.clear();
  }),
  // Stopping a powered panel never needs a sign-in.
  abort: call('anyone', { slot }, (services, { slot }) =>
    (slotNamed(services, slot) ?? services.slots).interrupt(new Abort('abort.operator')),
  ),
  /** The abort key, which is for whatever the operator is looking at. */
  'abort.shown': call('anyone', {}, ({ router }) => obey(router, 'abort')),
  /** As the slot's barcode does. */
  'slot.visit': call('anyone', { slot }, ({ router, slots }, { slot }) => router.visit(slots.at(slot))),
  'slot.leave': call('anyone', {}, ({ router }) => router.leave()),
  'switch-repaired': call('engineer', { slot }, (services, { slot }) =>
    noteSwitchRepaired(services.slots.at(slot), services.audit, whoIs(services)),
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
      { id: z.int(), width: pixels, height: pixels, hdr: z.boolean().optional(), slot },
      ({ slots }, { id, slot, ...painted }) => slots.at(slot).patterns.painted(id, painted),
    ),
  ),
};
