import { describe, expect, it } from 'vitest';
import { bracketResolution, goldenSection } from '../../../app/vcom/bracket.ts';
import { flickerOn } from '../../../app/vcom/curve.ts';
import { fitCurve } from '../../../app/vcom/fit.ts';
import { dipAt } from '../../support/tuning-rig.ts';

const readingsOf = (curve, codes) => codes.map((code) => ({ code, flicker: curve(code) }));

describe('a flicker curve', () => {
  it('is a floor and a V in quadrature, with a slope for each side', () => {
    const curve = { optimum: 100, floor: 3, slopeBelow: 0.4, slopeAbove: 0.1 };
    expect([90, 100, 140].map((code) => flickerOn(curve, code))).toEqual([5, 3, 5]);
  });
});

describe('the fit', () => {
  it('recovers a clean curve, between codes', () => {
    expect(fitCurve(readingsOf(dipAt(431.4), [380, 620, 430, 420, 443]), 1000)).toMatchObject({
      optimum: expect.closeTo(431.4, 1),
      floor: expect.closeTo(0.6, 1),
      slopeBelow: expect.closeTo(0.08, 3),
      slopeAbove: expect.closeTo(0.08, 3),
      misfit: expect.closeTo(0, 0),
    });
  });

  it('recovers a lopsided curve', () => {
    const lopsided = (code) => dipAt(500, 1, code < 500 ? 0.09 : 0.11)(code);
    const fit = fitCurve(readingsOf(lopsided, [300, 350, 400, 485, 500, 515, 600, 650, 700]), 1000);
    expect(fit).toMatchObject({
      optimum: expect.closeTo(500, 0),
      slopeBelow: expect.closeTo(0.09, 2),
      slopeAbove: expect.closeTo(0.11, 2),
    });
    // A ratio of 1.22 between the slopes is two standard deviations: χ² = 4, over six readings beyond three.
    expect(fit.misfit).toBeCloseTo(4 / 6, 1);
  });

  it('recovers a curve that is only a tenth lopsided', () => {
    const lopsided = (code) => dipAt(500, 1, code < 500 ? 0.095 : 0.105)(code);
    const fit = fitCurve(readingsOf(lopsided, [300, 350, 400, 485, 500, 515, 600, 650, 700]), 1000);
    expect(fit.slopeAbove / fit.slopeBelow).toBeCloseTo(0.105 / 0.095, 1);
  });

  it('doubts its optimum as much as the readings allow', () => {
    // Far flanks alone: 10 % of lopsidedness, and 3 % on each reading, move a point 100 codes away by 5.4 codes.
    const far = fitCurve(readingsOf(dipAt(500, 5, 0.2), [400, 500, 600]), 1000);
    const near = fitCurve(readingsOf(dipAt(500), [400, 490, 500, 510, 600]), 1000);
    expect([far.optimum, near.optimum]).toEqual([expect.closeTo(500, 0), expect.closeTo(500, 1)]);
    expect(far.doubt).toBeGreaterThan(3);
    expect(far.doubt).toBeLessThan(6);
    expect(near.doubt).toBeLessThan(0.6);
    expect(near.doubt).toBeGreaterThan(0.2);
  });

  it('measures its misfit against readings good to 3 %', () => {
    // Two readings of one code, 6 % either side of the curve, are two standard deviations off each.
    const readings = [...readingsOf(dipAt(500, 1), [400, 490, 510, 600])];
    readings.push({ code: 500, flicker: 0.94 }, { code: 500, flicker: 1.06 });
    expect(fitCurve(readings, 1000).misfit).toBeCloseTo(8 / 3, 0);
  });

  it('takes a reading of zero', () => {
    const fit = fitCurve(readingsOf(dipAt(500, 0), [400, 490, 500, 510, 600]), 1000);
    expect(fit).toMatchObject({ optimum: expect.closeTo(500, 1), floor: expect.closeTo(0, 1) });
  });

  it('gives no floor, rather than a negative one, to a dip that is deeper than a V', () => {
    const deep = (code) => Math.sqrt(0.01 * (code - 500) ** 2 - 0.5);
    const fit = fitCurve(readingsOf(deep, [400, 480, 520, 600]), 1000);
    // Through the origin, with each reading weighted by its size: slope² = (100.5 + 114.3) / (100.5² + 114.3²).
    expect(fit).toMatchObject({ optimum: expect.closeTo(500, 0), floor: 0, slopeBelow: expect.closeTo(0.0963, 3) });
  });

  it('gives no slope to level readings', () => {
    const fit = fitCurve(
      readingsOf(() => 2, [400, 500, 600]),
      1000,
    );
    expect(fit).toMatchObject({ floor: expect.closeTo(2, 3), slopeAbove: expect.closeTo(0, 5) });
  });
});

describe('the golden section', () => {
  async function bracket(curve, resolution) {
    const tried = [];
    const code = await goldenSection(100, 200, resolution, async (at) => {
      if (tried.push(at) > 30) throw new Error('It does not end');
      return curve(at);
    });
    return { code, tried };
  }

  it('shrinks by 0.618 a reading, and gives the better of its last two', async () => {
    expect(await bracket(dipAt(120), 25)).toEqual({ code: 124, tried: [138, 162, 124, 115] });
    expect(await bracket(dipAt(180), 25)).toEqual({ code: 176, tried: [138, 162, 176, 185] });
  });

  it.each([103, 131, 150, 177, 198])('finds a dip at %i to within its resolution', async (optimum) => {
    expect(Math.abs((await bracket(dipAt(optimum), 2)).code - optimum)).toBeLessThanOrEqual(1);
  });

  it('resolves two codes, or 0.4 % of a fine chip', () => {
    expect([128, 1024].map(bracketResolution)).toEqual([2, 4]);
  });
});
