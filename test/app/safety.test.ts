import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { sleep } from '../../app/time/clock.ts';
import { edgesOf, openBench, stepsOf } from '../support/bench.ts';
import { brokenRules, DEMO_ON, MODELS, SERIAL, serialNumbered } from '../support/datasheets.ts';
import { FIXED_FIXTURE, SCPI_FIXTURE, USB_FIXTURE } from '../support/fixtures.ts';
import { ROOT } from '../support/folders.ts';

const MODEL = 'S500DJ2-KS5';
const WHOLE = ['vcc+', 'video+', 'vbl+', 'pwm+', 'backlight+', 'backlight-', 'pwm-', 'vbl-', 'video-', 'vcc-'];

/** Does something once the panel has been lit for a moment. */
async function during(bench, act) {
  const { finished, trace } = await bench.start(MODEL);
  while (!edgesOf(trace).includes('backlight+')) await sleep(bench.clock, 10);
  await sleep(bench.clock, 60);
  await act();
  return { run: await finished, trace };
}

it('goes down once, by the book, however many reasons there are', async () => {
  const bench = await openBench();
  const { run, trace } = await during(bench, async () => {
    bench.sim.fixture.seated = false;
    await sleep(bench.clock, 100);
    await bench.call('abort');
    void bench.station.close();
  });
  expect([run.outcome, run.cause.reason.key, edgesOf(trace), brokenRules(MODEL, trace)]).toEqual([
    'aborted',
    'abort.unseated',
    WHOLE,
    [],
  ]);
});

it('takes an emergency stop as an abort, in order and without the waits, and refuses scans until it is released', async () => {
  const bench = await openBench();
  let pressedAt;
  const { run, trace } = await during(bench, () => {
    pressedAt = bench.clock.now();
    bench.sim.setEmergencyStop(true);
  });
  expect([run.outcome, run.cause.reason.key, brokenRules(MODEL, trace, { orderOnly: true })]).toEqual([
    'aborted',
    'abort.emergency-stop',
    [],
  ]);
  expect(bench.clock.now() - pressedAt).toBeLessThan(200);
  await expect(bench.test(MODEL)).rejects.toThrow(/Release it/);
  bench.sim.setEmergencyStop(false);
  expect((await bench.test(MODEL)).run).toMatchObject({ outcome: 'pass', attempt: 2 });
});

it('locks when a switch sticks, and unlocks only once the rail measures low', async () => {
  const bench = await openBench();
  const { run } = await bench.test(MODEL, { fault: 'stuck-switch' });
  expect([run.outcome, bench.slot.power.state]).toEqual(['error', 'locked']);
  await expect(bench.test(MODEL)).rejects.toThrow(/locked.*Vcc still measures 11/);
  bench.sim.setEmergencyStop(true);
  await sleep(bench.clock, 3000);
  expect(bench.slot.power.state).toBe('off');
  await expect(bench.test(MODEL)).rejects.toThrow(/repair the load switch/);
});

it('switches the supply off when a switch sticks', async () => {
  const bench = await openBench({ config: { fixture: SCPI_FIXTURE } });
  const { run } = await bench.test(MODEL, { fault: 'stuck-switch' });
  expect([run.outcome, bench.slot.power.state, bench.sim.fixture.rails.vcc.panelSide().volts]).toEqual([
    'error',
    'off',
    0,
  ]);
  await expect(bench.test(MODEL)).rejects.toThrow(/repair the load switch/);
});

it.each([
  ['i2c-dev', FIXED_FIXTURE],
  ['MCP2221A', USB_FIXTURE],
])('leaves a dead %s to the watchdog, and reconnects when it returns', async (_name, fixture) => {
  const bench = await openBench({ config: { fixture } });
  const { run, trace } = await during(bench, () => bench.sim.mishaps.unplug('fixture-bus'));
  expect([run.outcome, bench.slot.power.state, brokenRules(MODEL, trace, { orderOnly: true })]).toEqual([
    'error',
    'locked',
    [],
  ]);
  bench.sim.mishaps.plugIn('fixture-bus');
  await sleep(bench.clock, 4000);
  // The stale latch must not bring anything back on.
  expect(edgesOf(trace)).toHaveLength(WHOLE.length);
  expect((await bench.test(MODEL)).run.outcome).toBe('pass');
});

it('calls an expander that browns out the station’s error', async () => {
  const bench = await openBench();
  const { run } = await during(bench, () => bench.sim.fixture.io.chips[0].reset());
  expect([run.outcome, bench.slot.power.state]).toEqual(['error', 'off']);
  expect((await bench.test(MODEL)).run.outcome).toBe('pass');
});

it('stops testing on a full disk, shows no verdict, and recovers when there is room', async () => {
  const bench = await openBench();
  const { db } = bench.station.records.sql;
  const { tester } = bench.station.services;
  await bench.test(MODEL);
  db.pragma(`max_page_count = ${db.pragma('page_count', { simple: true })}`);
  let failure;
  while (!failure) await bench.test(MODEL).catch((error) => (failure = error));
  expect(failure.message).toMatch(/cannot be saved.*disk is full/);
  expect([bench.slot.power.state, bench.sim.connector.referee.violations]).toEqual(['off', []]);
  if (bench.station.records.runs.unfinished().length > 0) expect(tester.result).toBeUndefined();
  await expect(bench.test(MODEL)).rejects.toThrow(/testing has stopped/);

  db.pragma('max_page_count = 1000000');
  await bench.call('recover');
  expect((await bench.test(MODEL)).run.outcome).toBe('pass');
});

it.each(['addStep', 'finish'])('shows no verdict when %s fails, and closes that run as aborted', async (method) => {
  const bench = await openBench();
  const { runs, archive } = bench.station.records;
  runs[method] = () => JSON.parse('disk I/O error');
  const { finished, trace } = await bench.start(MODEL);
  await expect(finished).rejects.toThrow(/cannot be saved/);
  expect([bench.slot.result, archive.history(SERIAL), brokenRules(MODEL, trace)]).toEqual([undefined, [], []]);
  Reflect.deleteProperty(runs, method);
  await bench.call('recover');
  expect(archive.history(SERIAL)).toMatchObject([{ outcome: 'aborted', cause: { reason: { key: 'abort.storage' } } }]);
});

describe('on MCP2221A adapters and SCPI supplies', () => {
  it.each(MODELS)('%s passes, and a short is the panel’s fail', async (model) => {
    const bench = await openBench({ config: { fixture: USB_FIXTURE } });
    for (const fault of [null, 'short', null, 'supply-high', null]) {
      const { run, trace, violations } = await bench.test(model, { fault });
      const outcome = { short: 'fail', 'supply-high': 'error' }[fault] ?? 'pass';
      expect([run.outcome, violations, brokenRules(model, trace)], JSON.stringify(run.cause)).toEqual([
        outcome,
        [],
        [],
      ]);
    }
  });

  it('blames the panel for a short that the supply’s own protection caught first', async () => {
    const { run } = await (
      await openBench({ config: { fixture: USB_FIXTURE } })
    ).test(MODEL, { fault: 'backlight-short' });
    expect([stepsOf(run)[0], run.cause.measurement]).toEqual(['power-up fail', 'short']);
  });
});

describe('station.yaml', () => {
  const vcc = (change) => ({ vcc: { ...FIXED_FIXTURE.vcc, ...change } });
  it.each([
    [{ pwm: { address: 0x40 } }, /Address 0x40 is already used by vcc.meter.address/],
    [{ pwm: { address: 0x70 } }, /All Call/],
    [{ buses: { ...FIXED_FIXTURE.buses, panel: FIXED_FIXTURE.buses.fixture } }, /adapter of its own.*0x70/],
    [
      { buses: { fixture: { adapter: 'mcp2221' }, panel: { adapter: 'mcp2221', serialNumber: '1' } } },
      /each need their serialNumber/,
    ],
    [{ inputs: { seated: { address: 0x20, pin: 0 } } }, /Pin 0 of 0x20 is already used by outputs.vcc/],
    [vcc({ riseMs: 33 }), /station.yaml:\d+: fixture.vcc.riseMs: S500DJ2-KS5 allows 0.5 to 10 ms \(T1\)/],
    [vcc({ supply: { kind: 'fixed', maxA: 2.5 } }), /V400DJ1-KS5 needs 2.907 A/],
    [vcc({ meter: { address: 0x40, shuntOhms: 0.1 } }), /the shunt must be below/],
    [
      { vbl: { ...FIXED_FIXTURE.vbl, supply: { kind: 'rigol-dp800', serialPort: 'SIM1' } } },
      /S500DJ2-KS5 needs 9 A, and this supply gives 3 A/,
    ],
    [{ vbl: { ...FIXED_FIXTURE.vbl, riseMs: 5 } }, /at least 20 ms/],
  ])('is refused for mistake %#', async (change, why) => {
    await expect(openBench({ config: { fixture: { ...FIXED_FIXTURE, ...change } } })).rejects.toThrow(why);
  });

  it('may describe a smaller fixture for fewer models', async () => {
    const bench = await openBench({
      config: { fixture: { ...FIXED_FIXTURE, vbl: undefined, pwm: undefined, models: ['V400HJ6-PE1'] } },
    });
    expect((await bench.test('V400HJ6-PE1')).run.outcome).toBe('pass');
    await expect(bench.test(MODEL, { serial: serialNumbered(2) })).rejects.toThrow(/not in fixture.models/);
  });
});

describe('bring-up', () => {
  it('has a doctor that only reads, and says what to fix', async () => {
    const bench = await openBench({ config: { fixture: SCPI_FIXTURE } });
    await bench.call('bench.act-as', { role: 'engineer' });
    const written = [];
    bench.slot.hardware.buses.fixture.onTransfer = ({ write, read }) => read.length === 0 && written.push(write);
    for (const { device } of bench.sim.transports.instruments.values()) {
      const handle = device.handle.bind(device);
      device.handle = (line) => (/\?|^IDO|^STR/.test(line) || written.push(line), handle(line));
    }
    expect((await bench.call('doctor')).filter(({ ok }) => !ok)).toEqual([]);
    expect(written).toEqual([]);

    bench.sim.setEmergencyStop(true);
    bench.sim.mishaps.unplug('vbl-supply');
    expect((await bench.call('doctor')).filter(({ ok }) => !ok).map(({ device }) => device)).toEqual([
      'Interlocks',
      'VBL supply',
    ]);
  });

  it('has a console that drives nothing into an unpowered panel, and gives up a forgotten one', async () => {
    const bench = await openBench();
    await bench.startJob('V420DK1-PS1', 'engineer');
    const transfer = () => bench.call('console.transfer', { address: 0x70, write: DEMO_ON, read: 0 });
    await expect(transfer()).rejects.toThrow(/Power the panel up first/);
    await bench.call('console.power-up');
    await bench.call('console.command', { name: 'demo-on' });
    await expect(bench.test(MODEL)).rejects.toThrow(/a panel is powered/);
    expect(await bench.call('console.bus-log', { polling: false })).toMatchObject([{ address: 0x70, write: DEMO_ON }]);
    await sleep(bench.clock, 602_000);
    expect([bench.slot.power.state, bench.sim.connector.referee.violations]).toEqual(['off', []]);
  });
});

it('accepts the station.yaml in the fixture guide, with its harness ID pins', async () => {
  const guide = fs.readFileSync(path.join(ROOT, 'docs', 'fixture.md'), 'utf8');
  const [harness, station] = [...guide.matchAll(/```yaml\n(.*?)```/gs)].map(([, yaml]) => yaml);
  const yaml = station.replace('fixture:\n', harness);
  expect(yaml).toMatch(/harnessId:.*buses:/s);
  const bench = await openBench({ files: { 'station.yaml': yaml } });
  expect((await bench.test('V400H1-LH9')).run.outcome).toBe('pass');
});

describe('between the electrical steps', () => {
  async function later(act) {
    const bench = await openBench();
    const { finished, trace } = await bench.start(MODEL);
    while (bench.slot.engine.current?.name !== 'optics') await sleep(bench.clock, 5);
    await act(bench);
    const run = await finished;
    return [run.outcome, run.cause?.reason?.key, trace];
  }
  const supplyAt = (volts) => (bench) => (bench.sim.fixture.rails.vcc.source.deliver = (amps) => ({ volts, amps }));

  it('a rail that stays low is the station’s error', async () => {
    const [outcome, key, trace] = await later(supplyAt(10.4));
    expect([outcome, key, brokenRules(MODEL, trace)]).toEqual(['error', 'fault.rail', []]);
  });

  it('a lasting overload below the trip is the panel’s fail', async () => {
    expect(
      (await later(({ sim }) => (sim.connector.panel.ampsFrom = (rail) => (rail === 'vcc' ? 3.9 : 3.6)))).slice(0, 2),
    ).toEqual(['fail', 'panel.overload']);
  });

  it('a PWM chip that stops is not taken for a dead panel', async () => {
    expect((await later(({ sim }) => sim.fixture.wire.transfer(0x42, [0xfd, 0x10], 0))).slice(0, 2)).toEqual([
      'error',
      'fault.pwm-stopped',
    ]);
  });
});

it.each([
  [12, 'fail'],
  [13.1, 'error'],
])('blames a panel for its power only near the typical voltage: at %d V too much is %s', async (volts, outcome) => {
  const bench = await openBench();
  bench.sim.fixture.rails.vcc.source.deliver = (amps) => ({ volts, amps });
  expect((await bench.test('V400HJ6-PE1', { seed: 1 })).run.outcome).toBe('pass');
  const { run } = await bench.test('V400HJ6-PE1', { seed: 1, serial: serialNumbered(2), fault: 'overcurrent' });
  expect(run.outcome).toBe(outcome);
});
