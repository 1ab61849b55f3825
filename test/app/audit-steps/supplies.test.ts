import { describe, expect, it } from 'vitest';
import { voltsAtEnd } from '../../../app/power/conditions.ts';
import { supplySetting } from '../../../app/power/rails.ts';
import {
  audit,
  auditAndActWhen,
  auditBench,
  PHOTODIODE,
  risingIn,
  scopeOf,
  stepNamed,
  VCC_AMPS,
  VCC_VOLTS,
} from '../../support/audit.ts';
import { measurementsOf } from '../../support/bench.ts';
import { SCPI_FIXTURE } from '../../support/fixtures.ts';
import { endOf } from '../../support/rig.ts';

const [MODULE, CELL] = ['S500DJ2-KS5', 'V400HJ6-PE1'];

describe('the ends of a supply', () => {
  const vcc = { volts: { min: 10.8, typ: 12, max: 13.2, absoluteMax: 13.5 }, tripA: 3 };

  it.each([
    ['high', 0, 13.08],
    ['high', 0.3, 13.08],
    ['high', -0.05, 13.03],
    ['low', 0, 10.92],
    ['low', 0.2, 11.17],
    ['low', 2, 12],
  ])('sets the %s end, with a drop of %f V, to %f V', (end, dropV, volts) =>
    expect(voltsAtEnd(vcc, end, 0.01, dropV)).toBeCloseTo(volts, 6),
  );

  it('keeps the protection clear of the setting, and never above the absolute maximum', () => {
    expect([undefined, 10.92, 13.08, 13.19].map((volts) => supplySetting(vcc, volts).protectV)).toEqual([
      13.2,
      13.2,
      expect.closeTo(13.4724, 4),
      13.5,
    ]);
  });

  it.each([undefined, SCPI_FIXTURE])('starts the panel near each, and inside them', async (fixture) => {
    const { run, violations } = await audit(MODULE, ['supply-range'], { config: { fixture } });
    const found = measurementsOf(run);
    expect([run.outcome, violations]).toEqual(['pass', []]);
    for (const [name, least, most] of [
      ['at-low-supply-vcc-white', 10.8, 11],
      ['at-high-supply-vcc-white', 13, 13.2],
      ['at-low-supply-vbl', 22.8, 23.1],
      ['at-high-supply-vbl', 24.9, 25.2],
    ])
      expect([name, found[name].value > least && found[name].value < most]).toEqual([name, true]);
    // The sheet's 2 A holds only at 12 V.
    expect(found['at-low-supply-icc-white']).toMatchObject({ min: null, max: null });
  });

  it('judges the next step, and the next panel, at 12 V again', async () => {
    const line = [
      { type: 'supply-range', onFail: 'continue' },
      { type: 'supply-current', patterns: ['white'] },
    ];
    const bench = await auditBench(CELL, [], {
      change: ({ recipes }) => Object.assign(recipes, { audit: line, whole: recipes.whole }),
    });
    for (const fault of ['weak-at-low-vcc', null]) {
      const { run } = await bench.test(CELL, { recipe: 'audit', fault });
      expect([stepNamed(run, 'supply-current').outcome, measurementsOf(run)['vcc-white'].value]).toEqual([
        'pass',
        expect.closeTo(12, 1),
      ]);
    }
  });

  it('does not close the switch onto a supply that gives more than it is set to', async () => {
    const bench = await auditBench(CELL, ['supply-range'], { config: { fixture: SCPI_FIXTURE } });
    const { source } = bench.sim.fixture.rails.vcc;
    source.gain = () => (source.volts > 13 ? 1.015 : 1);
    const { run, violations } = await bench.test(CELL, { recipe: 'audit' });
    expect([endOf(run), violations]).toEqual(['error fault.supply', []]);
  });

  it('does not pass a panel on a supply that stays at 12 V', async () => {
    const bench = await auditBench(CELL, ['supply-range']);
    const { supply } = bench.slot.hardware.rails.vcc;
    const prepare = supply.prepare.bind(supply);
    supply.prepare = (setting) => prepare({ ...setting, volts: 12 });
    expect(endOf((await bench.test(CELL, { recipe: 'audit' })).run)).toBe('error at-low-supply-vcc-white');
  });
});

describe.each(['rigol', 'keysight'])('a power-up on a %s', (kind) => {
  const config = (riseMs = 2, ...channels) => ({
    fixture: risingIn(riseMs),
    oscilloscope: scopeOf(kind, ...(channels.length > 0 ? channels : [VCC_VOLTS, VCC_AMPS])),
  });

  it('measures the edge, and keeps its traces with their limits', async () => {
    const { run, violations } = await audit(CELL, ['power-on'], { config: config(4) });
    const { T1, 'rush-current': rush } = measurementsOf(run);
    expect([run.outcome, violations]).toEqual(['pass', []]);
    expect([T1, rush]).toMatchObject([
      { value: expect.closeTo(4, 0.8), min: 0.5, max: 10, note: 'oscilloscope' },
      { max: 3, assumed: true },
    ]);
    const { traces, instruments } = stepNamed(run, 'power-on').attachments;
    expect(traces).toMatchObject([
      { name: 'T1', marksMs: [0.5, 10] },
      { name: 'rush-current', limits: [3] },
      { name: 'dip', limits: [10.2, 13.2] },
    ]);
    expect([Math.max(...traces[1].high), instruments.oscilloscope]).toEqual([
      expect.closeTo(rush.value, 1),
      expect.stringMatching(new RegExp(kind, 'i')),
    ]);
  });

  it('takes the rush limit as the sheet’s only for the sheet’s edge', async () => {
    const { run } = await audit(CELL, ['power-on'], { config: config(0.51) });
    expect(measurementsOf(run)['rush-current']).toMatchObject({ outcome: 'pass', assumed: false });
  });

  it('is not given the last panel’s trace', async () => {
    const bench = await auditBench(CELL, ['power-on'], { config: config() });
    expect(endOf((await bench.test(CELL, { recipe: 'audit' })).run)).toBe('pass');
    expect(endOf((await bench.test(CELL, { recipe: 'audit', fault: 'high-rush' })).run)).toBe('fail rush-current');
  });

  it('times grey to grey', async () => {
    const change = ({ conditions }) => (conditions.greyToGrey.levels = [0, 127, 255]);
    const bench = await auditBench(CELL, ['grey-to-grey'], { config: config(2, PHOTODIODE), change });
    const { run } = await bench.test(CELL, { recipe: 'audit', fault: 'slow-response' });
    // 1.4 times the sheet's 19 ms.
    expect(measurementsOf(run)['response-time']).toMatchObject({ outcome: 'fail', value: expect.closeTo(26.6, -0.3) });
    const rows = bench.station.records.archive
      .fileContent(stepNamed(run, 'grey-to-grey').attachments.files[0])
      .toString()
      .trim()
      .split('\n');
    expect(rows.map((row) => row.replace(/,[\d.]+$/, '')).sort()).toEqual([
      '0,127',
      '0,255',
      '127,0',
      '127,255',
      '255,0',
      '255,127',
      'from,to,ms',
    ]);
  });
});

describe('the station’s own faults at power-up', () => {
  it.each([
    ['supply-ripple', 'error ripple'],
    ['current-probe-off', 'error fault.scope-disagrees'],
  ])('%s fails no panel', async (fault, end) =>
    expect(endOf((await audit(CELL, ['power-on'], { fault })).run)).toBe(end),
  );

  it('finds a load switch that is slower than it is declared', async () => {
    const bench = await auditBench(CELL, ['power-on'], {
      config: { fixture: risingIn(9), oscilloscope: scopeOf('rigol', VCC_VOLTS) },
    });
    const { vcc } = bench.sim.fixture.rails;
    const hasBegun = () => bench.slot.engine?.current?.name === 'power-on';
    const slowDown = () => (vcc.config = { ...vcc.config, riseMs: 10.4 });
    expect(endOf(await auditAndActWhen(bench, CELL, hasBegun, slowDown))).toBe('error T1');
  });

  /** What the probe really gives is this many times what station.yaml says. */
  async function withWrongProbe(times) {
    const config = { fixture: risingIn(2), oscilloscope: scopeOf('rigol', VCC_VOLTS, VCC_AMPS) };
    const bench = await auditBench(CELL, ['power-on'], { config });
    const { input } = bench.sim.transports.instruments.get('scope:5555').device;
    const { socket } = input;
    input.socket = (channel) => {
      const signal = socket(channel);
      return (...when) => signal(...when) * (channel === 2 ? times : 1);
    };
    return endOf((await bench.test(CELL, { recipe: 'audit', fault: 'high-rush' })).run);
  }

  it.each([
    [0.1, 'error fault.scope-disagrees'],
    [0.65, 'error fault.scope-disagrees'],
    [-1, 'error fault.scope-disagrees'],
    [10, 'error fault.trace-clipped'],
  ])('takes no reading from a current probe that gives %f times its scale', async (times, end) =>
    expect(await withWrongProbe(times)).toBe(end),
  );

  it('takes a clipped rush again on a wider range, and fails the panel by that', async () => {
    const overrides = { [CELL]: { 'rush-current': { max: 0.7, reason: 'A test' } } };
    const { run, trace } = await audit(CELL, ['power-on'], { config: { overrides } });
    expect([endOf(run), trace.filter(({ signal, on }) => signal === 'vcc' && on).length]).toEqual([
      'fail rush-current',
      3,
    ]);
    // Above the first range, which ends at 1.8 times the limit.
    expect(measurementsOf(run)['rush-current'].value).toBeGreaterThan(1.3);
  });

  it.each(['timeout', 'unplug'])('leaves the panel off when the oscilloscope has a %s', async (mishap) => {
    const bench = await auditBench(CELL, ['power-on', 'visual']);
    bench.sim.mishaps.decide = (port) => (port === 'oscilloscope' ? mishap : undefined);
    const { run, trace, violations } = await bench.test(CELL, { recipe: 'audit' });
    expect([run.outcome, violations, bench.slot.power.state]).toEqual(['error', [], 'off']);
    expect(trace.filter(({ signal, on }) => signal === 'vcc' && on)).toHaveLength(1);
  });

  it('takes no time from a photodiode that is off the picture', async () =>
    expect(endOf((await audit(CELL, ['grey-to-grey'], { fault: 'photodiode-off' })).run)).toBe(
      'error fault.light-no-change',
    ));
});
