import Database from 'better-sqlite3';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { english } from '../../app/text/message.ts';
import { findOnPath } from '../../build/browser.js';
import { measurementsOf, openBench, plantProfile, tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { SERIAL } from '../support/datasheets.ts';
import { ROOT } from '../support/folders.ts';
import { endOf } from '../support/rig.ts';
import { external } from '../support/tester.ts';

const MODEL = 'S500DJ2-KS5';
const VGH = { min: 26, max: 30, unit: 'V', assumed: 'The plant’s own' };

const withSteps = (steps, limits = { vgh: VGH }) =>
  plantProfile(MODEL, (profile) => {
    Object.assign(profile.limits, limits);
    profile.recipes.line = steps;
  });

const reasonOf = (run) => english(run.cause.reason);

describe('a scpi step', () => {
  const step = (query = {}) => ({
    type: 'scpi',
    instrument: 'dmm',
    queries: [{ query: 'MEAS:VOLT:DC?', measurement: 'vgh', ...query }],
  });

  /** An instrument on loopback, beside the simulated bench. */
  async function asking(reply, query = {}, settings = {}) {
    const heard = [];
    const server = net.createServer((socket) =>
      socket
        .on('error', () => undefined)
        .on('data', (line) => {
          heard.push(String(line));
          const text = String(line) === '*IDN?\n' ? 'Maker,DMM1,SN7,1.0' : reply;
          if (text !== undefined) socket.write(`${text}\n`);
        }),
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    const dmm = { host: '127.0.0.1', port: server.address().port, ...settings };
    const config = { instruments: { dmm }, simulator: { realInstruments: true } };
    return { heard, ...(await (await openBench({ config, files: withSteps([step(query)]) })).test(MODEL)) };
  }

  it.each([
    ['+2.80000000E+01', {}, 28, 'pass'],
    ['30', {}, 30, 'pass'],
    ['30.01', {}, 30.01, 'fail vgh'],
    ['-28', {}, -28, 'fail vgh'],
    ['12.0, 27500 ,3', { field: 2, scale: 0.001 }, 27.5, 'pass'],
  ])('judges %s', async (reply, query, value, end) => {
    const { run, heard } = await asking(reply, query);
    expect([endOf(run), measurementsOf(run).vgh.value, heard]).toEqual([
      end,
      value,
      ['*IDN?\n', 'MEAS:VOLT:DC?\n', '*IDN?\n'],
    ]);
    expect(run.steps[1].attachments.instruments).toEqual({ dmm: 'Maker,DMM1,SN7,1.0' });
  });

  it.each(['9.9E37', '-9.90000000E+37', '9.91E+37', '28,5', '28 V', 'Command error', 'NaN', ' ', '0x1C'])(
    'takes “%s” for the station’s error',
    async (reply) => expect(endOf((await asking(reply)).run)).toBe('error fault.instrument-reply'),
  );

  it('takes no reading from an instrument that says more than it is asked', async () => {
    const { run } = await asking('28\n28');
    expect([run.outcome, reasonOf(run)]).toEqual(['error', expect.stringContaining('more than one line')]);
  });

  it('clears no failure that it found on another pattern', async () => {
    const files = plantProfile(MODEL, ({ limits, recipes }) => {
      limits.vgh = VGH;
      for (const pattern of ['white', 'black']) recipes[pattern] = [{ ...step(), pattern }];
    });
    const bench = await openBench({ files, config: { instruments: { dmm: { serialPort: 'simulated-dmm' } } } });
    await bench.test(MODEL, { recipe: 'white', fault: 'instrument-reading' });
    await expect(bench.test(MODEL, { recipe: 'black' })).rejects.toThrow(/does not repeat/);
    expect((await bench.test(MODEL, { recipe: 'white' })).run.outcome).toBe('pass');
  });

  it('gives up on silence, and asks nothing of another instrument', async () => {
    expect(endOf((await asking(undefined, {}, { timeoutMs: 500 })).run)).toBe('error fault.timeout');
    const { run, heard } = await asking('28', {}, { identity: 'DMM2' });
    expect([run.outcome, heard]).toEqual(['error', ['*IDN?\n']]);
  });

  it.each([
    [null, 'pass'],
    ['instrument-reading', 'fail vgh'],
    ['instrument-timeout', 'error fault.timeout'],
  ])('is simulated on the bench: %s', async (fault, end) => {
    const config = { instruments: { dmm: { serialPort: 'simulated-dmm' } } };
    expect(endOf((await (await openBench({ config, files: withSteps([step()]) })).test(MODEL, { fault })).run)).toBe(
      end,
    );
  });

  it.each(['OUTP ON', 'MEAS?;:OUTP ON', 'OUTP ON;*OPC?', 'DISP:TEXT "a?"', 'MEAS?\nOUTP ON'])(
    'will not send %j',
    (query) => expect(openBench({ files: withSteps([step({ query })]) })).rejects.toThrow(/Only queries|one line/),
  );

  it('is refused before power without its instrument, and cannot be pointed at the fixture’s supply', async () => {
    const bench = await openBench({ files: withSteps([step()]) });
    await expect(bench.test(MODEL)).rejects.toThrow(/Add it under instruments/);
    expect(bench.station.records.archive.attempts(SERIAL)).toEqual([]);
    const fixture = structuredClone(bench.station.files.forms().referenceFixture);
    fixture.vcc.supply = { kind: 'keysight-n5700', host: 'simulated-supply' };
    const config = { fixture, instruments: { dmm: { host: 'simulated-supply' } } };
    await expect(openBench({ config })).rejects.toThrow(/already used by fixture.vcc.supply/);
  });
});

describe('a program step', () => {
  const STEP = { type: 'program', program: 'check', measurements: ['vgh'] };
  const PRELUDE = `const fs = require('node:fs'); const run = JSON.parse(fs.readFileSync(0, 'utf8'));
    const say = (value) => console.log(JSON.stringify(value));
    const keep = (name, content) => fs.writeFileSync(run.folder + '/' + name, content);`;

  const benchFor = (script, { program = {}, config = {}, steps = [STEP] } = {}) =>
    openBench({
      files: { ...withSteps(steps), 'check.cjs': PRELUDE + script },
      config: { programs: { check: { command: process.execPath, args: ['check.cjs'], ...program } }, ...config },
    });
  const runOf = async (...args) => (await (await benchFor(...args)).test(MODEL)).run;

  it.each([
    [28, {}, 'pass'],
    [31, {}, 'fail vgh'],
    [28, external(), 'pass'],
  ])('has the profile judge its %d, with %j', async (vgh, config, end) => {
    expect(endOf(await runOf(`say({ measurements: { vgh: ${vgh} } })`, { config }))).toBe(end);
  });

  it('gets the run’s facts and its arguments as they are, and none of the station’s secrets', async () => {
    vi.stubEnv('PANEL_STATION_HTTP_TOKEN', 'tok-123456');
    onTestFinished(() => void vi.unstubAllEnvs());
    const args = ['check.cjs', '$(touch x); "a b" | *'];
    const bench = await benchFor(
      `fs.writeFileSync('seen.json', JSON.stringify({ run, arg: process.argv[2], token: process.env.PANEL_STATION_HTTP_TOKEN ?? null }));
       say({ measurements: { vgh: 28 } })`,
      { program: { args }, steps: [{ type: 'link-lock' }, { ...STEP, pattern: 'red', options: { channel: 2 } }] },
    );
    await bench.test(MODEL, { operator: '王 "小明"' });
    const seen = JSON.parse(fs.readFileSync(path.join(bench.root, 'seen.json')));
    expect(seen).toMatchObject({ arg: args[1], token: null });
    expect(seen.run).toMatchObject({
      serial: SERIAL,
      model: MODEL,
      operator: '王 "小明"',
      simulated: true,
      pattern: 'red',
    });
    expect(seen.run).toMatchObject({ options: { channel: 2 }, earlier: { 'link-locked': 1 }, wanted: ['vgh'] });
    expect(fs.existsSync(seen.run.folder)).toBe(false);
  });

  it.each([
    [
      'crashes after a good answer',
      `say({ measurements: { vgh: 28 } }); console.error('No camera'); process.exitCode = 2`,
      /status 2: No camera/,
    ],
    ['is killed', `process.kill(process.pid, 'SIGKILL')`, /ended (by|with)/],
    ['prints nothing', '', /printed nothing/],
    ['prints words', `console.log('PASS')`, /not one JSON value: PASS/],
    [
      'prints two answers',
      `say({ measurements: { vgh: 31 } }); say({ measurements: { vgh: 28 } })`,
      /not one JSON value/,
    ],
    ['says that it failed', `say({ ok: false, measurements: { vgh: 28 } })`, /Unknown key "ok"/],
    ['gives text for a number', `say({ measurements: { vgh: '28' } })`, /measurements.vgh: Give a number/],
    ['gives no number', `say({ measurements: { vgh: NaN } })`, /Give a number/],
    ['leaves a measurement out', `say({ measurements: {} })`, /gave no vgh/],
    ['adds one', `say({ measurements: { vgh: 28, vgl: 99 } })`, /does not list vgl/],
    ['never stops printing', `for (;;) try { fs.writeSync(1, 'x'.repeat(65536)) } catch {}`, /more than 1 MB/],
    ['names a file outside its folder', `say({ measurements: { vgh: 28 }, files: ['../station.yaml'] })`, /plain name/],
    [
      'names a link',
      `fs.symlinkSync(process.cwd() + '/station.yaml', run.folder + '/a'); say({ measurements: { vgh: 28 }, files: ['a'] })`,
      /no plain file/,
    ],
    [
      'keeps too much',
      `keep('a', Buffer.alloc(2e6 + 1)); say({ measurements: { vgh: 28 }, files: ['a'] })`,
      /more than 2 MB/,
    ],
  ])('is the station’s error if it %s', async (_what, script, reason) => {
    const run = await runOf(script);
    expect([run.outcome, reasonOf(run)]).toEqual(['error', expect.stringMatching(reason)]);
  });

  it('names a command that is not there, and counts the files of all steps together', async () => {
    expect(reasonOf(await runOf('', { program: { command: 'no-such-program check.py' } }))).toMatch(/no shell/);
    const script = `keep('a', Buffer.alloc(1.2e6)); say({ measurements: { vgh: 28 }, files: ['a'] })`;
    const run = await runOf(script, { steps: [STEP, { ...STEP, name: 'again' }] });
    expect([endOf(run), run.cause.step]).toEqual(['error fault.files-too-large', 'again']);
  });

  it.skipIf(process.platform !== 'linux').each(['abort', 'deadline'])(
    'ends with its children at the %s, and the panel goes down',
    async (how) => {
      const bench = await benchFor(
        `const child = require('node:child_process').spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
       process.on('SIGTERM', () => {}); fs.writeFileSync('pids.tmp', process.pid + ' ' + child.pid); fs.renameSync('pids.tmp', 'pids');`,
        { program: { timeoutMs: how === 'abort' ? 600_000 : 5000 } },
      );
      const { finished } = await bench.start(MODEL);
      const file = path.join(bench.root, 'pids');
      await vi.waitUntil(() => fs.existsSync(file), 60_000);
      if (how === 'abort') await bench.call('abort');
      expect(endOf(await finished)).toBe(how === 'abort' ? 'aborted abort.operator' : 'error fault.program');
      const isRunning = (pid) =>
        fs.existsSync(`/proc/${pid}`) && !/\) Z/.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
      await vi.waitUntil(() => !fs.readFileSync(file, 'utf8').split(' ').some(isRunning), 60_000);
      expect([bench.slot.power.state, bench.sim.connector.referee.violations]).toEqual(['off', []]);
    },
  );

  it.skipIf(!findOnPath(['python3']))('ships an example that works', async () => {
    const limits = { 'white-offset': { max: 0.1, unit: '', assumed: 'The plant’s own' } };
    const step = { ...STEP, measurements: ['white-offset'], options: { x: 0.3127, y: 0.329 } };
    const programs = { check: { command: 'python3', args: [path.join(ROOT, 'examples', 'white-point.py')] } };
    const bench = await openBench({ files: withSteps([{ type: 'optics' }, step], limits), config: { programs } });
    const { run } = await bench.test(MODEL);
    const { 'white-x': x, 'white-y': y, 'white-offset': offset } = measurementsOf(run);
    // D65 is at u' 0.1978, v' 0.4683.
    const scale = 3 - 2 * x.value + 12 * y.value;
    expect(offset.value).toBeCloseTo(Math.hypot((4 * x.value) / scale - 0.1978, (9 * y.value) / scale - 0.4683), 3);
    expect([run.outcome, run.steps[2].attachments.files[0].name]).toEqual(['pass', 'white-point.csv']);
  });

  describe('’s files', () => {
    const CONTENT = Buffer.from([0, 255, 13, 10, 26]);

    async function kept() {
      const bench = await benchFor(
        `keep('波形 1.bin', Buffer.from([0, 255, 13, 10, 26])); say({ measurements: { vgh: 31 }, files: ['波形 1.bin'] })`,
      );
      await bench.test(MODEL);
      await bench.station.close();
      return bench.root;
    }

    it('are saved apart, however alike their names', async () => {
      const script = `keep('a 1', '1'); keep('a_1', '2'); say({ measurements: { vgh: 28 }, files: ['a 1', 'a_1'] })`;
      const bench = await benchFor(script);
      await bench.test(MODEL);
      const { json } = await cliJson('files', SERIAL, '--data', bench.root, '--out', tempFolder());
      expect(json.map(({ saved }) => fs.readFileSync(saved, 'utf8'))).toEqual(['1', '2']);
    });

    it('come back whole from a backup, and in an OpenHTF record', async () => {
      const [data, other] = [await kept(), tempFolder()];
      const backup = path.join(tempFolder(), 'backup.db');
      await cli('backup', '--data', data, '--out', backup);
      expect((await cli('restore', backup, '--data', other)).status).toBe(0);
      const [file] = (await cliJson('files', SERIAL, '--data', other, '--out', tempFolder())).json;
      expect(file).toMatchObject({
        name: '波形 1.bin',
        bytes: 5,
        sha256: createHash('sha256').update(CONTENT).digest('hex'),
      });
      expect(fs.readFileSync(file.saved)).toEqual(CONTENT);
      const [record] = JSON.parse((await cli('export', '--data', other)).stdout);
      expect(record.phases[1].attachments['波形 1.bin'].data).toBe('AP8NCho=');
    });

    it.each([
      ['changed', `DROP TRIGGER no_update_files; UPDATE files SET bytes = x'00'`],
      ['removed', 'DROP TRIGGER no_delete_files; DELETE FROM files'],
    ])('fail the chain when %s, and are not handed out', async (_how, edit) => {
      const data = await kept();
      new Database(path.join(data, 'station.db')).exec(edit).close();
      expect(await cli('verify', '--data', data)).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('波形 1.bin'),
      });
      expect((await cliJson('files', SERIAL, '--data', data, '--out', tempFolder())).json.error.code).toBe(
        'run.file-damaged',
      );
    });
  });
});

it('records the probe and the programmable supplies that a run used', async () => {
  const first = await openBench();
  const fixture = structuredClone(first.station.files.forms().referenceFixture);
  fixture.vcc.supply = { kind: 'keysight-n5700', host: 'simulated-supply' };
  const bench = await openBench({ config: { fixture } });
  await bench.test(MODEL);
  await bench.station.close();
  expect((await cliJson('history', SERIAL, '--data', bench.root)).json[0].instruments).toEqual([
    { name: 'vcc-supply', identity: expect.stringContaining('N5745A') },
    { name: 'probe', identity: expect.stringContaining('CA-410') },
  ]);
});
