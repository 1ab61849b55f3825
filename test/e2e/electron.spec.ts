import { _electron } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { rootFlags } from '../../build/electron-binary.js';
import { cliJson } from '../support/cli.ts';
import { SERIAL } from '../support/datasheets.ts';
import { ROOT } from '../support/folders.ts';
import { answerAll, expect, readCsv, scan, setUp, test } from './support.ts';

const executablePath = process.env.ELECTRON_BINARY;
test.skip(!executablePath, 'Electron’s binary or a display is missing');

const argsFor = (data, ...switches) => [...rootFlags, ...switches, ROOT, '--sim', '--fast', '--data', data];

async function launch(data, ...switches) {
  const app = await _electron.launch({ executablePath, args: argsFor(data, ...switches) });
  return { app, page: await app.firstWindow() };
}

test('Electron takes a scan to a verdict and a CSV, from a sandboxed window', async ({ folder }) => {
  const data = folder();
  const { app, page } = await launch(data);
  await setUp(page, 'V420DK1-PS1');
  await scan(page, SERIAL);
  expect(await answerAll(page)).toBe('pass');

  const file = path.join(data, 'saved.csv');
  await app.evaluate(
    ({ session }, file) => session.defaultSession.once('will-download', (_event, item) => item.setSavePath(file)),
    file,
  );
  await page.getByRole('button', { name: 'Details' }).click();
  await page.getByRole('button', { name: 'Save CSV' }).click();
  await expect.poll(() => fs.existsSync(file) && readCsv(file)).toMatchObject([{ serial: SERIAL, outcome: 'pass' }]);

  expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(window.station)])).toEqual([
    'undefined',
    'undefined',
    ['call', 'follow', 'subscribe'],
  ]);
  expect(await page.evaluate(() => window.open('app://station/pattern.html'))).toBeNull();
  await page.evaluate(() => void (location.href = 'app://station/pattern.html'));
  expect(spawnSync(executablePath, argsFor(data), { timeout: 60_000 }).status).toBe(0);
  expect(app.windows().map((window) => window.url())).toEqual(['app://station/index.html']);
  await app.close();
});

const ENDINGS = {
  'closing the window': ['abort.window-closed', ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close()],
  'a renderer crash': [
    'abort.screen-crashed',
    ({ BrowserWindow }) => process.kill(BrowserWindow.getAllWindows()[0].webContents.getOSProcessId(), 'SIGKILL'),
  ],
  'an uncaught error': ['abort.internal-error', () => void setTimeout(() => JSON.parse('planted'))],
};

for (const [ending, [reason, cause]] of Object.entries(ENDINGS)) {
  test(`${ending} ends in the full power-down`, async ({ folder }) => {
    const data = folder();
    const { app, page } = await launch(data);
    const child = app.process();
    await setUp(page, 'S500DJ2-KS5');
    await scan(page, SERIAL);
    await page.getByTestId('prompt').waitFor();
    await app.evaluate(cause);
    const history = async () => (await cliJson('history', SERIAL, '--data', data)).json;
    await expect.poll(history).toMatchObject([{ outcome: 'aborted', cause: { reason: { key: reason } } }]);
    const down = (await history())[0].steps.find(({ name }) => name === 'power-down');
    expect(down.measurements.map(({ name, outcome }) => `${name} ${outcome}`)).toEqual(
      ['blon-to-pwm', 'pwm-to-vbl', 'T6', 'T3', 'off-confirmed'].map((name) => `${name} pass`),
    );
    child.kill();
    await expect.poll(() => child.exitCode).not.toBeNull();
  });
}

test('only a lead can leave kiosk mode', async ({ folder }) => {
  const { app, page } = await launch(folder({ 'station.yaml': 'kiosk: true' }));
  await page.getByRole('button', { name: 'Operator' }).click();
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await expect(page.getByTestId('challenge')).toContainText('Leave kiosk mode');
  await page.getByRole('button', { name: 'Approve as the lead' }).click();
  await expect(page.getByRole('button', { name: 'Leave kiosk' })).toBeHidden();
  const closed = app.waitForEvent('close');
  await app.evaluate(({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close()));
  await closed;
});
