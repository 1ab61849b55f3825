import { z } from 'zod';
import { byte, hex, i2cAddress } from '../files/schema-parts.ts';
import { Refusal } from '../text/errors.ts';
import { call, passive, text, whoIs } from './call.ts';

export const bringUpCalls = {
  doctor: call('engineer', {}, ({ slots }) => {
    if (slots.current.power.state === 'on') throw new Refusal('station.busy');
    return slots.current.examine();
  }),
  'light-box.measure': call('engineer', {}, async (services) => {
    const slot = services.slots.current;
    const { lightBox } = slot;
    const [who, before] = [whoIs(services), JSON.stringify(lightBox.reference)];
    services.tester.requireReady(slot);
    services.audit.record({
      who,
      action: 'light-box-read',
      subject: '',
      before,
      after: JSON.stringify(await lightBox.measure()),
    });
  }),
  'console.power-up': call('engineer', {}, (services) => {
    const { profile } = services.router.intake.jobs.requireReady();
    services.tester.requireReady(services.slots.current);
    services.audit.record({ who: whoIs(services), action: 'console', subject: `power up ${profile.model}` });
    return services.slots.current.console.powerUp(profile);
  }),
  'console.power-down': call('anyone', {}, ({ slots }) => slots.current.console.powerDown()),
  'console.pattern': call('engineer', { name: text }, ({ slots }, { name }) => slots.current.console.show(name)),
  'console.command': call('engineer', { name: text }, ({ slots }, { name }) => slots.current.console.panel.send(name)),
  'console.transfer': call(
    'engineer',
    { address: i2cAddress, write: z.array(byte).max(256), read: z.int().min(0).max(32) },
    async (services, { address, write, read }) => {
      const { bus } = services.slots.current.console.panel;
      services.audit.record({
        who: whoIs(services),
        action: 'console',
        subject: `I2C ${hex(address)}: ${write.map(hex).join(' ')}`,
      });
      // One byte before a read is a register pointer, sent with a repeated START.
      if (write.length === 1 && read > 0) return bus.read(address, read, write[0]);
      if (write.length > 0) await bus.write(address, write);
      return read > 0 ? bus.read(address, read) : [];
    },
  ),
  'console.bus-log': passive(
    call('engineer', { polling: z.boolean() }, ({ slots }, { polling }) => slots.current.busLog.latest(polling)),
  ),
};
