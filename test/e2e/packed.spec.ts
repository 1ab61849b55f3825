import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { listPackage } from '@electron/asar';
import { _electron } from '@playwright/test';
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { stringify } from 'yaml';
import { rootFlags } from '../../build/electron-binary.js';
import { SERIAL } from '../support/datasheets.ts';
import { plantProfile } from '../support/folders.ts';
import { SECRET_FILES, startMes } from '../support/plant.ts';
import { cannotPack, test } from './packing.ts';
import { answerAll, expect, scan, setUp } from './support.ts';

const executablePath = process.env.ELECTRON_BINARY;
test.skip(Boolean(cannotPack), cannotPack);

const MODEL = 'V420DK1-PS1';
const isPdf = (file) => fs.existsSync(file) && /^%PDF-.*NotoSansSC.*%%EOF\s*$/s.test(fs.readFileSync(file, 'latin1'));

let packed;
const asar = () => packed('resources', 'app.asar');
test.beforeAll(({ unpacked }) => void (packed = (...parts) => path.join(unpacked, ...parts)));

/** The fuses keep Playwright out of the packed executable, so the plain one opens its archive. */
const launch = (data) =>
  _electron.launch({ executablePath, args: [...rootFlags, asar(), '--sim', '--fast', '--data', data] });

test('the packed app tests a panel and saves the shift’s PDF report', async ({ folder }) => {
  const data = folder();
  const app = await launch(data);
  const page = await app.firstWindow();
  await setUp(page, MODEL);
  await scan(page, SERIAL);
  expect(await answerAll(page)).toBe('pass');

  const file = path.join(data, 'saved.pdf');
  await app.evaluate(
    ({ session }, file) => session.defaultSession.once('will-download', (_event, item) => item.setSavePath(file)),
    file,
  );
  await page.getByRole('button', { name: 'Reports' }).click();
  await expect(page.getByTestId('shift.units')).toHaveText(/^\d+$/);
  await page.getByRole('button', { name: 'PDF' }).click();
  await expect.poll(() => isPdf(file)).toBe(true);
  await app.close();
});

test('the package has its fuses set, its addons unpacked, and no Node of its own', async () => {
  const wire = await getCurrentFuseWire(packed('panel-station-desktop'));
  const isOn = (fuse) => String.fromCharCode(wire[FuseV1Options[fuse]]) === '1';
  expect(
    ['OnlyLoadAppFromAsar', 'EnableNodeCliInspectArguments', 'EnableNodeOptionsEnvironmentVariable'].map(isOn),
  ).toEqual([true, false, false]);

  const files = listPackage(asar(), { isPack: false });
  expect(files.filter((file) => /node_modules\/node-(linux|win)-|prebuilds.*(win32|darwin)/.test(file))).toEqual([]);
  const addons = files.filter((file) => file.endsWith('.node'));
  expect(addons.join()).toMatch(/serialport.*better-sqlite3.*node-hid/);
  expect(addons.filter((file) => !fs.existsSync(path.join(`${asar()}.unpacked`, file)))).toEqual([]);
  expect(fs.readFileSync(packed('THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(/noto-sans-sc.*SIL OPEN FONT LICENSE/s);
});

test('the packed CLI tests a panel and reports it, with no display', async ({ folder }) => {
  const data = folder({ 'station.yaml': 'timeZone: UTC' });
  const command = path.join(folder(), 'panel-station');
  fs.symlinkSync(packed('bin', 'panel-station'), command);
  const cli = (...args) =>
    spawnSync(command, [...args, '--data', data], { cwd: data, env: { PATH: process.env.PATH }, encoding: 'utf8' });
  const run = ['run', '--sim', '--fast', '--model', MODEL, '--serial', SERIAL, '--at', '2026-03-02T08:00:00Z'];
  const { stdout, stderr } = cli(...run, '--json');
  expect(JSON.parse(stdout), stderr).toMatchObject({ serial: SERIAL, outcome: 'pass' });
  expect(cli('report', '--date', '2026-03-02', '--shift', 'A', '--format', 'pdf', '--out', 'a.pdf').status).toBe(0);
  expect(isPdf(path.join(data, 'a.pdf'))).toBe(true);
  expect(cli('decode', 'no label').status).toBe(2);
});

test('the packed CLI examines a camera’s picture on its thread, and writes and reads a JPEG', ({ folder }) => {
  const data = folder({ 'station.yaml': 'camera: { kind: usb }' });
  const cli = (...args) =>
    JSON.parse(spawnSync(packed('bin', 'panel-station'), [...args, '--data', data, '--json'], { cwd: data }).stdout);
  const run = cli('run', '--sim', '--fast', '--model', MODEL, '--serial', SERIAL, '--fault', 'line');
  expect(run).toMatchObject({ badPictures: [], defects: [{ code: 'line', picture: 'defect-1.jpg' }] });
  const [{ saved }] = cli('files', SERIAL, '--out', 'files');
  // It is a picture of white, so only one that has been read can be the wrong one.
  expect(cli('inspect', saved, '--model', MODEL, '--pattern', 'red').error.code).toMatch(/wrong-pattern|no-panel/);
});

test('the packed CLI asks the MES, runs a program on the plant’s tester, and exports its settings', async ({
  folder,
}) => {
  const cleanUps = [];
  const mes = await startMes(
    (cleanUp) => cleanUps.push(cleanUp),
    () => [200, {}, '{"code":0}'],
  );
  const endpoint = { ...mes.config, okWhen: { path: 'code', equals: 0 } };
  const ownProfile = plantProfile(MODEL, (profile) => {
    profile.limits.gap = { max: 1, unit: 'mm', assumed: 'The plant’s own' };
    profile.recipes.line = [
      { type: 'program', program: 'gauge', measurements: ['gap'] },
      { type: 'scpi', instrument: 'dmm', queries: [{ query: 'READ?', measurement: 'gap-too' }] },
    ];
    profile.limits['gap-too'] = profile.limits.gap;
  });
  const data = folder({
    ...SECRET_FILES,
    ...ownProfile,
    'station.yaml': stringify({
      fixture: { kind: 'external' },
      instruments: { dmm: { host: '127.0.0.1' } },
      programs: {
        gauge: { command: process.execPath, args: ['-p', 'JSON.stringify({ measurements: { gap: 0.5 } })'] },
      },
      plant: { route: endpoint, http: endpoint },
    }),
  });
  const cli = async (...args) =>
    (await promisify(execFile)(packed('bin', 'panel-station'), [...args, '--data', data, '--json'], { cwd: data }))
      .stdout;
  try {
    expect(JSON.parse(await cli('run', '--sim', '--fast', '--model', MODEL, '--serial', SERIAL))).toMatchObject({
      ...{ outcome: 'pass', externalPower: true },
      route: { answer: 'accepted' },
    });
    await cli('sync');
    expect(mes.requests.at(-1).run).toMatchObject({ serial: SERIAL, outcome: 'pass' });
    await cli('settings', 'export', '--out', 'settings.zip');
    expect(JSON.parse(await cli('settings', 'import', 'settings.zip')).files).toContain('station.yaml');
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
});

test('--start-at-login adds and removes an autostart entry', ({ folder }) => {
  const config = folder();
  const entry = path.join(config, 'autostart', 'panel-station.desktop');
  const executable = packed('panel-station-desktop');
  const env = { ...process.env, XDG_CONFIG_HOME: config };
  const set = (...args) => spawnSync(executable, [...rootFlags, ...args], { env, timeout: 60_000 }).status;

  expect(set('--start-at-login', 'on', '--sim', '--data', '/srv/line 1/100% $a')).toBe(0);
  expect(fs.readFileSync(entry, 'utf8')).toContain(
    `Exec="${executable}" "--sim" "--data" "/srv/line 1/100%% \\\\$a"\n`,
  );
  expect([set('--start-at-login', 'maybe'), fs.existsSync(entry)]).toEqual([2, true]);
  expect([set('--start-at-login', 'off'), fs.existsSync(entry)]).toEqual([0, false]);
});
