import { describe, expect, it } from 'vitest';
import { checksIn, weighFailures, withLostRuns } from '../../../app/gate/open-failures.ts';
import { OPEN_CELL, profileOf } from '../../support/rig.ts';

/**
 * Each run is its recipe, and the measurements that failed as `step/measurement`.
 * Every other step passes.
 */
function weigh(runs, cleared = []) {
  const detailOf = ({ steps: specs, failed = [], unreached = [], before = [] }) => {
    const checks = checksIn({ ...profileOf(OPEN_CELL), recipes: { any: specs }, warmUpMinutes: { value: 30 } }, 'any');
    const steps = checks
      .filter(({ step }) => !unreached.includes(step))
      .map(({ step }) => {
        const bad = failed.filter((name) => name.startsWith(`${step}/`)).map((name) => name.split('/')[1]);
        const measurements = [{ name: 'good', outcome: 'pass' }, ...bad.map((name) => ({ name, outcome: 'fail' }))];
        return { name: step, outcome: bad.length > 0 ? 'fail' : 'pass', measurements, attachments: {} };
      });
    return { checks, steps: [...before, ...steps] };
  };
  const summaries = runs.map((run, id) => ({ id, recipe: `r${id}`, outcome: run.failed ? 'fail' : 'pass', ...run }));
  return weighFailures(summaries, detailOf, (id) => cleared.includes(id));
}

const openAfter = (runs, cleared = []) =>
  weigh(runs, cleared).openFailures.map(({ recipe, step, measurement }) => `${recipe} ${step}/${measurement}`);

const OPTICS = { type: 'optics' };
const UNIFORMITY = { type: 'uniformity' };
const warmUp = (minutes = undefined) => ({ type: 'warm-up', minutes });
const dim = { steps: [OPTICS, UNIFORMITY], failed: ['optics/luminance'] };

it('lists each failed measurement, in the power steps too', () => {
  const failed = ['power-up/short', 'optics/luminance', 'optics/contrast', 'power-down/T3'];
  expect(openAfter([{ steps: [OPTICS], failed }])).toEqual(failed.map((name) => `r0 ${name}`));
  expect(openAfter([{ steps: [OPTICS], failed }, { steps: [] }])).toEqual([
    'r0 optics/luminance',
    'r0 optics/contrast',
  ]);
});

describe('a failure', () => {
  it.each([
    ['supply-current', { patterns: ['white', 'black'] }, 'icc-black', { patterns: ['white'] }, { patterns: ['black'] }],
    ['supply-current', { patterns: ['white', 'red'] }, 'power-red', { patterns: ['white'] }, { patterns: ['red'] }],
    ['visual', { patterns: ['white', 'cyan'] }, 'defects-cyan', { patterns: ['white'] }, { patterns: ['cyan'] }],
    ['dimming', { duties: [50, 20] }, 'dimming-20', { duties: [50] }, { duties: [20] }],
    ['typed', { measurements: ['a', 'b'] }, 'b', { measurements: ['a'] }, { measurements: ['b'] }],
    ['i2c-command', { command: 'on' }, 'no-ack', { command: 'off' }, { command: 'on' }],
    ['local-dimming', { prompt: true }, 'local-dimming-seen', { prompt: false }, { prompt: true }],
    ['visual', { patterns: ['red', 'blue'] }, 'overload', { patterns: ['red'] }, { patterns: ['blue', 'red'] }],
  ])('of %s %j at %s is not cleared by %j, but is by %j', (type, options, measurement, lesser, enough) => {
    const first = { steps: [{ type, ...options }], failed: [`${type}/${measurement}`] };
    expect(openAfter([first, { steps: [{ type, ...lesser }] }])).toEqual([`r0 ${type}/${measurement}`]);
    expect(openAfter([first, { steps: [{ type, ...enough }] }])).toEqual([]);
  });

  it('goes by the step’s type, whatever its name', () => {
    expect(openAfter([dim, { steps: [{ ...UNIFORMITY, name: 'optics' }] }])).toHaveLength(1);
    expect(openAfter([dim, { steps: [{ ...OPTICS, name: 'colours' }] }])).toEqual([]);
  });

  it.each([
    [[OPTICS], 1],
    [[warmUp(29), OPTICS], 1],
    [[OPTICS, warmUp()], 1],
    [[warmUp(30), OPTICS], 0],
    [[warmUp(60), warmUp(1), OPTICS], 0],
  ])('of a warm panel, after %j', (steps, open) => {
    expect(openAfter([{ ...dim, steps: [warmUp(), OPTICS] }, { steps }])).toHaveLength(open);
  });

  it('is cleared by passing its step in a run that fails another', () => {
    expect(openAfter([dim, { ...dim, failed: ['uniformity/spread'] }])).toEqual(['r1 uniformity/spread']);
  });

  it('stays through a run that fails it again, never reaches it, or is not judged', () => {
    expect(openAfter([dim, dim])).toEqual(['r0 optics/luminance', 'r1 optics/luminance']);
    expect(openAfter([dim, { ...dim, failed: [], unreached: ['optics'] }])).toHaveLength(1);
    for (const outcome of ['error', 'aborted']) expect(openAfter([dim, { steps: [OPTICS], outcome }])).toHaveLength(1);
  });

  it('counts in a run that went wrong later, but not in an attempt that was retried', () => {
    expect(openAfter([{ ...dim, outcome: 'error' }])).toEqual(['r0 optics/luminance']);
    const before = [
      { name: 'optics', outcome: 'fail', measurements: [{ name: 'luminance', outcome: 'fail' }], attachments: {} },
    ];
    expect(openAfter([{ steps: [OPTICS], outcome: 'aborted', before }])).toEqual([]);
  });

  it('is cleared by a lead for one run at a time', () => {
    expect(openAfter([dim, dim], [1])).toEqual(['r0 optics/luminance']);
  });
});

const good = { steps: [OPTICS, UNIFORMITY] };
const lost = (run) => ({ failures: weigh([run]).openFailures });

describe('a run that a restore took away', () => {
  it('keeps its failures open, until a run repeats them or a lead clears them', () => {
    expect(openAfter([good, lost(dim)])).toEqual(['r0 optics/luminance']);
    expect(openAfter([lost(dim), { steps: [UNIFORMITY] }])).toHaveLength(1);
    expect([openAfter([lost(dim), good]), openAfter([lost(dim)], [0])]).toEqual([[], []]);
  });

  it('clears nothing if it passed', () => expect(openAfter([dim, lost(good)])).toHaveLength(1));

  it('stands before the first run since', () => {
    const gone = [
      { id: 'x', followedBy: null },
      { id: 'y', followedBy: 'b' },
    ];
    expect(withLostRuns([{ id: 'a' }, { id: 'b' }], gone).map(({ id }) => id)).toEqual(['a', 'y', 'b', 'x']);
  });
});

it.each([
  ['no run', [], false],
  ['a fail', [good, dim], true],
  ['a fail with no measurement', [good, { ...good, outcome: 'fail' }], true],
  ['a fail, then an abort', [good, dim, { ...good, outcome: 'aborted' }], true],
  ['a failed step in a run that went wrong', [good, { ...dim, outcome: 'error' }], true],
  ['a lost fail', [good, lost(dim)], true],
  ['a lost pass', [good, lost(good)], false],
  ['an error', [good, { ...good, outcome: 'error' }], false],
  ['a fail, then a pass', [good, dim, good], false],
])('after %s, a lead’s clearing does not bring back an older pass', (_what, runs, failedSincePass) => {
  expect(weigh(runs, [0, 1, 2])).toEqual({ openFailures: [], failedSincePass });
});

it('reads no steps of a panel that has only ever passed', () => {
  const read = [];
  const detailOf = (run) => (read.push(run), { checks: [], steps: [] });
  expect([weighFailures([{ outcome: 'pass' }], detailOf, () => false).openFailures, read]).toEqual([[], []]);
});

it('finds only the power steps in a recipe that the profile lacks', () => {
  expect(checksIn({ recipes: {} }, 'gone').map(({ step }) => step)).toEqual(['power-up', 'power-down']);
});
