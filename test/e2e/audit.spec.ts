import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse, stringify } from 'yaml';
import { cli, cliJson } from '../support/cli.ts';
import { SERIAL } from '../support/datasheets.ts';
import { FIXED_FIXTURE } from '../support/fixtures.ts';
import { shippedProfile } from '../support/folders.ts';
import { confirmByHand, expect, inspect, scan, setUp, test } from './support.ts';

const withSteps = (model, line, settings = {}) => ({
  'profiles/ours.yaml': stringify({ ...parse(shippedProfile(model)), recipes: { line } }),
  'station.yaml': stringify(settings),
});

test('a high rush is drawn above its limit', async ({ page, serve }) => {
  await serve({ files: withSteps('V400HJ6-PE1', [{ type: 'power-on' }]) });
  await setUp(page, 'V400HJ6-PE1');
  await page.getByLabel('Next panel').selectOption('high-rush');
  await scan(page, SERIAL);
  await expect(page.getByTestId('verdict')).toHaveAttribute('data-outcome', 'fail');
  await page.getByRole('button', { name: 'Details' }).click();
  const rush = page.locator('[data-trace=rush-current]');
  await rush.scrollIntoViewIfNeeded();
  const [wave, limit] = [await rush.locator('.wave').boundingBox(), await rush.locator('.limit path').boundingBox()];
  expect([wave.y < limit.y, await rush.locator('.limit text').textContent()]).toEqual([true, '3']);
  await inspect(page, 'high-rush');
});

test('a whole audit keeps its traces, for the run’s page and the certificate', async ({ page, serve, folder }) => {
  test.slow();
  const data = folder();
  const run = ['--sim', '--fast', '--model', 'V400DJ1-KS5', '--serial', SERIAL, '--recipe', 'audit'];
  expect((await cli('run', ...run, '--data', data)).status).toBe(0);
  const pdf = path.join(folder(), 'certificate.pdf');
  await cli('certificate', SERIAL, '--data', data, '--out', pdf);
  const pages = execFileSync('pdftotext', [pdf, '-']).toString().trim().split('\f');
  expect(pages).toEqual([
    expect.stringContaining('Quality'),
    expect.stringMatching(/Measured off[^]*Traces[^]*Rush current/),
  ]);

  await serve({ data });
  await page.getByRole('button', { name: 'Engineer' }).click();
  await page.getByRole('button', { name: 'Reports' }).click();
  await page.getByRole('button', { name: 'Find a panel' }).click();
  await scan(page, SERIAL);
  await page.getByTestId('found').getByRole('button').click();
  await expect(page.getByTestId('trace')).toHaveCount(6);
  const names = await page.getByTestId('trace').evaluateAll((all) => all.map(({ dataset }) => dataset.trace));
  expect(names).toEqual(['slowest-response', 'T1', 'rush-current', 'backlight-inrush', 'dip', 'black-time']);
  await page.locator('[data-trace=rush-current]').scrollIntoViewIfNeeded();
  await inspect(page, 'traces');
});

test('the operator types the room’s temperature, sets modes, and sees what was not checked', async ({
  page,
  serve,
}) => {
  const steps = ['ambient', 'supply-range', 'input-modes'].map((type) => ({ type }));
  const settings = { fixture: { ...FIXED_FIXTURE, models: ['S500DJ2-KS5'] }, simulator: { setsModes: false } };
  const { data } = await serve({ files: withSteps('S500DJ2-KS5', steps, settings) });
  await setUp(page, 'S500DJ2-KS5');
  await scan(page, SERIAL);
  await page.getByRole('textbox', { name: 'Room temperature' }).fill('24,5');
  await inspect(page, 'room');
  await page.keyboard.press('Enter');
  for (const [mode, answer] of [
    ['to 3840×2160 50 Hz', 'Done'],
    ['to 3840×2160 45 Hz', 'It has no such mode'],
    ['to 3840×2160 63 Hz', 'Done'],
    ['back to 3840×2160 60 Hz', 'Done'],
  ]) {
    await expect(page.getByRole('heading', { name: mode })).toBeVisible();
    await expect(page.getByText('Safe to unplug')).toHaveCount(0);
    await inspect(page, answer === 'Done' ? 'set-mode' : 'no-such-mode');
    await confirmByHand(page, () => page.getByRole('button', { name: answer }).click());
  }
  await expect(page.getByTestId('verdict')).toHaveAttribute('data-outcome', 'pass');
  await expect(page.getByTestId('verdict').getByTestId('not-checked')).toContainText('45 Hz');
  await inspect(page, 'not-checked');
  const [run] = (await cliJson('history', SERIAL, '--data', data)).json;
  expect(run.checksNotMade).toEqual(['supply-range', 'at-3840x2160-45hz-picture']);
});

test('an engineer adds an oscilloscope and a thermometer in the settings', async ({ page, serve }) => {
  const { data } = await serve();
  const group = (name) => page.getByRole('group', { name, exact: true });
  for (const name of ['Engineer', 'Settings', 'Devices']) await page.getByRole('button', { name, exact: true }).click();
  await group('Oscilloscope').getByRole('button', { name: 'Add' }).click();
  await group('Oscilloscope').getByLabel('Host').fill('127.0.0.1');
  await group('Channels').getByRole('button', { name: 'Add' }).click();
  await group('Channels').scrollIntoViewIfNeeded();
  await inspect(page, 'oscilloscope');
  await group('Channels').getByLabel('Channel', { exact: true }).fill('2');
  await group('Channels').getByLabel('Reads').selectOption('light');
  await page.getByRole('button', { name: 'Own checks' }).click();
  await page.getByRole('combobox').first().selectOption('room');
  await page.getByLabel('Host').fill('127.0.0.1');
  await group('Room conditions').getByRole('button', { name: 'Add' }).click();
  await group('Temperature').getByRole('button', { name: 'Add' }).click();
  await inspect(page, 'thermometer');
  await group('Temperature').getByLabel('Instrument').fill('room');
  await group('Temperature').getByLabel('Query').fill('MEAS:TEMP?');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  expect(parse(fs.readFileSync(path.join(data, 'station.yaml'), 'utf8'))).toMatchObject({
    oscilloscope: { kind: 'rigol', host: '127.0.0.1', channels: [{ channel: 2, reads: 'light' }] },
    ambient: { temperature: { instrument: 'room', query: 'MEAS:TEMP?' } },
  });
});
