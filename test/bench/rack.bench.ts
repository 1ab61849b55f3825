import { expect, it } from 'vitest';
import { sleep } from '../../app/time/clock.ts';
import { HOUR, valueIn } from '../support/ageing.ts';
import { openSlots, withRecipes } from '../support/slots.ts';
import { report, reportDrift, sizeOr, timed } from './support.ts';

const SLOTS = 16;
const SAMPLES = 50;

async function age(name, bench, hours) {
  const { slots, station, clock } = bench;
  // As a screen would, so that publishing is part of the work.
  station.publisher.subscribe((state) => JSON.stringify(state));
  for (const { number } of slots.all) await bench.load(number);
  await bench.until(() => slots.all.every(({ engine }) => engine.current?.attachments.ageing?.doneMs > 0), 1000);
  const samples = { 'live heap, MB': [], 'resident, MB': [] };
  const ms = await timed(async () => {
    for (let sample = 0; sample < SAMPLES; sample++) {
      await sleep(clock, (0.95 * hours * HOUR) / SAMPLES);
      globalThis.gc();
      const { heapUsed, rss } = process.memoryUsage();
      samples['live heap, MB'].push(heapUsed / 1e6);
      samples['resident, MB'].push(rss / 1e6);
    }
    await bench.idle((hours * HOUR) / 100);
  });
  const runs = slots.all.map(({ result }) => result);
  expect([runs.map((run) => [run.outcome, valueIn(run, 'ageing-hours') >= hours]), bench.violations()]).toEqual([
    Array(SLOTS).fill(['pass', true]),
    [],
  ]);
  reportDrift(name, samples, 1.05);
  report(`${name}: took`, ms / 1000, 's');
}

it(`${SLOTS} panels for 500 hours at 50 °C, with the fixtures looked at every five minutes`, async () =>
  age(`${SLOTS} × 500 h`, await openSlots({ count: SLOTS, recipe: 'ageing-hot' }), 500));

it(`${SLOTS} panels with every heartbeat and every look of the watch`, async () => {
  const hours = sizeOr(60) / 60;
  const bench = await openSlots({
    count: SLOTS,
    recipe: 'short',
    files: withRecipes({ short: [{ type: 'soak', hours }] }),
  });
  for (const { simulation } of bench.slots.all) simulation.leaps = false;
  await age(`${SLOTS} × ${hours} h, no leaps`, bench, hours);
});
