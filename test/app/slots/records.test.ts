import path from 'node:path';
import { expect, it, vi } from 'vitest';
import { findProfile } from '../../../app/profiles/catalogue.ts';
import { sleep } from '../../../app/time/clock.ts';
import { verifyDatabase } from '../../../main/backups/verify.ts';
import { shiftReports } from '../../../main/station/shift-reports.ts';
import { snapshot } from '../../../main/storage/snapshot.ts';
import { openBench, tempFolder } from '../../support/bench.ts';
import { cli } from '../../support/cli.ts';
import { brokenRules, serialNumbered } from '../../support/datasheets.ts';

const [QUICK, SLOW] = ['V400HJ6-PE1', 'V400DJ1-KS5'];

async function twoSlots(options = {}) {
  const bench = await openBench({ simulatedSlots: 2, ...options });
  const startOn = (number, model, request = {}) =>
    bench.start(model, { slot: bench.station.slots.all[number - 1], serial: serialNumbered(number), ...request });
  return { ...bench, startOn, slots: bench.station.slots };
}

it('runs two panels at once, each with its own power, and records the later one first', async () => {
  const { startOn, station, slots } = await twoSlots();
  const [slow, quick] = [await startOn(1, SLOW), await startOn(2, QUICK, { fault: 'short' })];
  expect([(await quick.finished).outcome, slots.all.map(({ power }) => power.state)]).toEqual(['fail', ['on', 'off']]);
  expect(station.records.runs.unfinished().map(({ serial }) => serial)).toEqual([serialNumbered(1)]);
  await expect(slots.whilePaused(vi.fn())).rejects.toMatchObject({ reason: { key: 'station.busy' } });

  // The idle slot's check must not close the busy one's run.
  await station.services.tester.recover();
  expect([(await slow.finished).outcome, brokenRules(SLOW, slow.trace)]).toEqual(['pass', []]);
  expect(verifyDatabase(station.options.folder.database)).toMatchObject({ ok: true, runs: 2 });
  expect(slots.all.map(({ seat }) => seat.occupant)).toEqual([1, 2].map(serialNumbered));
});

it('stops every slot on an abort', async () => {
  const { startOn, call, clock } = await twoSlots();
  const started = [await startOn(1, SLOW), await startOn(2, QUICK)];
  await sleep(clock, 1500);
  await call('abort');
  expect(await Promise.all(started.map(async ({ finished }) => (await finished).outcome))).toEqual([
    'aborted',
    'aborted',
  ]);
});

it('commits nothing while another slot is inside an interval that has a maximum', async () => {
  const { startOn, slots, station, clock } = await twoSlots();
  const { finished } = await startOn(1, QUICK);
  const { window } = slots.all[1].power;
  const addStep = vi.spyOn(station.records.runs, 'addStep');
  window.open();
  await sleep(clock, 3000);
  expect(addStep).not.toHaveBeenCalled();
  window.close();
  expect((await finished).outcome).toBe('pass');
});

it('closes a run that a crash left open, though a later one has its verdict', async () => {
  const { station, root, test } = await twoSlots();
  const { run } = await test(QUICK);
  station.records.runs.begin({ ...run, serial: serialNumbered(7) }, findProfile(station.settings.profiles, QUICK));
  await test(QUICK, { serial: serialNumbered(8) });
  await station.close();
  const { archive } = (await twoSlots({ folder: root })).station.records;
  expect(archive.attempts(serialNumbered(7))).toMatchObject([{ outcome: 'aborted' }]);
});

it('keeps each slot’s seat apart across a restart', async () => {
  const { startOn, station, root } = await twoSlots();
  await (
    await startOn(2, QUICK)
  ).finished;
  await station.close();
  expect((await twoSlots({ folder: root })).slots.all.map(({ seat }) => seat.occupant)).toEqual([
    undefined,
    serialNumbered(2),
  ]);
});

/** Slot 1 waits at a question, which the test answers, while slot 2 has passed a later panel. */
async function overtaken(options = {}) {
  const bench = await twoSlots(options);
  const { operator } = bench.sim;
  const asked = Promise.withResolvers();
  operator.ask = () => new Promise((answer) => asked.resolve(answer));
  const { finished } = await bench.startOn(1, QUICK);
  await (
    await bench.startOn(2, QUICK)
  ).finished;
  return { ...bench, fail: async () => ((await asked.promise)({ kind: 'defect', defect: 'mura' }), finished) };
}

it('keeps through a restore the failure of a run that was open in the backup', async () => {
  const { station, root, fail } = await overtaken();
  const backup = path.join(tempFolder(), 'copy.db');
  snapshot(station.records.sql.db, backup);
  expect((await fail()).outcome).toBe('fail');
  await station.close();
  await cli('restore', backup, '--data', root);
  const { panels } = (await openBench({ folder: root })).station.records;
  expect(panels.lookUp(serialNumbered(1)).openFailures).toMatchObject([{ step: 'visual' }]);
}, 60_000);

it('reports no shift while one of its runs is open', async () => {
  const { station, fail, clock } = await overtaken({ config: { reports: { folder: 'out', formats: ['csv'] } } });
  const task = vi.fn(async () => undefined);
  const report = () => shiftReports.run({ ...station.data, nowMs: clock.wallMs() + 86_400_000, quiet: vi.fn(), task });
  await report();
  expect(task).not.toHaveBeenCalled();
  await fail();
  await report();
  expect(task).toHaveBeenCalledOnce();
});

it('notes which model a slot has powered, for a start after a crash', async () => {
  const { startOn, slots } = await twoSlots();
  const expected = slots.all.map(({ power }) => vi.spyOn(power, 'expect'));
  await (
    await startOn(2, QUICK)
  ).finished;
  expect(expected.map(({ mock }) => mock.calls.map(([{ model }]) => model))).toEqual([[], [QUICK]]);
});
