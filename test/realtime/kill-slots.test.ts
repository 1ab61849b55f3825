import Database from 'better-sqlite3';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';
import { isPanelOutput } from '../../app/power/fixture.ts';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { loadProfiles } from '../../main/settings/load-settings.ts';
import { REFERENCE_FIXTURE } from '../../native/fixture/fixture-config.ts';
import { Random } from '../../native/sim/random.ts';
import { valueIn } from '../support/ageing.ts';
import { cliJson, startCli } from '../support/cli.ts';
import { brokenRules, serialNumbered } from '../support/datasheets.ts';
import { LONG } from '../support/length.js';
import { fixtureOf, MODULE, withRecipes } from '../support/slots.ts';
import { outsideFixture, outsideFolder, standInMissing, withPatience } from './outside-bench.ts';

const KILLS = Number(process.env.KILLS ?? (LONG ? 12 : 1));
const PATIENTLY = { timeout: 60_000, interval: 20 };
const ENGINEER = { name: 'Engineer 1', pin: '80417753' };
const RECIPE = [
  { type: 'supply-current', patterns: ['black', 'white'] },
  { type: 'visual', patterns: ['grey'] },
  { type: 'soak', hours: 0.0008, dwellSeconds: 1 },
];

/** A `serve` that takes the benches for real hardware, with an operator who passes everything. */
async function serve({ data, env }, benches) {
  const station = startCli(['serve', '--data', data, '--json'], { env });
  onTestFinished(() => void station.child.kill('SIGKILL'));
  const { url, patternUrls } = JSON.parse((await station.printed(/\{.*\}/))[0]);
  const connect = (address, page, onMessage) =>
    new WebSocket(`${address.replace('http', 'ws').replace('pattern.html', '')}&page=${page}`)
      .on('error', () => undefined)
      .on('message', (text) => onMessage(JSON.parse(text)));
  const seen = new Set();
  const isNew = (key) => !seen.has(key) && seen.add(key);
  const replies = new Map();
  const call = (name, args, socket = screen) =>
    new Promise((resolve) =>
      socket.send(JSON.stringify({ id: replies.set(replies.size, resolve).size - 1, name, args }), () => undefined),
    );

  const served = { ...station, call, state: undefined };
  const screen = connect(url, 'screen', ({ state, id, reply }) => {
    if (!state) return replies.get(id)(reply);
    served.state = state;
    const { number: slot, prompt } = state.slots.find((one) => one.prompt) ?? {};
    if (prompt && isNew(`prompt ${prompt.id}`)) void call('answer', { id: prompt.id, answer: { kind: 'pass' }, slot });
  });
  const windows = benches.map(({ sim }, at) => {
    const window = connect(patternUrls[at + 1], 'pattern', async ({ state }) => {
      const request = state?.slots[at].patternRequest;
      if (!request || !isNew(`pattern ${at} ${request.id}`)) return;
      const { width, height } = await sim.show(request.pattern);
      void call('pattern.painted', { id: request.id, width, height }, window);
    });
    return window;
  });
  await Promise.all([screen, ...windows].map((socket) => once(socket, 'open')));
  await call('first-engineer', ENGINEER);
  await call('sign-in', { badge: ENGINEER.name, pin: ENGINEER.pin });
  await call('job.start', { workOrder: 'WO1', model: MODULE, recipe: 'line' });
  for (const slot of [1, 2]) await call('scan', { text: `HARNESS${MODULE}`, slot });
  return served;
}

it(`loses nothing of two slots to SIGKILL at ${KILLS} seeded moments, and powers both off first`, async ({ skip }) => {
  skip(Boolean(standInMissing), standInMissing);
  const fixtures = [1, 2].map((slot) => withPatience(fixtureOf(slot)));
  const config = { fixture: fixtures[0], display: 2, slots: { 2: { fixture: fixtures[1], display: 3 } } };
  const folder = outsideFolder(config, withRecipes({ line: RECIPE }));
  const benches = fixtures.map((fixture) => outsideFixture(folder.data, fixture));
  const profile = findProfile(loadProfiles(), MODULE);
  const random = new Random(1, 'kill-slots');
  const outputs = Object.keys(REFERENCE_FIXTURE.outputs).filter(isPanelOutput);
  const latched = () => benches.map(({ sim }) => outputs.filter((output) => sim.fixture.io.asserted(output)).length);
  const tally = { aborted: 0, pass: 0, 'both left on': 0 };

  async function loadBoth(station, serials) {
    for (const { sim } of benches) sim.fixture.seated = false;
    await vi.waitUntil(() => station.state.slots.every(({ seated }) => seated === false), PATIENTLY);
    for (const [at, bench] of benches.entries()) {
      bench.trace = [];
      bench.sim.seat(profile, serials[at]);
      bench.sim.fixture.seated = true;
      // With the other slot empty it must be named. With that one busy, the seat switches tell.
      if (at === 0) await station.call('scan', { text: 'CMDSLOT1' });
      await station.call('scan', { text: serials[at] });
      await delay(random.between(0, 600));
    }
    await vi.waitUntil(() => station.state.slots.every(({ run }, at) => run?.serial === serials[at]), PATIENTLY);
  }

  let station = await serve(folder, benches);
  await loadBoth(station, [1, 2].map(serialNumbered));
  const began = performance.now();
  await vi.waitUntil(() => station.state.slots.every(({ run }) => run.verdict), PATIENTLY);
  const runMs = performance.now() - began;
  expect(station.state.slots.map(({ run }) => run.verdict)).toMatchObject([{ outcome: 'pass' }, { outcome: 'pass' }]);

  for (let kill = 0; kill < KILLS; kill++) {
    const serials = [100 + kill, 200 + kill].map(serialNumbered);
    await loadBoth(station, serials);
    // The first falls where both are sure to be on.
    await delay(kill === 0 ? runMs / 2 : random.between(0, runMs));
    const shown = station.state.slots.map(({ run }) => run);
    station.child.kill('SIGKILL');
    await station.ended;
    if (Math.min(...latched()) > 0) tally['both left on']++;
    const db = new Database(path.join(folder.data, 'station.db'));
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
    db.close();

    const rises = () => benches.map(({ trace }) => trace.filter(({ on }) => on).length);
    const risesBefore = rises();
    station = await serve(folder, benches);
    expect([latched(), rises()]).toEqual([[0, 0], risesBefore]);
    for (const [at, serial] of serials.entries()) {
      expect(brokenRules(MODULE, benches[at].trace, { orderOnly: true })).toEqual([]);
      const [run] = (await cliJson('history', serial, '--data', folder.data)).json;
      expect([run.slot, run.steps.slice(0, shown[at].steps.length)]).toEqual([at + 1, shown[at].steps]);
      expect(run.outcome).toBeOneOf(shown[at].verdict ? ['pass'] : ['aborted', 'pass']);
      // At most one reading was shown and not yet saved.
      const shownMs = shown[at].current?.attachments.ageing?.doneMs ?? 0;
      expect(3_600_000 * (valueIn(run, 'ageing-hours') ?? 0)).toBeGreaterThan(shownMs - 1500);
      tally[run.outcome]++;
    }
  }
  expect(Math.min(tally.aborted, tally['both left on'])).toBeGreaterThan(0);
  expect((await cliJson('verify', '--data', folder.data)).json.ok).toBe(true);
  process.stdout.write(`${KILLS} kills of two slots: ${JSON.stringify(tally)}\n`);
});
