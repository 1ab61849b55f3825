import { _electron } from '@playwright/test';
import { rootFlags } from '../../build/electron-binary.js';
import { cliJson } from '../support/cli.ts';
import { SERIAL } from '../support/datasheets.ts';
import { ROOT } from '../support/folders.ts';
import { hasDesktop, openDesktop } from './desktop.ts';
import { createEngineer, next, reachStep } from './set-up.ts';
import { answerAll, confirmByHand, expect, picture, scan, test } from './support.ts';

const executablePath = process.env.ELECTRON_BINARY;
test.skip(!executablePath || !hasDesktop, 'It needs Electron, Xorg’s dummy driver, openbox and the X11 tools');

test('a new desktop station finds its second display, and paints a first panel’s patterns on it', async ({
  folder,
}) => {
  const desktop = await openDesktop(folder());
  const data = folder();
  const app = await _electron.launch({ executablePath, args: [...rootFlags, ROOT, '--data', data], env: desktop.env });
  try {
    const page = await app.firstWindow();
    const onPanel = () => desktop.screenshot()(1366 + 960, 540);
    await reachStep(page, 'language');
    await picture(page, 'electron-set-up-language');
    await next(page, 'engineer');
    await createEngineer(page);
    for (const step of ['time', 'scan', 'fixture', 'devices']) {
      await next(page, step);
      await picture(page, `electron-set-up-${step}`);
    }
    const row = page.getByRole('group', { name: 'Display output for patterns' });
    await expect(row.getByRole('option', { name: 'this screen' })).toBeDisabled();
    await row
      .getByRole('combobox')
      .selectOption(await row.getByRole('option', { name: '1920×1080' }).getAttribute('value'));
    await row.getByRole('button', { name: 'Test' }).click();
    await expect(row.locator('.pass')).toContainText('suits V400HJ6-PE1');
    await picture(page, 'electron-set-up-display');
    for (const step of ['checks', 'panel']) await next(page, step);

    await page.getByRole('button', { name: 'Test a panel' }).click();
    await page.getByRole('button', { name: 'V400HJ6-PE1' }).click();
    await page.getByRole('button', { name: 'The program and the cable are right' }).click();
    await page.getByRole('heading', { name: 'Scan the panel' }).waitFor();
    await scan(page, SERIAL);
    const seen = [];
    expect(await answerAll(page, () => (seen.push(onPanel()), confirmByHand(page)))).toBe('pass');
    // Switch on, and then the first five of the visual check.
    expect(seen.slice(0, 6)).toEqual([0xffffff, 0xffffff, 0x000000, 0xff0000, 0x00ff00, 0x0000ff]);
    await picture(page, 'electron-set-up-verdict');
    expect((await cliJson('history', SERIAL, '--data', data)).json).toMatchObject([
      { externalPower: true, simulated: false },
    ]);
  } finally {
    await app.close();
    desktop.close();
  }
});
