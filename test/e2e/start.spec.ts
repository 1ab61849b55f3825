import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { cliJson } from '../support/cli.ts';
import { SERIAL } from '../support/datasheets.ts';
import { ROOT } from '../support/folders.ts';
import { expect, scan, setUp, test } from './support.ts';

// This run is on the real clock, so its model has no maximum that a busy machine could overrun.
const MODEL = 'S500DJ2-KS5';

test.skip(!process.env.ELECTRON_BINARY, 'Electron’s binary or a display is missing');

test('Electron powers down and closes when `npm start` is killed in mid-run', async ({ folder }) => {
  const data = folder();
  const args = [path.join(ROOT, 'build', 'start.js'), '--data', data, '--remote-debugging-port=0'];
  const launcher = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  // Electron shares the pipe, which so closes only when both have gone.
  const bothGone = once(launcher, 'close');
  let printed = '';
  launcher.stderr.on('data', (chunk) => (printed += chunk));
  try {
    await expect.poll(() => printed, { timeout: 60_000 }).toMatch(/ws:\S+\n/);
    const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(printed)[0], { noDefaults: true })).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await setUp(page, MODEL);
    await scan(page, SERIAL);
    const next = page.locator('[data-testid=verdict], [data-testid=prompt]');
    expect(await next.getAttribute('data-testid'), await next.innerText()).toBe('prompt');
  } finally {
    launcher.kill('SIGKILL');
  }
  await bothGone;
  const [run] = (await cliJson('history', SERIAL, '--data', data)).json;
  expect(run).toMatchObject({ outcome: 'aborted', cause: { reason: { key: 'abort.shutdown' } } });
  expect(run.steps.at(-1)).toMatchObject({ name: 'power-down', outcome: 'pass' });
});
