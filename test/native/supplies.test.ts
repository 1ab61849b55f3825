import { expect, it } from 'vitest';
import { N5700 } from '../../native/drivers/keysight-n5700.ts';
import { dp800 } from '../../native/drivers/rigol-dp800.ts';
import { ScpiSupply } from '../../native/drivers/scpi-supply.ts';
import { SimDp800 } from '../../native/sim-devices/dp800.ts';
import { SimN5745 } from '../../native/sim-devices/n5745.ts';
import { textStream } from '../../native/sim-devices/text-device.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { Connection } from '../../native/transports/connection.ts';
import { TextChannel } from '../../native/transports/text-channel.ts';
import { openTcp } from '../../native/transports/byte-stream.ts';
import { openBench } from '../support/bench.ts';
import { SCPI_FIXTURE } from '../support/fixtures.ts';

const TWELVE = { volts: 12, limitA: 2, protectV: 13.2 };

function open(Device, dialect, maxA = 3, model = undefined) {
  const clock = new VirtualClock();
  const device = new Device(clock, model);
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
  const { supply, sent, device } = open(SimDp800, dp800({ channel: 2, maxA: 3 }));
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
  const { supply, device } = open(SimN5745, N5700, 25);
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
  const bench = Object.assign(open(SimDp800, dp800({ channel: 1, maxA: 3 })), { tamper });
  await expect(bench.supply.prepare(TWELVE)).rejects.toThrow(why);
  expect(bench.device.outputs[0].on).toBe(false);
  bench.tamper = (_line, reply) => reply;
  await bench.supply.prepare(TWELVE);
  expect(bench.device.outputs[0].on).toBe(true);
});

it('asks a DP800 for its errors after every setting, so that none piles up', async () => {
  const { supply, sent } = open(SimDp800, dp800({ channel: 1, maxA: 3 }));
  await supply.prepare(TWELVE);
  expect(new Set(sent.filter((_line, index) => sent[index - 1]?.includes('?') === false))).toEqual(
    new Set(['SYST:ERR?']),
  );
});

it.each([
  ['DP811', 5, { volts: 24, limitA: 4.3, protectV: 25.2 }, 'P40V'],
  ['DP811', 10, TWELVE, 'P20V'],
  ['DP813', 10, TWELVE, 'P20V'],
  ['DP813', 20, { volts: 3.3, limitA: 2, protectV: 3.6 }, 'P8V'],
])('puts a %s of %i A in the range for %j', async (model, maxA, setting, range) => {
  const { supply, sent, device } = open(SimDp800, dp800({ channel: 1, maxA }), maxA, model);
  await supply.prepare(setting);
  expect(sent).toContain(`:OUTP:RANG ${range}`);
  expect(device.outputs[0]).toMatchObject({ on: true, volts: setting.volts, limitA: setting.limitA });
});

it.each([
  ['DP832', 3, 3, TWELVE, /CH3 gives 5 V at 3 A, and not 12 V/],
  ['DP811', 1, 10, { volts: 24, limitA: 9.9, protectV: 25.2 }, /40 V at 5 A, and not 24 V at 9.9 A/],
  ['DP811', 2, 3, TWELVE, /has no channel 2/],
])('sets nothing on a %s whose channel %i cannot give it', async (model, channel, maxA, setting, why) => {
  const { supply, sent } = open(SimDp800, dp800({ channel, maxA }), maxA, model);
  await expect(supply.prepare(setting)).rejects.toThrow(why);
  expect(sent).toEqual(['*IDN?']);
});

it('refuses a DP832’s third channel for Vcc in station.yaml', async () => {
  const vcc = { ...SCPI_FIXTURE.vcc, supply: { ...SCPI_FIXTURE.vcc.supply, channel: 3 } };
  await expect(openBench({ config: { fixture: { ...SCPI_FIXTURE, vcc } } })).rejects.toThrow(
    /needs 12 V, and this supply gives 5 V/,
  );
});

it('clears an N5700 that the last panel tripped, though it still says "on", and names a trip that stays', async () => {
  const { supply, device } = open(SimN5745, N5700, 25);
  await supply.prepare(TWELVE);
  device.outputs[0].deliver(60);
  expect([device.handle(':OUTP:STAT?'), await supply.trippedOnCurrent()]).toEqual(['1', true]);
  await supply.prepare(TWELVE);
  expect([device.outputs[0].on, await supply.trippedOnCurrent()]).toEqual([true, false]);
  device.overheated = true;
  await expect(supply.prepare(TWELVE)).rejects.toThrow(/too hot/);
});

it('switches a supply off at the second try, on a port that is slow to close', async () => {
  const { slot, sim, test } = await openBench({ config: { fixture: SCPI_FIXTURE } });
  await test('V400HJ6-PE1');
  let calls = 0;
  sim.mishaps.decide = () => (++calls === 1 ? 'timeout' : undefined);
  await slot.hardware.rails.vcc.supply.off();
  expect(sim.fixture.rails.vcc.source.on).toBe(false);
});

it.each([
  [{ model: 'DP832', maxA: 10 }, {}, /gives 30 V at 3 A, and not 10 A/],
  [{ model: 'DP811', channel: 2 }, {}, /has no channel 2/],
  [{}, { probe: { serialPort: 'SIM1' } }, /SIM1 is already used by fixture.vcc.supply/],
  [{}, { probe: { serialPort: 'SIM2' }, scanner: { serialPort: 'SIM2' } }, /SIM2 is already used by probe/],
])('refuses a supply with %j beside %j in station.yaml', async (keys, others, why) => {
  const vcc = { ...SCPI_FIXTURE.vcc, supply: { ...SCPI_FIXTURE.vcc.supply, ...keys } };
  await expect(openBench({ config: { fixture: { ...SCPI_FIXTURE, vcc }, ...others } })).rejects.toThrow(why);
});

it('names a port that was written into the host', () =>
  expect(openTcp('127.0.0.1:5025', 5555)).rejects.toThrow(/Give the number after the colon as "port"/));
