import { test as base, expect } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import fs from 'node:fs';
import path from 'node:path';
import { startCli } from '../support/cli.ts';
import { makeFolder } from '../support/folders.ts';
import AxeBuilder from '@axe-core/playwright';

export { expect };

export const test = base.extend({
  /** Makes data folders. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const cleanUps = [];
    await use((files = {}) => makeFolder(files, (cleanUp) => cleanUps.push(cleanUp)));
    cleanUps.forEach((cleanUp) => cleanUp());
  },
  /** Starts `serve` on the simulated bench, and opens it in the page. */
  serve: async ({ page, folder }, use) => {
    const servers = [];
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    page.on(
      'console',
      (entry) => entry.type() === 'error' && !entry.text().includes('WebSocket') && errors.push(entry.text()),
    );
    await use(async ({ files = {}, flags = ['--sim', '--fast'], data = folder(files) } = {}) => {
      const server = startCli(['serve', '--data', data, '--json', ...flags]);
      servers.push(server);
      const address = JSON.parse((await server.printed(/\{.*\}/))[0]);
      await page.goto(address.url);
      await page.getByRole('banner').waitFor();
      return { ...address, ...server };
    });
    await page.close();
    for (const { child, ended } of servers) await (child.kill(), ended);
    expect(errors).toEqual([]);
  },
});

/** As a keyboard-wedge scanner would. */
export async function scan(page, text) {
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

/** Longer than the station's guard against a bouncing trigger. */
export const aimAgain = (page) => page.waitForTimeout(500);

export async function setUp(page, model, role = 'Engineer') {
  await page.getByRole('button', { name: role, exact: true }).click();
  await page.getByRole('button', { name: model }).click();
  await page.getByRole('button', { name: `Harness for ${model}` }).click();
  await expect(page.getByRole('heading', { name: 'Scan the panel' })).toBeVisible();
}

/** Answers each question until the verdict, and gives its outcome. */
export async function answerAll(page, answer = () => page.keyboard.press('F2')) {
  for (let last = ''; ;) {
    const next = page.locator(`[data-testid=verdict], [data-testid=prompt]:not([data-prompt="${last}"])`);
    const { prompt, outcome } = await next.evaluate((element) => ({ ...element.dataset }));
    if (outcome) return outcome;
    last = prompt;
    await answer();
  }
}

/** Where a person works a tester or a display, the answer counts only after time enough to have done so. */
export async function confirmByHand(page, answer = () => page.keyboard.press('F2')) {
  await page.waitForTimeout(1600);
  await answer();
}

export const readCsv = (file) => parse(fs.readFileSync(file), { bom: true, columns: true });

/** With SCREENSHOTS set to a folder, the tests leave pictures there. */
export async function picture(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`) });
}

/** Takes a picture, and checks that axe finds no serious problem and that nothing overflows. */
export async function inspect(page, name) {
  await picture(page, name);
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  expect.soft(serious.map(({ id, nodes }) => `${name}: ${id} ${nodes[0].html.slice(0, 150)}`)).toEqual([]);
  expect.soft(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} fits`).toBe(true);
}
