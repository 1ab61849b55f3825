import { expect, it } from 'vitest';
import { openBench, plantProfile } from '../../support/bench.ts';
import { serialNumbered } from '../../support/datasheets.ts';
import { BUF08821, dipAt, openTuningRig, tuningOf } from '../../support/tuning-rig.ts';

const MODEL = 'V400HJ6-PE1';

it('blames the set-up for a commit that stores nothing, until a panel of that model has kept one', async () => {
  const bench = await openBench();
  let count = 0;
  const verdict = async (model, fault) => {
    const { run, truth } = await bench.test(model, { serial: serialNumbered(count++), seed: 3, fault });
    return [run.outcome, run.cause?.reason?.key, truth.vcomCommits].join(' ');
  };
  expect([
    await verdict(MODEL, 'vcom-not-stored'),
    await verdict(MODEL, 'vcom-not-stored'),
    await verdict(MODEL, null),
    await verdict(MODEL, 'vcom-not-stored'),
    await verdict('V420DK1-PS1', 'vcom-not-stored'),
  ]).toEqual([
    'error fault.vcom-never-stored 1',
    'error fault.vcom-never-stored 1',
    'pass  1',
    'fail panel.vcom-not-stored 1',
    'error fault.vcom-never-stored 1',
  ]);
});

it.each([
  [{ min: 10.8, max: 18 }, 'pass', 1],
  [{ min: 12.5, max: 18 }, 'error', 0],
  [{ min: 9, max: 11 }, 'error', 0],
])('on a 12 V rail, a chip that programs at %j ends in %s', async (range, outcome, commits) => {
  const rig = await openTuningRig({ ...BUF08821, programmingSupply: { rail: 'vcc', ...range } }, dipAt(448));
  expect([(await rig.tune()).outcome, rig.device.commits]).toEqual([outcome, commits]);
});

it('ships the ISL45041’s programming supply and the BUF08821’s banks', async () => {
  const { ISL45041, BUF08821 } = (await openBench()).station.settings.vcomChips;
  expect([ISL45041.programmingSupply.min, BUF08821.banks]).toEqual([10.8, { count: 2, pin: 'BKSEL', settleMs: 1 }]);
});

it.each([
  [undefined, null],
  ['low', 0],
  ['high', 1],
])('with BKSEL %s, records bank %s', async (level, bank) => {
  const wire = ({ optionPins }) => level && (optionPins.BKSEL = { line: 'option2', level, section: '1' });
  const { run } = await (await openBench({ files: plantProfile(MODEL, wire) })).test(MODEL, { seed: 3 });
  expect([run.outcome, tuningOf(run).bank]).toEqual(['pass', bank]);
});
