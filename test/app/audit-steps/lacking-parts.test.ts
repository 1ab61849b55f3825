import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { failuresShown, checksIn, weighFailures } from '../../../app/gate/open-failures.ts';
import { audit, ONE_PROGRAMMABLE, risingIn, scopeOf, VCC_AMPS, VCC_VOLTS } from '../../support/audit.ts';
import { measurementsOf, openBench, plantProfile, tempFolder } from '../../support/bench.ts';
import { cliJson } from '../../support/cli.ts';
import { SERIAL } from '../../support/datasheets.ts';
import { FIXED_FIXTURE, SCPI_FIXTURE } from '../../support/fixtures.ts';
import { profileOf } from '../../support/rig.ts';
import { external } from '../../support/tester.ts';

const [LED, CELL] = ['V400DJ1-KS5', 'V400HJ6-PE1'];
const TYPED_RUSH = { type: 'typed', measurements: ['rush-current'] };
const [WITH_PROBE, WITHOUT] = [[VCC_VOLTS, VCC_AMPS], [VCC_VOLTS]].map((channels) => ({
  fixture: FIXED_FIXTURE,
  oscilloscope: scopeOf('rigol', ...channels),
}));

/** Runs `audit` in one data folder, with other settings each time. */
function stationWith(steps) {
  const data = tempFolder(plantProfile(CELL, ({ recipes }) => (recipes.audit = steps)));
  return async (config, ...flags) => {
    fs.writeFileSync(path.join(data, 'station.yaml'), stringify(config));
    const { json } = await cliJson(
      'run',
      '--sim',
      '--fast',
      '--model',
      CELL,
      '--serial',
      SERIAL,
      '--recipe',
      'audit',
      '--data',
      data,
      ...flags,
    );
    return json.outcome ?? json.error.message;
  };
}

it.each([
  ['left out', [{ type: 'power-on' }]],
  ['typed', [{ type: 'power-on' }, TYPED_RUSH]],
])('takes no retest of a high rush in which it would be %s', async (_how, steps) => {
  const test = stationWith(steps);
  expect(await test(WITH_PROBE, '--fault', 'high-rush')).toBe('fail');
  expect(await test(WITHOUT)).toContain('lacks a part');
  expect(await test(WITH_PROBE)).toBe('pass');
});

it('lets a typed failure be retested by typing', async () => {
  const test = stationWith([{ type: 'power-on' }, TYPED_RUSH]);
  expect([await test(WITHOUT, '--fault', 'high-rush'), await test(WITHOUT)]).toEqual(['fail', 'pass']);
});

it.each([
  ['ripple', 1],
  ['rush-current', 0],
])('leaves a rush failure open unless a step has read the rush: %s', (name, open) => {
  const checks = checksIn(profileOf(CELL), 'audit');
  const detail = (outcome, name) => ({
    checks,
    steps: [{ name: 'power-on', type: 'power-on', outcome, measurements: [{ name, outcome }], attachments: {} }],
  });
  const failures = failuresShown({ id: 'first', recipe: 'audit' }, detail('fail', 'rush-current'));
  const history = [
    { id: 'first', failures },
    { id: 'second', outcome: 'pass' },
  ];
  expect(
    weighFailures(
      history,
      () => detail('pass', name),
      () => false,
    ).openFailures,
  ).toHaveLength(open);
});

it.each([
  ['vcc', { maxV: 13 }, ['vcc-range']],
  ['vcc', { maxV: 13.1 }, []],
  ['vbl', { tolerancePercent: 3 }, ['vbl-range']],
  ['vbl', { tolerancePercent: 2 }, []],
])('tries no range that the supply of %s cannot reach, with %j', async (rail, keys, notMade) => {
  const fixture = {
    ...SCPI_FIXTURE,
    [rail]: { ...SCPI_FIXTURE[rail], supply: { ...SCPI_FIXTURE[rail].supply, ...keys } },
  };
  const { run } = await audit(LED, ['supply-range'], { config: { fixture } });
  expect([run.outcome, run.checksNotMade]).toEqual(['pass', notMade]);
});

it.each([
  ['an edge of 2 ms', { fixture: ONE_PROGRAMMABLE }, [true, false]],
  ['an edge of 0.5 ms', { fixture: risingIn(0.5) }, [false, false]],
  ['a plant’s tester', external(), [true, true]],
])('marks typed limits as it would measured ones, with %s', async (_what, config, assumed) => {
  const found = measurementsOf((await audit(CELL, ['warm-up', 'typed'], { config })).run);
  expect(['rush-current', 'response-time'].map((name) => found[name].assumed)).toEqual(assumed);
});

it('powers no panel whose option pin would hold it in 3D mode', async () => {
  const bench = await openBench({ config: { optionLevels: { 'V420DK1-PS1': { '2D/3D': 'high' } } } });
  await expect(bench.test('V420DK1-PS1')).rejects.toThrow('in 3D mode');
});
