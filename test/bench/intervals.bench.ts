// Every interval of many slots at once, on the real clock, while Electron draws on the same cores.
import { _electron } from '@playwright/test';
import { setTimeout as delay } from 'node:timers/promises';
import { it, onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { rootFlags } from '../../build/electron-binary.js';
import { DataFolder } from '../../main/data/folder.ts';
import { Records } from '../../main/storage/records.ts';
import { plantProfile, tempFolder } from '../support/bench.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { ROOT } from '../support/folders.ts';
import { report, sizeOr } from './support.ts';

/** Its T2 and T3 may take 50 ms at most. */
const MODEL = 'V420DK1-PS1';
const executablePath = process.env.ELECTRON_BINARY;

async function launch(slots, recipe) {
  const config = {
    simulator: { slots },
    inspection: { leastViewMs: 0 },
    backup: { folder: 'copies' },
    line: { stopAfterFailures: 0 },
  };
  const files = recipe ? plantProfile(MODEL, ({ recipes }) => (recipes.line = recipe)) : {};
  const data = tempFolder({ 'station.yaml': stringify(config), ...files });
  const app = await _electron.launch({ executablePath, args: [...rootFlags, ROOT, '--sim', '--data', data] });
  onTestFinished(() => app.close());
  const page = await app.firstWindow();
  await page.getByRole('button', { name: 'Operator', exact: true }).click();
  await page.getByRole('button', { name: MODEL }).click();
  await page.getByRole('button', { name: `Harness for ${MODEL}` }).click();
  const call = (name, args = {}) => page.evaluate(([name, args]) => window.station.call(name, args), [name, args]);
  const look = () =>
    page.evaluate(() => ({
      prompt: Number(document.querySelector('[data-testid=prompt]')?.dataset.prompt),
      tones: [...document.querySelectorAll('[data-testid=slot]')].map(({ dataset }) => dataset.tone),
    }));
  return { data, call, look };
}

const isBusy = (tone) => ['working', 'calls', 'waits'].includes(tone);

/** Keeps every slot going for this many panels in all, and asks for the day's figures and a PDF every ten seconds. */
async function work({ call, look }, panels) {
  const today = new Date().toISOString().slice(0, 10);
  const scope = { from: today, to: today };
  const reports = setInterval(() => {
    void call('report.figures', { scope });
    void call('report.export', { scope, format: 'pdf' });
  }, 10_000);
  for (let scanned = 0; ; await delay(100)) {
    const { prompt, tones } = await look();
    const free = tones.findIndex((tone) => !isBusy(tone));
    if (prompt) await call('answer', { id: prompt, answer: { kind: 'pass' }, slot: tones.indexOf('calls') + 1 });
    if (scanned === panels && !tones.some(isBusy)) break;
    if (scanned === panels || free < 0) continue;
    await call('scan', { text: serialNumbered(++scanned), slot: free + 1 });
    await delay(200);
  }
  clearInterval(reports);
}

function reportIntervals(name, data) {
  const records = new Records(new DataFolder(data));
  const runs = [...records.archive.summaries({})].map(({ id }) => records.archive.run(id));
  records.close();
  const intervals = runs
    .flatMap(({ steps }) => steps.filter(({ type }) => type === 'power-up' || type === 'power-down'))
    .flatMap(({ measurements }) => measurements.filter(({ unit }) => unit === 'ms'));
  const unpassed = runs.filter(({ outcome }) => outcome !== 'pass');
  for (const { cause } of unpassed) process.stdout.write(`${JSON.stringify(cause)}\n`);
  report(`${name}: runs that did not pass, of ${runs.length}`, unpassed.length, 'runs', 0);
  report(`${name}: intervals out of bounds`, intervals.filter(({ outcome }) => outcome !== 'pass').length, '', 0);
  for (const interval of ['T2', 'T3']) {
    const times = intervals.filter((one) => one.name.split('-')[0] === interval).map(({ value }) => value);
    report(`${name}: ${interval}, most`, Math.max(...times), 'ms', 50);
  }
}

it.skipIf(!executablePath)('four slots testing', async () => {
  const station = await launch(4);
  await work(station, sizeOr(60));
  reportIntervals('4 testing', station.data);
});

// A run keeps each interval's closest to its bounds, and any that broke them.
it.skipIf(!executablePath)('sixteen slots ageing', async () => {
  const cycles = sizeOr(60) / 12;
  const recipe = [
    { type: 'power-cycle', cycles, onSeconds: 20, offSeconds: 1 },
    { type: 'soak', hours: 0.01, dwellSeconds: 10 },
  ];
  const station = await launch(16, recipe);
  await work(station, 16);
  reportIntervals(`16 ageing, ${16 * (cycles + 1)} starts`, station.data);
});
