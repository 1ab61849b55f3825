import { cliJson } from '../support/cli.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { plantProfile } from '../support/folders.ts';
import { expect, inspect, scan, test } from './support.ts';

const MODEL = 'S500DJ2-KS5';

const tile = (page, slot) => page.locator(`[data-testid=slot][data-slot="${slot}"]`);
const button = (page, name) => page.getByRole('button', { name, exact: true });

async function startJob(page, recipe) {
  await button(page, 'Engineer').click();
  await page.getByLabel('Recipe').selectOption(recipe);
  await page.getByRole('button', { name: MODEL }).first().click();
  await page.getByRole('button', { name: `Harness for ${MODEL}` }).click();
}

/** Passes this many of that slot's questions, as someone who looks first. */
async function look(page, slot, count) {
  for (let last = ''; count-- > 0;) {
    const prompt = page.locator(`[data-testid=prompt]:not([data-prompt="${last}"])`);
    await prompt.waitFor();
    await expect(tile(page, slot)).toHaveAttribute('data-tone', 'calls');
    last = await prompt.getAttribute('data-prompt');
    await page.waitForTimeout(1100);
    await page.keyboard.press('F2');
  }
}

test('one operator keeps two slots going, and each verdict stays with its slot', async ({ page, serve }) => {
  const { data } = await serve();
  await page.getByLabel('Fixture').selectOption('2');
  await startJob(page, 'line');
  await expect(page.getByRole('heading', { name: 'Load a free slot' })).toBeVisible();
  await inspect(page, 'slots-free');
  await scan(page, serialNumbered(1));
  await page.getByTestId('prompt').waitFor();
  await page.getByLabel('Next panel').selectOption('line');
  await scan(page, serialNumbered(2));
  await expect(tile(page, 2)).toContainText('Waiting for you');
  await expect(page.getByTestId('running-serial')).toHaveText(serialNumbered(1));
  await inspect(page, 'slots-testing');

  await look(page, 1, 6);
  await expect(page.getByTestId('running-serial')).toHaveText(serialNumbered(2));
  await page.waitForTimeout(1100);
  await scan(page, 'CMDLINE');
  await expect(tile(page, 2)).toHaveAttribute('data-tone', 'fail');
  await expect(tile(page, 1)).toHaveAttribute('data-tone', 'pass');
  await tile(page, 2).getByRole('button', { name: 'Repair' }).click();
  await expect(tile(page, 2).getByRole('button', { name: 'Repair' })).toHaveAttribute('aria-pressed', 'true');
  await inspect(page, 'slots');

  await tile(page, 2).getByRole('button').first().click();
  await expect(page.getByTestId('verdict')).toContainText(`Slot 2 · ${serialNumbered(2)}`);
  await inspect(page, 'slots-verdict');
  await scan(page, serialNumbered(3));
  await page.getByTestId('prompt').waitFor();
  await scan(page, serialNumbered(4));
  await expect(tile(page, 1)).toContainText('Waiting for you');
  await page.waitForTimeout(1100);
  await page.keyboard.press('F9');
  await expect(tile(page, 2)).toHaveAttribute('data-tone', 'aborted');
  await expect(page.getByTestId('running-serial')).toHaveText(serialNumbered(4));
  expect((await cliJson('history', serialNumbered(3), '--data', data)).json).toMatchObject([{ slot: 2 }]);
});

test('a rack shows each panel’s time left, and goes on after a crash with the gap on record', async ({
  page,
  serve,
}) => {
  const look1 = (name) => ({ type: 'visual', name, patterns: ['white'] });
  const ageing = [look1('visual-before'), { type: 'soak', hours: 0.008, dwellSeconds: 1 }, look1('visual-after')];
  const files = {
    'station.yaml': 'simulator: { slots: 16 }',
    ...plantProfile(MODEL, ({ recipes }) => (recipes.ageing = ageing)),
  };
  const first = await serve({ files, flags: ['--sim'] });
  await startJob(page, 'ageing');
  for (const slot of [1, 2]) {
    await scan(page, serialNumbered(slot));
    await look(page, slot, 1);
  }
  await expect(tile(page, 2)).toContainText('0 h 1 min left');
  await inspect(page, 'rack');
  await page.keyboard.press('F9');
  await expect(page.getByTestId('notice')).toContainText('Nothing was stopped');
  await scan(page, 'CMDSLOT1');
  await expect(page.getByTestId('ageing').getByTestId('trace')).toHaveCount(3);
  await inspect(page, 'ageing');
  await button(page, 'Reports').click();
  await expect(button(page, 'Find a panel')).toBeVisible();
  // A panel that ages needs no screen.
  await page.goto('about:blank');
  await page.waitForTimeout(2000);

  first.child.kill('SIGKILL');
  await first.ended;
  await serve({ data: first.data, flags: ['--sim'] });
  await button(page, 'Engineer').click();
  await page.getByRole('button', { name: `Harness for ${MODEL}` }).click();
  await expect(tile(page, 1)).toContainText('Scan the panel to resume');
  await inspect(page, 'rack-interrupted');
  await tile(page, 2).getByRole('button').click();
  await button(page, 'Start from zero').click();
  await inspect(page, 'ageing-discard');
  await page.getByRole('button', { name: /^Discard/ }).click();
  await expect(button(page, 'Start from zero')).toBeHidden();
  await button(page, 'All slots').click();
  await expect(tile(page, 2)).not.toContainText('resume');
  await scan(page, serialNumbered(1));
  await expect(page.getByTestId('notice')).toContainText('The gap is on record');
  await expect(tile(page, 1)).toContainText('Ready for its check', { timeout: 60_000 });
  await tile(page, 1).getByRole('button').click();
  await inspect(page, 'ageing-done');
  await look(page, 1, 2);
  await expect(tile(page, 1)).toHaveAttribute('data-tone', 'pass');

  await button(page, 'Reports').click();
  await button(page, 'Find a panel').click();
  await scan(page, serialNumbered(1));
  await page
    .getByRole('button', { name: serialNumbered(1) })
    .first()
    .click();
  await expect(page.getByTestId('gap')).toContainText(/The station stopped.*Resumed by Demo engineer/);
  await inspect(page, 'ageing-record');
});
