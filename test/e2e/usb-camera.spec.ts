// Chromium plays a film of the simulated panel as its camera, so these go through getUserMedia and VideoFrame.
import { _electron } from '@playwright/test';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stringify } from 'yaml';
import { BUILT_IN_PATTERNS } from '../../app/patterns/pattern.ts';
import { rootFlags } from '../../build/electron-binary.js';
import { photograph } from '../../native/sim/photo.ts';
import { writeFilm } from '../support/camera-film.ts';
import { cliJson } from '../support/cli.ts';
import { SERIAL } from '../support/datasheets.ts';
import { plantProfile, ROOT } from '../support/folders.ts';
import { confirmByHand, expect, inspect, scan, setUp, test } from './support.ts';

const MODEL = 'V400HJ6-PE1';
const DOT = { x: 0.31, y: 0.64 };
const FILM = path.join(os.tmpdir(), `panel-station-film-${process.pid}.y4m`);
const FAKE_CAMERA = ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${FILM}`];

const filesWith = (camera = {}) => ({
  'station.yaml': stringify({ camera: { kind: 'usb', ...camera }, simulator: { realCamera: true } }),
  ...plantProfile(MODEL, (profile) => (profile.recipes = { line: [{ type: 'visual', patterns: ['red', 'white'] }] })),
});

test.use({
  launchOptions: {
    executablePath: process.env.CHROMIUM_PATH || undefined,
    args: [...FAKE_CAMERA, '--use-fake-ui-for-media-stream'],
  },
});

test.beforeAll(() => {
  const scene = {
    ...{ size: { width: 2592, height: 1944 }, native: { width: 1920, height: 1080 }, seed: 3 },
    ...{ pattern: BUILT_IN_PATTERNS.white, defects: [{ kind: 'dark-dot', at: DOT }] },
  };
  writeFilm(
    FILM,
    [1, 2].map((shot) => photograph({ ...scene, shot })),
  );
});
test.afterAll(() => fs.rmSync(FILM, { force: true }));

/** The film shows white throughout: wrong for the first pattern, and with a dot that the operator passes on the second. */
async function throughTheFilm(page, data, look) {
  const asked = (name) => expect(page.getByRole('heading', { name })).toBeVisible();
  await setUp(page, MODEL);
  await scan(page, SERIAL);
  await asked('Is the red picture clean?');
  await page.keyboard.press('F2');
  await asked('Bad camera picture: Another pattern.');
  await expect(page.getByRole('img', { name: 'The camera’s picture' })).toBeVisible();
  await look('bad-picture');
  await confirmByHand(page);
  await asked('Is the white picture clean?');
  await page.keyboard.press('F2');
  await asked(/The camera sees: Dark dot/);
  await expect(page.getByRole('img', { name: 'The camera’s picture' })).toBeVisible();
  await look('finding');
  await page.keyboard.press('F4');
  await expect(page.getByTestId('verdict')).toContainText(/Fail\s*Dark dot/);
  expect((await cliJson('history', SERIAL, '--data', data)).json).toMatchObject([
    {
      badPictures: [{ pattern: 'red', problem: 'wrong-pattern' }],
      defects: [{ x: expect.closeTo(DOT.x, 2), y: expect.closeTo(DOT.y, 2), foundBy: 'camera' }],
      files: [{ name: 'defect-1.jpg' }],
    },
  ]);
}

test('a browser’s camera proposes a dot, and a wrong picture is named', async ({ page, serve }) => {
  const { data } = await serve({ files: filesWith() });
  await throughTheFilm(page, data, (name) => inspect(page, name));
  await page.getByRole('button', { name: 'Reports' }).click();
  await expect(page.getByTestId('inspection-tables')).toContainText(/Demo engineer\s*1\s*100.0 %\s*0\s*1\s*0\s*0/);
  await page.getByTestId('inspection-tables').scrollIntoViewIfNeeded();
  await inspect(page, 'camera-report');
  await page.getByRole('button', { name: SERIAL }).click();
  await expect(page.getByTestId('run-defect').getByRole('img')).toBeVisible();
  await inspect(page, 'run-with-defect');
});

test('a camera that cannot be opened is a warning, and the check goes on by eye', async ({ page, serve }) => {
  await serve({ files: filesWith({ cameraName: 'Brio' }) });
  await expect(page.getByTestId('warnings')).toContainText('Set camera.cameraName to one of');
  await setUp(page, MODEL);
  await scan(page, SERIAL);
  for (const question of [
    'Is the red picture clean?',
    'Bad camera picture: No picture.',
    'Is the white picture clean?',
  ]) {
    await expect(page.getByRole('heading', { name: question })).toBeVisible();
    await confirmByHand(page);
  }
  await expect(page.getByTestId('verdict')).toHaveAttribute('data-outcome', 'pass');
});

test('Electron lets its screen have the camera, and not the microphone', async ({ folder }) => {
  test.skip(!process.env.ELECTRON_BINARY, 'Electron’s binary or a display is missing');
  const data = folder(filesWith());
  const args = [...rootFlags, ...FAKE_CAMERA, ROOT, '--sim', '--fast', '--data', data];
  const app = await _electron.launch({ executablePath: process.env.ELECTRON_BINARY, args });
  const page = await app.firstWindow();
  await throughTheFilm(page, data, () => undefined);
  expect(
    await page.evaluate(() => navigator.mediaDevices.getUserMedia({ audio: true }).catch(({ name }) => name)),
  ).toBe('NotAllowedError');
  await app.close();
});
