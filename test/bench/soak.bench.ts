import { expect, it } from 'vitest';
import { openBench } from '../support/bench.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { reportDrift, sizeOr, timed } from './support.ts';

const PANELS = sizeOr(10_000);
const MODEL = 'V400HJ6-PE1';

it(`${PANELS} panels in one process`, async () => {
  const bench = await openBench();
  await bench.startJob(MODEL);
  // As a screen would, so that publishing is part of the work.
  bench.station.publisher.subscribe((state) => JSON.stringify(state));
  const samples = { 'time a panel, ms': [], 'CPU time a panel, ms': [], 'live heap, MB': [], 'resident, MB': [] };
  for (let panel = 1; panel <= PANELS; panel++) {
    const serial = serialNumbered(panel);
    const cpuBefore = process.cpuUsage();
    samples['time a panel, ms'].push(await timed(() => bench.scan(serial)));
    const { user, system } = process.cpuUsage(cpuBefore);
    samples['CPU time a panel, ms'].push((user + system) / 1000);
    const { result } = bench.slot;
    expect([result.serial, result.outcome]).toEqual([serial, 'pass']);
    if (panel % (PANELS / 50) > 0) continue;
    globalThis.gc();
    const { heapUsed, rss } = process.memoryUsage();
    samples['live heap, MB'].push(heapUsed / 1e6);
    samples['resident, MB'].push(rss / 1e6);
  }
  reportDrift(`${PANELS} panels`, samples);
});
