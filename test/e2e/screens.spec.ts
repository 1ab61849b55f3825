import fs from 'node:fs';
import path from 'node:path';
import { LANGUAGES } from '../../app/text/languages.ts';
import { SERIAL, serialNumbered } from '../support/datasheets.ts';
import { aimAgain, answerAll, expect, inspect, scan, setUp, test } from './support.ts';

const TABS = {
  reports: ['dashboard', 'charts', 'search'],
  line: ['barcodes', 'lists', 'panels', 'people', 'audit', 'records'],
  settings: ['general', 'rules', 'devices', 'fixture', 'limits', 'records'],
  'bring-up': [],
};

for (const [code, { text }] of Object.entries(LANGUAGES)) {
  test(`axe finds no serious problem on any screen in ${code}`, async ({ page, serve }) => {
    test.slow();
    await serve();
    const press = (key) => page.getByRole('button', { name: text[key], exact: true }).first().click();
    const check = async (name, shown) => (
      await page.getByText(text[shown]).first().waitFor(),
      inspect(page, `${code}-${name}`)
    );
    const switchLanguage = () => code !== 'en' && page.getByRole('button', { name: LANGUAGES[code].name }).click();
    await switchLanguage();
    await check('sign-in', 'sign-in.title');
    await press('role.engineer');
    await page.getByTestId('person').waitFor();
    await switchLanguage();
    await check('job', 'job.hint');
    await scan(page, 'V420DK1-PS1');
    await check('harness', 'harness.title');
    await scan(page, 'HARNESSV420DK1PS1');
    await scan(page, 'AB12C345BI10042');
    await expect(page.getByRole('alert')).toContainText(text['field.day']);
    await check('scan', 'test.scan-hint');

    for (const [number, fault] of ['dim', 'bus-glitch', 'line'].entries()) {
      await page.getByLabel(text['bench.fault']).selectOption(fault);
      await scan(page, serialNumbered(number));
      await expect(page.getByText(serialNumbered(number)).first()).toBeVisible();
      if (fault === 'line') {
        await page.getByTestId('prompt').waitFor();
        await inspect(page, `${code}-visual`);
        await page.keyboard.press('F4');
        await check('defect', 'prompt.defect');
        await page.keyboard.press('F9');
        await page.getByTestId('verdict').waitFor();
      } else await answerAll(page);
      await inspect(page, `${code}-verdict-${fault}`);
    }
    await scan(page, SERIAL);
    await page.getByTestId('prompt').waitFor();
    await answerAll(page);
    await inspect(page, `${code}-pass`);
    await aimAgain(page);
    await scan(page, SERIAL);
    await check('approval', 'approval-stage.retest-passed');
    await press('command.cancel');

    for (const [name, tabs] of Object.entries(TABS)) {
      await press(`page.${name}`);
      for (const tab of tabs.length > 0 ? tabs : ['']) {
        if (tab) await press(`tab.${tab}`);
        if (tab === 'fixture') await press('app.add');
        await page.waitForTimeout(400);
        await inspect(page, `${code}-${name}-${tab}`);
      }
    }
  });
}

test('a new real station creates its engineer, who sets it up without editing YAML', async ({ page, serve }) => {
  const { data } = await serve({ flags: [] });
  await page.getByRole('button', { name: 'Leave for later' }).click();
  await inspect(page, 'first-engineer');
  await page.getByLabel('Name').fill('Engineer 1');
  await page.getByLabel('PIN', { exact: true }).fill('4711');
  await page.getByLabel('PIN again').fill('4711');
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByTestId('halt')).toContainText('No fixture yet');
  await inspect(page, 'no-fixture');

  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByLabel('Time zone').fill('Asia/Taipei');
  await page.getByLabel('End').first().fill('15:00');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('alert')).toContainText('overlaps shift A');
  await page.getByLabel('End').first().fill('13:30');
  await page.getByRole('button', { name: 'Limits' }).click();
  await page.getByLabel('Luminance: Min').fill('420,5');
  await page.getByLabel('Luminance: Reason').fill('Customer’s limit');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  expect(fs.readFileSync(path.join(data, 'station.yaml'), 'utf8')).toMatch(/Asia\/Taipei.*13:30.*min: 420.5/s);
});

test('a fixture described in the app is put to work at once', async ({ page, serve }) => {
  await serve();
  await setUp(page, 'V400HJ6-PE1');
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByRole('button', { name: 'Fixture' }).click();
  await page.getByRole('button', { name: 'Add' }).click();
  await page.getByRole('group', { name: 'PWM', exact: true }).getByLabel('Address').fill('0x55');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.getByRole('button', { name: 'Bring-up' }).click();
  await page.getByRole('button', { name: 'Check devices' }).click();
  await expect(page.getByTestId('checks')).toContainText(/PCA9685 at 0x55\s*It answers/);
});

test('a lead previews a hold list, and imports it only when it is whole', async ({ page, serve }) => {
  await serve();
  await setUp(page, 'S500DJ2-KS5', 'Lead');
  await page.getByRole('button', { name: 'Line', exact: true }).click();
  await page.getByRole('button', { name: 'Lists' }).click();
  await page.getByLabel('Kind of list').selectOption('hold');
  const choose = (text) =>
    page.getByLabel('File').setInputFiles({ name: 'hold.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await choose(`SN\n${SERIAL}\n1.2E+14`);
  await expect(page.getByTestId('preview')).toContainText(/row 3, column A: A spreadsheet has turned/);
  await expect(page.getByRole('button', { name: 'Import' })).toBeDisabled();
  await choose(`SN\n${SERIAL}`);
  await page.getByRole('button', { name: 'Import' }).click();
  await expect(page.getByText('On hold: 1')).toBeVisible();
  await scan(page, SERIAL);
  await expect(page.getByRole('alert')).toContainText('on hold');
});

test('a pass and a fail sound different', async ({ page, serve }) => {
  await page.addInitScript(() => {
    window.notes = [];
    OscillatorNode.prototype.stop = function () {
      window.notes.push(this.frequency.value);
    };
  });
  await serve();
  await setUp(page, 'S500DJ2-KS5');
  const tunes = [];
  for (const [number, fault] of ['', 'short'].entries()) {
    await page.getByLabel('Next panel').selectOption(fault);
    await scan(page, serialNumbered(number));
    if (!fault) await answerAll(page);
    await expect(page.getByTestId('verdict')).toHaveAttribute('data-outcome', fault ? 'fail' : 'pass');
    tunes.push(await page.evaluate(() => window.notes.splice(0)));
  }
  expect(tunes.map((notes) => Math.sign(notes.at(-1) - notes[0]))).toEqual([1, -1]);
});
