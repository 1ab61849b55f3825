import { parse } from 'csv-parse/sync';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { openBench, tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { brokenRules, MODELS, SERIAL } from '../support/datasheets.ts';
import { readTrace, ROOT, shippedProfile } from '../support/folders.ts';

const RUN = ['run', '--sim', '--fast', '--model', 'S500DJ2-KS5', '--serial', SERIAL];

it('runs, retests, and tells the history and the shift', async () => {
  const data = ['--data', tempFolder({ 'station.yaml': 'timeZone: Asia/Taipei' })];
  const night = ['--at', '2026-03-11T02:00:00+08:00', '--operator', '=王小明'];
  const runs = [];
  for (const fault of [['--fault', 'bus-glitch'], ['--fault', 'overcurrent'], []])
    runs.push(await cliJson(...RUN, ...data, ...night, ...fault));
  expect(runs.map(({ status, json }) => [status, json.outcome, json.attempt])).toEqual([
    [3, 'error', 1],
    [1, 'fail', 2],
    [0, 'pass', 3],
  ]);
  expect(runs[2].json).toMatchObject({
    serial: SERIAL,
    model: 'S500DJ2-KS5',
    simulated: true,
    startedAt: '2026-03-10T18:00:00.000Z',
  });
  expect(runs[2].json.steps[1].measurements[1]).toMatchObject({
    name: 'icc-black',
    unit: 'A',
    min: 0.445,
    max: 1.07,
    assumed: true,
    outcome: 'pass',
  });
  expect((await cliJson('history', SERIAL.toLowerCase(), ...data)).json).toEqual(runs.map(({ json }) => json));

  const report = ['report', '--date', '2026-03-10', '--shift', 'C', ...data, '--format'];
  const figures = JSON.parse((await cli(...report, 'json')).stdout);
  expect(figures).toMatchObject({ units: 1, firstPass: { tested: 1, passed: 0 }, finalPassed: 1, simulated: true });
  const csv = await cli(...report, 'csv');
  expect([...csv.bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(parse(csv.bytes, { bom: true, columns: true })[2]).toMatchObject({
    serial: SERIAL,
    outcome: 'pass',
    operator: "'=王小明",
  });
});

it('writes a trace that keeps the datasheet on the real clock', async () => {
  const folder = tempFolder();
  const file = path.join(folder, 'trace.jsonl');
  expect((await cli(...RUN.filter((arg) => arg !== '--fast'), '--data', folder, '--trace', file)).status).toBe(0);
  const trace = readTrace(file);
  expect([trace[0], trace.at(-1).signal, brokenRules('S500DJ2-KS5', trace)]).toEqual([
    { t: 0, signal: 'vcc', on: true },
    'truth',
    [],
  ]);
});

it.each([
  [['decode', 'AB12C345BI10042'], 'label.character'],
  [['decode', SERIAL, '--on', '2026-02-30'], 'input.date'],
  [['profile', 'show', 'nothing'], 'model.unknown'],
  [['profile', 'check', 'no-such-file.yaml'], 'file.unreadable'],
  [[...RUN, '--recipe', 'constructor'], 'recipe.unknown'],
  [[...RUN, '--fault', 'no-ack'], 'sim.fault'],
  [[...RUN, '--seed', 'x'], 'input.usage'],
  [[...RUN, '--at', 'noon'], 'input.instant'],
  [[...RUN, '--serial', SERIAL.slice(0, -1)], 'label.not-a-serial'],
  [['run', '--model', 'S500DJ2-KS5', '--serial', SERIAL], 'station.no-fixture'],
  [['report', '--date', '2026-03-10', '--shift', 'Z'], 'shift.unknown'],
  [['frobnicate'], 'input.usage'],
])('refuses %j with status 2, and records nothing', async (args, code) => {
  const data = ['--data', tempFolder()];
  expect(await cliJson(...args, ...data)).toMatchObject({
    status: 2,
    json: { error: { code, message: expect.any(String) } },
  });
  expect((await cliJson('history', SERIAL, ...data)).json).toEqual([]);
});

it('decodes, lists and checks', async () => {
  const folder = tempFolder({
    'bad.yaml': shippedProfile('V400H1-LH9').replace('max: 13.2', 'max: 14').replace('bits: 10', 'bits: ten'),
  });
  expect((await cliJson('decode', SERIAL, '--on', '2020-01-01', '--data', folder)).json).toMatchObject({
    kind: 'serial',
    date: '2015-11-18',
  });
  expect((await cliJson('profile', 'list', '--data', folder)).json.map(({ model }) => model)).toEqual(
    MODELS.toSorted(),
  );
  const { json } = await cliJson('profile', 'check', path.join(folder, 'bad.yaml'));
  expect(json.error.problems.map((problem) => problem.path)).toEqual(['video.bits', 'rails.vcc.volts.max']);
});

it('publishes the JSON Schema that the loader uses', async () => {
  const published = JSON.parse(fs.readFileSync(path.join(ROOT, 'profiles', 'profile.schema.json'), 'utf8'));
  expect(published).toEqual((await cliJson('profile', 'schema')).json);
});

it('allows one station in a folder, with readers beside it, and never mixes real with simulated', async () => {
  const bench = await openBench();
  await bench.test('S500DJ2-KS5');
  expect((await cliJson(...RUN, '--data', bench.root)).json.error.code).toBe('data.in-use');
  expect((await cliJson('history', SERIAL, '--data', bench.root)).json).toHaveLength(1);
  await bench.station.close();
  await expect(openBench({ folder: bench.root, simulated: false })).rejects.toThrow(/holds simulated records/);
});
