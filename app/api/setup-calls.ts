import { z } from 'zod';
import { TESTED_DEVICES } from '../setup/devices.ts';
import { SETUP_STEPS } from '../setup/steps.ts';
import { testerSteps } from '../setup/tester-steps.ts';
import { call, passive } from './call.ts';

const settings = z.record(z.string(), z.json());

export const setupCalls = {
  // Anyone may put the guide aside or bring it back, as its steps need the engineer anyway.
  'setup.show': passive(
    call('anyone', { open: z.boolean() }, ({ setup }, { open }) => {
      if (setup.view() || setup.isNeeded) setup.move({ open });
    }),
  ),
  'setup.step': call('anyone', { step: z.enum(SETUP_STEPS) }, ({ setup, people, attendance }, { step }) => {
    const isBeforeSignIn = setup.view() !== null && !people.hasEngineer && (step === 'language' || step === 'engineer');
    if (!isBeforeSignIn) attendance.require('engineer');
    setup.move({ step, open: true });
  }),
  'setup.draft': call('engineer', { draft: settings }, ({ setup }, { draft }) => setup.move({ draft })),
  'setup.read': call('engineer', {}, ({ setup, settings, slots }) => {
    const { config, stationName } = settings();
    return {
      ...{ draft: setup.draft, name: stationName, timeZone: config.timeZone },
      ...testerSteps(settings(), slots.current.simulation !== undefined),
    };
  }),
  'setup.finish': call('engineer', {}, ({ setup }) => setup.finish()),
  'devices.find': call('engineer', {}, ({ devices, router }) => (router.requireIdle(), devices.find())),
  'devices.test': call('engineer', { device: z.enum(TESTED_DEVICES), settings }, ({ devices, slots }, args) =>
    slots.whilePaused(() => devices.test(args.device, args.settings)),
  ),
};
