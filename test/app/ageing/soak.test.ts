import Database from 'better-sqlite3';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { plotted } from '../../../app/ageing/plot.ts';
import { HOUR, MINUTE, openAgeing, valueIn } from '../../support/ageing.ts';
import { openBench, plantProfile } from '../../support/bench.ts';
import { brokenRules, serialNumbered } from '../../support/datasheets.ts';
import { FIXED_FIXTURE } from '../../support/fixtures.ts';
import { MODULE, openSlots } from '../../support/slots.ts';

const HOT = { type: 'soak', hours: 20, chamberC: 50 };

function traceOf(bench) {
  const trace = [];
  bench.sim.onTrace = (event) => trace.push(event);
  return trace;
}

/** From the simulated panel's own pins: how long each lighting lasted. */
const litTimes = (trace) =>
  trace.filter(({ signal }) => signal === 'backlight').flatMap(({ on, t }, at, all) => (on ? all[at + 1].t - t : []));

describe('a soak', () => {
  it('keeps the panel lit for its hours, on changing patterns, and logs every reading', async () => {
    const bench = await openAgeing({ type: 'soak', hours: 20, patterns: ['white', 'black'] });
    const trace = traceOf(bench);
    await bench.load(1);
    await bench.finish();
    const [run] = bench.runsOf(1);
    const log = bench.logOf(run);
    expect([run.outcome, brokenRules(MODULE, trace), bench.violations()]).toEqual(['pass', [], []]);
    expect(litTimes(trace)[0] / HOUR).toBeCloseTo(20, 2);
    expect(litTimes(trace)[0]).toBeGreaterThan(20 * HOUR);
    // One every five minutes, and one at each end.
    expect(log.length).toBe(20 * 12 + 2);
    expect(
      log
        .slice(0, 4)
        .map(({ pattern }) => pattern)
        .join(),
    ).toMatch(/^(white,black,white,black|black,white,black,white)$/);
    // The sheet's typical currents, which a simulated panel is within a fifth of.
    for (const { pattern, vcc_a } of log)
      expect(Math.abs(vcc_a / { white: 1.67, black: 0.89 }[pattern] - 1)).toBeLessThan(0.2);
    const { traces } = run.steps.find(({ name }) => name === 'soak').attachments;
    expect(traces.map(({ name, high }) => [name, high.length])).toEqual(
      ['vcc-log', 'vbl-log', 'chamber-temperature'].map((name) => [name, 120]),
    );
    expect(Math.max(...traces[0].high)).toBe(Math.max(...log.map(({ vcc_a }) => Number(vcc_a))));
  });

  it('keeps the watchdog fed at its slower pace, and still sees a lifted panel at once', async () => {
    const bench = await openAgeing({ type: 'soak', hours: 1 });
    bench.sim.leaps = false;
    await bench.load(1);
    await bench.untilDone(5 * MINUTE);
    expect([bench.sim.fixture.cutout.cut, bench.sim.connector.panel.lit]).toEqual([false, true]);
    bench.sim.fixture.seated = false;
    await bench.wait(300);
    expect(bench.slots.at(1).engine.parts.session.interruption.reason.key).toBe('abort.unseated');
    await bench.idle();
  });

  it('fails a panel at the reading that goes over its limit, and keeps what led up to it', async () => {
    const bench = await openAgeing(HOT);
    bench.sim.setFault('wears-out');
    await bench.load(1);
    await bench.finish();
    const [run] = bench.runsOf(1);
    expect(run).toMatchObject({
      outcome: 'fail',
      cause: { step: 'soak', measurement: expect.stringMatching(/^at-ageing-(icc|power)-/) },
    });
    expect(valueIn(run, 'ageing-hours')).toBeLessThan(3);
    expect(bench.logOf(run).length).toBeGreaterThan(1);
    expect(bench.state().line.interrupted).toBe(null);
  });

  it('lets no ordinary test clear that failure', async () => {
    const bench = await openAgeing(HOT);
    bench.sim.setFault('wears-out');
    await bench.load(1);
    await bench.finish();
    await bench.startJob(MODULE);
    await bench.load(1);
    expect(bench.state().line.challenge.kind).toBe('failure-stands');
  });

  it('waits for days with the panel off, until someone comes for the check after', async () => {
    const bench = await openAgeing({ type: 'soak', hours: 1 }, { attended: true, count: 2 });
    await bench.load(2);
    await bench.passNext();
    await bench.wait(72 * HOUR);
    expect([bench.state().slots[1], bench.slots.at(2).simulation.connector.panel.pins.size]).toMatchObject([
      { waitsFor: 'visit', prompt: null },
      0,
    ]);
    // Meanwhile it keeps nobody from another slot's questions.
    await bench.load(1);
    expect(await bench.passNext()).toMatchObject({ slot: 1 });
    await bench.call('abort', { slot: 1 });
    await bench.scan(serialNumbered(2));
    expect((await bench.passAll()).map(({ kind }) => kind)).toEqual(['ageing-done', 'visual']);
    expect(bench.outcomes(2)).toEqual(['pass']);
  });

  it('takes a golden panel through the line’s recipe', async () => {
    const bench = await openAgeing(HOT, { config: { goldenPanels: { [MODULE]: serialNumbered(9) } } });
    await bench.load(9, 1);
    await bench.idle();
    expect([bench.runsOf(9)[0].recipe, await bench.load(1)]).toEqual(['line', null]);
  });

  it('is refused on a plant’s tester, where its checks alone would pass', async () => {
    const { start } = await openBench({ config: { fixture: { kind: 'external' } } });
    await expect(start(MODULE, { recipe: 'ageing-hot' })).rejects.toThrow('needs the station’s own fixture');
  });
});

describe('the chamber', () => {
  it('must be at its temperature before the panel is lit for the soak, and for any time to count', async () => {
    const bench = await openAgeing(HOT);
    const trace = traceOf(bench);
    await bench.load(1);
    await bench.wait(10 * MINUTE);
    expect([bench.progress(), bench.sim.connector.panel.lit]).toMatchObject([{ phase: 'chamber', doneMs: 0 }, false]);
    await bench.untilDone(2 * HOUR);
    bench.sim.chamber.offsetC = -8;
    await bench.wait(3 * HOUR);
    bench.sim.chamber.offsetC = 0;
    await bench.finish();
    const [run] = bench.runsOf(1);
    expect([run.outcome, valueIn(run, 'chamber-lowest') < 43]).toEqual(['pass', true]);
    expect(Math.max(...litTimes(trace)) / HOUR).toBeGreaterThan(23);
    expect(Math.max(...litTimes(trace)) / HOUR).toBeLessThan(23.2);
  });

  it('costs only its own time when its instrument is unplugged for a while', async () => {
    const bench = await openAgeing(HOT);
    await bench.load(1);
    await bench.untilDone(HOUR);
    bench.sim.mishaps.unplug('chamber-instrument');
    const { doneMs } = bench.progress();
    await bench.wait(2 * HOUR);
    expect(bench.progress()).toMatchObject({ doneMs, phase: 'chamber', chamberC: null });
    bench.sim.mishaps.plugIn('chamber-instrument');
    await bench.finish();
    expect(bench.outcomes(1)).toEqual(['pass']);
  });

  it.each([
    [12, 'fault.chamber-runaway'],
    [-20, 'fault.chamber-away'],
  ])('ends the run as the station’s error when it is %s °C off', async (offsetC, key) => {
    const bench = await openAgeing(HOT);
    await bench.load(1);
    await bench.untilDone(HOUR);
    bench.sim.chamber.offsetC = offsetC;
    await bench.finish();
    expect(bench.runsOf(1)[0]).toMatchObject({ outcome: 'error', cause: { reason: { key } } });
    expect(bench.state().line.interrupted).toMatchObject({ total: 20 });
  });

  it('is typed in where no instrument reads it, below zero too, and the run says that it was not logged', async () => {
    const config = { fixture: FIXED_FIXTURE };
    const bench = await openAgeing(
      { type: 'soak', hours: 1, chamberC: -20, chamberPercent: 80 },
      { attended: true, config },
    );
    await bench.load(1);
    await bench.passNext();
    await bench.until(bench.asked);
    const type = (text) => bench.call('answer', { id: bench.asked().prompt.id, answer: { kind: 'number', text } });
    await expect(type('20')).rejects.toThrow('not ready');
    await expect(type('cold')).rejects.toThrow('not a temperature');
    await type('−19,5');
    await bench.wait(2 * HOUR);
    await bench.passAll();
    const [run] = bench.runsOf(1);
    expect([run.outcome, run.checksNotMade, valueIn(run, 'chamber-temperature')]).toEqual([
      'pass',
      ['chamber-log', 'chamber-humidity'],
      -19.5,
    ]);
  });
});

describe('power cycles', () => {
  it.each([
    ['hot-start', 60],
    ['cold-start', -20],
  ])('start the panel five times in %s, after two hours off at %s °C', async (recipe, celsius) => {
    const bench = await openSlots({ count: 1, recipe });
    const trace = traceOf(bench);
    const airAtStart = [];
    bench.sim.onTrace = (event) => {
      trace.push(event);
      if (event.signal === 'vcc' && event.on) airAtStart.push(bench.sim.chamber.read().temperature);
    };
    await bench.load(1);
    await bench.idle(MINUTE);
    const vcc = trace.filter(({ signal }) => signal === 'vcc');
    expect([bench.outcomes(1), brokenRules(MODULE, trace), bench.violations()]).toEqual([['pass'], [], []]);
    // One more start for each check.
    expect([vcc.length / 2, vcc[2].t - vcc[1].t > 2 * HOUR]).toEqual([7, true]);
    for (const air of airAtStart.slice(1, 6)) expect(Math.abs(air - celsius)).toBeLessThan(3);
  });

  it('keep no more edges after three hundred than after thirty, and every interval is still judged', async () => {
    const bench = await openAgeing({ type: 'power-cycle', cycles: 300, onSeconds: 1, offSeconds: 1 });
    await bench.load(1);
    await bench.finish();
    const [run] = bench.runsOf(1);
    const { attachments, measurements } = run.steps.at(-1);
    expect([run.outcome, valueIn(run, 'ageing-cycles'), bench.violations()]).toEqual(['pass', 300, []]);
    expect([attachments.edges.length < 30 * 12, measurements.length < 30]).toEqual([true, true]);
    // The start for the check after is the 302nd, and the only one with T4 at its minimum.
    expect(measurements.map(({ name }) => name)).toContain('T4-302');
  });
});

describe('the change over the ageing', () => {
  const steps = [
    { type: 'optics', name: 'optics-before' },
    { type: 'soak', hours: 2 },
    { type: 'optics', name: 'optics-after', onFail: 'continue' },
    { type: 'compare', measurements: ['luminance'], mostPercent: { value: 20, section: '2.1.1' } },
  ];

  it.each([
    [0.81, 'pass'],
    [0.79, 'fail'],
  ])('from before a power cut to %s of it is a %s', async (share, outcome) => {
    const overrides = { [MODULE]: { luminance: { min: 100, reason: 'Only the change is tried' } } };
    const first = await openAgeing(steps, { config: { overrides } });
    await first.load(1);
    await first.untilDone(HOUR);
    const bench = await first.afterPowerCut(HOUR);
    const light = bench.sim.lightAtProbe.bind(bench.sim);
    bench.sim.lightAtProbe = () => ({ ...light(), lv: share * light().lv });
    await bench.load(1);
    await bench.finish();
    const run = bench.runsOf(1).at(-1);
    expect(run.outcome).toBe(outcome);
    expect(valueIn(run, 'luminance-change')).toBeCloseTo(100 * (share - 1), 0);
  });
});

it('backs up, reports the shift and answers for figures while a panel ages, and reports again when it has ended', async () => {
  const config = { backup: { folder: 'copies' }, reports: { folder: 'out', formats: ['json'] } };
  const bench = await openAgeing({ type: 'soak', hours: 30 }, { count: 2, config });
  const { station, root } = bench;
  await (
    await bench.start(MODULE, { serial: serialNumbered(2), slot: bench.slots.at(2) })
  ).finished;
  await bench.load(1);
  await bench.untilDone(8 * HOUR);
  const routines = async () => {
    // Threads take real time, in which the virtual clock must not run through the soak.
    bench.clock.paced = () => true;
    await station.maintenance.idle();
    station.maintenance.hurry();
    await station.tick();
    await station.maintenance.idle();
    bench.clock.paced = () => false;
    const [file] = fs.readdirSync(path.join(root, 'out'));
    return JSON.parse(fs.readFileSync(path.join(root, 'out', file), 'utf8')).units;
  };
  expect([await routines(), fs.readdirSync(path.join(root, 'copies')).length > 0, bench.slots.at(1).isAgeing]).toEqual([
    1,
    true,
    true,
  ]);
  await bench.call('bench.act-as', { role: 'lead' });
  await bench.finish();
  expect(await routines()).toBe(2);
}, 60_000);

it('stays lit while another program holds the database for a minute', async () => {
  const bench = await openAgeing({ type: 'soak', hours: 0.1, dwellSeconds: 10 });
  bench.sim.leaps = false;
  await bench.load(1);
  await bench.untilDone(MINUTE);
  const other = new Database(bench.station.options.folder.database);
  other.exec('BEGIN IMMEDIATE');
  const meanwhile = Promise.all([bench.station.tick(), bench.call('bench.act-as', { role: 'lead' })]);
  await bench.wait(MINUTE);
  expect(bench.sim.connector.panel.lit).toBe(true);
  other.exec('COMMIT').close();
  await meanwhile;
  await bench.idle(1000);
  expect([bench.outcomes(1), bench.state().line.person.role]).toEqual([['pass'], 'lead']);
});

it('plots 500 hours in as few columns as one, and loses no peak', () => {
  const frame = { name: 'x', unit: 'A', limits: [], marksMs: [], totalMs: 500 * HOUR, readings: 6000 };
  let trace;
  for (let reading = 0; reading <= 6000; reading++)
    trace = plotted(trace, frame, reading * 5 * MINUTE, reading === 3001 ? 9 : 1);
  expect([
    trace.high.length,
    trace.high.indexOf(9),
    trace.high.filter((level) => level === 9).length,
    trace.endMs,
  ]).toEqual([120, 60, 1, 500 * HOUR]);
});

it.each([
  [{ type: 'soak', hours: 500, dwellSeconds: 10 }, /at least 72/],
  [{ type: 'soak', hours: 2001 }, /2000/],
  [{ type: 'compare', measurements: ['luminance'], mostPercent: { value: 20, section: '2.1.1' } }, /after a soak/],
])('refuses the step %j', async (step, why) => {
  await expect(openBench({ files: plantProfile(MODULE, ({ recipes }) => (recipes.own = [step])) })).rejects.toThrow(
    why,
  );
});
