import { z } from 'zod';
import { externalIn } from '../config/station-config.ts';
import { obey } from '../line/commands.ts';
import { LIST_KINDS } from '../lists/list.ts';
import { Refusal } from '../text/errors.ts';
import { call, idIn, passive, scanned, slot, text, whoIs } from './call.ts';

const PREVIEW_ROWS = 50;
const count = (max: number) => z.int().min(1).max(max).nullable().default(null);

export const lineCalls = {
  'job.start': call(
    'operator',
    { workOrder: text, model: text, recipe: text, quantity: count(9_999_999), cartonSize: count(1000) },
    ({ router }, job) => router.startJob(job),
  ),
  'job.end': call('operator', {}, ({ router }) => router.endJob()),
  'carton.open': call('operator', {}, ({ router }) => obey(router, 'new-carton')),
  'label.reprint': call('operator', {}, ({ router }) => obey(router, 'reprint')),
  cancel: call('anyone', {}, ({ router }) => router.cancel()),
  // On its first day a plant's own tester has no labels on its cables.
  'harness.confirm': call('operator', { model: text }, (services, { model }) => {
    const { router, settings, audit } = services;
    if (!externalIn(settings().config)) throw new Refusal('job.harness', { model });
    router.requireIdle();
    const job = router.intake.jobs.require();
    if (job.model !== model) throw new Refusal('job.wrong-harness', { found: model, model: job.model });
    audit.record({ who: whoIs(services), action: 'harness-confirmed', subject: model });
    services.notes.of(services.slots.at(1)).harness = model;
    services.notices.clear();
  }),
  'harness.replaced': call('lead', { slot }, (services, args) => {
    const { readiness, jobs } = services.router.intake;
    const slot = services.slots.at(args.slot);
    readiness.harnessReplaced(jobs.requireReady(slot).model, whoIs(services), slot.number);
    services.notes.of(slot).harness = null;
  }),
  'list.import': call(
    'lead',
    { name: text, base64: z.string().max(70_000_000), kind: z.enum(LIST_KINDS), preview: z.boolean() },
    // An import holds the database's write lock, which no powered panel may wait for.
    (services, { preview, ...file }) =>
      services.slots.whilePaused(async () => {
        const { warnings: cautions, ...list } = await services.lists.take(file, preview ? undefined : whoIs(services));
        const isHeld = !preview && file.kind === 'hold';
        if (isHeld) services.router.withdrawVerdicts();
        services.router.intake.cartons.recount();
        // `cautions` are about the file, and `warnings` about the records.
        return { ...list, cautions, warnings: isHeld ? services.lists.blindSpots() : [] };
      }),
  ),
  'hold.list': passive(
    call('lead', { containing: scanned }, (services, { containing }) =>
      services.lists.holds(idIn(services, containing), PREVIEW_ROWS),
    ),
  ),
  'hold.release': call(
    'lead',
    { serial: text, reason: text, list: z.string().optional() },
    (services, { serial, reason, list }) => {
      services.lists.release(idIn(services, serial), { who: whoIs(services), reason }, list);
      services.router.intake.cartons.recount();
      services.notices.clear();
    },
  ),
};
