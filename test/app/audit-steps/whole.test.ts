import { describe, expect, it } from 'vitest';
import { ownValue } from '../../../native/sim/unit.ts';
import { audit, auditBench, ONE_PROGRAMMABLE } from '../../support/audit.ts';
import { measurementsOf, openBench } from '../../support/bench.ts';
import { brokenRules, MODELS, serialNumbered } from '../../support/datasheets.ts';
import { FIXED_FIXTURE } from '../../support/fixtures.ts';
import { LONG } from '../../support/length.js';
import { external } from '../../support/tester.ts';

const [LED, BIG, CELL_3D, CELL, LAMP] = ['V400DJ1-KS5', 'S500DJ2-KS5', 'V420DK1-PS1', 'V400HJ6-PE1', 'V400H1-LH9'];
const ANGLES = ['left', 'right', 'up', 'down'].map((way) => `viewing-angle-${way}`);
const typedIn = (run) => Object.values(measurementsOf(run)).flatMap(({ name, note }) => (note === 'typed' ? name : []));

describe.each(MODELS)('%s', (model) => {
  it('passes audit on the default bench, with no rule broken, nothing left out and little typed', async () => {
    const bench = await auditBench(model);
    const { run, trace, violations } = await bench.test(model, { recipe: 'audit' });
    expect([run.outcome, run.checksNotMade, violations, brokenRules(model, trace)]).toEqual(['pass', [], [], []]);
    expect(typedIn(run)).toEqual([...ANGLES, ...(model === LAMP ? ['lamp-current'] : [])]);
    // The simulated glass follows exponentials, whose times average to the unit's own.
    const trueMs = ownValue(bench.sim.connector.panel.unit, 'response-time', NaN);
    expect(Math.abs(measurementsOf(run)['response-time'].value / trueMs - 1)).toBeLessThan(0.03);
    expect(bench.station.records.archive.history(run.serial)).toEqual([run]);
  });
});

const FAULTS = [
  ['weak-at-low-vcc', 'supply-range', CELL, MODELS],
  ['high-rush', 'power-on', LAMP, MODELS],
  ['high-inrush', 'power-on', BIG, [LED, BIG]],
  ['slow-response', 'grey-to-grey', LAMP, MODELS],
  ['stuck-option-pin', 'lvds-format', LAMP, [CELL_3D, CELL, LAMP]],
  ['no-3d', 'three-d', CELL_3D, [CELL_3D]],
  ['no-120hz', 'input-modes', CELL_3D, [LED, CELL_3D]],
  ['one-mode-only', 'input-modes', LAMP, [BIG, CELL, LAMP]],
  ['short-black', 'mode-change', LED, [LED]],
  ['pwm-dropout', 'pwm-range', BIG, [LED, BIG]],
  ['no-htpdn', 'htpdn', LED, [LED]],
];

it.each(FAULTS.flatMap(([fault, step, one, all]) => (LONG ? all : [one]).map((model) => [fault, step, model])))(
  '%s is found by %s alone, on %s',
  async (fault, step, model) => {
    const change = ({ recipes }) => recipes.audit.forEach((one) => (one.onFail = 'continue'));
    const bench = await auditBench(model, undefined, { change });
    expect((await bench.test(model, { fault, serial: serialNumbered(1) })).run.outcome).toBe('pass');
    const { run, trace, violations } = await bench.test(model, { recipe: 'audit', fault });
    const notPassed = run.steps.filter(({ outcome }) => outcome !== 'pass').map(({ name }) => name);
    expect([run.outcome, notPassed, violations, brokenRules(model, trace)]).toEqual(['fail', [step], [], []]);
  },
);

it('does not blame an instrument for a panel that has no picture', async () => {
  const { run } = await audit(LED, undefined, { fault: 'no-picture' });
  expect([run.outcome, run.steps.filter(({ outcome }) => outcome === 'error')]).toEqual(['fail', []]);
});

describe('a station that lacks parts', () => {
  it('runs audit on a released station.yaml: it types what it did, and names the rest', async () => {
    const bench = await auditBench(LED, undefined, { config: { fixture: FIXED_FIXTURE } });
    const { run, violations } = await bench.test(LED, { recipe: 'audit' });
    expect([run.outcome, violations]).toEqual(['pass', []]);
    expect(typedIn(run)).toEqual([
      'ambient-temperature',
      'response-time',
      ...ANGLES,
      'rush-current',
      'backlight-inrush',
    ]);
    expect(run.checksNotMade).toEqual([
      'htpdn',
      'T1',
      'ripple',
      'dip',
      'supply-range',
      'dimming-frequency',
      'mode-change',
    ]);
    expect(bench.station.records.archive.attempts(run.serial)).toMatchObject([
      { externalPower: false, checksNotMade: run.checksNotMade },
    ]);
    const report = await bench.station.reports.figures({ from: '2026-03-10', to: '2026-03-10' });
    expect([report.externalPower, report.checksNotMade.length]).toEqual([false, 7]);
  });

  it.each(['high-rush', 'slow-response'])('still finds %s, by typing', async (fault) => {
    const { run } = await audit(CELL, ['power-on', 'grey-to-grey', 'typed'], {
      fault,
      config: { fixture: FIXED_FIXTURE },
    });
    expect([run.outcome, run.cause.step]).toEqual(['fail', 'typed']);
  });

  it('moves the one rail that it can, and names the other', async () => {
    const { run } = await audit(BIG, ['supply-range'], { config: { fixture: ONE_PROGRAMMABLE } });
    expect([run.outcome, run.checksNotMade]).toEqual(['pass', ['vbl-range']]);
    expect(Object.keys(measurementsOf(run)).filter((name) => name.includes('supply-v'))).toEqual([
      'at-low-supply-vcc-white',
      'at-high-supply-vcc-white',
    ]);
  });

  it('refuses a recipe of which nothing is left', async () => {
    const bench = await auditBench(LED, ['warm-up', 'htpdn'], { config: { fixture: FIXED_FIXTURE } });
    await expect(bench.test(LED, { recipe: 'audit' })).rejects.toMatchObject({
      reason: { key: 'station.nothing-left' },
    });
  });

  it('runs audit on a plant’s tester, and names every step that needs the fixture', async () => {
    const { run } = await audit(CELL_3D, undefined, { config: external() });
    expect([run.outcome, typedIn(run).includes('rush-current')]).toEqual(['pass', true]);
    expect(run.checksNotMade).toEqual(
      expect.arrayContaining(['ripple', 'supply-range', 'lvds-format', 'input-modes', 'three-d']),
    );
  });

  it.each([
    ['stuck-option-pin', CELL, 'lvds-format'],
    ['weak-at-low-vcc', CELL, 'supply-range'],
    ['pwm-dropout', BIG, 'pwm-range'],
  ])('finds %s with no probe', async (fault, model, type) => {
    const config = { simulator: { probe: false } };
    const outcomes = [null, fault].map(async (one) => (await audit(model, [type], { fault: one, config })).run.outcome);
    expect(await Promise.all(outcomes)).toEqual(['pass', 'fail']);
  });
});

it('has none of the new steps in line, which leaves nothing unmade on a released station', async () => {
  const bench = await openBench({ config: { fixture: FIXED_FIXTURE } });
  for (const [number, model] of MODELS.entries()) {
    const { run, trace } = await bench.test(model, { serial: serialNumbered(number + 1) });
    expect([run.checksNotMade, trace.filter(({ signal, on }) => signal === 'vcc' && on).length]).toEqual([[], 1]);
  }
});
