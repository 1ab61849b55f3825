import fs from 'node:fs';
import { expect, it } from 'vitest';
import { tempFolder } from '../support/bench.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { appearance, openPage, scannerOf, serve, startJob } from './browser.ts';
import { reportDrift, sizeOr, timed } from './support.ts';

const PANELS = sizeOr(1000);
const RESIDENT = 'station resident, MB';
const MODEL = 'V400HJ6-PE1';

/** NaN where there is no /proc. */
function residentMb(pid) {
  const status = `/proc/${pid}/status`;
  return fs.existsSync(status) ? (/VmRSS:\s*(\d+)/.exec(fs.readFileSync(status, 'utf8'))[1] * 1024) / 1e6 : NaN;
}

async function testPanel(page, scan, serial) {
  await scan(serial);
  let shown = await appearance(page, '[data-testid=prompt]');
  while (!shown.outcome) {
    await page.keyboard.press('F2');
    shown = await appearance(page, `[data-testid=verdict], [data-testid=prompt]:not([data-prompt="${shown.prompt}"])`);
  }
  expect(shown.outcome).toBe('pass');
}

it(`${PANELS} panels through the screen`, async () => {
  const page = await openPage();
  const { pid } = await serve(page, tempFolder({ 'station.yaml': 'inspection: { leastViewMs: 0 }' }), ['--fast']);
  await startJob(page, MODEL);
  const scan = await scannerOf(page);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable');
  const samples = { 'time a panel, ms': [], 'page heap, MB': [], 'DOM nodes': [], [RESIDENT]: [] };
  for (let panel = 1; panel <= PANELS; panel++) {
    samples['time a panel, ms'].push(await timed(() => testPanel(page, scan, serialNumbered(panel))));
    if (panel % (PANELS / 50) > 0) continue;
    await devTools.send('HeapProfiler.collectGarbage');
    const { metrics } = await devTools.send('Performance.getMetrics');
    const metric = (wanted) => metrics.find(({ name }) => name === wanted).value;
    samples['page heap, MB'].push(metric('JSHeapUsedSize') / 1e6);
    samples['DOM nodes'].push(metric('Nodes'));
    samples[RESIDENT].push(residentMb(pid));
  }
  const { [RESIDENT]: resident, ...ofPage } = samples;
  reportDrift(`${PANELS} on screen`, ofPage);
  reportDrift(`${PANELS} on screen`, { [RESIDENT]: resident }, 1.05);
});
