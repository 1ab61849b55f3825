import { describe, expect, it } from 'vitest';
import { checksIn, repeats } from '../../../app/gate/open-failures.ts';
import { HOUR, MINUTE, openAgeing, valueIn } from '../../support/ageing.ts';
import { serialNumbered } from '../../support/datasheets.ts';
import { MODULE, withRecipes } from '../../support/slots.ts';

const LOOK = { type: 'visual', patterns: ['white'] };
const soak = (hours, more) => ({ type: 'soak', name: `soak-${60 * hours}`, hours, ...more });
const cycling = (cycles, more) => ({ type: 'power-cycle', cycles, ...more });

async function rackOfTwo(options = {}) {
  const bench = await openAgeing(soak(5), { count: 2, ...options });
  for (const slot of [1, 2]) await bench.load(slot).then(() => bench.untilDone(MINUTE, slot));
  return bench;
}

describe('a defect that is seen on an ageing panel', () => {
  it('is for the slot that was scanned, and is refused with none', async () => {
    const { scan, finish, outcomes } = await rackOfTwo();
    expect(await scan('CMDLINE')).toContain('Scan the slot’s barcode first');
    await scan('CMDSLOT1');
    expect(await scan('CMDLINE')).toContain('slot 1');
    await finish();
    expect(outcomes(1, 2)).toEqual(['fail', 'pass']);
  });

  it.each([
    ['with a check after', [LOOK, soak(5), { ...LOOK, name: 'after' }], 'after'],
    ['with none', [LOOK, soak(5)], 'soak-300'],
  ])('outlasts a power cut in the same instant, %s', async (_with, ageing, step) => {
    const first = await openAgeing([], { files: withRecipes({ ageing }) });
    await first.load(1);
    await first.untilDone(HOUR);
    await first.scan('CMDLINE');
    await first.wait(10);
    const bench = await first.afterPowerCut(HOUR);
    await bench.load(1);
    await bench.finish();
    expect(bench.runsOf(1).at(-1)).toMatchObject({ outcome: 'fail', cause: { step } });
  });
});

describe('the abort barcode, in a rack', () => {
  it('stops nothing until a slot has been scanned, and then that one alone', async () => {
    const { scan, finish, outcomes, state } = await rackOfTwo();
    expect(await scan('CMDABORT')).toContain('Nothing was stopped');
    await scan('CMDSLOT2');
    expect(state().visited).toBe(2);
    for (let press = 0; press < 5; press++) await scan('CMDABORT');
    await finish();
    expect(outcomes(1, 2)).toEqual(['pass', 'aborted']);
  });
});

describe('a failure after an ageing', () => {
  const hot = { chamberC: 50 };
  it.each([
    ['the same', true, [soak(2, hot)], [soak(2, hot)]],
    ['a longer one, in two parts', true, [soak(2), soak(1)], [soak(3), soak(0.5)]],
    ['a cold start for a hot one', false, [cycling(5, { chamberC: 60 })], [cycling(5, { chamberC: -20 })]],
    ['its longest part alone', false, [soak(2), soak(1)], [soak(2)]],
    ['other patterns', false, [soak(2, { patterns: ['white'] })], [soak(2, { patterns: ['red'] })]],
    ['storage for cycles', false, [cycling(100)], [cycling(1, { storeHours: 2 })]],
    ['a wider tolerance', false, [soak(2, hot)], [soak(2, { ...hot, toleranceC: 20 })]],
    ['a dry one for a humid one', false, [soak(2, { ...hot, chamberPercent: 80 })], [soak(2, hot)]],
  ])('is repeated by %s: %s', async (_by, isRepeated, failed, retest) => {
    const files = withRecipes({ ageing: [...failed, LOOK], retest: [...retest, LOOK] });
    const { station } = await openAgeing([], { files });
    const profile = station.services.settings().profiles.find(({ model }) => model === MODULE);
    // In the last ageing step, and in the check after it.
    const failures = checksIn(profile, 'ageing').slice(-3, -1);
    expect(failures.map((failure) => checksIn(profile, 'retest').some((check) => repeats(check, failure)))).toEqual([
      isRepeated,
      isRepeated,
    ]);
  });
});

describe('a soak', () => {
  it('is judged on each pattern, though another slot has had the display all the while', async () => {
    const bench = await openAgeing(soak(0.05), { count: 2, shares: ['display'], attended: true });
    await bench.load(1);
    await bench.load(2);
    await bench.passNext();
    await bench.wait(5 * MINUTE);
    expect(bench.progress(1).phase).toBe('running');
    await bench.passNext();
    await bench.until(() => bench.progress(1).phase === 'done');
    const { measurements } = bench.slots.at(1).engine.current;
    expect(measurements.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['at-ageing-icc-white', 'at-ageing-icc-black', 'at-ageing-backlight-power']),
    );
  });

  it('comes back to every pattern, though its readings take longer than its dwell', async () => {
    const bench = await openAgeing({ type: 'soak', hours: 0.1, dwellSeconds: 1 });
    await bench.load(1);
    await bench.finish();
    const shown = bench.logOf(bench.runsOf(1)[0]).map(({ pattern }) => pattern);
    for (const pattern of ['white', 'red', 'green', 'blue', 'grey', 'black'])
      expect(shown.filter((one) => one === pattern).length).toBeGreaterThan(5);
  });
});

it.each([
  [6, { outcome: 'pass' }, 2],
  [40, { outcome: 'error', cause: { reason: { key: 'fault.chamber-runaway' } } }, 1],
])('counts no cycle in which the chamber went %s °C off while the panel was lit', async (offsetC, verdict, starts) => {
  const bench = await openAgeing(cycling(1, { onSeconds: 600, chamberC: 50 }));
  await bench.scan(serialNumbered(1));
  await bench.until(() => bench.slots.at(1).engine.current?.attachments.traces?.length > 0, 5000);
  bench.sim.chamber.offsetC = offsetC;
  await bench.wait(15 * MINUTE);
  bench.sim.chamber.offsetC = 0;
  await bench.finish();
  const [run] = bench.runsOf(1);
  expect(run).toMatchObject(verdict);
  expect([bench.logOf(run, 'power-cycle').length, valueIn(run, 'chamber-highest') > 55]).toEqual([starts, true]);
});
