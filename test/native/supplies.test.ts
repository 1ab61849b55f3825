import { expect, it } from 'vitest';
import { N5700_DIALECT } from '../../native/drivers/keysight-n5700.ts';
import { dp800Dialect } from '../../native/drivers/rigol-dp800.ts';
import { ScpiSupply } from '../../native/drivers/scpi-supply.ts';
import { SimDp832 } from '../../native/sim-devices/dp832.ts';
import { SimN5745 } from '../../native/sim-devices/n5745.ts';
import { textStream } from '../../native/sim-devices/text-device.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { Connection } from '../../native/transports/connection.ts';
import { TextChannel } from '../../native/transports/text-channel.ts';

const TWELVE = { volts: 12, limitA: 2, protectV: 13.2 };

function open(Device, dialect, maxA = 3) {
  const clock = new VirtualClock();
  const device = new Device(clock);
  const sent = [];
  const handle = device.handle.bind(device);
  const bench = { device, sent, tamper: (_line, reply) => reply };
  device.handle = (line) => (sent.push(line), bench.tamper(line, handle(line)));
  const connect = async () =>
    new TextChannel(
      textStream(device, '\n', clock, () => undefined),
      '\n',
    );
  return Object.assign(bench, {
    supply: new ScpiSupply(new Connection('Supply', connect, clock), dialect, maxA, clock),
  });
}

it('protects a DP832 before switching it on, and sets it again only when someone has changed it', async () => {
  const { supply, sent, device } = open(SimDp832, dp800Dialect({ channel: 2, maxA: 3 }));
  await supply.prepare(TWELVE);
  const setters = sent.filter((line) => !line.includes('?'));
  expect(setters).toEqual(
    expect.arrayContaining([
      ':OUTP:OVP:VAL CH2,13.200',
      ':OUTP:OCP:VAL CH2,2.500',
      ':SOUR2:VOLT 12.000',
      ':SOUR2:CURR 2.000',
    ]),
  );
  expect([setters[1], setters.at(-1), sent.some((line) => line.includes('PROT:CLE'))]).toEqual([
    ':OUTP CH2,OFF',
    ':OUTP CH2,ON',
    false,
  ]);

  sent.length = 0;
  await supply.prepare(TWELVE);
  expect(sent.filter((line) => !line.includes('?'))).toEqual([]);
  device.outputs[1].volts = 13;
  await supply.prepare(TWELVE);
  expect(device.outputs[1].volts).toBe(12);
  // A lowered trip level would make a good panel look like a short.
  device.outputs[1].ocp.level = 0.5;
  await supply.prepare(TWELVE);
  expect(device.outputs[1].ocp.level).toBe(2.5);
});

it('moves an N5700 up and down without breaking its rule that OVP is 5 % above the voltage', async () => {
  const { supply, device } = open(SimN5745, N5700_DIALECT, 25);
  for (const setting of [TWELVE, { volts: 24, limitA: 9.9, protectV: 25.2 }, TWELVE]) {
    await supply.prepare(setting);
    expect(device.outputs[0]).toMatchObject({ on: true, volts: setting.volts, limitA: setting.limitA });
  }
});

it.each([
  [
    'text in place of a number',
    (line, reply) => (line.includes('VOLT?') ? 'Command error' : reply),
    /"Command error" where a number belongs/,
  ],
  [
    'a wrong read-back',
    (line, reply) => (line.includes('VOLT?') ? '21.000' : reply),
    /reads back 21.000 instead of 12/,
  ],
  [
    'an entry in the error queue',
    (line, reply) => (line === 'SYST:ERR?' ? '-113,"Undefined header"' : reply),
    /refused a setting: -113/,
  ],
  [
    'a number in place of the error queue',
    (line, reply) => (line === 'SYST:ERR?' ? '0.000' : reply),
    /refused a setting/,
  ],
  ['another instrument', (line, reply) => (line === '*IDN?' ? 'ACME,OVEN' : reply), /not a Rigol DP800/],
  ['an endless reply', () => 'x'.repeat(5000), /no end/],
  ['silence', () => undefined, /did not answer within/],
])('leaves the output off after %s, and works again afterwards', async (_name, tamper, why) => {
  const bench = Object.assign(open(SimDp832, dp800Dialect({ channel: 1, maxA: 3 })), { tamper });
  await expect(bench.supply.prepare(TWELVE)).rejects.toThrow(why);
  expect(bench.device.outputs[0].on).toBe(false);
  bench.tamper = (_line, reply) => reply;
  await bench.supply.prepare(TWELVE);
  expect(bench.device.outputs[0].on).toBe(true);
});
