import Database from 'better-sqlite3';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { isPanelOutput } from '../../app/power/fixture.ts';
import { REFERENCE_FIXTURE } from '../../native/fixture/fixture-config.ts';
import { Random } from '../../native/sim/random.ts';
import { tempFolder } from '../support/bench.ts';
import { cliJson, startCli } from '../support/cli.ts';
import { brokenRules, SERIAL, serialNumbered } from '../support/datasheets.ts';
import { readTrace } from '../support/folders.ts';
import { outsideBench, standInMissing } from './outside-bench.ts';
import { LONG } from '../support/length.js';

const MODEL = 'S500DJ2-KS5';
const KILLS = Number(process.env.KILLS ?? (LONG ? 20 : 2));

it(`loses nothing to SIGKILL at ${KILLS} seeded moments, and powers off first at the next start`, async ({ skip }) => {
  skip(Boolean(standInMissing), standInMissing);
  const bench = outsideBench(MODEL);
  const random = new Random(1, 'kill');
  const tally = { aborted: 0, finished: 0, 'not begun': 0, 'left on': 0 };

  let station = await bench.run(SERIAL);
  const began = performance.now();
  station.go();
  const { status, stdout } = await station.ended;
  const runMs = performance.now() - began;
  expect(status, stdout).toBe(0);

  station = await bench.run(serialNumbered(1000));
  for (let kill = 0; kill < KILLS; kill++) {
    station.go();
    await delay(random.between(0, runMs));
    station.child.kill('SIGKILL');
    const { stderr } = await station.ended;
    const latched = () =>
      Object.keys(REFERENCE_FIXTURE.outputs)
        .filter(isPanelOutput)
        .filter((line) => bench.sim.fixture.io.asserted(line));
    if (latched().length > 0) tally['left on']++;

    const db = new Database(path.join(bench.data, 'station.db'));
    const serial = serialNumbered(1000 + kill);
    const before = db
      .prepare('SELECT outcome FROM runs LEFT JOIN verdicts ON run_seq = seq WHERE serial = ?')
      .get(serial);
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
    db.close();

    // The next start is now waiting for its pattern window: it has recovered, and has powered nothing.
    const risesBefore = bench.trace.filter(({ on }) => on).length;
    station = await bench.run(serialNumbered(1001 + kill));
    expect([latched(), bench.trace.filter(({ on }) => on).length]).toEqual([[], risesBefore]);
    expect(brokenRules(MODEL, bench.trace, { orderOnly: true })).toEqual([]);

    const [run] = (await cliJson('history', serial, '--data', bench.data)).json;
    const reported = [...stderr.matchAll(/^step (.*)$/gm)].map(([, step]) => step);
    expect(run?.steps.map(({ name, outcome }) => `${name} ${outcome}`).slice(0, reported.length) ?? []).toEqual(
      reported,
    );
    expect(run?.outcome).toBe(before && (before.outcome ?? 'aborted'));
    tally[!before ? 'not begun' : before.outcome ? 'finished' : 'aborted']++;
  }
  expect(Math.min(tally.aborted, tally['left on'])).toBeGreaterThan(0);
  process.stdout.write(`${KILLS} kills: ${JSON.stringify(tally)}\n`);
});

it.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'])(
  'takes %s, even twice, through one whole power-down',
  async (signal) => {
    const folder = tempFolder();
    const file = path.join(folder, 'trace.jsonl');
    const station = startCli([
      'run',
      '--sim',
      '--data',
      folder,
      '--model',
      MODEL,
      '--serial',
      SERIAL,
      '--json',
      '--progress',
      '--trace',
      file,
    ]);
    await station.printed(/step power-up pass/);
    station.child.kill(signal);
    await delay(100);
    station.child.kill(signal);
    const { status, stdout } = await station.ended;
    const trace = readTrace(file);
    expect([
      status,
      JSON.parse(stdout).outcome,
      brokenRules(MODEL, trace),
      trace.filter((event) => event.signal === 'vcc').length,
    ]).toEqual([3, 'aborted', [], 2]);
  },
);
