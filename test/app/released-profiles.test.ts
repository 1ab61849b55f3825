import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { parseYaml } from '../../app/files/yaml-file.ts';
import { profileFileSchema } from '../../app/profile-files/profile-file.ts';
import { inReleasedKeys, profileFrom } from '../../app/profile-files/released-keys.ts';
import { edgesOf, openBench, tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { brokenRules, MODELS } from '../support/datasheets.ts';
import { releasedProfile, ROOT, shippedProfile } from '../support/folders.ts';
import { measurementsOf } from '../support/run-records.ts';
import { FIXED_FIXTURE } from '../support/fixtures.ts';

/** Of panel 1's line recipe on i2c-dev, in ms, recorded while the sequence was still code. */
const TRACES = JSON.parse(fs.readFileSync(path.join(ROOT, 'test/fixtures/released-profiles/traces.json'), 'utf8'));

const load = (text) => parseYaml('plant.yaml', text, profileFileSchema);

describe.each(MODELS)('%s', (model) => {
  it.each([
    ['as released', { [`profiles/${model}.yaml`]: releasedProfile(model) }],
    ['as shipped', {}],
  ])('%s keeps the order and the timing of its trace', async (_name, files) => {
    const bench = await openBench({ files, config: { fixture: FIXED_FIXTURE } });
    const { run, trace, violations } = await bench.test(model, { seed: 1 });
    expect([run.outcome, violations, brokenRules(model, trace), bench.station.settings.warnings]).toEqual([
      'pass',
      [],
      [],
      [],
    ]);
    const before = TRACES[model].split(', ').map((edge) => edge.split(' '));
    expect(edgesOf(trace)).toEqual(before.map(([edge]) => edge));
    const times = trace.filter((event) => 'on' in event).map(({ t }) => t);
    // How long the steps keep the backlight on is not the sequence's doing.
    const waits = (instants) =>
      instants.slice(1).flatMap((t, at) => (before[at][0] === 'backlight+' ? [] : t - instants[at]));
    expect(waits(times)).toEqual(waits(before.map(([, ms]) => Number(ms))).map((ms) => expect.closeTo(ms, -0.6)));
  });

  it('is shipped with the very sequence that its released keys stand for', () => {
    const [shipped, released] = [load(shippedProfile(model)), load(releasedProfile(model))];
    expect([shipped.rails, shipped.sequence]).toEqual([profileFrom(released).rails, profileFrom(released).sequence]);
    // It has gained modes, limits and steps for audit, and nothing that it had has changed.
    const { video, recipes, ...rest } = inReleasedKeys(shipped);
    const modes = video.modes.slice(0, released.video.modes.length);
    const steps = recipes.audit.filter(({ type }) => released.recipes.audit.some((step) => step.type === type));
    expect({ ...rest, video: { ...video, modes }, recipes: { ...recipes, audit: steps } }).toMatchObject(released);
  });
});

it('keeps the hash of a profile that the release stored', async () => {
  const { histories } = JSON.parse(fs.readFileSync(path.join(ROOT, 'test/fixtures/formats/5/stored.json'), 'utf8'));
  const { model, profileHash } = histories.AB12C345BJ10001[0];
  const files = { [`profiles/${model}.yaml`]: releasedProfile(model) };
  expect((await (await openBench({ files })).test(model)).run.profileHash).toBe(profileHash);
});

it('gives programs the released keys, and takes a changed copy back', async () => {
  const { json } = await cliJson('profile', 'show', 'V400DJ1-KS5', '--data', tempFolder());
  expect([json.timing.T5.min, json.vcc.volts.typ, json.backlight.stepMs.min, json.backlight.volts.typ]).toEqual([
    2000, 12, 300, 24,
  ]);
  json.timing.T5.min = 2500;
  const { run } = await (
    await openBench({ files: { 'profiles/V400DJ1-KS5.yaml': JSON.stringify(json) } })
  ).test(json.model);
  expect(measurementsOf(run).T5).toMatchObject({ min: 2500, outcome: 'pass' });
}, 60_000);

it('shows people a released file in the present keys, which load again', async () => {
  const data = tempFolder({ 'profiles/S500DJ2-KS5.yaml': releasedProfile('S500DJ2-KS5') });
  const { stdout } = await cli('profile', 'show', 'S500DJ2-KS5', '--data', data);
  expect(load(stdout).sequence).toEqual(parse(shippedProfile('S500DJ2-KS5')).sequence);
}, 60_000);

it.each([
  [
    'an interval that they have no key for',
    ({ sequence }) => (sequence.down[3].after = { video: { min: 5, section: 1 } }),
  ],
  ['a fall time', ({ rails }) => (rails.vcc.fallMs = { min: 5, section: 1 })],
  [
    'a label on another interval',
    ({ sequence }) => ([sequence.up[2].after.vcc.name, sequence.down[2].after.backlight.name] = ['T6', 'T2']),
  ],
])('does not use the released keys for a profile with %s', (_name, change) => {
  const profile = parse(shippedProfile('V400HJ6-PE1'));
  change(profile);
  expect(inReleasedKeys(load(stringify(profile)))).toHaveProperty('sequence');
});

it('refuses a file that has both', () => {
  const both = { ...parse(releasedProfile('V400HJ6-PE1')), sequence: parse(shippedProfile('V400HJ6-PE1')).sequence };
  expect(() => load(stringify(both))).toThrow(/Give "rails" and "sequence", or else "vcc" and "timing"/);
});
