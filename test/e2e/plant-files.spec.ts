import fs from 'node:fs';
import { SERIAL } from '../support/datasheets.ts';
import { spelt, workbook } from '../support/list-files.ts';
import { answerAll, expect, inspect, setUp, test } from './support.ts';

const MODEL = 'S500DJ2-KS5';
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** As a wedge scanner sends ISO 15434. */
async function scanCode(page, ...fields) {
  await page.keyboard.type('[)>');
  await page.keyboard.press('Control+Shift+Digit6');
  await page.keyboard.type('06');
  for (const field of fields) {
    await page.keyboard.press('Control+BracketRight');
    await page.keyboard.type(field);
  }
  for (const key of ['Control+Shift+Digit6', 'Control+KeyD', 'Enter']) await page.keyboard.press(key);
}

test('a 2D label starts a run only as the job’s model, and finds it again', async ({ page, serve }) => {
  await serve();
  await setUp(page, MODEL);
  await scanCode(page, '1PV420DK1-PS1', `S${SERIAL}`);
  await expect(page.getByRole('alert')).toContainText('belongs to a V420DK1-PS1');
  await scanCode(page, '1P91.50K01', `S${SERIAL}`, 'Q1');
  await expect(page.getByTestId('running-serial')).toHaveText(SERIAL);
  expect(await answerAll(page)).toBe('pass');
  await press(page, 'Reports');
  await press(page, 'Find a panel');
  await page.getByLabel(/Scan a serial/).focus();
  await scanCode(page, '1P91.50K01', `S${SERIAL}`, 'Q1');
  await expect(page.getByText(SERIAL).first()).toBeVisible();
});

test('a lead sees what was read, guessed and skipped in a supplier’s workbook', async ({ page, serve }) => {
  await serve();
  await setUp(page, MODEL, 'Lead');
  await press(page, 'Line');
  await press(page, 'Lists');
  const sheets = {
    Old: 'Serial\ns9',
    'Pallet 1': 'PACKING LIST\nModel:,m2\nNo,C/No,Serial No\n1,1,s1,s2\n2,,s3,s4\nTotal: 5 pcs',
  };
  const buffer = workbook(sheets, 'biff8', (book) => (book.Workbook = { Sheets: [{ Hidden: 1 }, {}] }));
  await page.getByLabel('File').setInputFiles({ name: 'packing.xls', mimeType: 'application/vnd.ms-excel', buffer });
  await expect(page.getByTestId('list-warnings')).toContainText(/hidden.*The total is 5|The total is 5.*hidden/);
  await expect(page.getByTestId('list-guesses')).toContainText('An empty cell got the carton above it');
  await expect(page.getByTestId('list-read')).toContainText(/Pallet 1.*column C.*Serial No/);
  await expect(page.getByTestId('preview')).toContainText(spelt('s4'));
  await inspect(page, 'list-preview');
  await press(page, 'Import');
  await expect(page.getByText('Serials imported: 4.')).toBeVisible();
});

test('the form takes an engineer to the field that was refused', async ({ page, serve }) => {
  const { data } = await serve({
    files: {
      'station.yaml': `earliestLabelDate: 2020/01/01\nshifts:\n  - { name: A, start: 8:00, end: 17:00, days: [fri-sun] }`,
    },
  });
  await setUp(page, MODEL);
  await press(page, 'Settings');
  await expect(page.getByLabel('Refuse panels made before')).toHaveValue('2020-01-01');
  await page.getByLabel('Sun', { exact: true }).first().uncheck();
  await inspect(page, 'shift-days');
  await press(page, 'Line rules');
  const life = page.getByLabel('Harness life');
  await life.fill('5,000');
  await press(page, 'Records');
  await press(page, 'Save');
  await expect(life).toHaveAttribute('aria-invalid', 'true');
  await expect(life).toHaveAccessibleDescription(/thousands separator/);
  await inspect(page, 'refused-field');
  await life.fill('4000');

  await press(page, 'Limits');
  await page.getByLabel('Luminance: Min').first().fill('420');
  await press(page, 'Save');
  await expect(page.locator('[aria-invalid=true]')).toHaveAccessibleName('Luminance: Reason');
  await inspect(page, 'refused-limit');
  await page.locator('[aria-invalid=true]').fill('Customer');
  await press(page, 'Save');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  expect(fs.readFileSync(`${data}/station.yaml`, 'utf8')).toMatch(/days:\W*fri\W*sat\W*\n\w/);
});

test('a plant’s own language is on the screen and in the report', async ({ page, serve }) => {
  const th = 'language.name: ไทย\nsign-in.title: สแกนบัตรพนักงาน\npaper.shift-report: รายงานกะ';
  await serve({ files: { 'languages/th.yaml': th, 'station.yaml': 'language: th' } });
  await expect(page.getByText('สแกนบัตรพนักงาน')).toBeVisible();
  await inspect(page, 'thai');
  await page.getByLabel('Language').selectOption('en');
  await expect(page.getByText('Scan your badge')).toBeVisible();
  await setUp(page, MODEL);
  await press(page, 'Reports');
  const saved = page.waitForEvent('download');
  await press(page, 'HTML');
  expect(fs.readFileSync(await (await saved).path(), 'utf8')).toContain('<h1>รายงานกะ</h1>');
});
