import zxing from '@zxing/library';
import { PNG } from 'pngjs';
import { cliJson } from '../support/cli.ts';
import { SERIAL, serialNumbered } from '../support/datasheets.ts';
import { aimAgain, answerAll, expect, picture, scan, test } from './support.ts';

function decode(png) {
  const { width, height, data } = PNG.sync.read(png);
  const source = new zxing.RGBLuminanceSource(
    Uint8ClampedArray.from({ length: width * height }, (_, pixel) => data[4 * pixel]),
    width,
    height,
  );
  return new zxing.Code128Reader().decode(new zxing.BinaryBitmap(new zxing.HybridBinarizer(source))).getText();
}

/** What an independent decoder reads from each barcode of the printed sheets, by caption. */
async function readSheets(page) {
  const codes = {};
  await page.getByRole('button', { name: 'Lead', exact: true }).click();
  await page.getByRole('button', { name: 'Line', exact: true }).click();
  for (const sheet of ['operator', 'lead', 'jobs', 'harnesses', 'badges']) {
    await page.getByRole('main').getByRole('combobox').selectOption(sheet);
    await page.getByTestId('barcode').first().waitFor();
    await page.emulateMedia({ media: 'print' });
    for (const code of await page.getByTestId('barcode').all())
      codes[await code.innerText()] = decode(await code.locator('svg').screenshot());
    if (sheet === 'operator') await picture(page, 'sheet');
    await page.emulateMedia({ media: 'screen' });
  }
  await page.getByTestId('person').click();
  return codes;
}

test.use({ deviceScaleFactor: 2 });

test('a whole shift by scanner alone, from the printed barcodes', async ({ page, serve }) => {
  test.slow();
  const { data } = await serve();
  const codes = await readSheets(page);
  expect(codes).toMatchObject({
    Abort: 'CMDABORT',
    'Bright dot': 'CMDBRIGHTDOT',
    'Demo operator · Operator': 'DEMOOPERATOR',
  });
  const scanCode = (caption) => aimAgain(page).then(() => scan(page, codes[caption]));
  const heading = (name) => expect(page.getByRole('heading', { name })).toBeVisible();
  const passAll = () => answerAll(page, () => scanCode('Pass, yes, done'));

  await heading('Scan your badge');
  await scanCode('Demo operator · Operator');
  await heading('Start a job');
  await scan(page, 'WO-2041');
  await heading('Scan the model');
  await scanCode('S500DJ2-KS5');
  await heading('Scan the harness');
  await scanCode('Quantity 50');
  await scanCode('Harness for S500DJ2-KS5');
  await heading('Scan the panel');

  await scan(page, SERIAL);
  expect(await passAll()).toBe('pass');
  await scan(page, serialNumbered(2));
  await page.getByTestId('prompt').waitFor();
  await scanCode('Fail, no');
  await heading('Which defect?');
  await scanCode('Mura');
  await expect(page.getByTestId('verdict')).toContainText(/Fail\s*Mura.*1 of 50 passed/);

  await scan(page, SERIAL);
  await heading('This panel has already passed');
  for (const caption of ['Demo lead · Lead', 'Quality check', '1', '2', '3']) await scanCode(caption);
  await picture(page, 'approval');
  for (const caption of ['4', 'Enter']) await scanCode(caption);
  await page.getByTestId('prompt').waitFor();
  await expect(page.getByTestId('attempts')).toContainText(/Attempt 1.*Pass/);
  expect(await passAll()).toBe('pass');
  await scanCode('Sign out');
  await heading('Scan your badge');

  const stamp = { job: 'WO-2041', operator: 'Demo operator', outcome: 'pass' };
  expect((await cliJson('history', SERIAL, '--data', data)).json).toMatchObject([stamp, stamp]);
  const [signOut, approval] = (await cliJson('audit', '--data', data)).json;
  expect([signOut.action, approval]).toMatchObject([
    'sign-out',
    { who: 'Demo lead', action: 'approval', after: 'audit' },
  ]);
});
