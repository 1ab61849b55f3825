import { strFromU8, unzipSync } from 'fflate';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { sleep } from '../../app/time/clock.ts';
import { DataFolder } from '../../main/data/folder.ts';
import { Log } from '../../main/log/log.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { NOW, openBench, tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { brokenRules, SERIAL, serialNumbered } from '../support/datasheets.ts';
import { SECRET_FILES, TOKEN } from '../support/plant.ts';
import { PASSWORD } from '../support/postgres.ts';
import { removeRun, tamper } from '../support/sql-edits.ts';

const MODEL = 'S500DJ2-KS5';
const DAY_MS = 86_400_000;

async function threeRuns(options = {}) {
  const bench = await openBench(options);
  await bench.call('bench.act-as', { role: 'lead' });
  for (const number of [1, 2, 3])
    await bench.test(MODEL, { serial: serialNumbered(number), fault: number === 2 ? 'dim' : null });
  return bench;
}

const tick = async ({ station }) => (await station.tick(), station.maintenance.idle());

describe('the chain', () => {
  it('lets no statement change or extend a finished record', async () => {
    const { sql } = (await threeRuns()).station.records;
    for (const statement of [
      "UPDATE verdicts SET outcome = 'pass'",
      "REPLACE INTO verdicts VALUES (2, 'pass', 0, NULL, 1, NULL, NULL, NULL)",
      'UPDATE measurements SET value = 1',
      "UPDATE profiles SET body = '{}'",
      'DELETE FROM audit',
      'DELETE FROM chain',
      "INSERT INTO steps VALUES (2, 99, 'x', 'x', 1, 'pass', 0, 0, NULL, '{}')",
    ])
      expect(() => sql.run(statement), statement).toThrow(/only ever added|is finished/);
  });

  it.each([
    ["UPDATE verdicts SET outcome = 'pass' WHERE run_seq = 2", 'verify.altered', serialNumbered(2)],
    ['UPDATE measurements SET value = value + 0.001 WHERE run_seq >= 2', 'verify.altered', serialNumbered(2)],
    ['DELETE FROM measurements WHERE run_seq = 3 AND step_position = 1', 'verify.altered', serialNumbered(3)],
    [removeRun(2), 'verify.missing', serialNumbered(2)],
    [`${removeRun(3)} DELETE FROM chain WHERE kind = 'run' AND record_seq = 3`, 'verify.gap', serialNumbered(2)],
    ["UPDATE audit SET who = 'x' WHERE action = 'sign-in'", 'verify.altered', 'sign-in'],
    ["INSERT INTO audit VALUES (999, '', NULL, 'approval', '', NULL, NULL)", 'verify.unsealed', 'entry 999'],
    [
      "INSERT INTO audit VALUES (999, '', NULL, 'approval', '', NULL, NULL); INSERT INTO chain VALUES (0, 'audit', 999, '', '')",
      'verify.unsealed',
      'entry 999',
    ],
    [
      'DELETE FROM verdicts WHERE run_seq = 3; UPDATE sqlite_sequence SET seq = seq - 1',
      'verify.altered',
      serialNumbered(3),
    ],
    ['DELETE FROM outbox WHERE run_seq = 2', 'verify.missing', serialNumbered(2)],
    ["UPDATE profiles SET body = replace(body, 'min', 'max')", 'verify.altered', MODEL],
  ])('names the first record after: %s', async (sql, code, named) => {
    const { root, station } = await threeRuns();
    expect(await cliJson('verify', '--data', root)).toMatchObject({ status: 0, json: { ok: true, runs: 3 } });
    await station.close();
    tamper(path.join(root, 'station.db'), sql);
    expect(await cliJson('verify', '--data', root)).toMatchObject({
      status: 1,
      json: { ok: false, problem: { code, message: expect.stringContaining(named) } },
    });
  });

  it('shows a cleanly cut end only against a hash noted earlier', async () => {
    const { root, station } = await threeRuns();
    await station.close();
    const { head } = (await cliJson('verify', '--data', root)).json;
    expect((await cli('verify', '--data', root, '--head', head)).status).toBe(0);
    const cut = `DELETE FROM chain WHERE hash = '${head}'; UPDATE sqlite_sequence SET seq = seq - 1`;
    tamper(path.join(root, 'station.db'), removeRun(3) + cut);
    expect((await cliJson('verify', '--data', root)).json).toMatchObject({ ok: true, runs: 2 });
    expect((await cliJson('verify', '--data', root, '--head', head)).json.problem.code).toBe('verify.anchor');
  });
});

describe('backups', () => {
  it('takes one in mid-run, which restores on a new PC with its settings', async () => {
    const bench = await threeRuns({ config: { name: 'Line 3' } });
    const { finished } = await bench.start(MODEL);
    bench.clock.paced = () => true;
    const out = path.join(tempFolder(), 'copy.db');
    expect((await cliJson('backup', '--data', bench.root, '--out', out)).json).toMatchObject({ file: out, ok: true });
    bench.clock.paced = () => false;
    expect((await finished).outcome).toBe('pass');
    expect((await cliJson('backup', '--data', bench.root, '--out', out)).json.error.code).toBe('backup.exists');

    const data = tempFolder();
    expect((await cliJson('restore', out, '--data', data)).json).toMatchObject({ kept: null });
    const historyIn = async (folder) => (await cliJson('history', serialNumbered(2), '--data', folder)).json;
    expect(await historyIn(data)).toEqual(await historyIn(bench.root));
    expect(fs.readFileSync(path.join(data, 'station.yaml'), 'utf8')).toContain('Line 3');
    expect((await cli('verify', '--data', data)).status).toBe(0);
  });

  it('makes one a day, keeps the newest, and removes no other file', async () => {
    const others = { 'notes.txt': '', 'other_0badf00d_20200101T000000000Z.db': '' };
    const folder = tempFolder(others);
    const bench = await threeRuns({ config: { backup: { folder, keep: 2 } } });
    for (const day of [0, 0.1, 1, 2]) {
      await sleep(bench.clock, NOW + day * DAY_MS + 600_000 - bench.clock.wallMs());
      await tick(bench);
    }
    const dates = fs.readdirSync(folder).map((name) => (name in others ? 'other' : /_(\d{8})T/.exec(name)[1]));
    expect(dates.sort()).toEqual(['20260311', '20260312', 'other', 'other']);
  });

  it('warns of an unreachable folder, goes on testing, and catches up', async () => {
    const folder = path.join(tempFolder(), 'share');
    const bench = await openBench({ config: { backup: { folder } } });
    await tick(bench);
    expect(bench.state().warnings.map(({ key }) => key)).toEqual(['trouble.backup']);
    expect((await bench.test(MODEL)).run.outcome).toBe('pass');
    fs.mkdirSync(folder);
    await sleep(bench.clock, 61_000);
    await tick(bench);
    expect([bench.state().warnings, fs.readdirSync(folder).length]).toEqual([[], 1]);
  });

  it('lets no altered database push a good backup out, and restores only what it has verified', async () => {
    const { root, station, test } = await threeRuns({ config: { backup: { keep: 1 } } });
    const good = (await cliJson('backup', '--data', root)).json.file;
    await test(MODEL);
    const restoring = async (file, data = root) => (await cliJson('restore', file, '--data', data)).json;
    expect((await restoring(good)).error.code).toBe('data.in-use');
    await station.close();
    tamper(path.join(root, 'station.db'), "UPDATE verdicts SET outcome = 'pass'");
    const bad = await cliJson('backup', '--data', root);
    expect([bad.status, fs.existsSync(good)]).toEqual([1, true]);

    const before = fs.readFileSync(path.join(root, 'station.db'));
    expect((await restoring(bad.json.file)).error.code).toBe('restore.unsound');
    expect((await restoring(path.join(root, 'station.yaml'))).error.code).toBe('restore.damaged');
    const real = await openBench({ simulated: false });
    await real.station.close();
    expect((await restoring(good, real.root)).error.code).toBe('data.is-real');

    const { kept, runs, laterRuns } = await restoring(good);
    expect([runs, laterRuns, fs.readFileSync(kept).equals(before)]).toEqual([3, 1, true]);
    expect((await cliJson('history', serialNumbered(2), '--data', root)).json).toMatchObject([{ outcome: 'fail' }]);
    expect((await cliJson('audit', '--data', root)).json[0]).toMatchObject({ action: 'restored', subject: good });

    fs.writeFileSync(path.join(root, 'station.yaml'), 'backup: { keep: 2 }');
    await cli('backup', '--data', root);
    expect([good, bad.json.file].map((file) => fs.existsSync(file))).toEqual([true, true]);
  });

  it('brings the latest settings to a clone, which then leaves the original’s backups alone', async () => {
    const [share, original, clone] = [tempFolder(), tempFolder(), tempFolder()];
    const configure = (data, name) =>
      fs.writeFileSync(path.join(data, 'station.yaml'), JSON.stringify({ name, backup: { folder: share, keep: 1 } }));
    configure(original, 'S1');
    const { file } = (await cliJson('backup', '--data', original)).json;
    expect((await cliJson('restore', file, '--data', clone)).json.settingsFiles).toEqual(['station.yaml']);
    configure(clone, 'S2');
    await cli('backup', '--data', clone);
    expect(
      fs
        .readdirSync(share)
        .map((name) => name.slice(0, 2))
        .sort(),
    ).toEqual(['S1', 'S2']);
  });
});

it('keeps its waits and its order when the clock jumps back, and logs the jump', async () => {
  const bench = await openBench();
  const first = await bench.test(MODEL, { fault: 'dim' });
  const { finished, trace } = await bench.start(MODEL);
  await sleep(bench.clock, 1500);
  bench.clock.setWall(bench.clock.wallMs() - DAY_MS);
  await finished;
  await bench.test(MODEL);
  await tick(bench);
  expect([brokenRules(MODEL, trace), bench.sim.connector.referee.violations]).toEqual([[], []]);
  const history = bench.station.records.archive.history(SERIAL);
  expect(history.map(({ attempt, outcome }) => `${attempt} ${outcome}`)).toEqual(['1 fail', '2 pass', '3 pass']);
  expect(history[2].startedAt < first.run.startedAt).toBe(true);
  expect(bench.station.records.audit.latest(1)).toMatchObject([{ action: 'clock-jumped', subject: '-86400 s' }]);

  await bench.station.close();
  const later = await openBench({ folder: bench.root, clock: new VirtualClock(bench.clock.wallMs() - 3_600_000) });
  expect(later.station.records.audit.latest(1)).toMatchObject([{ action: 'clock-jumped', subject: '-3600 s' }]);
});

it('overwrites no database with its output, and takes no lost one for a new one', async () => {
  const data = tempFolder();
  const file = path.join(data, 'station.db');
  expect((await cli('verify', '--data', data)).status).toBe(2);
  const backup = (await cliJson('backup', '--data', data)).json.file;
  const codeOf = async (...args) => (await cliJson(...args, '--data', data)).json.error?.code;
  expect(await codeOf('support', '--out', file)).toBe('file.station-own');
  expect(await codeOf('report', '--date', '2026-03-10', '--out', file)).toBe('file.station-own');
  for (const lose of [fs.truncateSync, fs.rmSync]) {
    lose(file);
    expect([await codeOf('history', SERIAL), await codeOf('backup')]).toEqual(['data.lost', 'data.lost']);
    expect([await codeOf('restore', backup), await codeOf('history', SERIAL)]).toEqual([undefined, undefined]);
  }
});

it('keeps a password that was tried in station.yaml out of the audit trail', async () => {
  const data = tempFolder({ 'station.yaml': 'plant: { postgres: { password: "a, b", host: db } }' });
  expect((await cliJson('serve', '--sim', '--data', data)).json.error.message).toContain('secrets/postgres-password');
  expect((await cliJson('audit', '--data', data)).json).toMatchObject([
    { after: 'plant: { postgres: { password: [removed], host: db } }' },
  ]);
});

it('rotates its logs', async () => {
  const folder = new DataFolder(tempFolder());
  const log = new Log(folder, Date.now);
  for (let line = 0; line < 300; line++) log.write('filler', { line, text: 'x'.repeat(100_000) });
  await log.close();
  const texts = fs.readdirSync(folder.file('logs')).map((name) => fs.readFileSync(folder.file('logs', name), 'utf8'));
  expect(texts).toHaveLength(10);
  expect(['"line":0,', '"line":299,'].map((mark) => texts.join('').includes(mark))).toEqual([false, true]);
});

it('puts no secret in a support bundle, and makes one of a damaged folder too', async () => {
  const yaml = `plant: { http: { url: "http://127.0.0.1:9/runs?key=in-the-query" } }\n# "password": pasted-here\n# Bearer pasted-here\n# ${TOKEN}\n`;
  const bench = await openBench({ files: { ...SECRET_FILES, 'station.yaml': yaml } });
  await bench.call('sign-in', { badge: 'demo lead', pin: '90817263' }).catch(() => undefined);
  await bench.startJob(MODEL);
  await bench.scan(SERIAL);
  await bench.station.close();
  const out = path.join(tempFolder(), 'support.zip');
  const bundle = async () => {
    expect((await cli('support', '--data', bench.root, '--out', out)).status).toBe(0);
    return Object.fromEntries(
      Object.entries(unzipSync(fs.readFileSync(out))).map(([name, bytes]) => [name, strFromU8(bytes)]),
    );
  };
  const parts = await bundle();
  expect(Object.keys(parts).sort()).toEqual(['about.json', 'database.json', 'logs/station.log', 'station.yaml']);
  for (const name of ['database.json', 'logs/station.log']) expect(parts[name]).toContain(SERIAL);
  for (const secret of [PASSWORD, TOKEN, 'in-the-query', 'pasted-here', '90817263', 'scrypt'])
    expect(Object.values(parts).join()).not.toContain(secret);
  fs.writeFileSync(path.join(bench.root, 'station.db'), 'x'.repeat(5000));
  expect((await bundle())['database.json']).toContain('not a database');
});
