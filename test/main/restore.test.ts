// A restore takes the records back in time, but not the panels.
import Database from 'better-sqlite3';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { openBench, SHORT_AUDIT, tempFolder } from '../support/bench.ts';
import { cli } from '../support/cli.ts';
import { commandLine } from '../support/command-line.ts';
import { CUSTOMER, SERIAL, serialNumbered } from '../support/datasheets.ts';
import { ROOT } from '../support/folders.ts';
import { APPROVAL, readyLine } from '../support/line.ts';

const [MODULE, CELL] = ['S500DJ2-KS5', 'V400HJ6-PE1'];
const [SECOND, GOLDEN] = [serialNumbered(2), serialNumbered(900)];

async function backUp(bench) {
  const backup = path.join(tempFolder(), 'copy.db');
  await cli('backup', '--data', bench.root, '--out', backup);
  return () => bench.station.close().then(() => cli('restore', backup, '--data', bench.root));
}

const lineAt = (folder = '', config = {}) => readyLine(config, MODULE, 'lead', { files: SHORT_AUDIT, folder });

it('keeps newer holds and a failed audit, says so, and does it again at a second restore', async () => {
  const bench = await lineAt();
  const restore = await backUp(bench);
  await bench.importList('hold', `serial\n${SERIAL}`);
  await bench.test(MODULE, { serial: SECOND, recipe: 'audit', fault: 'dim' });
  for (let times = 0; times < 2; times++)
    expect((await restore()).stdout).toMatch(/Holds made since the backup are kept: 1\.\n.*failures are kept: 1\./);

  const again = await openBench({ folder: bench.root });
  await expect(again.test(MODULE)).rejects.toThrow(/on hold \(list.csv\)/);
  await expect(again.test(MODULE, { serial: SECOND })).rejects.toThrow(/failed optics in “audit”/);
  await expect(again.test(CELL, { serial: SECOND })).rejects.toThrow(MODULE);
  expect(again.station.records.audit.latest(5).map(({ action }) => action)).toContain('holds-kept');
  expect((await again.test(MODULE, { serial: SECOND, recipe: 'audit' })).run.outcome).toBe('pass');
  expect((await again.test(MODULE, { serial: SECOND })).run.outcome).toBe('pass');
});

it.each([
  ['a fail', (bench) => bench.test(MODULE, { fault: 'dim' })],
  [
    'a failed step in a run that then went wrong',
    (bench) => {
      bench.sim.operator.ask = () => Promise.reject(new Error('The screen has gone'));
      return bench.test(MODULE, { fault: 'dim' });
    },
  ],
  [
    'a fail that a lead has cleared',
    async (bench) => {
      await bench.test(MODULE, { fault: 'dim' });
      await bench.call('panel.clear-failures', { label: SERIAL, reason: 'Probe was dirty' });
    },
  ],
])('brings back no pass that %s had overtaken', async (_what, overtake) => {
  const bench = await lineAt();
  await bench.importList('packing', `serial,carton\n${SERIAL},BOX1`);
  await bench.scan(SERIAL);
  const restore = await backUp(bench);
  await overtake(bench);
  await restore();

  const again = await lineAt(bench.root);
  await again.scan('BOX1');
  expect([again.outcomes(), again.line().carton]).toMatchObject([['pass'], { good: 0, failed: 1 }]);
  await again.test(MODULE);
  again.station.services.router.intake.cartons.recount();
  expect(again.line().carton).toMatchObject({ good: 1, failed: 0 });
});

it('lets a lead clear a lost failure at the scan', async () => {
  const bench = await lineAt();
  const restore = await backUp(bench);
  await bench.test(MODULE, { recipe: 'audit', fault: 'dim' });
  await restore();

  const again = await lineAt(bench.root);
  await again.scan(SERIAL);
  await again.call('approve', APPROVAL);
  await again.scan('CMDCANCEL');
  expect([again.outcomes(), again.audited('failure-cleared').length]).toEqual([['pass'], 1]);
});

it('has the golden panel tested again, as it may have failed since', async () => {
  const bench = await lineAt('', { goldenPanels: { [MODULE]: GOLDEN } });
  await bench.scan(GOLDEN);
  await (
    await backUp(bench)
  )();

  const again = await lineAt(bench.root);
  expect(await again.scan(SERIAL)).toMatch(/golden panel must pass/);
  for (const serial of [GOLDEN, SERIAL]) await again.scan(serial);
  expect(again.outcomes()).toEqual(['pass']);
});

it('brings back no link that a lead removed', async () => {
  const { json, run } = commandLine();
  const backup = path.join(tempFolder(), 'copy.db');
  await run(CELL, SERIAL, '--panel-id', 'T3ABCDEFGH12');
  await json('backup', '--out', backup);
  await json('panel', 'unlink', 'T3ABCDEFGH12', '--reason', 'Wrong cell');
  expect([await json('restore', backup), await json('panel', 'show', SERIAL)]).toMatchObject([
    { holdsKept: 0, failuresKept: 0 },
    { hold: null, links: [] },
  ]);
});

it('brings back no pass that an unlink withdrew', async () => {
  const { json, run, data } = commandLine();
  const backup = path.join(tempFolder(), 'copy.db');
  await run('V400H1-LH9', CUSTOMER, '--other-label', SERIAL);
  await json('backup', '--out', backup);
  await json('panel', 'unlink', CUSTOMER, '--reason', 'Two panels');
  await json('restore', backup);
  await json('release', SERIAL, '--reason', 'Fetched');

  const { station, runs } = await lineAt(data);
  expect(station.records.panels.doubtAbout(runs(SERIAL)[0]).kind).toBe('withdrawn');
});

it('keeps the holds and failures of a database that is still in format 5', async () => {
  const { json, run, data } = commandLine();
  const backup = path.join(tempFolder(), 'copy.db');
  await run(MODULE, serialNumbered(777));
  await json('backup', '--out', backup);
  const file = path.join(data, 'station.db');
  fs.copyFileSync(path.join(ROOT, 'test', 'fixtures', 'formats', '5', 'station.db'), file);
  const old = new Database(file);
  old.prepare("INSERT OR REPLACE INTO holds VALUES (?, 'lot.csv')").run(SECOND);
  const failed = old.prepare(
    "SELECT count(DISTINCT serial) FROM runs JOIN steps ON run_seq = seq WHERE outcome = 'fail'",
  );
  const counts = { holdsKept: old.prepare('SELECT * FROM holds').all().length, failuresKept: failed.pluck().get() };
  old.close();
  expect(counts.failuresKept).toBeGreaterThan(0);
  expect([await json('restore', backup), await run(MODULE, SECOND)]).toMatchObject([counts, 'hold.held']);
});

it('says when a ruined database cannot be read', async () => {
  const bench = await lineAt();
  const restore = await backUp(bench);
  await bench.station.close();
  fs.writeFileSync(path.join(bench.root, 'station.db'), 'text '.repeat(2000));
  expect((await restore()).stdout).toMatch(/holds could not be read.*\n.*runs could not be read/);
});
