// The cycle benchmark has no screen. Here one draws on the same cores, and each launch starts cold.
import { _electron } from '@playwright/test';
import { spawn } from 'node:child_process';
import os from 'node:os';
import { it, onTestFinished } from 'vitest';
import { rootFlags } from '../../build/electron-binary.js';
import { measurementsOf, tempFolder } from '../support/bench.ts';
import { cliJson } from '../support/cli.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { ROOT } from '../support/folders.ts';
import { appearance, scannerOf, startJob } from './browser.ts';
import { median, report, sizeOr } from './support.ts';

const LAUNCHES = sizeOr(20);
const SERIALS = [0, 1, 2].map(serialNumbered);
const MODEL = 'V420DK1-PS1';
const MAXIMUM_MS = 50;
const executablePath = process.env.ELECTRON_BINARY;

/** Powers each panel up and down, and gives each run's measurements. */
async function oneLaunch() {
  const data = tempFolder();
  const app = await _electron.launch({ executablePath, args: [...rootFlags, ROOT, '--sim', '--data', data] });
  try {
    const page = await app.firstWindow();
    await startJob(page, MODEL);
    const scan = await scannerOf(page);
    for (const serial of SERIALS) {
      await scan(serial);
      await appearance(page, '[data-testid=running-serial]');
      await appearance(page, '[data-step=power-up][data-outcome=pass], [data-testid=verdict]');
      await page.keyboard.press('F9');
      await appearance(page, '[data-testid=verdict]');
    }
  } finally {
    await app.close();
  }
  const runs = [];
  for (const serial of SERIALS) runs.push(measurementsOf((await cliJson('history', serial, '--data', data)).json[0]));
  return runs;
}

function keepCoreBusy() {
  const spinner = spawn(process.execPath, ['-e', 'for (;;);'], { stdio: 'ignore' });
  onTestFinished(() => void spinner.kill());
}

it.skipIf(!executablePath).each(['idle', 'busy'])('maxima while Electron draws, on a PC that is %s', async (pc) => {
  if (pc === 'busy') os.cpus().forEach(keepCoreBusy);
  const runs = [];
  for (let launch = 0; launch < LAUNCHES; launch++) runs.push(...(await oneLaunch()));
  for (const name of ['T2', 'T3']) {
    // A power-up that is stopped before the video has no T2, and counts as an overrun.
    const times = runs.map((measured) => measured[name]?.value ?? Infinity);
    const title = `${name} of ${times.length} panels, ${pc}`;
    report(`${title}, median`, median(times), 'ms');
    report(`${title}, most`, Math.max(...times), 'ms', MAXIMUM_MS);
    report(`${title}, overruns`, times.filter((ms) => ms > MAXIMUM_MS).length, 'panels', 0);
  }
});
