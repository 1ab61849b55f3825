import { describe, expect, it } from 'vitest';
import { edgeMsOn } from '../../../app/power/fixture.ts';
import { measureIntervals } from '../../../app/power/intervals.ts';
import { GLASS } from '../../support/folders.ts';
import { DEMO_CELL, inventedOf, LED_MODULE, OPEN_CELL, openRig, profileOf } from '../../support/rig.ts';

/** Whole edges of 2.5 and 25 ms. */
const RAILS = { vcc: { riseMs: 2 }, vbl: { riseMs: 20 } };

/** From edges such as `vcc+ 600`, each of which took a millisecond to write. */
function measure(model, text, dischargedAt = [0]) {
  const edges = text.split(', ').map((edge) => {
    const [, signal, sign, at, hurried] = /(\w+)([+-]) ([\d.]+)(!?)/.exec(edge);
    return { signal, on: sign === '+', before: Number(at), after: Number(at) + 1, hurried: hurried === '!' };
  });
  return measureIntervals(profileOf(model), edgeMsOn(RAILS, model), edges, dischargedAt);
}

const told = (...args) => measure(...args).map(({ name, value, outcome }) => `${name} ${value} ${outcome}`);

describe('the intervals of a run', () => {
  it('are each the shortest that they can have been, from the top of a rail’s edge', () => {
    const up = 'vcc+ 600, options+ 610, video+ 620, vbl+ 630, pwm+ 960, panelBus+ 2500, blon+ 2700';
    const down = 'blon- 4000, pwm- 4310, vbl- 4630, panelBus- 4640, video- 4650, options- 4655, vcc- 4670';
    const intervals = measure(LED_MODULE, `${up}, ${down}`);
    expect(Object.fromEntries(intervals.map(({ name, value }) => [name, value]))).toEqual({
      ...{ T4: 600, T7: 6.5, T2: 16.5, 'vbl-to-pwm': 304, T13: 1879, 'pwm-to-blon': 1739, T5: 2079 },
      ...{ 'blon-to-pwm': 309, 'pwm-to-vbl': 319, T6: 649, T3: 19, T8: 14 },
    });
    expect(new Set(intervals.map(({ unit, outcome }) => `${unit} ${outcome}`))).toEqual(new Set(['ms pass']));
  });

  it.each([
    ['the longest, where there is a maximum', 'video+ 649', 'T2 50 pass'],
    ['rounded up there', 'video+ 649.001', 'T2 50.01 error'],
    ['the longest when the minimum is only just kept', 'video+ 603.5', 'T2 4.5 pass'],
    ['the shortest, rounded down, where that breaks the minimum', 'video+ 603.499', 'T2 -0.01 error'],
  ])('are %s', (_name, edge, interval) => expect(told(DEMO_CELL, `vcc+ 600, ${edge}`)[1]).toBe(interval));

  it('leave out what the sheet does not give, and the edges of an emergency', () => {
    const edges = 'vcc+ 600, video+ 610, panelBus+ 900, lightBox+ 1200, lightBox- 1300!, video- 1301!, vcc- 1302!';
    expect(told(OPEN_CELL, edges)).toEqual(['T4 600 pass', 'T2 11 pass', 'T5 589 pass']);
  });

  it('count T4 from when the rails were last measured low, and start afresh with each power-up', () => {
    const edges = 'vcc+ 600, video+ 610, video- 700, vcc- 710, vcc+ 1250, vcc- 1260, vcc+ 1300';
    expect(told(OPEN_CELL, edges, [0, 800, 1300])).toEqual([
      ...['T4 600 pass', 'T2 11 pass', 'T3 9 pass'],
      ...['T4-2 450 error', 'T4-3 0 error'],
    ]);
  });

  it('count any other off time from when the rails were measured low', () => {
    const profile = inventedOf(GLASS, ({ up }) => {
      up[0].after = { 'backlight-off': { name: 'dark', min: 700 } };
      up[5].after = { 'video-off': { name: 'blank', min: 700 } };
    });
    const edges = ['dvdd', 'lightBox'].map((signal, at) => ({ signal, on: true, before: 600 + 300 * at, after: 901 }));
    const found = measureIntervals(profile, () => 0, edges, [0]);
    expect(found.map(({ name, value, outcome }) => `${name} ${value} ${outcome}`)).toEqual([
      'dark 600 error',
      'blank 900 pass',
    ]);
  });

  it('do not reach back past a power-up', () => {
    expect(told(LED_MODULE, 'blon- 0, vcc+ 600, blon+ 700')).toEqual(['T4 600 pass']);
  });

  it('show no T4 where the rails were never measured low', () => {
    expect(told(OPEN_CELL, 'vcc+ 600', [])).toEqual(['T4 0 error']);
  });

  it('judge a backlight that is lit again by its time off alone', () => {
    expect(told(LED_MODULE, 'video+ 0, pwm+ 400, blon+ 2100, blon- 3000, blon+ 3200')).toEqual([
      ...['pwm-to-blon 1699 pass', 'T5 2099 pass'],
      'blon-off-time 199 error',
    ]);
  });

  it('include the dark spell in which an option pin changes', async () => {
    const rig = await openRig(LED_MODULE);
    const panel = await rig.up();
    rig.session.takeIntervals();
    await rig.clock.bound(panel.setOption('LD_EN', true));
    expect(rig.session.takeIntervals()).toMatchObject([{ name: 'blon-off-time', min: 300, outcome: 'pass' }]);
  });

  it('are each handed out once by the session, which keeps all of them', async () => {
    const rig = await openRig();
    const take = () =>
      rig.session
        .takeIntervals()
        .map(({ name, outcome }) => `${name} ${outcome}`)
        .join();
    const panel = await rig.up();
    expect([take(), take()]).toEqual(['T4 pass,T7 pass,T2 pass,T5 pass', '']);
    await rig.clock.bound(panel.powerCycle());
    expect(take()).toBe('T6 pass,T3 pass,T8 pass,T4-2 pass,T7-2 pass,T2-2 pass,T5-2 pass');
    rig.session.trip(new Error('An emergency'), true);
    await rig.down();
    expect(take()).toBe('');
  });
});
