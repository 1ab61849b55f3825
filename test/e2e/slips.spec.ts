import { LANGUAGES } from '../../app/text/languages.ts';
import { expect, inspect, test } from './support.ts';

test('an engineer sees a slip on saving it, and accepts the warnings', async ({ page, serve }) => {
  await serve({ files: { 'profiles/V430XX1.yaml.txt': '' } });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const [bar, list] = [page.getByTestId('warnings'), page.getByTestId('slips').getByRole('listitem')];
  await expect(bar).toContainText('Settings → Limits: 1. First: V430XX1.yaml.txt');
  await press('Engineer');
  await page.getByTestId('person').waitFor();
  await press('Settings');
  await press('Limits');
  await page.getByLabel('Contrast: Reason').fill('Trial');
  await press('I have checked these warnings');
  await expect(bar).toBeEmpty();
  await expect(list).toHaveText([/^Checked/]);

  await page.getByLabel('Contrast: Min').fill('280');
  await press('Save');
  await expect(list).toHaveText([/^Not checked.*280 is 10 times or more off/, /^Checked/]);
  await expect(list.first()).toBeInViewport();
  await expect(bar).toContainText('Settings → Limits: 1. First: station.yaml');
  await inspect(page, 'en-slips');
  await press(LANGUAGES.zh.name);
  await expect(bar).toContainText('有 1 条警告');
  await inspect(page, 'zh-slips');
});
