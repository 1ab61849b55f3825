import { z } from 'zod';
import { DISPOSITIONS } from '../inspection/disposition.ts';
import { findProfile } from '../profiles/catalogue.ts';
import type { Services } from './services.ts';
import { call, idIn, passive, scanned, text, whoIs } from './call.ts';

/** A correction can change who a carton's panels are, and outdates the refusal that led to it. */
function correct(services: Services, reason: string, change: (decision: { who: string; reason: string }) => void) {
  services.router.requireIdle();
  change({ who: whoIs(services), reason });
  services.router.intake.cartons.recount();
  services.notices.clear();
}

export const panelCalls = {
  // A scan fills this search by itself, so it does not show that the lead is there.
  'panel.read': passive(
    call('lead', { label: scanned }, (services, { label }) => services.corrections.view(idIn(services, label))),
  ),
  'panel.correct-model': call('lead', { label: scanned, model: text, reason: text }, (services, args) => {
    const { model } = findProfile(services.settings().profiles, args.model);
    correct(services, args.reason, (decision) =>
      services.corrections.correctModel(idIn(services, args.label), model, decision),
    );
  }),
  'panel.unlink': call('lead', { label: scanned, reason: text }, (services, { label, reason }) =>
    correct(services, reason, (decision) => services.corrections.unlink(idIn(services, label), decision)),
  ),
  'panel.dispose': call('lead', { label: scanned, disposition: z.enum(DISPOSITIONS), reason: text }, (services, args) =>
    correct(services, args.reason, (decision) => {
      services.dispositions.give(idIn(services, args.label), args.disposition, decision);
      // The operator's choice at the verdict must not overrule this one.
      services.router.withdrawVerdicts();
    }),
  ),
  'ageing.give-up': call('lead', { label: scanned }, (services, { label }) =>
    services.corrections.giveUpAgeing(idIn(services, label), services.router.intake.jobs.require(), whoIs(services)),
  ),
  'panel.clear-failures': call('lead', { label: scanned, reason: text }, (services, { label, reason }) =>
    correct(services, reason, (decision) => services.corrections.clearFailures(idIn(services, label), decision)),
  ),
};
