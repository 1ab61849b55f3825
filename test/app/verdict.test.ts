import { describe, expect, it } from 'vitest';
import { judge, MUST_BE_NONE, MUST_BE_TRUE, recordOnly } from '../../app/limits/measurement.ts';
import { closeRun, deriveVerdict } from '../../app/runs/verdict.ts';

describe('a measurement', () => {
  it.each([
    [1, 'pass'],
    [2, 'pass'],
    [0.999, 'fail'],
    [2.001, 'fail'],
    [NaN, 'error'],
  ])('of %d within 1 to 2 is a %s', (value, outcome) => {
    expect(judge('x', value, { min: 1, max: 2, unit: '' }).outcome).toBe(outcome);
  });

  it('never passes as infinite, whatever its limits', () => {
    for (const [value, limit] of [
      [Infinity, { min: 1 }],
      [-Infinity, { max: 1 }],
      [Infinity, { judged: false }],
    ]) {
      expect(judge('x', value, { ...limit, unit: '' })).toMatchObject({ outcome: 'error', value: null });
    }
  });

  it('is marginal only inside its limits', () => {
    expect([5, 5.1, 11].map((value) => judge('x', value, { max: 10, marginalMax: 5, unit: '' }).marginal)).toEqual([
      false,
      true,
      false,
    ]);
    const low = { min: 1, marginalMin: 2, unit: '' };
    expect([0.9, 1.9, 2].map((value) => judge('x', value, low).marginal)).toEqual([false, true, false]);
  });

  it('is judged as it is stored, without floating point’s dust', () => {
    expect(judge('icc', 0.1 + 0.2, { min: 0, max: 0.3, unit: 'A' })).toEqual({
      ...{ name: 'icc', value: 0.3, unit: 'A', min: 0, max: 0.3, outcome: 'pass' },
      ...{ assumed: false, assumedBounds: null, marginal: false, note: null },
    });
  });

  it('is an error outside limits that the station must keep', () => {
    expect(judge('x', 3, { max: 2, unit: '' }, 'station').outcome).toBe('error');
  });

  it('that is only recorded has no limits, and passes', () => {
    const unjudged = { min: 1, max: 2, assumed: 'A guess', judged: false, unit: 'K' };
    for (const limit of [unjudged, recordOnly('K')])
      expect(judge('x', -9, limit)).toMatchObject({ outcome: 'pass', min: null, max: null, unit: 'K', assumed: false });
    expect(judge('x', -9, { ...unjudged, judged: true }).outcome).toBe('fail');
  });

  it('of a yes or a no has no unit', () => {
    const told = (limit) => [0, 1].map((value) => judge('x', value, limit)).map(({ outcome, unit }) => outcome + unit);
    expect([told(MUST_BE_TRUE), told(MUST_BE_NONE)]).toEqual([
      ['fail', 'pass'],
      ['pass', 'fail'],
    ]);
  });

  it.each([
    ['A guess', 'both'],
    [{ min: 'A guess', max: 'Another' }, 'both'],
    [{ min: 'A guess' }, 'min'],
    [{ max: 'A guess' }, 'max'],
  ])('marks limits that are assumed as %j', (assumed, assumedBounds) => {
    expect(judge('x', 1, { min: 1, max: 2, unit: '', assumed })).toMatchObject({ assumed: true, assumedBounds });
  });
});

describe('a verdict', () => {
  const [good, bad] = [1, 3].map((value) => judge('x', value, { max: 2, unit: '' }));
  const step = (name, outcome, measurements = [good]) => ({
    name,
    outcome,
    measurements,
    startMs: 0,
    durationMs: 1,
    reason: null,
    attachments: {},
  });

  it.each([
    ['every step passed', [step('a', 'pass'), step('b', 'pass')], 'pass'],
    ['a retry passed', [step('a', 'fail', [bad]), step('a', 'pass'), step('b', 'pass')], 'pass'],
    ['a step is missing', [step('a', 'pass')], 'error'],
    ['a step was skipped', [step('a', 'pass'), step('b', 'skipped', [])], 'error'],
    ['a step measured nothing', [step('a', 'pass'), step('b', 'pass', [])], 'error'],
    ['a step claims a pass over a failed measurement', [step('a', 'pass'), step('b', 'pass', [bad])], 'fail'],
    ['the station erred after a fail', [step('a', 'fail', [bad]), step('b', 'error')], 'error'],
  ])('when %s', (_name, steps, outcome) => expect(deriveVerdict(['a', 'b'], steps).outcome).toBe(outcome));

  const [ABORT, TIMEOUT, CRASH, FAULT] = ['abort.operator', 'fault.step-timeout', 'abort.crash', 'fault.rail'].map(
    (key) => ({ key }),
  );
  const passed = (name) => step(name, 'pass');
  const failed = (name) => step(name, 'fail', [good, { ...bad, name: 'defects', note: 'mura' }]);
  const ended = (name, reason, measurements = []) => ({
    ...step(name, reason === ABORT ? 'aborted' : 'error', measurements),
    reason,
  });
  const verdictOf = (steps, abandoned = undefined) => deriveVerdict(['a', 'b', 'c'], steps, abandoned);
  const mura = { step: 'a', measurement: 'defects', defect: 'mura', reason: null };
  const causeAt = (name, reason) => ({ step: name, measurement: null, defect: null, reason });

  it.each([
    ['the first failure', [failed('a'), failed('b'), passed('c')], 'fail', mura],
    ['a failure, past an abort', [failed('a'), ended('b', ABORT)], 'fail', { ...mura, cutShort: ABORT }],
    ['a failure, past a timeout', [failed('a'), ended('b', TIMEOUT)], 'fail', { ...mura, cutShort: TIMEOUT }],
    ['a failure whose retry was aborted', [failed('a'), ended('a', ABORT)], 'fail', { ...mura, cutShort: ABORT }],
    [
      'a failure in a step that timed out',
      [ended('a', TIMEOUT, failed('a').measurements)],
      'fail',
      { ...mura, cutShort: TIMEOUT },
    ],
    ['a failure, but no timeout that a retry cleared', [ended('b', TIMEOUT), passed('b'), failed('a')], 'fail', mura],
    ['a failure with its reason', [{ ...failed('a'), reason: FAULT }], 'fail', { ...mura, reason: FAULT }],
    ['a fault of the station, over a failure', [failed('a'), ended('b', FAULT)], 'error', causeAt('b', FAULT)],
    ['a fault of the station in a retry', [failed('a'), ended('a', FAULT)], 'error', causeAt('a', FAULT)],
    ['a fault of the station, over its own step’s readings', [ended('a', FAULT, [bad])], 'error', causeAt('a', FAULT)],
    ['a timeout after good readings', [ended('a', TIMEOUT, [good])], 'error', causeAt('a', TIMEOUT)],
    ['an abort, over its own step’s readings', [ended('a', ABORT, [bad])], 'aborted', causeAt('a', ABORT)],
    ['an abort, over an error', [ended('a', FAULT), ended('b', ABORT)], 'aborted', causeAt('b', ABORT)],
    ['an abort in the retry of an error', [ended('a', FAULT), ended('a', ABORT)], 'aborted', causeAt('a', ABORT)],
    ['the first step that is missing', [passed('a')], 'error', causeAt('b', { key: 'fault.step-missing' })],
  ])('names %s', (_name, steps, outcome, cause) => {
    expect(verdictOf(steps)).toStrictEqual({ outcome, cause, marginal: false, durationMs: 1 });
  });

  it.each([
    ['is aborted at the step that it had come to', [passed('a')], 'aborted', causeAt('b', CRASH)],
    ['is aborted even if every step had passed', ['a', 'b', 'c'].map(passed), 'aborted', causeAt('c', CRASH)],
    ['keeps a failure', [failed('a')], 'fail', { ...mura, cutShort: CRASH }],
  ])('after a crash %s', (_name, steps, outcome, cause) =>
    expect(verdictOf(steps, CRASH)).toMatchObject({ outcome, cause }),
  );

  it('is marginal if any measurement of a final attempt is, and lasts until the last step ends', () => {
    const marginal = step('b', 'pass', [good, { ...good, marginal: true }]);
    const last = { ...passed('c'), startMs: 40, durationMs: 2 };
    expect(verdictOf([passed('a'), marginal, last])).toEqual({
      outcome: 'pass',
      marginal: true,
      cause: null,
      durationMs: 42,
    });
    expect(verdictOf([passed('a'), marginal, passed('b'), last]).marginal).toBe(false);
  });

  it('is stored with a record of each step that the run never came to', () => {
    const store = { steps: () => [passed('b'), failed('a')], finish: (...stored) => stored };
    const run = { plan: ['a', 'b', 'c'] };
    const skipped = { name: 'c', type: 'skipped', attempt: 1, outcome: 'skipped', startMs: 1, durationMs: 0 };
    expect(closeRun(store, run)).toEqual([
      run,
      [{ ...skipped, reason: null, measurements: [], attachments: {} }],
      { outcome: 'fail', cause: mura, marginal: false, durationMs: 1 },
    ]);
  });
});
