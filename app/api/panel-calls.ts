import { findProfile } from '../profiles/catalogue.ts';
import type { Services } from './services.ts';
import { call, passive, text, whoIs } from './call.ts';

/** A correction can change who a carton's panels are, and outdates the refusal that led to it. */
function correct(services: Services, reason: string, change: (decision: { who: string; reason: string }) => void) {
  services.router.requireIdle();
  change({ who: whoIs(services), reason });
  services.router.intake.cartons.recount();
  services.notices.clear();
}

export const panelCalls = {
  // A scan fills this search by itself, so it does not show that the lead is there.
  'panel.read': passive(call('lead', { label: text }, ({ corrections }, { label }) => corrections.view(label))),
  'panel.correct-model': call('lead', { label: text, model: text, reason: text }, (services, args) => {
    const { model } = findProfile(services.settings().profiles, args.model);
    correct(services, args.reason, (decision) => services.corrections.correctModel(args.label, model, decision));
  }),
  'panel.unlink': call('lead', { label: text, reason: text }, (services, { label, reason }) =>
    correct(services, reason, (decision) => services.corrections.unlink(label, decision)),
  ),
  'panel.clear-failures': call('lead', { label: text, reason: text }, (services, { label, reason }) =>
    correct(services, reason, (decision) => services.corrections.clearFailures(label, decision)),
  ),
};
