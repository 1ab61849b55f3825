import { z } from 'zod';
import { inSlot } from '../audit/audit.ts';
import { byte, hex, i2cAddress } from '../files/schema-parts.ts';
import { Refusal } from '../text/errors.ts';
import { call, passive, slot, text, whoIs } from './call.ts';

export const bringUpCalls = {
  doctor: call('engineer', { slot }, ({ slots }, args) => {
    const slot = slots.at(args.slot);
    if (slot.power.state === 'on') throw new Refusal('station.busy');
    return slot.examine();
  }),
  'light-box.measure': call('engineer', { slot }, async (services, args) => {
    const slot = services.slots.at(args.slot);
    const { lightBox } = slot;
    const [who, before] = [whoIs(services), JSON.stringify(lightBox.reference)];
    services.tester.requireReady(slot);
    const after = JSON.stringify(await lightBox.measure());
    await services.slots.writable();
    services.audit.record({ who, action: 'light-box-read', subject: inSlot(slot.number, ''), before, after });
  }),
  'console.power-up': call('engineer', { slot }, (services, args) => {
    const slot = services.slots.at(args.slot);
    const { profile } = services.router.intake.jobs.requireReady(slot);
    services.tester.requireReady(slot);
    const subject = inSlot(slot.number, `power up ${profile.model}`);
    services.audit.record({ who: whoIs(services), action: 'console', subject });
    return slot.console.powerUp(profile);
  }),
  'console.power-down': call('anyone', { slot }, ({ slots }, { slot }) => slots.at(slot).console.powerDown()),
  'console.pattern': call('engineer', { name: text, slot }, ({ slots }, { name, slot }) =>
    slots.at(slot).console.show(name),
  ),
  'console.command': call('engineer', { name: text, slot }, ({ slots }, { name, slot }) =>
    slots.at(slot).console.panel.send(name),
  ),
  'console.transfer': call(
    'engineer',
    { address: i2cAddress, write: z.array(byte).max(256), read: z.int().min(0).max(32), slot },
    async (services, { address, write, read, slot = 1 }) => {
      const { bus } = services.slots.at(slot).console.panel;
      const subject = inSlot(slot, `I2C ${hex(address)}: ${write.map(hex).join(' ')}`);
      services.audit.record({ who: whoIs(services), action: 'console', subject });
      // One byte before a read is a register pointer, sent with a repeated START.
      if (write.length === 1 && read > 0) return bus.read(address, read, write[0]);
      if (write.length > 0) await bus.write(address, write);
      return read > 0 ? bus.read(address, read) : [];
    },
  ),
  'console.bus-log': passive(
    call('engineer', { polling: z.boolean(), slot }, ({ slots }, { polling, slot }) =>
      slots.at(slot).busLog.latest(polling),
    ),
  ),
};
