import { describe, expect, it } from 'vitest';
import { proveDip, requireFlickerLast, requireFlickerSeen, showsDip } from '../../../app/vcom/evidence.ts';

const readingsOf = (...pairs) => pairs.map(([code, flicker]) => ({ code, flicker }));

function benchWith(curve, window = [200, 800]) {
  const tried = [];
  const read = async (code) => {
    if (tried.push(code) > 30) throw new Error('It does not end');
    return curve(code);
  };
  return { codes: 1000, window, read, tried };
}

describe('readings show a dip at code 500', () => {
  it.each([
    ['when both sides rise by a fifth', true, 1, [490, 1.2], [510, 1.2]],
    ['not by less', false, 1, [490, 1.19], [510, 1.2]],
    ['when both sides of a low floor rise by 0.15 points', true, 0.1, [490, 0.25], [510, 0.25]],
    ['not by less, though that doubles it', false, 0.1, [490, 0.24], [510, 0.25]],
    ['not when only the lower side rises', false, 1, [510, 1], [490, 5]],
    ['not when only the upper side rises', false, 1, [490, 1], [510, 5]],
    ['not when the code itself stands in for the lower side', false, 1, [500, 5], [510, 5]],
    ['not when the code itself stands in for the upper side', false, 1, [490, 5], [500, 5]],
    ['not when the latest could be steady light', false, 1, [490, 5], [510, 5], [505, 0.1]],
    ['when an earlier one is low', true, 1, [490, 5], [500, 1], [480, 5], [510, 5]],
  ])('%s', (_name, shown, floor, ...pairs) => expect(showsDip(readingsOf(...pairs), 500, floor)).toBe(shown));
});

describe('proving a dip', () => {
  it('reads the code, then 4 % of the codes to each side', async () => {
    const bench = benchWith((code) => (code === 500 ? 0.7 : 3));
    expect([await proveDip(bench, 500), bench.tried]).toEqual([0.7, [500, 460, 540]]);
  });

  it('doubles its reach on a shallow curve, as far as the window’s edge', async () => {
    const bench = benchWith((code) => (code === 200 || code >= 580 ? 9 : 7));
    expect([await proveDip(bench, 500), bench.tried]).toEqual([7, [500, 460, 420, 340, 200, 540, 580]]);
  });

  it.each([
    ['never rises', () => 0.1, [500, 460, 420, 340]],
    ['rises on one side only', (code) => (code < 500 ? 3 : 1), [500, 460, 540, 580, 660, 800]],
    ['falls, without looking further', (code) => (code === 460 ? 0.5 : code === 500 ? 1 : 9), [500, 460]],
  ])('fails where the flicker %s', async (_name, curve, tried) => {
    const bench = benchWith(curve, [340, 800]);
    await expect(proveDip(bench, 500)).rejects.toMatchObject({
      reason: { key: 'fault.vcom-unproven', params: { code: 500 } },
    });
    expect(bench.tried).toEqual(tried);
  });
});

describe('a probe still sees flicker', () => {
  it.each([
    ['at half of the worst reading', 8, 4, undefined],
    ['not below it', 8, 3.9, 'fault.flicker-lost'],
    ['at 1 %', 1.2, 1, undefined],
    ['not below that, however low the worst was', 1.2, 0.9, 'fault.flicker-lost'],
  ])('%s', async (_name, worst, again, key) => {
    const bench = benchWith(() => again);
    const error = await requireFlickerSeen(bench, readingsOf([400, 1], [600, worst], [500, 0.5])).catch((one) => one);
    expect([error?.reason.key, bench.tried]).toEqual([key, [600]]);
  });
});

describe('a proof', () => {
  it.each([
    ['that ends on 1 % needs no more', 1, () => 0, [], undefined],
    ['that ends lower goes back to the worst code', 0.99, () => 1, [600], undefined],
    ['of a shallow curve goes on to the window’s edges', 0.99, (code) => code / 800, [600, 200, 800], undefined],
    ['fails if all of those could be steady light', 0.99, () => 0.99, [600, 200, 800], 'fault.flicker-lost'],
  ])('%s', async (_name, last, curve, tried, key) => {
    const bench = benchWith(curve);
    const error = await requireFlickerLast(bench, readingsOf([400, 2], [600, 3], [510, last])).catch((one) => one);
    expect([error?.reason.key, bench.tried]).toEqual([key, tried]);
  });
});
