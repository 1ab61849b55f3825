import { _electron } from '@playwright/test';
import { stringify } from 'yaml';
import { rootFlags } from '../../build/electron-binary.js';
import { serialNumbered } from '../support/datasheets.ts';
import { FIXED_FIXTURE } from '../support/fixtures.ts';
import { plantProfile, ROOT } from '../support/folders.ts';
import { hasDesktop, openDesktop, SECOND_PANELS } from './desktop.ts';
import { expect, test } from './support.ts';

const executablePath = process.env.ELECTRON_BINARY;
test.skip(!executablePath || !hasDesktop, 'It needs Electron, Xorg’s dummy driver, openbox and the X11 tools');

const MODEL = 'V400HJ6-PE1';
const onBuses = (bus) => ({
  ...FIXED_FIXTURE,
  buses: { fixture: { adapter: 'i2c-dev', bus }, panel: { adapter: 'i2c-dev', bus: bus + 1 } },
});

test('each slot’s patterns reach its own display, and losing one ends only that slot’s run', async ({ folder }) => {
  const desktop = await openDesktop(folder());
  desktop.xrandr(`--addmode ${SECOND_PANELS} panel`);
  desktop.xrandr(`--output ${SECOND_PANELS} --mode panel --pos 3286x0`);
  desktop.xrandr('--query');
  const config = {
    ...{ simulator: { patternWindow: true }, fixture: onBuses(101), display: 2 },
    slots: { 2: { fixture: onBuses(103), display: 3 } },
  };
  const data = folder({
    'station.yaml': stringify(config, { aliasDuplicateObjects: false }),
    ...plantProfile(MODEL, ({ recipes }) => (recipes.line = [{ type: 'visual', patterns: ['red', 'green'] }])),
  });
  const app = await _electron.launch({
    executablePath,
    args: [...rootFlags, ROOT, '--sim', '--data', data],
    env: desktop.env,
  });
  try {
    const page = await app.firstWindow();
    await page.getByRole('button', { name: 'Operator', exact: true }).click();
    await page.getByRole('button', { name: MODEL }).click();
    await page.getByTestId('board').waitFor();
    const scan = (text, slot) => page.evaluate((args) => window.station.call('scan', args), { text, slot });
    const colours = () => [2300, 4200].map((x) => desktop.screenshot()(x, 500));
    const tile = (slot) => page.locator(`[data-testid=slot][data-slot="${slot}"]`);
    for (const slot of [1, 2]) {
      await scan(`HARNESS${MODEL}`, slot);
      await scan(serialNumbered(slot), slot);
      await expect(tile(slot)).toHaveAttribute('data-tone', slot === 1 ? 'calls' : 'waits');
    }
    await page.keyboard.press('F2');
    await expect.poll(colours).toEqual([0x00ff00, 0xff0000]);

    desktop.xrandr(`--output ${SECOND_PANELS} --off`);
    await expect(tile(2)).toHaveAttribute('data-tone', 'error');
    await expect(page.getByRole('heading', { name: /green/ })).toBeVisible();
    await page.keyboard.press('F2');
    await expect(tile(1)).toHaveAttribute('data-tone', 'pass');
  } finally {
    await app.close();
    desktop.close();
  }
});
