import fs from 'node:fs';
import { expect, it } from 'vitest';
import { verifyDatabase } from '../../../main/backups/verify.ts';
import { HOUR, MINUTE, openAgeing, valueIn } from '../../support/ageing.ts';
import { serialNumbered } from '../../support/datasheets.ts';
import { FIXED_FIXTURE } from '../../support/fixtures.ts';
import { MODULE, withRecipes } from '../../support/slots.ts';

const SOAK = { type: 'soak', hours: 20 };

async function cutAt(doneMs, steps = SOAK, options = {}) {
  const bench = await openAgeing(steps, options);
  await bench.load(1);
  await bench.untilDone(doneMs);
  return bench.afterPowerCut(3 * HOUR);
}

/** By the simulated panel's own pins. */
function countLitHours({ sim }) {
  const lit = { hours: 0, since: 0 };
  sim.onTrace = ({ signal, on, t }) => {
    if (signal === 'backlight' && on) lit.since = t;
    else if (signal === 'backlight') lit.hours += (t - lit.since) / HOUR;
  };
  return lit;
}

it('has the hours on record after a power cut, powers nothing by itself, and goes on from there at a scan', async () => {
  const bench = await cutAt(8 * HOUR);
  const [cut] = bench.runsOf(1);
  expect([cut.outcome, cut.cause, bench.slots.powered]).toMatchObject([
    'aborted',
    { step: 'soak', reason: { key: 'abort.crash' } },
    false,
  ]);
  expect(valueIn(cut, 'ageing-hours')).toBeCloseTo(8.04, 1);
  expect(bench.logOf(cut).length).toBe(8 * 12 + 2);
  expect(bench.state().line.interrupted).toMatchObject({ serial: serialNumbered(1), total: 20 });

  const lit = countLitHours(bench);
  expect(await bench.load(1)).toMatch(/goes on from 8(\.1)? of 20 h/);
  await bench.finish();
  const run = bench.runsOf(1)[1];
  expect([run.outcome, run.plan]).toEqual(['pass', ['power-up', 'soak', 'after', 'power-down']]);
  expect(lit.hours + valueIn(cut, 'ageing-hours')).toBeCloseTo(20, 2);
  expect([valueIn(run, 'ageing-gaps'), Math.round(valueIn(run, 'ageing-gap-hours'))]).toEqual([1, 3]);
  const { ageing, traces } = run.steps[1].attachments;
  expect(ageing.gaps).toMatchObject([{ runId: cut.id, resumedBy: 'Demo operator', why: { key: 'abort.crash' } }]);
  expect([traces[0].high.length, traces[0].marksMs.length]).toEqual([120, 1]);
  expect(verifyDatabase(bench.station.options.folder.database)).toMatchObject({ ok: true, runs: 2 });
  expect(
    bench.station.records.sql.value('SELECT (SELECT count(*) FROM open_steps) + (SELECT count(*) FROM open_logs)'),
  ).toBe(0);
});

it('adds up over an abort, a try that never got going, and an emergency stop', async () => {
  const bench = await openAgeing(SOAK);
  const lit = countLitHours(bench);
  await bench.load(1);
  await bench.untilDone(5 * HOUR);
  await bench.call('abort');
  await bench.idle();
  bench.sim.setFault('wrong-resolution');
  await bench.load(1);
  await bench.idle();
  await bench.load(1);
  await bench.untilDone(11 * HOUR);
  for (const pressed of [true, false]) await (bench.sim.setEmergencyStop(pressed), bench.finish());
  await bench.load(1);
  await bench.finish();
  const runs = bench.runsOf(1);
  expect(runs.map(({ outcome }) => outcome)).toEqual(['aborted', 'error', 'aborted', 'pass']);
  expect([valueIn(runs[3], 'ageing-gaps'), lit.hours > 20, lit.hours < 20.2]).toEqual([2, true, true]);
});

it('goes straight to the check after, where only that was cut short', async () => {
  const first = await openAgeing([SOAK, { type: 'power-cycle', cycles: 2 }], { attended: true });
  await first.load(1);
  await first.passNext();
  await first.until(first.asked, 10 * MINUTE);
  const bench = await first.afterPowerCut(HOUR, { attended: false });
  const lit = countLitHours(bench);
  await bench.load(1);
  await bench.finish();
  const run = bench.runsOf(1)[1];
  expect([run.outcome, valueIn(run, 'ageing-cycles'), lit.hours < 0.01]).toEqual(['pass', 2, true]);
});

it('stores a panel afresh for the starts that are left', async () => {
  const bench = await cutAt(2 * HOUR + 20 * MINUTE, {
    type: 'power-cycle',
    cycles: 5,
    storeHours: 2,
    onSeconds: 300,
    offSeconds: 300,
  });
  const starts = [];
  bench.sim.onTrace = ({ signal, on, t }) => signal === 'vcc' && on && starts.push(t);
  await bench.load(1);
  await bench.finish();
  // The run's own, the three that were left, and the check's.
  expect([bench.outcomes(1), starts.length, starts[1] > 2 * HOUR]).toEqual([['pass'], 5, true]);
});

it('needs no second approval, and no golden panel in the place of the one that is ageing', async () => {
  const first = await openAgeing(SOAK, { config: { goldenPanels: { [MODULE]: serialNumbered(9) } } });
  for (const number of [9, 1]) await (await first.start(MODULE, { serial: serialNumbered(number) })).finished;
  await first.load(1);
  await first.call('bench.act-as', { role: 'lead' });
  await first.untilDone(10 * HOUR);
  const bench = await first.afterPowerCut(HOUR);
  await bench.load(1);
  await bench.finish();
  expect(bench.runsOf(1).map(({ outcome }) => outcome)).toEqual(['pass', 'aborted', 'pass']);
});

it('answers for what the run before the gap saw: its worst readings, its hottest chamber and its log', async () => {
  const first = await openAgeing({ ...SOAK, chamberC: 50 });
  await first.load(1);
  await first.untilDone(HOUR);
  for (const offsetC of [7, 0]) await ((first.sim.chamber.offsetC = offsetC), first.wait(2 * HOUR));
  await first.untilDone(20 * HOUR - 6 * MINUTE);
  const bench = await first.afterPowerCut(HOUR);
  await bench.load(1);
  await bench.finish();
  const [cut, run] = bench.runsOf(1);
  expect([run.outcome, valueIn(run, 'chamber-highest') > 56]).toEqual(['pass', true]);
  for (const name of ['at-ageing-icc-white', 'at-ageing-icc-black'])
    expect(valueIn(run, name)).toBeGreaterThanOrEqual(valueIn(cut, name));
  expect(run.steps[1].attachments.files).toMatchObject([
    { name: 'soak-part-1.csv', sha256: cut.steps[2].attachments.files[0].sha256 },
    { name: 'soak.csv' },
  ]);
  expect(verifyDatabase(bench.station.options.folder.database).ok).toBe(true);
});

it('still says that the chamber was not logged, where it has had an instrument only since the gap', async () => {
  const first = await openAgeing({ ...SOAK, chamberC: 50 }, { config: { fixture: FIXED_FIXTURE } });
  await first.load(1);
  await first.untilDone(10 * HOUR);
  fs.writeFileSync(`${first.root}/station.yaml`, 'timeZone: UTC');
  const bench = await first.afterPowerCut(HOUR, { config: {} });
  await bench.load(1);
  await bench.finish();
  const run = bench.runsOf(1)[1];
  expect([run.outcome, valueIn(run, 'chamber-highest') > 47, run.checksNotMade]).toEqual([
    'pass',
    true,
    ['chamber-log'],
  ]);
});

it('clears a failure of the check before, once the ageing that repeated it has passed', async () => {
  const first = await openAgeing([{ type: 'link-lock' }, SOAK]);
  first.sim.setFault('no-lock');
  await first.load(1);
  await first.finish();
  first.sim.setFault(null);
  await first.load(1);
  await first.untilDone(HOUR);
  const bench = await first.afterPowerCut(HOUR);
  const open = () => bench.station.services.corrections.view(serialNumbered(1)).openFailures.length;
  expect(open()).toBe(1);
  await bench.load(1);
  await bench.finish();
  expect([bench.runsOf(1).map(({ outcome }) => outcome), open()]).toEqual([['fail', 'aborted', 'pass'], 0]);
});

it('gives no other panel those hours', async () => {
  const bench = await cutAt(8 * HOUR);
  const lit = countLitHours(bench);
  await bench.load(2, 1);
  await bench.finish();
  expect([bench.outcomes(2), lit.hours > 20]).toEqual([['pass'], true]);
});

it.each([
  [
    'a lead has given it up',
    async ({ call }) => {
      await expect(call('ageing.give-up', { label: serialNumbered(1) })).rejects.toMatchObject({ code: 'people.role' });
      await call('bench.act-as', { role: 'lead' });
      await call('ageing.give-up', { label: serialNumbered(1) });
      await expect(call('ageing.give-up', { label: serialNumbered(1) })).rejects.toThrow('has no ageing');
    },
  ],
  [
    'the recipe has changed',
    async ({ station, root }) => {
      const [[name, text]] = Object.entries(withRecipes({ ageing: [{ ...SOAK, chamberC: 50 }] }));
      fs.writeFileSync(`${root}/${name}`, text);
      await station.tick();
    },
  ],
])('starts from zero once %s', async (_when, change) => {
  const before = await cutAt(8 * HOUR);
  await change(before);
  const bench = await before.afterPowerCut(MINUTE);
  const lit = countLitHours(bench);
  await bench.load(1);
  await bench.finish();
  expect([bench.outcomes(1), valueIn(bench.runsOf(1)[1], 'ageing-gaps'), lit.hours > 20]).toEqual([['pass'], 0, true]);
});

it('counts no hours of a panel that failed its check before', async () => {
  const first = await openAgeing([{ type: 'optics', onFail: 'continue' }, SOAK]);
  first.sim.setFault('dim');
  await first.load(1);
  await first.untilDone(8 * HOUR);
  const bench = await first.afterPowerCut(HOUR);
  expect([bench.outcomes(1), bench.state().line.interrupted]).toEqual([['fail'], null]);
});

it('brings sixteen panels on one display through a power cut, each from its own hours', async () => {
  const first = await openAgeing({ type: 'soak', hours: 6, chamberC: 50 }, { count: 16 });
  const numbers = first.slots.all.map(({ number }) => number);
  for (const number of numbers) await first.load(number).then(() => first.wait(10 * MINUTE));
  await first.wait(HOUR);
  const bench = await first.afterPowerCut(HOUR);
  const done = bench.state().slots.map(({ line }) => line.interrupted.done);
  expect(done[3] - done[15]).toBeCloseTo(2, 0);
  for (const number of numbers) await bench.scan(serialNumbered(number));
  await bench.finish();
  expect(numbers.map((number) => bench.runsOf(number).map(({ outcome, slot }) => `${outcome} ${slot}`))).toEqual(
    numbers.map((number) => [`aborted ${number}`, `pass ${number}`]),
  );
  expect(bench.violations()).toEqual([]);
}, 120_000);
