import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { restore } from '../../main/backups/restore.ts';
import { verifyDatabase } from '../../main/backups/verify.ts';
import { DataFolder } from '../../main/data/folder.ts';
import { openBench, tempFolder } from '../support/bench.ts';
import { cli, cliJson, startCli } from '../support/cli.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { storeRuns } from '../support/plant.ts';
import { removeRun, tamper } from '../support/sql-edits.ts';

const MODEL = 'S500DJ2-KS5';
const FORGED = "UPDATE verdicts SET outcome = 'pass' WHERE run_seq = 2";
const unlinked = (seq) => `${removeRun(seq)} DELETE FROM chain WHERE kind = 'run' AND record_seq = ${seq};`;

/** A station that has been restored by force from a backup with that damage, and has tested on. */
async function restoredWith(damage) {
  const bench = await openBench();
  for (const number of [1, 2, 3])
    await bench.test(MODEL, { serial: serialNumbered(number), fault: number === 2 ? 'dim' : null });
  await bench.station.close();
  const backup = path.join(tempFolder(), 'backup.db');
  fs.copyFileSync(path.join(bench.root, 'station.db'), backup);
  const { head } = verifyDatabase(backup);
  tamper(backup, damage);
  const folder = new DataFolder(tempFolder());
  expect(() => restore(folder, backup)).toThrow(/--force/);
  expect(restore(folder, backup, true).chainBreak).toEqual(expect.any(String));
  const later = await openBench({ folder: folder.root });
  await later.test(MODEL, { serial: serialNumbered(4) });
  await later.station.close();
  return { root: folder.root, database: folder.database, head };
}

it.each([
  [FORGED, ['verify.altered']],
  [removeRun(2), ['verify.missing', 'verify.missing']],
  [unlinked(2), ['verify.gap']],
  [unlinked(3), ['verify.gap']],
  ["INSERT INTO audit VALUES (999, '', NULL, 'approval', '', NULL, NULL)", ['verify.unsealed']],
  [`${FORGED}; DELETE FROM outbox WHERE run_seq = 1`, ['verify.altered', 'verify.missing']],
])('verifies again after a forced restore, and still names: %s', async (damage, codes) => {
  const found = verifyDatabase((await restoredWith(damage)).database);
  expect([found.ok, found.breaks.map(({ problem }) => problem.key)]).toEqual([true, codes]);
});

it.each([
  ['the same record', 'UPDATE verdicts SET duration_ms = 1 WHERE run_seq = 2', serialNumbered(2)],
  ['a later record', "UPDATE verdicts SET outcome = 'fail' WHERE run_seq = 4", serialNumbered(4)],
  ['the acceptance', "UPDATE audit SET who = 'x' WHERE action = 'break-accepted'", serialNumbered(2)],
])('finds a further change to %s', async (_what, damage, named) => {
  const { database } = await restoredWith(FORGED);
  tamper(database, damage);
  expect(verifyDatabase(database)).toMatchObject({
    ok: false,
    problem: { params: { record: expect.stringContaining(named) } },
  });
});

it('shows the break in verify and the audit trail, and rotates backups again', async () => {
  const { root, head } = await restoredWith(FORGED);
  const data = ['--data', root];
  expect(await cli('verify', ...data)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/but for 1 break.*Altered: .*10002/s),
  });
  // The hash from before the damage still shows that the records are not as they were.
  expect((await cli('verify', '--head', head, ...data)).status).toBe(1);
  expect((await cliJson('audit', ...data)).json).toContainEqual(expect.objectContaining({ action: 'break-accepted' }));
  fs.writeFileSync(path.join(root, 'station.yaml'), 'backup: { keep: 1 }');
  await cli('backup', ...data);
  const { json } = await cliJson('backup', ...data);
  expect([json.ok, fs.readdirSync(path.join(root, 'backups'))]).toEqual([true, [path.basename(json.file)]]);
  expect((await cliJson('restore', json.file, '--data', tempFolder())).json.chainBreak).toMatch(/Altered/);
});

it('lets no altered run vouch for its panel, and says so in the report', async () => {
  const { root } = await restoredWith(`${FORGED}; UPDATE verdicts SET cause = '{' WHERE run_seq = 2`);
  const { station } = await openBench({ folder: root });
  const doubtOf = (number) =>
    station.records.panels.doubtAbout(station.records.archive.attempts(serialNumbered(number))[0])?.kind;
  expect([1, 2, 3].map(doubtOf)).toEqual([undefined, expect.stringMatching(/withdrawn|failed/), undefined]);
  expect(station.records.links.withdrawnRuns(serialNumbered(2))).toHaveLength(1);
  expect((await station.reports.figures({})).alteredRuns).toBe(1);
});

it('names the run after an accepted gap, if that is then changed', async () => {
  const { database } = await restoredWith(unlinked(2));
  tamper(database, "UPDATE verdicts SET outcome = 'fail' WHERE run_seq = 3");
  expect(verifyDatabase(database).problem).toMatchObject({
    key: 'verify.altered',
    params: { record: expect.stringContaining(serialNumbered(3)) },
  });
});

it('clears away what a killed backup left, and nothing that may be in use', async () => {
  const [root, share] = [tempFolder(), tempFolder()];
  await storeRuns(root, 1500);
  const killed = startCli(['backup', '--data', root, '--out', share]);
  const watcher = fs.watch(share, () => killed.child.kill('SIGKILL'));
  await killed.ended.finally(() => watcher.close());
  const [left] = fs.readdirSync(share);
  expect(left).toMatch(/\.tmp/);

  const named = (owner) => `.${owner}${randomUUID()}.tmp`;
  const { pid: deadPid } = spawnSync(process.execPath, ['--version']);
  const kept = [named(`${left.slice(1, 9)}-${process.pid}_`), named(`0badf00d-${deadPid}_`), 'notes.tmp'];
  const abandoned = [named(''), named('0badf00d-1_')];
  for (const name of [...kept, ...abandoned]) fs.writeFileSync(path.join(share, name), '');
  for (const name of [...abandoned, 'notes.tmp']) fs.utimesSync(path.join(share, name), 1e9, 1e9);
  const { file } = (await cliJson('backup', '--data', root, '--out', share)).json;
  expect(fs.readdirSync(share).sort()).toEqual([...kept, path.basename(file)].sort());
});
