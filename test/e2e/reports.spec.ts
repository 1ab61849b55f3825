import fs from 'node:fs';
import path from 'node:path';
import { serialNumbered } from '../support/datasheets.ts';
import { ROOT } from '../support/folders.ts';
import { expect, inspect, scan, test } from './support.ts';

test('one click fills a demo week, in which the bad lot and the drift can be found', async ({ page, serve }) => {
  test.slow();
  await serve();
  await page.getByRole('button', { name: 'Lead', exact: true }).click();
  await page.getByRole('button', { name: 'Reports' }).click();
  await expect(page.getByText('No runs here yet')).toBeVisible();
  await page.getByRole('button', { name: 'Fill with a demo week' }).click();
  await page.getByRole('progressbar').waitFor();
  await page.getByRole('progressbar').waitFor({ state: 'hidden', timeout: 120_000 });
  await expect(page.getByTestId('shift.units')).toHaveText(/^(4[89]\d\d|5000)$/);
  await expect(page.getByTestId('lots').getByRole('row').first()).toContainText(/Made on.*Stands out.*of 70/);
  await expect(page.getByTestId('pareto').getByRole('row').first()).toContainText('Line');
  await expect(page.getByTestId('by-slot')).toBeHidden();
  await inspect(page, 'dashboard');

  const saved = async (name) =>
    (await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]))[0];
  expect(
    fs
      .readFileSync(await (await saved('PDF')).path())
      .subarray(0, 5)
      .toString(),
  ).toBe('%PDF-');

  await page.getByRole('button', { name: 'Control charts' }).click();
  await expect(page.getByRole('button', { name: /Drifting/ })).toHaveText([/Luminance/]);
  await expect(page.getByTestId('control-chart')).toContainText('UCL');
  await inspect(page, 'control-chart');

  await page.getByRole('button', { name: 'Find a panel' }).click();
  await page.getByRole('textbox').fill('4000');
  const found = page.getByTestId('found').getByRole('button');
  await expect(found.first()).toHaveText(/4000$/);
  const serial = await found.first().innerText();
  await page.getByRole('textbox').fill('');
  await scan(page, serial);
  await expect(found).toHaveText([serial]);
  await found.click();
  await expect(page.getByTestId('run-page')).toContainText(/T5 500 ms.*0.325 … 0.7/);
  await expect(page.getByTestId('vcom-curve').first()).toBeVisible();
  await inspect(page, 'run-page');
  expect((await saved('Certificate')).suggestedFilename()).toBe(`${serial}.pdf`);
});

test('a station with two slots compares them, and names the slot of a run', async ({ page, serve, folder }) => {
  const data = folder();
  fs.cpSync(path.join(ROOT, 'test', 'fixtures', 'formats', '11'), data, { recursive: true });
  await serve({ data });
  await page.getByRole('button', { name: 'Lead', exact: true }).click();
  await page.getByRole('button', { name: 'Reports' }).click();
  await page.getByRole('combobox', { name: 'What to report' }).selectOption('range');
  await page.locator('input[type=date]').first().fill('2026-03-10');
  await expect(page.getByTestId('by-slot').locator('tbody tr')).toHaveText([
    /^1\s*1100.0 %0–$/,
    /^2\s*250.0 %0.+ \(1\)$/,
  ]);
  await inspect(page, 'slots');
  await page.getByRole('button', { name: serialNumbered(2) }).click();
  await expect(page.getByTestId('run-page')).toContainText('Slot2');
});
