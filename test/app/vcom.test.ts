import { describe, expect, it } from 'vitest';
import { searchVcom } from '../../app/vcom/search.ts';
import { edgesOf, measurementsOf, openBench, plantProfile } from '../support/bench.ts';
import { brokenRules, SERIAL, serialNumbered } from '../support/datasheets.ts';
import { FIXED_FIXTURE } from '../support/fixtures.ts';

const MODEL = 'V400HJ6-PE1';
const withChip = (vcomChip, simulator = {}, files = {}) =>
  openBench({ config: { simulator: { vcomChip, ...simulator } }, files });
const writesTo = (trace, address) =>
  trace.filter((event) => event.address === address && event.write.length > 0).map(({ write }) => write);
const tuningOf = (run) => run.steps.find(({ name }) => name === 'vcom').attachments.tuning;

describe('the search', () => {
  async function search(curve, recent = []) {
    const tried = [];
    const measure = async (code) => (tried.push(code), curve(code));
    const found = await searchVcom({
      codes: 1024,
      window: [205, 819],
      recent,
      measure,
      onProgress: () => undefined,
    }).catch((error) => error);
    expect(tried.filter((code) => !Number.isInteger(code) || code < 205 || code > 819)).toEqual([]);
    return { found, tried };
  }
  const hyperbola = (optimum) => (code) => Math.hypot(0.6, 0.08 * (code - optimum));

  it.each([260, 431, 512, 700, 790])('finds a clean optimum at %i by fitting', async (optimum) => {
    expect((await search(hyperbola(optimum))).found).toMatchObject({ code: optimum, method: 'fit' });
  });

  it('starts around the recent panels', async () => {
    const { tried } = await search(hyperbola(655), [640, 645, 650, 655, 660]);
    expect((tried[0] + tried[1]) / 2).toBe(650);
  });

  it('brackets a curve that its model does not fit', async () => {
    const { found } = await search((code) => 0.5 + (code < 430 ? 0.2 * (430 - code) : Math.sqrt(code - 430) / 3));
    expect([found.method, Math.abs(found.code - 430) <= 4]).toEqual(['bracket', true]);
  });

  it.each([
    ['flat', () => 3, /flat at 3.0 %/],
    ['zero everywhere', () => 0, /probe sees no flicker/],
    ['lowest beyond the window', hyperbola(900), /edge of the safe window, 205 to 819/],
    ['lowest at the window’s edge', hyperbola(206), /edge/],
  ])('fails a curve that is %s', async (_name, curve, why) => expect((await search(curve)).found.message).toMatch(why));
});

describe('on a BUF08821', () => {
  it('searches the volatile register, commits once with its intent on disk first, and verifies by reload', async () => {
    const bench = await withChip('BUF08821');
    const { finished, trace } = await bench.start(MODEL, { seed: 3 });
    const intents = [];
    bench.sim.onTrace = (event) => {
      trace.push(event);
      if (event.write?.[1] >> 6 === 1) intents.push(bench.station.records.tunings.commitsOf(SERIAL));
    };
    const run = await finished;
    const { vcomStored, vcomOptimum, vcomCommits } = bench.sim.connector.truth();
    const writes = writesTo(trace, 0x74);
    expect([run.outcome, vcomCommits, intents, Math.abs(vcomStored - vcomOptimum) <= 4]).toEqual([
      'pass',
      1,
      [1],
      true,
    ]);
    expect(writes.slice(0, 3)).toEqual([[0x52], [0x12], [0x3f]]);
    expect(writes.slice(3, -5).every(([pointer, high]) => pointer === 0x12 && high >> 2 === 0x20)).toBe(true);
    const [high, low] = [vcomStored >> 8, vcomStored & 0xff];
    const neighbour = [0x12, 0x80 + high, low % 2 === 0 ? low + 1 : low - 1];
    expect(writes.slice(-5)).toEqual([[0x12, 0x40 + high, low], neighbour, [0x12], [0x52], [0x12]]);
    expect(tuningOf(run)).toMatchObject({
      method: 'fit',
      storedBefore: 512,
      code: vcomStored,
      committed: true,
      curve: expect.any(Object),
    });
  });

  it('spends no write on a panel that is already tuned', async () => {
    const bench = await withChip('BUF08821');
    bench.station.records.tunings.recentPercent = () => [];
    await bench.test(MODEL, { seed: 3 });
    const { run, truth } = await bench.test(MODEL, { seed: 3 });
    expect([run.outcome, truth.vcomCommits, tuningOf(run).committed]).toEqual(['pass', 0, false]);
  });

  it.each([
    ['vcom-spent', 'fail', /panel.vcom-spent/],
    ['flicker', 'fail', /panel.(flicker|vcom-flat)/],
    ['no-picture', 'fail', /panel.no-picture/],
    ['no-ack', 'fail', /panel.no-ack/],
    ['probe-capped', 'error', /fault.probe-dark/],
    ['probe-timeout', 'error', /fault.device/],
  ])('writes nothing for good with %s, and gives %s', async (fault, outcome, key) => {
    const bench = await withChip('BUF08821');
    for (let seed = 0; seed < 8; seed++) {
      const { run, truth } = await bench.test(MODEL, { fault, seed });
      expect([run.outcome, run.cause.reason.key, truth.vcomCommits, truth.violations]).toEqual([
        outcome,
        expect.stringMatching(key),
        0,
        [],
      ]);
    }
  });

  it('stores too much flicker as a reading, against its assumed limit of 10 %', async () => {
    const { run } = await (await openBench()).test('V420DK1-PS1', { fault: 'flicker', serial: 'AB12C345BJ10043' });
    const flicker = run.steps.flatMap(({ measurements }) => measurements).filter(({ name }) => name === 'flicker');
    expect(flicker).toMatchObject([{ unit: '%', max: 10, assumed: true, outcome: 'fail' }]);
    expect(flicker[0].value).toBeGreaterThan(10);
  });

  it('does not write when the intent cannot be stored', async () => {
    const bench = await withChip('BUF08821');
    bench.station.records.tunings.recordIntent = () => JSON.parse('disk full');
    const { run, truth } = await bench.test(MODEL, { seed: 3 });
    expect([run.outcome, truth.vcomCommits]).toEqual(['error', 0]);
  });
});

describe('on an ISL45041', () => {
  it('sends one even byte only, and verifies by a lawful power cycle', async () => {
    const { run, trace, truth } = await (await withChip('ISL45041')).test('V420DK1-PS1', { seed: 3 });
    expect([run.outcome, brokenRules('V420DK1-PS1', trace), truth.violations]).toEqual(['pass', [], []]);
    expect(writesTo(trace, 0x4f).filter(([byte]) => byte % 2 === 0)).toEqual([[truth.vcomStored << 1]]);
    expect([edgesOf(trace).filter((edge) => edge === 'vcc+').length, tuningOf(run).unconfirmed]).toEqual([2, true]);
    expect(measurementsOf(run)['T4-2'].outcome).toBe('pass');
  });

  it('never passes a commit that did not stick, and never tries again', async () => {
    const { run, truth } = await (await withChip('ISL45041')).test(MODEL, { seed: 3, fault: 'vcom-spent' });
    expect([run.cause.reason.key, truth.vcomCommits]).toEqual(['fault.vcom-never-stored', 1]);
  });

  it('lifts write-protect where the connector has it', async () => {
    const files = plantProfile(
      MODEL,
      ({ optionPins }) => (optionPins.WP = { line: 'option4', level: 'low', assumed: 'Invented' }),
    );
    const bench = await withChip('ISL45041', {}, files);
    const { run, truth } = await bench.test(MODEL, { seed: 3 });
    expect([run.outcome, truth.vcomCommits, truth.violations, bench.sim.connector.panel.optionLevels.option4]).toEqual([
      'pass',
      1,
      [],
      false,
    ]);
  });

  it('passes every seed', async () => {
    const bench = await withChip('ISL45041');
    for (let seed = 0; seed < 30; seed++)
      expect((await bench.test(MODEL, { seed, serial: serialNumbered(seed) })).run.cause).toBeNull();
  });
});

it('tunes by eye and takes typed readings without a probe, and says so', async () => {
  const { run, truth } = await (await withChip('BUF08821', { probe: false })).test(MODEL, { seed: 3 });
  expect([run.outcome, tuningOf(run).method, truth.vcomStored]).toEqual([
    'pass',
    'by-eye',
    Math.round(truth.vcomOptimum),
  ]);
  expect(measurementsOf(run)).toMatchObject({ contrast: { note: 'typed' }, 'flicker-free': { note: 'by-eye' } });
});

it('refuses to start on real hardware until the plant names the chip, and has read its light box', async () => {
  for (const [config, why] of [
    [{}, /Name it under vcomChips/],
    [{ vcomChips: { [MODEL]: 'BUF08821' } }, /light box has not been read/],
  ]) {
    // No device is opened: the transports are never reached, as the fixture is given only after start-up.
    const bench = await openBench({ simulated: false, config });
    Object.assign(bench.slot.power, { state: 'off' });
    bench.station.settings.config.fixture = FIXED_FIXTURE;
    await expect(bench.test(MODEL)).rejects.toThrow(why);
  }
});

it.each([
  [(profile) => (profile.recipes.line[1].retries = 1), /at most once/],
  [(profile) => profile.video.modes.push({ width: 1280, height: 720, refreshHz: 60, test: true }), /native resolution/],
])('refuses a recipe that could tune wrongly', async (change, why) => {
  await expect(openBench({ files: plantProfile(MODEL, change) })).rejects.toThrow(why);
});

it('refuses a descriptor whose search would program the chip', async () => {
  const descriptor = `{ name: X1, source: Invented, address: 0x40, bits: 7, programmingMs: 1, writeProtect: null, read: { bytes: 1 },
    set: { bytes: 1, shift: 1, flags: 1 }, commit: { bytes: 1, shift: 0, flags: 0x80 }, endurance: { writes: 5, reserve: 1 } }`;
  await expect(openBench({ files: { 'profiles/vcom-chips/x.yaml': descriptor } })).rejects.toThrow(
    /could be taken for a "commit"/,
  );
});

it('refuses a descriptor whose read would program the chip', async () => {
  const descriptor = `{ name: X1, source: Invented, address: 0x40, bits: 7, programmingMs: 1, writeProtect: null, read: { pointer: 2, bytes: 1 },
    set: { bytes: 1, shift: 1, flags: 1 }, commit: { bytes: 1, shift: 1, flags: 0 }, endurance: { writes: 5, reserve: 1 } }`;
  await expect(openBench({ files: { 'profiles/vcom-chips/x.yaml': descriptor } })).rejects.toThrow(
    /would take these bytes for a "commit"/,
  );
});
