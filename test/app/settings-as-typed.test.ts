import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseYaml } from '../../app/files/yaml-file.ts';
import { profileFileSchema } from '../../app/profile-files/profile-file.ts';
import { checkDate } from '../../app/shifts/schedule.ts';
import { restore } from '../../main/backups/restore.ts';
import { DataFolder } from '../../main/data/folder.ts';
import { loadSettings } from '../../main/settings/load-settings.ts';
import { configShape } from '../../main/settings/station-file.ts';
import { openBench, tempFolder } from '../support/bench.ts';
import { cliJson } from '../support/cli.ts';
import { SERIAL, serialNumbered } from '../support/datasheets.ts';
import { shippedProfile } from '../support/folders.ts';

const MODEL = 'S500DJ2-KS5';
const read = (text) => parseYaml('station.yaml', text, configShape);
const override = (bounds) => `overrides: { ${MODEL}: { luminance: { ${bounds}, reason: Customer } } }`;

it.each([
  ['line: { retestLimit: "3", idleMinutes: \' 7.5 \' }', { line: { retestLimit: 3, idleMinutes: 7.5 } }],
  ['backup:\n  keep: "３０"', { backup: { keep: 30 } }],
  [override('min: "420.5"'), { overrides: { [MODEL]: { luminance: { min: 420.5 } } } }],
  ['printer: { host: p, port: "9101" }', { printer: { port: 9101 } }],
  ['sounds: "false"\nkiosk: yes\ndataIdentifiers: true', { sounds: false, kiosk: true, dataIdentifiers: 'always' }],
  [
    `name: 01\ngoldenPanels: { ${MODEL}: 001200051110042 }`,
    { name: '01', goldenPanels: { [MODEL]: '001200051110042' } },
  ],
  ...[
    '2020/01/31',
    '2020/1/31',
    '2020.01.31',
    '2020-1-31',
    '2020年1月31日',
    '20200131',
    '31/01/2020',
    '01/31/2020',
  ].map((date) => [
    `earliestLabelDate: ${date}\ncalibrations: [{ instrument: Probe, due: ${date} }]`,
    { earliestLabelDate: '2020-01-31', calibrations: [{ due: '2020-01-31' }] },
  ]),
])('takes %j', (text, meant) => expect(read(text)).toMatchObject(meant));

it.each([
  ['line:\n\tretestLimit: 3\nsounds: true', /^station.yaml:2: This line is indented with a tab[^\n]*$/],
  ['line:\n\u3000retestLimit: 3', /:2: .*full-width space/],
  ['sounds：false', /:1: .*full-width colon/],
  ['sounds:false\nkiosk: true', /:1: Put a space after the colon/],
  ['line:\n  idleMinutes: 7,5', /:2: line.idleMinutes: 7,5 has a decimal comma. Write it with a point: 7.5/],
  [override('min: 420,5'), /420,5 has a decimal comma/],
  [override('min: "420,5"'), /luminance.min: 420,5 has a decimal comma/],
  ['line:\n  harnessLife: 5,000', /thousands separator. Write 5.000 or 5000/],
  ['line: { harnessLife: 5,000 }', /thousands separator/],
  [override('min: 420 cd/m²'), /number alone, without "cd\/m²"/],
  [override('min: 10³'), /luminance.min/],
  [override('min:600'), /Put a space after the colon/],
  ['sounds: true\n---\nkiosk: true', /:2: Remove this line/],
  ['line: { retestLimit: "" }', /is no number/],
  ['line: { retestLimit: "2.5" }', /retestLimit/],
  ['earliestLabelDate: 01/02/2020', /ambiguous: it may be 2020-02-01 or 2020-01-02/],
  ['earliestLabelDate: 2020/02/30', /is no date/],
  ['earliestLabelDate: 20/01/02', /is no date/],
])('refuses %j, naming the cause', (text, why) => expect(() => read(text)).toThrow(why));

it.each([
  [`overrides: { ${MODEL}: { luminance: { reason: Customer } } }`, /gives no bound/],
  [
    `overrides: { ${MODEL}: { contrast: { marginalMin: 3000, reason: 客户，min：2900 } } }`,
    /"min：2900" is a part of the reason/,
  ],
  ['timeZone: CST', /several zones.*America/],
  ['timeZone: Etc/GMT+8', /opposite sign/],
  ['shifts: [{ name: Day, start: 8:00, end: 5:00 }]', /21 hours/],
])('takes %j, with a warning', (text, why) =>
  expect(loadSettings(new DataFolder(tempFolder({ 'station.yaml': text }))).warnings).toMatchObject([
    { message: expect.stringMatching(why) },
  ]),
);

it('reads a profile the same with every number in quotes', () => {
  const text = shippedProfile(MODEL);
  const quoted = text.replace(/\b(min|typ|max|value|length|address): (0x\w+|[\d.]+)/g, '$1: "$2"');
  expect(quoted).not.toBe(text);
  expect(parseYaml('a', quoted, profileFileSchema)).toEqual(parseYaml('b', text, profileFileSchema));
});

it('reads the command line’s dates by the same rule', () => {
  expect(checkDate('2026/3/1')).toBe('2026-03-01');
  expect(() => checkDate('01/03/2026')).toThrow(/ambiguous/);
});

describe('a station.yaml that loses its settings', () => {
  const STRICT = { overrides: { [MODEL]: { luminance: { min: 900, reason: 'Customer' } } } };
  const troublesOf = ({ state }) => state().warnings.map(({ key }) => key);
  const write = ({ root }, text) => fs.writeFileSync(path.join(root, 'station.yaml'), text);

  it.each(['', '\n# timeZone: UTC\n', '\0'.repeat(80), '\uFEFF---\n'])(
    'as %j leaves a running station its limits',
    async (text) => {
      const bench = await openBench({ config: STRICT });
      write(bench, text);
      await bench.station.tick();
      expect(troublesOf(bench)).toContain('trouble.settings');
      expect((await bench.test(MODEL)).run.outcome).toBe('fail');
    },
  );

  it('comes back with a save from the form', async () => {
    const bench = await openBench({ config: STRICT });
    write(bench, '');
    await bench.station.tick();
    await bench.station.services.editor.change({ sounds: false }, 'test');
    expect(troublesOf(bench)).not.toContain('trouble.settings');
    expect((await bench.test(MODEL)).run.outcome).toBe('fail');
  });

  it('stops every start until it is put back, or the defaults are asked for', async () => {
    const bench = await openBench({ config: STRICT });
    await bench.station.close();
    const run = () => cliJson('run', '--sim', '--fast', '--model', MODEL, '--serial', SERIAL, '--data', bench.root);
    // As a folder from an earlier version is, with no copy.
    for (const name of ['station.yaml', 'station.yaml.last-used']) fs.rmSync(path.join(bench.root, name));
    expect(await run()).toMatchObject({
      status: 2,
      json: { error: { message: expect.stringMatching(/had settings: timeZone, overrides/) } },
    });
    await expect(openBench({ folder: bench.root })).rejects.toThrow(/station.yaml.last-used/);
    expect(fs.readFileSync(path.join(bench.root, 'station.yaml.last-used'), 'utf8')).toContain('min: 900');
    write(bench, '{}');
    const again = await openBench({ folder: bench.root });
    expect((await again.test(MODEL, { serial: serialNumbered(2) })).run.outcome).toBe('pass');
  });

  const loosened = ({ station }) =>
    station.settings.warnings.map(({ message }) => message).filter((text) => /last-used/.test(text));

  it.each([
    ['timeZone: UTC', /lost overrides.S500DJ2-KS5.luminance.min/],
    [override('marginalMin: 450'), /lost overrides.S500DJ2-KS5.luminance.min/],
    [override('min: "90"'), /widened .* from 900 to 90/],
  ])('in part, as %j, is warned of until an engineer has checked it', async (text, why) => {
    const first = await openBench({ config: STRICT });
    write(first, text);
    await first.station.tick();
    await first.station.services.editor.change({ sounds: false }, 'test');
    await first.station.close();
    const second = await openBench({ folder: first.root });
    expect(loosened(second)).toEqual([expect.stringMatching(why)]);
    await second.call('bench.act-as', { role: 'engineer' });
    await second.call('settings.accept-warnings');
    await second.station.close();
    expect(loosened(await openBench({ folder: first.root }))).toEqual([]);
  });

  it('is not in a backup: a new PC gets the settings that were in use, or is told what its own lack', async () => {
    const bench = await openBench({ config: STRICT });
    write(bench, '');
    await bench.station.tick();
    const backup = path.join(tempFolder(), 'backup.db');
    await cliJson('backup', '--out', backup, '--data', bench.root);
    const [bare, own] = [tempFolder(), tempFolder({ 'station.yaml': 'name: New PC' })];
    for (const root of [bare, own]) restore(new DataFolder(root), backup);
    expect((await (await openBench({ folder: bare })).test(MODEL)).run.outcome).toBe('fail');
    expect(loosened(await openBench({ folder: own }))).toHaveLength(1);
  });
});
