import { z } from 'zod';
import { findLanguage } from '../config/settings.ts';
import { obey } from '../line/commands.ts';
import { personShape } from '../people/people.ts';
import { mayActAs } from '../people/person.ts';
import { Refusal } from '../text/errors.ts';
import { call, passive, text, whoIs } from './call.ts';

const AUDIT_PAGE = 100;

export const peopleCalls = {
  'first-engineer': call(
    'anyone',
    { name: personShape.name, pin: personShape.pin },
    async ({ people, router, screen, settings }, { name, pin }) => {
      if (people.hasEngineer) throw new Refusal('people.sign-in');
      await people.save(
        {
          name,
          pin,
          role: 'engineer',
          badge: '',
          active: true,
          language: screen.language ?? settings().config.language,
        },
        name,
      );
      router.welcome(people.identify(name));
    },
  ),
  'sign-in': call(
    'anyone',
    { badge: text, pin: text.default('') },
    async ({ people, router, slots }, { badge, pin }) => {
      const person = people.identify(badge);
      if (person.role !== 'operator') await people.checkPin(person, pin);
      if (!slots.areSeveral) router.requireIdle();
      router.welcome(person);
    },
  ),
  'sign-out': call('anyone', {}, ({ router }) => obey(router, 'sign-out')),
  // The lead proves who they are here, without signing the operator out.
  approve: call(
    'anyone',
    { badge: text.optional(), reason: text.optional(), pin: text },
    ({ people, approval }, { badge, reason, pin }) => {
      if (badge) approval.present(people.identify(badge));
      if (reason) approval.giveReason(reason);
      return approval.submit(pin);
    },
  ),
  'kiosk.leave': call('anyone', {}, ({ approval, screen, router }) => {
    router.requireIdle();
    const granted = () => {
      screen.kioskLeft = true;
      router.cancel();
    };
    approval.raise({ kind: 'leave-kiosk', subject: '', granted });
  }),
  language: call('anyone', { language: text }, ({ attendance, people, screen, settings }, { language }) => {
    const { code } = findLanguage(settings(), language);
    if (attendance.person) people.setLanguage(attendance.person, code);
    else screen.language = code;
  }),
  'language.texts': passive(
    call('anyone', { language: text, revision: z.int().optional() }, ({ settings }, { language }) =>
      findLanguage(settings(), language),
    ),
  ),
  'people.list': call('lead', {}, ({ people }) => people.all),
  'people.save': call('lead', personShape, (services, change) => {
    // A lead looks after operators. Anyone else is an engineer's business.
    const roles = [change.role, services.people.all.find(({ id }) => id === change.id)?.role];
    if (roles.some((role) => mayActAs(role, 'lead'))) services.attendance.require('engineer');
    // Their language may have lost its file, which must not stand in the way of another change.
    const kept = services.people.all.some(({ id, language }) => id === change.id && language === change.language);
    const language = kept ? change.language : findLanguage(services.settings(), change.language).code;
    return services.people.save({ ...change, language }, whoIs(services));
  }),
  'audit.list': call('lead', { beforeSeq: z.int().optional() }, ({ audit }, { beforeSeq }) =>
    audit.latest(AUDIT_PAGE, beforeSeq),
  ),
};
