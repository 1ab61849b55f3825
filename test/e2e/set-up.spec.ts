import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { SERIAL } from '../support/datasheets.ts';
import { createEngineer, next, reachStep } from './set-up.ts';
import { answerAll, confirmByHand, expect, inspect, scan, test } from './support.ts';

const settingsIn = (data) => parse(fs.readFileSync(path.join(data, 'station.yaml'), 'utf8'));
const heading = (page, name) => expect(page.getByRole('heading', { name })).toBeVisible();

test('a new real station is set up on the plant’s tester, left, resumed, and tests its first panel', async ({
  page,
  serve,
}) => {
  const first = await serve({ flags: [] });
  await reachStep(page, 'language');
  await inspect(page, 'set-up-1-language');
  await next(page, 'engineer');
  await inspect(page, 'set-up-2-engineer');
  await createEngineer(page);
  await inspect(page, 'set-up-2-import');
  await next(page, 'time');
  await page.getByLabel('Station name').fill('Line 1');
  await page.getByLabel('Time zone').selectOption('Asia/Taipei');
  await page.getByRole('button', { name: 'Two shifts' }).click();
  await page.getByLabel('End', { exact: true }).first().fill('21:00');
  await page.getByRole('button', { name: 'Next' }).click();
  await expect(page.getByRole('alert')).toContainText('overlaps');
  await page.getByLabel('End', { exact: true }).first().fill('20:00');
  await page.getByRole('button', { name: 'Close' }).click();
  await inspect(page, 'set-up-3-time');
  await next(page, 'scan');
  await scan(page, SERIAL.toLowerCase());
  await expect(page.getByTestId('test-scan').locator('.pass')).toContainText(SERIAL);
  await inspect(page, 'set-up-4-scan');
  await next(page, 'fixture');

  await page.getByRole('button', { name: 'Leave for later' }).click();
  await expect(page.getByTestId('halt')).toContainText('No fixture yet');
  await page.getByRole('button', { name: 'Guided set-up' }).click();
  await reachStep(page, 'fixture');
  first.child.kill();
  await first.ended;
  const { data } = await serve({ flags: [], data: first.data });
  await inspect(page, 'set-up-resumed');
  await page.getByLabel('Badge or name').fill('Engineer 1');
  await page.getByLabel('PIN').fill('4711');
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByLabel('V400H1-LH9').uncheck();
  await inspect(page, 'set-up-5-fixture');
  await next(page, 'devices');
  await inspect(page, 'set-up-6-devices');
  await next(page, 'checks');
  await page.locator('[data-step=supply-current]').getByRole('checkbox').click();
  await expect(page.locator('[data-step=supply-current]')).toContainText('Typed in');
  await page.getByLabel('The tester’s unit of current').selectOption('mA');
  await inspect(page, 'set-up-7-checks');
  await next(page, 'panel');
  await inspect(page, 'set-up-8-panel');

  await page.getByRole('button', { name: 'Test a panel' }).click();
  await page.getByRole('button', { name: 'V400HJ6-PE1' }).click();
  await inspect(page, 'external-cable');
  await page.getByRole('button', { name: 'The program and the cable are right' }).click();
  await heading(page, 'Scan the panel');
  await scan(page, SERIAL);
  await heading(page, 'switch the tester on');
  await inspect(page, 'external-switch-on');
  await confirmByHand(page);
  // The sheet's typical currents.
  for (const [pattern, milliamps] of Object.entries({ black: '410', stripe: '600', white: '650' })) {
    await heading(page, `Select ${pattern} on the tester.`);
    await confirmByHand(page);
    await page.getByLabel(`Supply current, ${pattern}`).fill(milliamps);
    await inspect(page, 'external-current');
    await page.getByRole('button', { name: 'Done' }).click();
  }
  for (const pattern of ['white', 'black', 'red', 'green', 'blue', 'grey']) {
    await heading(page, `Select ${pattern} on the tester. Is the picture clean?`);
    await confirmByHand(page);
  }
  await heading(page, 'Switch the tester off');
  await expect(page.getByTestId('verdict')).toBeHidden();
  await inspect(page, 'external-switch-off');
  expect(await answerAll(page, () => confirmByHand(page))).toBe('pass');
  await expect(page.getByTestId('not-checked')).toContainText('Vcom tuning · Light and colour · Power sequence');
  await inspect(page, 'external-verdict');

  await page.getByRole('button', { name: 'Back to the set-up' }).click();
  await expect(page.getByTestId('first-run')).toContainText(SERIAL);
  await inspect(page, 'set-up-8-done');
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export settings' }).click();
  const exported = path.join(data, 'exported.zip');
  await (await download).saveAs(exported);
  await page.getByRole('button', { name: 'Finish' }).click();
  await expect(page.getByTestId('setup')).toBeHidden();
  await expect(page.getByTestId('setup-bar')).toBeHidden();
  await page.getByRole('button', { name: 'Reports' }).click();
  await expect(page.getByText('powered 1 of 1 runs')).toBeVisible();
  await inspect(page, 'external-dashboard');
  expect(settingsIn(data)).toMatchObject({
    ...{ name: 'Line 1', timeZone: 'Asia/Taipei', shifts: [{ end: '20:00' }, { end: '08:00' }] },
    fixture: { kind: 'external', typed: ['supply-current'], currentUnit: 'mA' },
  });

  const second = await serve({ flags: [] });
  await next(page, 'engineer');
  await createEngineer(page);
  await page.getByLabel('Copy another station’s settings').setInputFiles(exported);
  await expect(page.getByTestId('imported')).toContainText('station.yaml');
  expect(settingsIn(second.data)).toEqual({ ...settingsIn(data), name: undefined });
});

async function openOnBench(page, serve) {
  const served = await serve();
  await page.getByRole('button', { name: 'Engineer', exact: true }).click();
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByRole('button', { name: 'Guided set-up' }).click();
  for (const step of ['engineer', 'time', 'scan', 'fixture']) await next(page, step);
  return served;
}

test('each device that is picked can be tested, and brings its steps', async ({ page, serve }) => {
  await openOnBench(page, serve);
  await next(page, 'devices');
  await page.getByRole('combobox', { name: 'I2C adapter for the panel' }).selectOption('MCP2221A SIM1');
  for (const [device, says] of [
    ['Colour probe', 'serial'],
    ['I2C adapter for the panel', 'Nothing was sent'],
  ]) {
    const row = page.getByRole('group', { name: device });
    await row.getByRole('button', { name: 'Test' }).click();
    await expect(row.locator('.pass')).toContainText(says);
  }
  await inspect(page, 'set-up-6-tested');
  await next(page, 'checks');
  await expect(page.locator('[data-step=vcom]')).toContainText('Made');
  await inspect(page, 'set-up-7-parts');

  // One model's is a pin that the operator sets, and another's is an I2C command.
  const dimming = page.locator('[data-step=local-dimming]');
  await expect(dimming).toHaveText([/Left out.*V400DJ1-KS5/, /Made.*V420DK1-PS1/]);
  await dimming.first().getByRole('checkbox').click();
  await expect(dimming).toHaveText([/Typed in/, /Made/]);
  await dimming.last().getByRole('checkbox').click();
  await expect(dimming.getByRole('checkbox', { checked: true })).toHaveCount(0);
});

test('going back a step keeps what was typed', async ({ page, serve }) => {
  await openOnBench(page, serve);
  await page.getByRole('button', { name: 'Zone and shifts' }).click();
  await page.getByLabel('Station name').fill('Line 7');
  await page.getByRole('button', { name: 'Back', exact: true }).click();
  await reachStep(page, 'engineer');
  await next(page, 'time');
  await expect(page.getByLabel('Station name')).toHaveValue('Line 7');
});

test('the station’s own fixture is not put to work until it is whole', async ({ page, serve }) => {
  const { data } = await openOnBench(page, serve);
  await page.getByRole('button', { name: 'The station’s own fixture' }).click();
  await next(page, 'devices');
  await expect(page.getByRole('button', { name: 'Next' })).toBeDisabled();
  await page.getByRole('combobox', { name: 'I2C adapter for the fixture' }).selectOption('MCP2221A SIM1');
  await expect(page.getByRole('combobox', { name: 'I2C adapter for the fixture' })).toHaveValue('mcp2221 SIM1');
  await page.getByRole('combobox', { name: 'I2C adapter for the panel' }).selectOption('MCP2221A SIM2');
  await inspect(page, 'set-up-6-own');
  await next(page, 'checks');
  await inspect(page, 'set-up-7-own');
  expect(settingsIn(data).fixture).toBeUndefined();
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('button', { name: 'Check devices' }).click();
  await expect(page.getByTestId('checks')).toContainText('Interlocks');
  await inspect(page, 'set-up-7-own-saved');
  expect(settingsIn(data).fixture.buses.panel).toEqual({ adapter: 'mcp2221', serialNumber: 'SIM2' });
});

test('a newcomer tries the plant’s tester on the bench, and is told to switch off after an abort', async ({
  page,
  serve,
}) => {
  await serve();
  await page.getByRole('combobox', { name: 'Fixture' }).selectOption('Plant’s tester');
  await expect(page.getByTestId('power')).toContainText('Tester off');
  await page.getByRole('button', { name: 'Operator', exact: true }).click();
  await page.getByRole('button', { name: 'V400DJ1-KS5' }).click();
  await page.getByRole('button', { name: 'The program and the cable are right' }).click();
  await page.getByTestId('label').first().click();
  expect(await answerAll(page, () => confirmByHand(page))).toBe('pass');
  await page.getByRole('button', { name: 'Details' }).click();
  await inspect(page, 'external-details');

  await page.getByTestId('label').last().click();
  await heading(page, 'switch the tester on');
  await page.keyboard.press('F9');
  await expect(page.getByTestId('halt')).toContainText('Switch the tester off');
  await inspect(page, 'external-aborted');
  await confirmByHand(page);
  await expect(page.getByTestId('verdict')).toHaveAttribute('data-outcome', 'aborted');
});
