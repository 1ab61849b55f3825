import { expect, it } from 'vitest';
import { Ca410 } from '../../native/drivers/ca410.ts';
import { SimCa410 } from '../../native/sim-devices/ca410.ts';
import { textStream } from '../../native/sim-devices/text-device.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { measurementsOf, openBench } from '../support/bench.ts';

function open(measurement = undefined) {
  const clock = new VirtualClock();
  const device = new SimCa410({
    light: () => ({ lv: 350, x: 0.28, y: 0.29 }),
    flicker: () => 2.5,
    silent: () => false,
  });
  const [sent, ports] = [[], []];
  const handle = device.handle.bind(device);
  device.handle = (line, now) => (sent.push(line), (line === 'MES,1' && measurement) || handle(line, now));
  const serial = async (settings) => (ports.push(settings), textStream(device, '\r', clock, () => undefined));
  return { device, sent, ports, probe: new Ca410('SIM', { serial }, clock) };
}

it('opens at 38400 7E2, syncs to the panel, and reads cd/m² from a probe left in foot-lamberts', async () => {
  const { probe, sent, ports } = open();
  await probe.prepare(120);
  expect([await probe.light(), await probe.flicker()]).toEqual([
    { lv: 350, x: 0.28, y: 0.29 },
    { lv: 350, percent: 2.5 },
  ]);
  expect(ports).toEqual([{ path: 'SIM', baudRate: 38_400, dataBits: 7, parity: 'even', stopBits: 2, rtscts: true }]);
  expect([sent.includes('SCS,4,120.00'), sent.includes('ZRC')]).toEqual([true, false]);
});

it.each([0, 1])('zeroes a probe that falls back to zero state %i', async (state) => {
  const { probe, sent, device } = open();
  await probe.light();
  device.zeroState = state;
  await probe.light();
  expect([(await probe.light()).lv, sent.filter((line) => line === 'ZRC').length]).toEqual([350, 1]);
});

it('reads a captured reply, whose missing flicker is no number', async () => {
  const { probe } = open('OK00,P1,0,0.3362781,0.3559744,12.563168,-0.01,-99999999');
  expect([await probe.light(), await probe.flicker()]).toEqual([
    { x: 0.3362781, y: 0.3559744, lv: 12.563168 },
    { lv: 12.563168, percent: NaN },
  ]);
});

it('keeps the data of OK06', async () => {
  expect((await open('OK06,P1,0,-99999999,-99999999,-0.063188,+2.10,-99999999').probe.light()).lv).toBe(-0.063188);
});

it.each([
  ['ER22', /over its range/],
  ['ER53', /cannot measure flicker/],
  ['OK01,P1,0,0.3,0.3,9,0,1', /another probe/],
  ['OK00,P1,5,0.2,0.4,9,0,1', /not reporting x, y/],
  ['OK04,P1,0,0.3,0.3,9,0,1', /below its guaranteed range/],
  ['OK08,P1,0,0.3,0.3,9,0,0.0', /nothing periodic/],
  ['hello', /this port/],
])('explains %s', (reply, why) => expect(open(reply).probe.flicker()).rejects.toThrow(why));

it.each([
  ['a probe that disowns it', { name: 'CA-X1', floorLv: 0.5 }],
  ['a probe whose range is known to end above it', { name: 'CA-P410H', floorLv: 0 }],
])('passes no contrast on a black from %s', async (_name, model) => {
  const { sim, test } = await openBench();
  sim.probe.model = model;
  const { run } = await test('V400HJ6-PE1', { seed: 1 });
  expect([run.outcome, run.cause.reason.key, measurementsOf(run).contrast]).toEqual([
    'error',
    'fault.black-unreadable',
    undefined,
  ]);
});

it('takes a locally dimmed black at the probe’s own floor, unless that proves nothing', async () => {
  const contrastAt = async (whiteLv) => {
    const { sim, test } = await openBench();
    sim.probe.model = { name: 'CA-P410H', floorLv: 0.1 };
    const lightAtProbe = sim.lightAtProbe.bind(sim);
    sim.lightAtProbe = () => {
      const light = lightAtProbe();
      return { ...light, lv: light.lv > 350 ? whiteLv : light.lv > 1 ? light.lv : 0.0001 };
    };
    const { run } = await test('S500DJ2-KS5', { seed: 1 });
    return measurementsOf(run).contrast?.value ?? run.steps.find(({ name }) => name === 'optics').reason.key;
  };
  // Its sheet asks for 2800.
  expect([await contrastAt(450), await contrastAt(270)]).toEqual([4500, 'fault.black-unreadable']);
});

it('writes no Vcom while the probe finds no periodicity', async () => {
  const { sim, test } = await openBench();
  sim.probe.unsynced = true;
  const { run, truth } = await test('V400HJ6-PE1');
  expect([run.outcome, run.cause.reason.key, truth.vcomCommits]).toEqual(['error', 'fault.probe-no-period', 0]);
});
