import { z } from 'zod';
import { externalIn, MOST_SLOTS } from '../config/station-config.ts';
import { composeSerial } from '../labels/compose.ts';
import { DEMO_PIN, demoBadge } from '../people/demo-people.ts';
import { ROLES } from '../people/person.ts';
import { findProfile } from '../profiles/catalogue.ts';
import { addDays, localDate } from '../shifts/schedule.ts';
import { changeSimulatedPanel } from '../slots/simulated-hands.ts';
import { Refusal } from '../text/errors.ts';
import { call, passive, slot, text } from './call.ts';
import type { Services } from './services.ts';

const LABELS_OFFERED = 3;
const MAX_SEQUENCE = 9999;
const OTHER_FIXTURE = 'other-simulated-fixture';

function simulationOf({ slots }: Services) {
  const { simulation } = slots.at(1);
  if (!simulation) throw new Refusal('sim.not-simulated');
  return simulation;
}

/** Synthetic serials that have not been tested yet. */
function freshSerials({ settings, clock, archive, slots }: Services, model: string): string[] {
  const { labels } = findProfile(settings().profiles, model);
  const date = addDays(localDate(clock.wallMs(), settings().config.timeZone), -7);
  const serials: string[] = [];
  for (let sequence = 1; sequence <= MAX_SEQUENCE && serials.length < LABELS_OFFERED; sequence++) {
    const serial = composeSerial(labels, { date, sequence, codes: { revision: 'C1', line: '1' } });
    if (archive.attempts(serial).length === 0 && !slots.all.some(({ seat }) => seat.occupant === serial))
      serials.push(serial);
  }
  return serials;
}

export const benchCalls = {
  'bench.offers': passive(
    call('anyone', { model: text }, (services, { model }) => ({
      faults: simulationOf(services).faultsFor(findProfile(services.settings().profiles, model)),
      serials: freshSerials(services, model),
    })),
  ),
  // One click stands in for a badge and a PIN.
  'bench.act-as': call('anyone', { role: z.enum(ROLES) }, (services, { role }) => {
    const { people, approval, router } = services;
    simulationOf(services);
    if (!services.slots.areSeveral) router.requireIdle();
    const person = people.identify(demoBadge(role));
    if (!approval.kind || approval.kind === 'sign-in' || role === 'operator') return router.welcome(person);
    approval.present(person);
    approval.giveReason('audit');
    return approval.submit(DEMO_PIN);
  }),
  // Each kind's own settings wait for the way back.
  'bench.fixture': call('anyone', { external: z.boolean() }, async (services, { external }) => {
    const { editor, settings, attendance, router } = services;
    simulationOf(services);
    if (external === (externalIn(settings().config) !== undefined)) return;
    router.requireIdle();
    const { memory } = router.parts;
    const present = editor.written().fixture;
    const waiting = memory.get<{ external: boolean; fixture?: unknown }>(OTHER_FIXTURE);
    const fixture = (waiting?.external === external && waiting.fixture) || (external ? { kind: 'external' } : null);
    await editor.change({ fixture }, attendance.person?.name ?? 'simulated bench');
    memory.set(OTHER_FIXTURE, { external: !external, fixture: present });
  }),
  // What is switched off waits for the way back. The first time, the tables are the example's.
  'bench.inspection': call(
    'anyone',
    { part: z.enum(['tables', 'camera']), on: z.boolean() },
    async (services, { part, on }) => {
      const { editor, attendance, router } = services;
      simulationOf(services);
      router.requireIdle();
      const { memory } = router.parts;
      const { camera, inspection } = editor.written() as { camera?: unknown; inspection?: { tables?: unknown } };
      const key = `other-simulated-${part}`;
      const present = part === 'camera' ? camera : inspection?.tables;
      const usual = part === 'camera' ? { kind: 'usb' } : editor.forms().exampleTables;
      const value = on ? (memory.get(key) ?? usual) : null;
      const change = part === 'camera' ? { camera: value } : { inspection: { ...inspection, tables: value } };
      await editor.change(change, attendance.person?.name ?? 'simulated bench');
      memory.set(key, on ? undefined : present);
    },
  ),
  'bench.fault': call('anyone', { fault: text.nullable() }, (services, { fault }) =>
    simulationOf(services).setFault(fault),
  ),
  'bench.slots': call('anyone', { count: z.int().min(1).max(MOST_SLOTS) }, async (services, { count }) => {
    const { editor, attendance } = services;
    simulationOf(services);
    const simulator = { ...(editor.written().simulator as object | undefined), slots: count };
    await editor.change({ simulator }, attendance.person?.name ?? 'simulated bench');
  }),
  // One button, wired to every fixture.
  /** Before the scan, as on a line. Otherwise the bench's hands do it after. */
  'bench.change-panel': call('anyone', { slot }, (services, { slot }) => {
    simulationOf(services);
    const idle = services.slots.at(slot);
    if (idle.powered) throw new Refusal('station.busy');
    return changeSimulatedPanel(idle);
  }),
  'bench.emergency-stop': call('anyone', { pressed: z.boolean() }, (services, { pressed }) => {
    simulationOf(services);
    for (const { simulation } of services.slots.all) simulation?.setEmergencyStop(pressed);
  }),
};
