import { describe, expect, it } from 'vitest';
import { sleep } from '../../app/time/clock.ts';
import { edgesOf, measurementsOf, openBench, plantProfile, stepsOf } from '../support/bench.ts';
import { brokenRules, DEMO_OFF, DEMO_ON, MODELS, serialNumbered, SHEETS } from '../support/datasheets.ts';
import { FIXED_USB_FIXTURE } from '../support/fixtures.ts';
import { releasedProfile } from '../support/folders.ts';

const timeOf = (trace, signal, on) => trace.find((event) => event.signal === signal && event.on === on).t;
const writesTo = (trace, address) => trace.filter((event) => event.address === address).map(({ write }) => write);

describe.each(MODELS)('%s', (model) => {
  it('passes with every seed, and breaks no datasheet rule', async () => {
    const bench = await openBench();
    for (let seed = 0; seed < 40; seed++) {
      const { run, trace, violations } = await bench.test(model, { seed, serial: serialNumbered(seed) });
      expect([run.outcome, run.cause, violations, brokenRules(model, trace)]).toEqual(['pass', null, [], []]);
    }
  });

  it('is judged by the sheet’s currents, and stores intervals that never flatter the station', async () => {
    const { run, trace } = await (await openBench()).test(model);
    const stored = measurementsOf(run);
    for (const [pattern, [typ]] of Object.entries(SHEETS[model].icc))
      expect(stored[`icc-${pattern}`].value / typ).toBeCloseTo(1, 0.6);
    expect(stored.T5.value).toBeGreaterThanOrEqual(SHEETS[model].timing.T5);
    expect(stored.T5.value).toBeLessThanOrEqual(timeOf(trace, 'backlight', true) - timeOf(trace, 'video', true));
    if (stored.T2.max) expect(stored.T2.value).toBeGreaterThanOrEqual(timeOf(trace, 'video', true));
  });

  it.each([
    ['overcurrent', 'fail', 'icc-black'],
    ['unplugged', 'fail', 'no-contact'],
    ['line', 'fail', 'defects-white'],
    ['dark-dot', 'fail', 'defects-white'],
    ['bright-dot', 'fail', 'defects-black'],
    ['light-leak', 'fail', 'defects-black'],
    ['mura', 'fail', 'defects-grey'],
    ['bus-glitch', 'error', null],
    ['wrong-resolution', 'error', null],
    ['no-display', 'error', null],
    ['supply-high', 'error', null],
  ])('with %s gives %s, and still goes down by the book', async (fault, outcome, measurement) => {
    const { run, trace, violations } = await (await openBench()).test(model, { fault });
    expect([run.outcome, run.cause.measurement, violations, brokenRules(model, trace)]).toEqual([
      outcome,
      measurement,
      [],
      [],
    ]);
    expect(trace.length === 0).toBe(['wrong-resolution', 'no-display', 'supply-high'].includes(fault));
  });

  it('with a short loses Vcc at once, before any signal is driven', async () => {
    const { run, trace } = await (
      await openBench({ config: { fixture: FIXED_USB_FIXTURE } })
    ).test(model, { fault: 'short' });
    expect([run.outcome, run.cause.measurement, edgesOf(trace)]).toEqual(['fail', 'short', ['vcc+', 'vcc-']]);
    // Over USB: the rest of its own write, a read each of volts and amps, and the write that cuts it.
    expect(timeOf(trace, 'vcc', false)).toBeLessThan(8 * 3);
  });

  it('with a short fails as that, where the supply’s own protection is the quicker', async () => {
    const { run, trace } = await (await openBench()).test(model, { fault: 'short' });
    expect([run.outcome, run.cause.measurement, edgesOf(trace)]).toEqual(['fail', 'short', ['vcc+', 'vcc-']]);
  });
});

it.each([
  ['V420DK1-PS1', 'no-ack', 'no-ack'],
  ['V400DJ1-KS5', 'backlight-error', 'backlight-error'],
  ['S500DJ2-KS5', 'backlight-error', 'backlight-error'],
  ['V400H1-LH9', 'backlight-error', 'lamp-detect'],
  ['S500DJ2-KS5', 'no-lock', 'link-locked'],
  ['V400DJ1-KS5', 'no-local-dimming', 'local-dimming-current'],
])('%s with %s fails at %s', async (model, fault, measurement) => {
  const { run, violations } = await (await openBench()).test(model, { fault });
  expect([run.outcome, run.cause.measurement, violations]).toEqual(['fail', measurement, []]);
});

describe('the sequence', () => {
  it('brings VBL and PWM up during T5', async () => {
    const { trace } = await (await openBench()).test('V400DJ1-KS5');
    expect(edgesOf(trace).slice(0, 6)).toEqual(['vcc+', 'options+', 'video+', 'vbl+', 'pwm+', 'backlight+']);
    expect(edgesOf(trace).slice(-6)).toEqual(['backlight-', 'pwm-', 'vbl-', 'video-', 'options-', 'vcc-']);
    expect(timeOf(trace, 'backlight', true) - timeOf(trace, 'video', true)).toBeLessThan(2010);
  });

  it('skips the waits for a short on VBL, and keeps the order', async () => {
    const { run, trace } = await (
      await openBench({ config: { fixture: FIXED_USB_FIXTURE } })
    ).test('V400DJ1-KS5', { fault: 'backlight-short' });
    expect([run.outcome, brokenRules('V400DJ1-KS5', trace, { orderOnly: true })]).toEqual(['fail', []]);
    expect(timeOf(trace, 'vcc', false) - timeOf(trace, 'vbl', true)).toBeLessThan(60);
  });

  it('calls an interval that a stall has broken the station’s error', async () => {
    const bench = await openBench();
    const { io } = bench.slot.power.fixture;
    const set = io.set.bind(io);
    io.set = async (changes) => set(await sleep(bench.clock, changes.video ? 60 : 0).then(() => changes));
    const { run, violations } = await bench.test('V420DK1-PS1');
    expect([run.outcome, run.cause.measurement]).toEqual(['error', 'T7']);
    expect(violations).toEqual([expect.stringMatching(/^T7 was [5-9]/), expect.stringMatching(/^T2 was [5-9]/)]);
  });

  it('switches the demo on, then off', async () => {
    const { trace } = await (await openBench()).test('V420DK1-PS1');
    expect(writesTo(trace, 0x70)).toEqual([DEMO_ON, DEMO_OFF]);
  });

  it('switches the demo off before power-down when aborted in the middle of it', async () => {
    const bench = await openBench();
    const { finished, trace } = await bench.start('V420DK1-PS1');
    bench.sim.onTrace = (event) => {
      trace.push(event);
      if (event.address === 0x70) bench.station.slots.abort('abort.operator');
    };
    expect((await finished).outcome).toBe('aborted');
    expect(trace.findLastIndex((event) => event.address === 0x70)).toBeLessThan(
      trace.findIndex((event) => event.on === false),
    );
    expect(writesTo(trace, 0x70)).toEqual([DEMO_ON, DEMO_OFF]);
  });
});

describe('a recipe', () => {
  const withRecipe = (line, change = () => undefined) =>
    openBench({
      files: plantProfile('S500DJ2-KS5', (profile) => {
        profile.recipes = { line };
        change(profile);
      }),
    });
  const look = { type: 'visual', patterns: ['white'] };

  it('keeps every attempt, and skips the rest after a fail', async () => {
    const { run } = await (
      await withRecipe([{ type: 'link-lock', retries: 2 }, look])
    ).test('S500DJ2-KS5', { fault: 'no-lock' });
    expect(stepsOf(run)).toEqual([
      'power-up pass',
      ...Array(3).fill('link-lock fail'),
      'power-down pass',
      'visual skipped',
    ]);
    expect(run.steps.slice(1, 4).map(({ attempt }) => attempt)).toEqual([1, 2, 3]);
  });

  it('may go on after a fail, which stays a fail', async () => {
    const { run } = await (
      await withRecipe([{ type: 'link-lock', onFail: 'continue' }, look])
    ).test('S500DJ2-KS5', { fault: 'no-lock' });
    expect([run.outcome, stepsOf(run)]).toEqual([
      'fail',
      ['power-up pass', 'link-lock fail', 'visual pass', 'power-down pass'],
    ]);
  });

  it('cannot retry or go on past an electrical fault', async () => {
    const bench = await withRecipe([
      { type: 'supply-current', patterns: ['white'], retries: 3, onFail: 'continue' },
      look,
    ]);
    const { run } = await bench.test('S500DJ2-KS5', { fault: 'overcurrent' });
    expect(stepsOf(run)).toEqual(['power-up pass', 'supply-current fail', 'power-down pass', 'visual skipped']);
  });

  it('times a step out as the station’s error', async () => {
    const { run, violations } = await (await withRecipe([{ ...look, timeoutMs: 20 }])).test('S500DJ2-KS5');
    expect([run.outcome, run.cause.reason.key, violations]).toEqual(['error', 'fault.step-timeout', []]);
  });

  it('sends a plant’s named commands, with the mode-setting one before the backlight', async () => {
    const commands = {
      mode: { address: 0x30, write: [1, 2], assumed: 'Ours' },
      version: { address: 0x30, write: [9], expect: [4, 2], assumed: 'Ours' },
    };
    const bench = await withRecipe(
      [{ type: 'i2c-command', command: 'version' }],
      (profile) => (profile.i2c = { commands, beforeBacklight: ['mode'] }),
    );
    const { run, trace } = await bench.test('S500DJ2-KS5');
    expect([run.outcome, writesTo(trace, 0x30)]).toEqual(['pass', [[1, 2], [9], []]]);
    expect(trace.find((event) => event.signal === 'i2c').t).toBeLessThan(timeOf(trace, 'backlight', true));
  });
});

it('judges by a plant’s override, marks it, and keeps the profile that judged', async () => {
  const overrides = { 'S500DJ2-KS5': { 'icc-black': { max: 0.5, reason: 'Trial' } } };
  const bench = await openBench({ config: { overrides } });
  const { run } = await bench.test('S500DJ2-KS5');
  expect(measurementsOf(run)['icc-black']).toMatchObject({ max: 0.5, outcome: 'fail', assumedBounds: 'both' });
  const body = bench.station.records.sql.value('SELECT body FROM profiles WHERE hash = ?', run.profileHash);
  expect(JSON.parse(body).limits['icc-black']).toMatchObject({ max: 0.5, assumed: { max: 'Plant override: Trial' } });
});

it('tests a sixth panel with its own voltage, pattern and label, without code', async () => {
  const files = plantProfile(
    'V400H1-LH9',
    (profile) => {
      profile.model = 'X101-5V';
      profile.vcc.volts = { min: 4.5, typ: 5, max: 5.5, absoluteMax: 6, assumed: 'Invented' };
      profile.timing.T2 = { min: 120, max: 200, assumed: 'Invented' };
      profile.timing.T3 = { min: 30, max: 90, assumed: 'Invented' };
      profile.timing.T8.max = 90;
      profile.patterns = {
        bars: {
          kind: 'stripes',
          colours: [
            [255, 0, 0],
            [0, 0, 255],
          ],
          direction: 'vertical',
          widthPx: 8,
        },
      };
      profile.limits = { 'icc-bars': { min: 0.2, typ: 0.3, max: 0.4, unit: 'A', assumed: 'Invented' } };
      const fields = [
        { name: 'maker', literal: 'X/' },
        { name: 'year', alphabet: 'PQRST', epoch: 2023 },
        { name: 'month', alphabet: 'ABCDEFGHJKLM' },
      ];
      profile.labels = {
        ...{ firstYear: { value: 2023, assumed: 'Invented' } },
        serial: { assumed: 'Invented', fields: [...fields, { name: 'day', length: 2, alphabet: '0123456789' }] },
      };
      profile.recipes = { line: [{ type: 'supply-current', patterns: ['bars'] }] };
    },
    releasedProfile,
  );
  const { run, violations } = await (await openBench({ files })).test('X101-5V', { serial: 'x/rj09' });
  expect([run.outcome, run.made.date, violations]).toEqual(['pass', '2025-09-09', []]);
  expect(measurementsOf(run)['vcc-bars'].value).toBeCloseTo(5, 1);
});
