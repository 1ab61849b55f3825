import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { auditBench } from '../support/audit.ts';
import { measurementsOf, plantProfile, tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { MODELS } from '../support/datasheets.ts';
import { FIXED_FIXTURE } from '../support/fixtures.ts';
import { ROOT, shippedProfile } from '../support/folders.ts';

const LED = 'V400DJ1-KS5';
const coverage = async (model, config = {}, ...flags) =>
  (await cliJson('profile', 'coverage', model, '--data', tempFolder({ 'station.yaml': stringify(config) }), ...flags))
    .json;
const statusesOf = (rows, ...starts) =>
  starts.map((start) => rows.find(({ requirement }) => requirement.startsWith(start)).status);
const SOME = ['rush-current', 'T1 ', 'Works at both ends of Vcc', 'Room at', 'viewing-angle-up', 'T5 ', 'Shock'];

it.each([
  ['every part', {}, [], ['measured', 'measured', 'measured', 'measured', 'typed', 'measured', 'not-tested']],
  [
    'a released fixture',
    { fixture: FIXED_FIXTURE },
    [],
    ['typed', 'declared', 'not-tested', 'typed', 'typed', 'measured', 'not-tested'],
  ],
  [
    'a tester',
    { fixture: { kind: 'external' } },
    [],
    ['typed', 'not-tested', 'not-tested', 'typed', 'typed', 'not-tested', 'not-tested'],
  ],
  [
    'line alone',
    {},
    ['--recipe', 'line'],
    ['not-tested', 'declared', 'not-tested', 'not-tested', 'not-tested', 'measured', 'not-tested'],
  ],
])('tells what is tested with %s', async (_what, config, flags, statuses) => {
  const rows = await coverage(LED, config, ...flags);
  expect([statusesOf(rows, ...SOME), rows.filter(({ reason }) => !reason)]).toEqual([statuses, []]);
});

it('says which part is missing, and that a real station with no probe types its light', async () => {
  const { stdout, status } = await cli(
    'profile',
    'coverage',
    'v400dj1ks5',
    '--data',
    tempFolder({ 'station.yaml': stringify({ fixture: FIXED_FIXTURE }) }),
  );
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(
      /typed in: \d+\n(.+\n)* +contrast .*no probe[^]*not tested[^]*Works at both ends of VBL .*needs a programmable supply/,
    ),
  ]);
  expect((await cliJson('profile', 'coverage', LED, '--recipe', 'none', '--data', tempFolder())).status).toBe(2);
});

it.each([undefined, FIXED_FIXTURE])('says of each limit what a run then does', async (fixture) => {
  const rows = await coverage(LED, { fixture }, '--sim', '--recipe', 'audit');
  const { run } = await (await auditBench(LED, undefined, { config: { fixture } })).test(LED, { recipe: 'audit' });
  const found = Object.values(measurementsOf(run));
  for (const name of Object.keys(parse(shippedProfile(LED)).limits)) {
    const one =
      found.find((some) => some.name === name) ??
      found.find((some) => new RegExp(`(^|pwm-)${name.replace('-error', '')}-\\d`).test(some.name));
    expect([name, ...statusesOf(rows, `${name} `)]).toEqual([
      name,
      one ? (one.note === 'typed' ? 'typed' : 'measured') : 'not-tested',
    ]);
  }
});

it.each(MODELS)('has the manual’s counts for %s', async (model) => {
  const rows = await coverage(model);
  const counts = ['measured', 'typed', 'declared', 'not-tested'].map(
    (status) => rows.filter((row) => row.status === status).length,
  );
  expect(fs.readFileSync(path.join(ROOT, 'docs', 'audit.md'), 'utf8')).toContain(
    `| ${[model, ...counts].join(' | ')} |`,
  );
});

it('counts no shortened warm-up as the sheet’s', async () => {
  const files = plantProfile(LED, ({ recipes }) => (recipes.audit.find(({ type }) => type === 'warm-up').minutes = 1));
  const { json } = await cliJson('profile', 'coverage', LED, '--data', tempFolder(files));
  expect([...statusesOf(json, 'Warmed up'), ...statusesOf(await coverage(LED), 'Warmed up')]).toEqual([
    'not-tested',
    'measured',
  ]);
});
