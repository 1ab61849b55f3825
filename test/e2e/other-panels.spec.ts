import { GLASS, NOTEBOOK } from '../support/folders.ts';
import { FIXED_FIXTURE } from '../support/fixtures.ts';
import { INVENTED_FILES } from '../support/invented.ts';
import { answerAll, expect, inspect, setUp, test } from './support.ts';

for (const [model, words] of [
  // Its t3 may be 10 to 100 ms.
  [GLASS, /DVDD\s*AVDD\s*VGL\s*VGH\s*Video\s*Backlight.*t3 [1-9]\d(\.\d)? ms/s],
  [NOTEBOOK, /Vcc\s*Video\s*VLED\s*PWM\s*Backlight.*t5 300 ms/s],
]) {
  test(`the invented ${model} is tested on screen, and drawn from its own sequence`, async ({ page, serve }) => {
    await serve({ files: INVENTED_FILES });
    await setUp(page, model);
    await page.getByTestId('label').first().click();
    await page.getByTestId('prompt').waitFor();
    await page.getByRole('button', { name: 'Supply current' }).click();
    await inspect(page, `${model}-testing`);
    expect(await answerAll(page)).toBe('pass');
    await page.getByRole('button', { name: 'Details' }).click();
    await expect(page.getByTestId('timing')).toHaveText(words);
    await inspect(page, `${model}-details`);
  });
}

test('the fixture’s form shows a released PWM chip, and adds a profile’s rail', async ({ page, serve }) => {
  const fixture = { ...FIXED_FIXTURE, models: ['S500DJ2-KS5'] };
  await serve({ files: { ...INVENTED_FILES, 'station.yaml': JSON.stringify({ fixture }) } });
  await page.getByRole('button', { name: 'Engineer', exact: true }).click();
  await page.getByRole('button', { name: 'Settings', exact: true }).click();
  await page.getByText('Fixture', { exact: true }).click();
  await expect(page.getByRole('group', { name: 'PWM', exact: true }).getByLabel('Kind')).toHaveValue('pca9685');
  await page.getByRole('group', { name: 'Other rails' }).getByRole('button', { name: 'Add' }).click();
  await page.getByLabel('Add: Other rails').selectOption('vgl');
  const rail = page.getByRole('group', { name: 'vgl' });
  await rail.getByLabel('Negative').scrollIntoViewIfNeeded();
  await inspect(page, 'other-rail');
});
