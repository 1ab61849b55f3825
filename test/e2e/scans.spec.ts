import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findOnPath } from '../../build/browser.js';
import { cliJson } from '../support/cli.ts';
import { SERIAL } from '../support/datasheets.ts';
import { aimAgain, answerAll, expect, scan, setUp, test } from './support.ts';

const MODEL = 'S500DJ2-KS5';
const history = async (data) => (await cliJson('history', SERIAL, '--data', data)).json;
const expectRunning = (page) => expect(page.getByTestId('running-serial')).toHaveText(SERIAL);

/** Key events as the browser gets them from the system, for keys that a US keyboard does not have. */
async function rawKeys(page, keys) {
  const session = await page.context().newCDPSession(page);
  for (const key of keys)
    for (const type of ['keyDown', 'keyUp']) await session.send('Input.dispatchKeyEvent', { type, ...key });
}
const placeOf = (character) => (/\d/.test(character) ? `Digit${character}` : `Key${character}`);
const throughLayout = (typed, meant) => [...typed].map((key, index) => ({ key, code: placeOf(meant[index]) }));
const FRENCH = `QB&éC"'(BJ&àà'é`;

const pressing =
  (...keys) =>
  async (page) => {
    await page.keyboard.type(SERIAL);
    for (const key of keys) await page.keyboard.press(key);
  };

const ARRIVALS = {
  'in lower case': (page) => scan(page, SERIAL.toLowerCase()),
  'with spaces and hyphens': (page) => scan(page, ' AB-12-C 34-5BJ-1-0042'),
  'in full-width characters': (page) =>
    rawKeys(
      page,
      [...'ＡＢ１２Ｃ３４５ＢＪ１００４２', 'Enter'].map((key) => ({ key })),
    ),
  'between Code 39 asterisks': (page) => scan(page, `*${SERIAL}*`),
  'between STX and ETX': (page) =>
    page.keyboard.press('Control+KeyB').then(() => pressing('Control+KeyC', 'Enter')(page)),
  'ended by LF': pressing('Control+KeyJ'),
  'ended by CR and LF': pressing('Enter', 'Control+KeyJ'),
  'ended by Tab': pressing('Tab'),
  'ended only by a pause': pressing(),
  'as slow Alt+numpad codes': async (page) => {
    for (const character of `${SERIAL}\r`) {
      await page.keyboard.down('Alt');
      for (const digit of String(character.charCodeAt(0)).padStart(3, '0'))
        await page.keyboard.press(`Numpad${digit}`, { delay: 60 });
      await page.keyboard.up('Alt');
    }
  },
};

for (const [how, send] of Object.entries(ARRIVALS)) {
  test(`a serial ${how} is one scan of the same serial`, async ({ page, serve }) => {
    await serve();
    await setUp(page, MODEL);
    await send(page);
    await expectRunning(page);
    await page.getByTestId('prompt').waitFor();
    await expect(page.getByTestId('notice')).toBeHidden();
  });
}

test('a symbology prefix is dropped, and the raw text is kept', async ({ page, serve }) => {
  const { data } = await serve();
  await setUp(page, MODEL);
  await scan(page, `]C0${SERIAL}`);
  expect(await answerAll(page)).toBe('pass');
  expect(await history(data)).toMatchObject([{ raw: `]C0${SERIAL}` }]);
});

test('a French or German layout is refused by name', async ({ page, serve }) => {
  await serve();
  await setUp(page, MODEL);
  await rawKeys(page, [...throughLayout(FRENCH, SERIAL), { key: 'Enter' }]);
  await expect(page.getByRole('alert')).toContainText('French');
  await rawKeys(page, [...throughLayout('AB12C345CZ10042', 'AB12C345CY10042'), { key: 'Enter' }]);
  await expect(page.getByRole('alert')).toContainText('German');
  // Here both letters are legal, so only the key's place can show the swap.
  await rawKeys(page, [...throughLayout('ZB12C345BJ10042', 'YB12C345BJ10042'), { key: 'Enter' }]);
  await expect(page.getByRole('alert')).toContainText('“ZB12C345BJ10042” was typed through a German');
});

test('physical keys read through any layout, and through an input method', async ({ page, serve }) => {
  await serve({ files: { 'station.yaml': 'scanner: { physicalKeys: true }' } });
  await setUp(page, MODEL);
  await rawKeys(page, [{ key: 'Process', code: 'KeyA' }, ...throughLayout(FRENCH, SERIAL).slice(1), { key: 'Enter' }]);
  await expectRunning(page);
});

test('no input method runs at the scan prompt, and one that does is named', async ({ page, serve }) => {
  await serve();
  await setUp(page, MODEL);
  expect(await page.evaluate(() => document.activeElement.matches('input, textarea'))).toBe(false);
  await rawKeys(page, [{ key: 'Process', code: 'KeyA', windowsVirtualKeyCode: 229 }]);
  await expect(page.getByRole('alert')).toContainText('input method');
});

test('no scan’s key presses the button in focus, and only a command barcode answers', async ({ page, serve }) => {
  const { data } = await serve();
  await setUp(page, MODEL);
  await page.getByRole('button', { name: 'End job' }).focus();
  await page.keyboard.press('Enter');
  await pressing('Enter', 'Enter')(page);
  await expectRunning(page);
  await page.getByRole('button', { name: 'Pass F2' }).focus();
  for (const text of [SERIAL, ' PASS ', 'F2']) await scan(page, text);
  await expect(page.getByTestId('notice')).toContainText('was ignored');
  await page.waitForTimeout(1200);
  for (const key of ['Enter', 'Space']) await page.keyboard.press(key, { delay: 300 });
  await expect(page.getByTestId('prompt')).toContainText('1 of 6');

  await scan(page, 'CMDPASS');
  await expect(page.getByTestId('prompt')).toContainText('2 of 6');
  await scan(page, 'CMDABORT');
  await page.getByTestId('verdict').waitFor();
  expect(await history(data)).toMatchObject([{ outcome: 'aborted', job: expect.any(String) }]);
});

test('a scan into a text field is a scan, not its text', async ({ page, serve }) => {
  await serve();
  await page.getByRole('button', { name: 'Operator' }).click();
  await page.getByLabel('Work order').fill('WO-');
  await scan(page, 'CMDREPRINT');
  await expect(page.getByRole('alert')).toContainText('no printer');
  await expect(page.getByLabel('Work order')).toHaveValue('WO-');
});

/** As on a busy PC: the keys come late, and the page itself is blocked for a while. */
async function scanWithStalls(page, text) {
  for (const [index, character] of [...text].entries()) {
    await page.keyboard.type(character);
    if (index === 4) await page.waitForTimeout(400);
    if (index === 8)
      await page.evaluate(() => {
        for (const until = performance.now() + 1700; performance.now() < until;);
      });
  }
  await page.keyboard.press('Enter');
}

test('a scan that stalls between keys is one scan, in a field or out of it', async ({ page, serve }) => {
  await serve();
  await page.getByRole('button', { name: 'Operator' }).click();
  await page.getByLabel('Work order').fill('WO-');
  await scanWithStalls(page, 'CMDREPRINT');
  await expect(page.getByRole('alert')).toContainText('no printer');
  await expect(page.getByLabel('Work order')).toHaveValue('WO-');
  await page.getByRole('button', { name: MODEL }).click();
  await page.getByRole('button', { name: `Harness for ${MODEL}` }).click();
  await expect(page.getByRole('heading', { name: 'Scan the panel' })).toBeVisible();
  await scanWithStalls(page, SERIAL);
  await expectRunning(page);
});

test('a person’s typing stays in its field, and out of the next scan', async ({ page, serve }) => {
  await serve();
  await page.getByRole('button', { name: 'Operator' }).click();
  await page.getByLabel('Work order').pressSequentially('WO20260310', { delay: 110 });
  await page.keyboard.press('Tab');
  await page.keyboard.type('120', { delay: 110 });
  await page.getByRole('heading').first().click();
  await scan(page, 'CMDREPRINT');
  await expect(page.getByRole('alert')).toContainText('no printer');
  await expect(page.getByLabel('Work order')).toHaveValue('WO20260310');
  await expect(page.getByLabel('Quantity')).toHaveValue('120');
});

test('a serial scanned twice is one run, with a quiet notice', async ({ page, serve }) => {
  const { data } = await serve();
  await setUp(page, MODEL);
  await scan(page, SERIAL);
  await scan(page, SERIAL);
  await expect(page.getByRole('status').getByText('was ignored')).toBeVisible();
  await answerAll(page);
  expect(await history(data)).toHaveLength(1);
});

test('a dropped character or an impossible date starts nothing', async ({ page, serve }) => {
  await serve();
  await setUp(page, MODEL);
  await scan(page, SERIAL.slice(0, -1));
  await expect(page.getByRole('heading', { name: 'Is this a new carton?' })).toBeVisible();
  await expect(page.getByTestId('carton')).toBeHidden();
  const refusals = {
    AB12C345BO10042: /Position 10.*Allowed: 1–9, A–H/,
    AB12C3452X10042: /no day 30 in month 2/,
    AB12C349BJ10042: /Position 8/,
  };
  for (const [text, why] of Object.entries(refusals)) {
    await scan(page, text);
    await expect(page.getByRole('alert')).toContainText(why);
  }
  await expect(page.getByTestId('power')).toHaveText('Safe to unplug');
});

test('a serial scanner’s chunks are one scan', async ({ page, serve, folder }) => {
  test.skip(!findOnPath(['socat']), 'It needs socat');
  const link = path.join(folder(), 'tty');
  await serve({ files: { 'station.yaml': `scanner: { serialPort: "${link}" }` } });
  await expect(page.getByTestId('warnings')).toContainText('scanner is not connected');
  const socat = spawn('socat', [`pty,rawer,link=${link}`, 'STDIO']);
  await expect.poll(() => fs.existsSync(link)).toBe(true);
  await expect(page.getByTestId('warnings')).toBeEmpty();
  await setUp(page, MODEL);
  for (const chunk of ['\x02AB12C', '345BJ1', '0042\r', '\n'])
    await (socat.stdin.write(chunk), page.waitForTimeout(10));
  await expectRunning(page);
  await aimAgain(page);
  await expect(page.getByTestId('notice')).toBeHidden();
  socat.kill();
});

test('a window that has lost the focus says so', async ({ page, serve }) => {
  await serve();
  await page.evaluate(() => dispatchEvent(new Event('blur')));
  await expect(page.getByText('Scans are going to another window')).toBeVisible();
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(page.getByText('Scans are going to another window')).toBeHidden();
});
