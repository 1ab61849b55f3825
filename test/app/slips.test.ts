import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { parse } from 'yaml';
import { overrideSlips } from '../../app/config/override-slips.ts';
import { profileFileSchema } from '../../app/profile-files/profile-file.ts';
import { inReleasedKeys, profileFrom } from '../../app/profile-files/released-keys.ts';
import { profileSlips } from '../../app/profile-files/slips.ts';
import { english } from '../../app/text/message.ts';
import { DataFolder } from '../../main/data/folder.ts';
import { checkProfile } from '../../main/settings/check-profile.ts';
import { loadProfiles, loadSettings } from '../../main/settings/load-settings.ts';
import { openBench, tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { SERIAL } from '../support/datasheets.ts';
import { releasedProfile, ROOT, shippedProfile } from '../support/folders.ts';

const [LED, CELL, LAMP] = ['V400DJ1-KS5', 'V400HJ6-PE1', 'V400H1-LH9'];
const shipped = Object.fromEntries(loadProfiles().map((profile) => [profile.model, profile]));
const said = (slips) => slips.map(({ path, message }) => `${path.join('.')}: ${message}`);

/** A shipped profile with other figures at one place. It must still be valid. */
function changed(model, place, figures) {
  const profile = structuredClone(inReleasedKeys(shipped[model]));
  Object.assign(
    place.split('.').reduce((node, key) => node[key], profile),
    figures,
  );
  return profileFileSchema.parse(profile);
}

describe('a profile', () => {
  it.each(Object.keys(shipped))('%s, as shipped, gives no warning', (model) => {
    expect(checkProfile(path.join(ROOT, 'profiles', `${model}.yaml`)).warnings).toEqual([]);
  });

  it.each([
    [
      LED,
      'timing.T1',
      { min: 0.0005, max: 0.01 },
      'min: min 0.0005, max 0.01 look like seconds. This is in ms: write 0.5, 10',
    ],
    [CELL, 'timing.T2', { max: 0.2 }, 'write 200'],
    [LED, 'timing.T3', { min: 0.05 }, 'write 50'],
    [LED, 'timing.T4', { min: 1 }, 'write 1000'],
    [LED, 'timing.T5', { min: 2 }, 'min: 2 looks like seconds. This is in ms: write 2000'],
    [LED, 'timing.T6', { min: 0.1 }, 'write 100'],
    [LAMP, 'timing.T8', { max: 0.05 }, 'write 50'],
    [LED, 'timing.T13', { min: 1.85 }, 'write 1850'],
    [LED, 'timing.T5', { min: 0, max: 2000 }, 'write it as "min"'],
    [LED, 'backlight.stepMs', { min: 0.3 }, 'write 300'],
    [LED, 'backlight.riseMs', { min: 0.02 }, 'write 20'],
    [LAMP, 'backlight.settleMs', { min: 1 }, 'write 1000'],
    [LED, 'video.settleMs', { value: 0.1 }, 'write 100'],
    [CELL, 'vcom.settleMs', { value: 0.15 }, 'write 150'],
    [LED, 'vcc.dip', { maxMs: 0.01 }, 'write 10'],
    ['V420DK1-PS1', 'i2c.commands.demo-on', { waitMs: 0.05 }, 'write 50'],
    [LED, 'recipes.line.5', { timeoutMs: 600 }, 'write 600000'],
    [LED, 'warmUpMinutes', { value: 3600 }, 'in minutes: write 60'],
    [LED, 'recipes.audit.4', { minutes: 600 }, 'in minutes: write 10'],
    [LED, 'limits.response-time', { typ: 0.0085, max: 0.017 }, 'write 8.5, 17'],
    [CELL, 'limits.icc-white', { min: 325, typ: 650, max: 700 }, 'like mA. This is in A: write 0.325, 0.65, 0.7'],
    [LED, 'limits.backlight-current', { max: 1900 }, 'write 1.9'],
    [LED, 'limits.rush-current', { max: 3500 }, 'write 3.5'],
    [LED, 'limits.backlight-inrush', { unit: 'mA' }, 'in mA: write 3900'],
    [LAMP, 'limits.lamp-current', { min: 0.014, typ: 0.0145, max: 0.015 }, 'write 14, 14.5, 15'],
    [LAMP, 'limits.lamp-current', { unit: 'A' }, 'write 0.014, 0.0145, 0.015'],
    [CELL, 'limits.power-black', { max: 5100 }, 'like mW. This is in W: write 5.1'],
    [LED, 'vcc.tripA', { value: 3500 }, 'write 3.5'],
    [LED, 'vcc.tripA', { value: 2.907 }, 'may draw 2.907 A'],
    [LED, 'backlight.tripA', { value: 1.5 }, 'may draw 1.9 A'],
    [LED, 'limits.luminance', { typ: 250 }, '250, is below the min, 280'],
    [LED, 'limits.icc-black', { typ: 1.98 }, '1.98, is above the max, 1.175'],
    [LED, 'limits.contrast', { min: undefined, max: 3500 }, 'Write "min" for "max"'],
    [LED, 'limits.viewing-angle-up', { min: undefined, typ: undefined, max: 80 }, 'Write "min" for "max"'],
    [LED, 'limits.crosstalk', { min: 4, max: undefined }, 'Write "max" for "min"'],
    [CELL, 'limits.transmittance', { min: 0.054 }, 'a fraction. This is in %: write 5.4'],
    [CELL, 'limits.transmittance', { min: 0.54 }, /This is in %$/],
    [CELL, 'limits.contrast', { min: 350 }, '350 is 5 times or more off the typical 5000'],
    [CELL, 'limits.power-black', { max: 51 }, '51 is 5 times or more off the typical 4.7'],
    [CELL, 'limits.flicker', { max: 100 }, '100 % is the most there can be'],
    [CELL, 'limits.flicker', { max: 0.1, marginalMax: 0.05 }, 'write 10, 5'],
    [LED, 'limits.gamut', { typ: 0.88 }, 'write 88'],
    [LED, 'limits.dimming-error', { min: -0.1, max: 0.1 }, 'write -10, 10'],
    [LED, 'limits.local-dimming-current', { max: 0.9 }, 'write 90'],
    [LED, 'backlight.duty', { min: 0.05, test: 1 }, 'write 5, 100'],
    [LED, 'backlight.duty.forbidden.0', { above: 0.97, below: 1 }, 'write 97, 100'],
    [LED, 'limits.white-variation', { max: 75 }, 'write 1.333'],
    [LED, 'limits.white-variation', { max: 0.75 }, 'write 1.333'],
    [CELL, 'limits.transmittance-variation', { max: 130 }, 'write 1.3'],
    [LED, 'limits.white-x', { max: 310 }, 'between 0 and 1'],
  ])('%s with %s %j warns once', (model, place, figures, words) => {
    const slips = said(profileSlips(changed(model, place, figures)));
    expect(slips).toHaveLength(1);
    expect(slips[0]).toMatch(words);
    expect(slips[0].startsWith(`${place}.`)).toBe(true);
  });

  it.each([
    [LED, 'backlight.stepMs', { min: 2 }],
    [LED, 'backlight.riseMs', { min: 1 }],
    [LED, 'backlight.duty', { min: 1 }],
    [LED, 'timing.T1', { min: 0.1 }],
    [CELL, 'timing.T2', { min: 0.5 }],
    [LED, 'timing.T6', { min: 0 }],
    [LED, 'limits.rush-current', { max: 3500, unit: 'mA' }],
    [LED, 'limits.luminance', { max: 500 }],
    [CELL, 'limits.flicker', { min: 0.1, typ: 0.3 }],
    [LED, 'warmUpMinutes', { value: 120 }],
  ])('%s with %s %j is a fair one', (model, place, figures) => {
    expect(profileSlips(changed(model, place, figures))).toEqual([]);
  });
});

describe('an override', () => {
  const slipsOf = (profile, name, bounds) => said(overrideSlips(profile, { [name]: { ...bounds, reason: 'Trial' } }));

  it.each([
    ['icc-white', { max: 700 }, 'write 0.7'],
    ['icc-white', { max: 3 }, 'takes 3 A for a short'],
    ['transmittance', { min: 0.054 }, 'write 5.4'],
    ['transmittance-variation', { max: 75 }, 'write 1.333'],
    ['contrast', { min: 350 }, '350 is 10 times or more off the profile’s 3500'],
    ['response-time', { max: 190 }, '10 times or more off the profile’s 19 ms'],
    ['contrast', { max: 3800 }, '5000, is above the max, 3800'],
    ['flicker', { min: 4 }, 'Write "max" for "min"'],
    ['white-x', { min: 270, max: 330 }, 'between 0 and 1'],
  ])('of %s to %j warns once', (name, bounds, words) => {
    expect(slipsOf(shipped[CELL], name, bounds)).toEqual([expect.stringContaining(words)]);
  });

  it('judges a recorded limit by its own bounds, and not by the sheet’s typical', () => {
    expect(slipsOf(shipped[CELL], 'white-x', { min: 0.25, max: 0.29 })).toEqual([]);
    expect(slipsOf(shipped[LED], 'gamut', { max: 80 })).toEqual([expect.stringContaining('Write "min" for "max"')]);
  });

  it('is not blamed for the profile’s slip, nor for mending it', () => {
    const inMilliamps = profileFrom(changed(CELL, 'limits.icc-white', { typ: 650, max: 700 }));
    expect(slipsOf(inMilliamps, 'icc-white', { min: 0.3, max: 0.7 })).toEqual([]);
    expect(
      slipsOf(profileFrom(changed(CELL, 'limits.contrast', { typ: 3000 })), 'contrast', { marginalMin: 4000 }),
    ).toEqual([]);
  });

  it('gives none in the docs’ example', () => {
    const [example] = /^overrides:[^`]+/m.exec(fs.readFileSync(path.join(ROOT, 'docs', 'profiles.md'), 'utf8'));
    expect(overrideSlips(shipped[CELL], parse(example).overrides[CELL])).toEqual([]);
  });
});

const IN_SECONDS = releasedProfile(CELL).replace('T5: { min: 500', 'T5: { min: 0.5');
const OVERRIDE = `name: Bench\noverrides:\n  ${CELL}:\n    icc-white:\n      reason: Trial\n      max: 700\n`;
const places = (warnings) =>
  warnings.map(({ file, line, path: key }) => `${path.basename(file)}:${line} ${key}`.trim());

describe('a data folder', () => {
  const warningsIn = (files) => places(loadSettings(new DataFolder(tempFolder(files))).warnings);

  it('gives each warning its file and line', () => {
    expect(warningsIn({ [`profiles/${CELL}.yaml`]: IN_SECONDS, 'station.yaml': OVERRIDE })).toEqual([
      'V400HJ6-PE1.yaml:31 timing.T5.min',
      'station.yaml:6 overrides.V400HJ6-PE1.icc-white.max',
    ]);
  });

  it('tells a copy whose model was not changed from a replacement', () => {
    const text = shippedProfile(CELL);
    expect(warningsIn({ 'profiles/V430XX1.yaml': text })).toEqual(['V430XX1.yaml:2 model']);
    expect(warningsIn({ [`profiles/${CELL}.yaml`]: text.replace('40-inch', '43-inch') })).toEqual([
      `${CELL}.yaml:2 model`,
    ]);
    expect(warningsIn({ [`profiles/${CELL}.yml`]: text.replace('min: 3500', 'min: 3800') })).toEqual([]);
    expect(warningsIn({ 'profiles/new.yaml': text.replace(CELL, 'V430XX1') })).toEqual([]);
  });

  it.each([
    [SERIAL, []],
    [SERIAL.slice(1), ['station.yaml:2 goldenPanels.V400HJ6-PE1']],
    ['T3ABCDEFGH12', ['station.yaml:2 goldenPanels.V400HJ6-PE1']],
  ])('tells whether a scan can name the golden panel %s', (serial, warnings) => {
    expect(warningsIn({ 'station.yaml': `goldenPanels:\n  ${CELL}: ${serial}` })).toEqual(warnings);
  });

  it('names the files that it ignores, but not those set aside', () => {
    const ignored = [
      'station.yaml.txt',
      'station.yml',
      'profiles/x.yaml.txt',
      'profiles/y.ymal',
      'profiles/vcom-chips/z.txt',
      'in-root.yaml',
      'profile/singular.yaml',
      'profiles/new/below.yaml',
    ];
    const aside = [
      '.x.swp',
      'a.json',
      'a.md',
      'a.yaml.bak',
      'a.yaml.orig',
      'a.old',
      'a.yaml~',
      'new/a.txt',
      'Old/a.yaml',
    ];
    const names = [...ignored, ...aside.map((name) => `profiles/${name}`), 'station.yaml.bak', 'notes.txt'];
    expect(warningsIn(Object.fromEntries(names.map((name) => [name, ''])))).toEqual(
      ignored.map((name) => `${path.basename(name)}:1`),
    );
  });
});

describe('the command line', () => {
  it('checks a file where it lies', () => {
    const text = shippedProfile(CELL);
    const files = { 'copy.yaml': text, 'edited.yaml': `${text}\n`, 'profiles/copy.yaml': text, 'x.yaml.txt': text };
    const root = tempFolder(files);
    expect(Object.keys(files).map((name) => places(checkProfile(path.join(root, name)).warnings))).toEqual([
      [],
      ['edited.yaml:2 model'],
      ['copy.yaml:2 model'],
      ['x.yaml.txt:1'],
    ]);
  });

  it('does not fail a profile for a mistake in station.yaml', () => {
    const folder = new DataFolder(tempFolder({ 'station.yaml': 'name: [' }));
    expect(places(checkProfile(path.join(ROOT, 'profiles', `${CELL}.yaml`), folder).warnings)).toEqual([
      'station.yaml:1',
    ]);
  });

  it('warns and still succeeds', async () => {
    const data = tempFolder({ [`profiles/${CELL}.yaml`]: IN_SECONDS, 'station.yaml': OVERRIDE });
    const file = path.join(data, 'profiles', `${CELL}.yaml`);
    const warning = {
      file,
      line: 31,
      path: 'timing.T5.min',
      message: '0.5 looks like seconds. This is in ms: write 500',
    };
    expect(await cliJson('profile', 'check', file)).toEqual({
      status: 0,
      json: { ok: true, model: CELL, problems: [], warnings: [warning] },
    });
    for (const command of [
      ['profile', 'check', file],
      ['profile', 'check'],
      ['doctor', '--sim'],
    ])
      expect(await cliJson(...command, '--data', data)).toMatchObject({
        status: 0,
        json: { ok: true, warnings: [warning, { line: 6 }] },
      });
    const line = `Warning: ${file}:31: timing.T5.min: 0.5 looks like seconds`;
    expect((await cli('profile', 'check', file)).stdout).toContain(line);
    for (const command of [['list'], ['show', CELL]]) {
      const { stdout, stderr } = await cli('profile', ...command, '--data', data);
      expect([stdout.includes('Warning:'), stderr.includes(line)]).toEqual([false, true]);
    }
  }, 90_000);
});

describe('a running station', () => {
  const bar = (bench) => bench.state().warnings.map(english);

  it('shows warnings until an engineer accepts them, and then only new ones', async () => {
    const bench = await openBench({ files: { 'station.yaml': OVERRIDE } });
    expect(bar(bench)).toEqual([
      expect.stringMatching(/Settings → Limits: 1\. First: station\.yaml:6: .*700 looks like mA/),
    ]);
    await bench.call('bench.act-as', { role: 'engineer' });
    await bench.call('settings.accept-warnings');
    expect(bench.station.records.audit.latest(1)).toMatchObject([
      { who: 'Demo engineer', action: 'warnings-accepted', after: expect.stringContaining('700 looks like mA') },
    ]);
    expect(bar(bench)).toEqual([]);
    await bench.station.close();

    const edit = (text) => fs.writeFileSync(path.join(bench.root, 'station.yaml'), text);
    edit(`# Moved down\n${OVERRIDE}`);
    const again = await openBench({ folder: bench.root });
    const read = vi.spyOn(again.station.records.state, 'get');
    expect([again.station.troubles(), read.mock.calls]).toEqual([[], []]);
    edit(OVERRIDE.replace('700', '750'));
    await again.station.tick();
    expect(bar(again)).toEqual([expect.stringContaining('750 looks like mA')]);
  });

  it('notices an ignored file come and go, and keeps nothing of what it holds', async () => {
    const bench = await openBench();
    const file = path.join(bench.root, 'profiles', 'x.yaml.txt');
    fs.writeFileSync(file, 'private words');
    await bench.station.tick();
    expect(bar(bench)).toEqual([expect.stringContaining('rename it to x.yaml')]);
    const { audit, sql } = bench.station.records;
    expect(JSON.stringify([audit.latest(9), sql.rows('SELECT * FROM known_files')])).not.toContain('private words');
    fs.rmSync(file);
    await bench.station.tick();
    expect(bar(bench)).toEqual([]);
  });
});
