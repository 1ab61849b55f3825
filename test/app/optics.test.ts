import { describe, expect, it } from 'vitest';
import { colourTemperatureK, crosstalkPercent, gamutPercent, variation } from '../../app/optics/colorimetry.ts';
import { parseTypedNumber } from '../../app/prompts/typed-number.ts';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { measurementsOf, openBench, plantProfile } from '../support/bench.ts';
import { MODELS, serialNumbered, SHEETS } from '../support/datasheets.ts';
import { LONG } from '../support/length.js';

const BY_DUTY_OR_LEVEL = ['dimming-error', 'pwm-light', 'pwm-spread', 'mapping-error'];

const points = (...pairs) => pairs.map(([x, y]) => ({ x, y }));

describe('the maths', () => {
  it('gives BT.709 as 70.83 % of NTSC', () =>
    expect(gamutPercent(points([0.64, 0.33], [0.3, 0.6], [0.15, 0.06]))).toBeCloseTo(70.83, 2));

  it.each(MODELS.filter((model) => SHEETS[model].optics.gamut))(
    'gives the sheet’s gamut for %s from its primaries',
    (model) => {
      const { colours, optics } = SHEETS[model];
      expect(
        Math.abs(gamutPercent(points(colours.red, colours.green, colours.blue)) - optics.gamut),
      ).toBeLessThanOrEqual(1.5);
    },
  );

  it.each([
    [0.44758, 0.40745, 2857.13],
    [0.3127, 0.329, 6505.08],
    [0.31006, 0.31616, 6770.7],
    [0.28, 0.29, 9859.1],
  ])('gives McCamy’s temperature at %d, %d', (x, y, kelvin) =>
    expect(colourTemperatureK({ x, y })).toBeCloseTo(kelvin, 1),
  );

  it('follows the sheets for variation and crosstalk', () => {
    expect([variation([300, 330, 390, 350, 360]), crosstalkPercent(50, 52), crosstalkPercent(50, 48)]).toEqual([
      1.3, 4, 4,
    ]);
  });
});

it('reads typed numbers with a point or a comma, and nothing doubtful', () => {
  expect(['8.5', '8,5', ' ８，５ ', ',5', '12'].map(parseTypedNumber)).toEqual([8.5, 8.5, 8.5, 0.5, 12]);
  for (const text of ['', '0', '-1', '1e3', '1.234,5', '1,2,3', 'Infinity', '8.5 ms', '0x10'])
    expect(() => parseTypedNumber(text)).toThrow(/not a reading/);
});

describe.each(MODELS)('%s', (model) => {
  const { luminance, transmittance, contrast } = SHEETS[model].optics;

  it('is read cold at the centre on the line, with those limits marked as assumed', async () => {
    const stored = measurementsOf((await (await openBench()).test(model)).run);
    expect(stored.contrast).toMatchObject({ min: contrast, assumed: true, note: 'probe' });
    expect(stored[luminance ? 'luminance' : 'centre-transmittance']).toMatchObject({
      min: luminance ?? transmittance,
      assumed: true,
    });
    // An open cell's colours are recorded, not judged.
    expect([stored['red-x'].min === null, stored['lit-for'].value < 1]).toEqual([!luminance, true]);
  });

  it.each([
    ['dim', 'fail'],
    ['probe-timeout', 'error'],
    ['probe-capped', 'error'],
    ['no-picture', 'fail'],
  ])('with %s gives %s', async (fault, outcome) => {
    const { run, violations } = await (await openBench()).test(model, { fault });
    expect([run.outcome, violations]).toEqual([outcome, []]);
  });

  it('has every limit judged by the audit, warm', async () => {
    const bench = await openBench({ files: plantProfile(model, (profile) => (profile.warmUpMinutes.value = 0.5)) });
    for (let seed = 0; seed < (LONG ? 5 : 1); seed++) {
      const { run, violations } = await bench.test(model, { recipe: 'audit', seed });
      const stored = measurementsOf(run);
      const limits = Object.keys(findProfile(bench.station.settings.profiles, model).limits);
      expect([
        run.cause,
        violations,
        limits.filter((name) => !stored[name] && !BY_DUTY_OR_LEVEL.includes(name)),
      ]).toEqual([null, [], []]);
      expect(stored.contrast.assumed).toBe(!['V400DJ1-KS5', 'V400H1-LH9'].includes(model));
    }
  });
});

it('warms up for the sheet’s whole hour', async () => {
  const { run } = await (await openBench()).test('V400H1-LH9', { recipe: 'audit' });
  expect([run.outcome, measurementsOf(run)['lit-for'].value >= 60, measurementsOf(run).luminance.assumed]).toEqual([
    'pass',
    true,
    false,
  ]);
});

it('reads with local dimming off, even after a step has switched it on', async () => {
  const line = [{ type: 'local-dimming' }, { type: 'optics' }];
  const { run, violations } = await (
    await openBench({ files: plantProfile('V400DJ1-KS5', (profile) => (profile.recipes = { line })) })
  ).test('V400DJ1-KS5');
  expect([run.outcome, violations, measurementsOf(run).contrast.value < 6000]).toEqual(['pass', [], true]);
});

it('never loads a recipe that dims at a forbidden duty', async () => {
  const files = plantProfile(
    'S500DJ2-KS5',
    (profile) => (profile.recipes.line = [{ type: 'dimming', duties: [98, 4] }]),
  );
  await expect(openBench({ files })).rejects.toThrow(/is forbidden.*\n.*Allowed duty: 5 to 100/);
});

it('judges an open cell’s colour against the plant’s own limit', async () => {
  const overrides = { 'V400HJ6-PE1': { 'white-x': { max: 0.2, reason: 'Our light box' } } };
  const { run } = await (await openBench({ config: { overrides } })).test('V400HJ6-PE1');
  expect(measurementsOf(run)['white-x']).toMatchObject({ min: null, max: 0.2, outcome: 'fail', assumed: true });
});

it('reads the bare light box at five points, and keeps that reading with each run', async () => {
  const bench = await openBench();
  const reference = await bench.slot.lightBox.measure();
  expect([reference.method, reference.luminance.map(Math.round), bench.slot.power.state]).toEqual([
    'probe',
    [4140, 4140, 4140, 4140, 4500],
    'off',
  ]);
  const { run } = await bench.test('V400HJ6-PE1');
  const stored = measurementsOf(run);
  expect(run.steps.find(({ name }) => name === 'optics').attachments.lightBox).toEqual(reference);
  expect(stored['centre-transmittance'].value).toBeCloseTo(stored.luminance.value / 45, 2);
});

it('passes no contrast on a negative black, and no transmittance on a wrong reference', async () => {
  const bench = await openBench();
  const { probe } = bench.sim;
  const handle = probe.handle.bind(probe);
  probe.handle = (line) => handle(line).replace(/,0\.[01]\d+,\+/, ',-0.063188,+');
  expect((await bench.test('S500DJ2-KS5')).run.cause.reason.key).toBe('fault.black-unreadable');
  probe.handle = handle;
  bench.slot.lightBox.reference = {
    takenAt: new Date(bench.clock.wallMs()).toISOString(),
    luminance: Array(5).fill(450),
    method: 'typed',
  };
  const { run } = await bench.test('V400HJ6-PE1', { serial: serialNumbered(2), fault: 'dim' });
  expect(run.cause.reason.key).toBe('fault.light-box-reference');
});

it('does not fail an open cell for a dead light box', async () => {
  const { run } = await (await openBench()).test('V400HJ6-PE1', { fault: 'light-box-dark' });
  expect([run.outcome, run.cause.reason.key]).toEqual(['error', 'fault.light-box-dark']);
});
