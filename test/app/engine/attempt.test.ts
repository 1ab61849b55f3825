import { describe, expect, it } from 'vitest';
import { concludeAttempt } from '../../../app/engine/attempt.ts';
import { Abort, PanelFault, StationFault } from '../../../app/text/errors.ts';

const [good, bad] = ['pass', 'fail'].map((outcome) => ({ name: 'flicker', outcome }));
const conclude = (measurements, error = undefined) =>
  concludeAttempt({ startMs: 10, measurements, attachments: {} }, 22.3456, error);

describe('an attempt', () => {
  it.each([
    ['passes by its measurements', [good], undefined, 'pass'],
    ['fails by any one of them', [good, bad], undefined, 'fail'],
    ['is an error if it measured nothing', [], undefined, 'error'],
    ['fails by a fault of the panel', [good], new PanelFault('panel.no-picture'), 'fail'],
    [
      'is an error by a fault of the station, whatever it measured',
      [bad],
      new StationFault('fault.probe-dark'),
      'error',
    ],
    ['is an error by anything unforeseen', [good], new TypeError('A slip'), 'error'],
    ['is aborted by an abort', [bad], new Abort('abort.operator'), 'aborted'],
  ])('%s', (_name, measurements, error, outcome) => expect(conclude(measurements, error).outcome).toBe(outcome));

  it('keeps its length to a hundredth of a millisecond, and its reason', () => {
    expect(conclude([good])).toMatchObject({ startMs: 10, durationMs: 12.35, reason: null });
    expect(conclude([good], new Abort('abort.operator'))).toMatchObject({
      reason: { key: 'abort.operator' },
      measurements: [good],
    });
  });

  it.each([
    ['none', [], ['flicker fail']],
    ['a good one of that name', [good], ['flicker pass', 'flicker fail']],
    ['a bad one of another name', [{ name: 'contrast', outcome: 'fail' }], ['contrast fail', 'flicker fail']],
    ['that very one', [good, bad], ['flicker pass', 'flicker fail']],
  ])('stores a fault of the panel as one failed measurement, when it had %s', (_name, measurements, stored) => {
    const step = conclude(measurements, new PanelFault('panel.flicker'));
    expect(step.measurements.map(({ name, outcome }) => `${name} ${outcome}`)).toEqual(stored);
  });
});
