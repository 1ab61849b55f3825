import { describe, expect, it } from 'vitest';
import { PanelFault, StationFault } from '../../../app/text/errors.ts';
import { searchVcom } from '../../../app/vcom/search.ts';
import { dipAt } from '../../support/tuning-rig.ts';

const COARSE = { codes: 128, window: [26, 102] };
/** The fit's model cannot follow this one. */
const kinked = (optimum) => (code) => 0.5 + (code < optimum ? 0.2 * (optimum - code) : Math.sqrt(code - optimum) / 3);

/** By default on 1000 codes and a window of 200 to 800, which keeps the sums easy. */
async function search(curve, task = {}) {
  const [tried, progress] = [[], []];
  const found = await searchVcom({
    ...{ codes: 1000, window: [200, 800], recent: [], ...task },
    measure: async (code) => {
      if (tried.push(code) > 60) throw new Error('The search does not end');
      return curve(code, tried.length);
    },
    onProgress: (readings, fit) => progress.push({ readings, fit }),
  }).catch((error) => error);
  return { found, tried, progress };
}

/** The first readings, with the search ended there. */
async function opening(count, curve, task = {}) {
  const { tried } = await search(
    (code, reading) => (reading < count ? curve(code) : Promise.reject(new Error())),
    task,
  );
  return tried;
}

describe('the Vcom search opens', () => {
  it.each([
    ['a fifth of the window either side of its middle', [], [380, 620]],
    ['around the median of a few recent panels, as widely', [600, 450, 440, 430], [330, 570]],
    ['half as wide again as five recent panels lie', [490, 450, 390, 460, 440], [360, 540]],
    ['no closer than 5 % of the codes', [450, 450, 450, 450, 450], [400, 500]],
    ['no wider than without history', [250, 450, 450, 450, 750], [330, 570]],
    ['inside the window’s bottom', [210], [200, 440]],
    ['inside the window’s top', [790], [560, 800]],
  ])('%s', async (_name, recent, pair) => expect(await opening(2, dipAt(500), { recent })).toEqual(pair));

  it('within a narrow window, whatever the history', async () => {
    expect(await opening(2, dipAt(500), { window: [450, 550], recent: Array(5).fill(500) })).toEqual([480, 520]);
  });

  it('then reads where a V through the two would have its point', async () => {
    expect(await opening(3, (code) => Math.abs(code - 440))).toEqual([380, 620, 440]);
    expect(await opening(3, () => 0)).toEqual([380, 620, 500]);
  });
});

describe('the Vcom search', () => {
  it.each([260, 431, 700, 785])('finds a clean optimum at %i by fitting, inside the window', async (optimum) => {
    const { found, tried } = await search(dipAt(optimum));
    expect(found).toMatchObject({ code: optimum, method: 'fit' });
    expect(tried.filter((code) => !Number.isInteger(code) || code < 200 || code > 800)).toEqual([]);
    expect(tried.length).toBeLessThanOrEqual(6);
  });

  it.each([
    ['where the V leaves the floor', dipAt(500, 1.6, 0.1), {}, [484, 516]],
    ['no nearer than 1.2 % of the codes', dipAt(500, 0.3, 0.1), {}, [488, 512]],
    ['at least a code and a half away', dipAt(32.2, 0.3, 1), { codes: 64, window: [12, 52] }, [31, 34]],
  ])('takes five readings, with one on each shoulder: %s', async (_name, curve, task, shoulders) => {
    expect((await search(curve, task)).tried.slice(3)).toEqual(shoulders);
  });

  it('takes five readings even if fewer lie on both shoulders', async () => {
    const { tried } = await search(dipAt(32, 1, 0.5), { codes: 64, window: [12, 52], recent: Array(5).fill(32) });
    expect(tried).toEqual([29, 35, 32, 30, 34]);
  });

  it('does not take a reading beside the optimum for one on a shoulder', async () => {
    expect(await opening(4, dipAt(400, 0.8, 0.1))).toEqual([380, 620, 401, 412]);
  });

  it.each([214, 786])('does not trust a fit at %i, with one shoulder outside the window', async (optimum) => {
    const { tried } = await search(dipAt(optimum, 2, 0.05));
    // The golden section's first pair.
    expect(tried.slice(8, 10)).toEqual([429, 571]);
  });

  it('does not trust a fit with readings on its upper shoulder alone', async () => {
    const { tried } = await search(dipAt(214, 2, 0.05), { window: [200, 400] });
    expect(tried.slice(8, 10)).toEqual([276, 324]);
  });

  it('reads a shoulder no farther out than 5 % of the codes', async () => {
    expect((await opening(4, dipAt(500, 4, 0.05))).at(-1)).toBe(450);
  });

  it('reads on while the optimum is in doubt, up to eight readings, and then proves a dip so shallow', async () => {
    const { found, tried } = await search(dipAt(500, 4, 0.05));
    // At 40 codes the flicker has risen by 12 %, and at 80 by 41 %.
    expect([found.method, found.code, tried.slice(8)]).toEqual(['fit', 500, [500, 460, 420, 540, 580]]);
  });

  it('tells the lowest reading, and what a later one should give', async () => {
    const { found } = await search(dipAt(500, 1.5, 0.05));
    expect(found.least).toBe(1.5);
    expect([found.expectedAt(500), found.expectedAt(540)]).toEqual([expect.closeTo(1.5, 1), expect.closeTo(2.5, 1)]);
  });

  it('reports each reading and each curve as they come', async () => {
    const { progress } = await search(dipAt(500));
    expect(progress.map(({ readings, fit }) => `${readings.length}${fit === null ? '' : ' fit'}`).join()).toBe(
      '1,2,3,3 fit,4 fit,4 fit,5 fit,5 fit',
    );
    expect(progress[2].readings[2]).toEqual({ code: 500, flicker: 0.6 });
  });

  it('brackets a curve that its model does not fit, and then proves the dip afresh', async () => {
    const { found, tried, progress } = await search(kinked(430));
    expect([found.method, Math.abs(found.code - 430) <= 4, progress.at(-1).fit]).toEqual(['bracket', true, null]);
    expect(tried.slice(8, 10)).toEqual([429, 571]);
    expect(tried.slice(-3)).toEqual([found.code, found.code - 40, found.code + 40]);
    expect(found.expectedAt(found.code)).toBe(kinked(430)(found.code));
  });

  it('looks at the window’s edges before it calls a curve flat', async () => {
    const { found, tried } = await search(dipAt(500, 7, 0.04));
    expect([tried.slice(3, 5), Math.abs(found.code - 500) <= 2]).toEqual([[200, 800], true]);
  });

  it('calls a curve flat up to a ratio of 1.3', async () => {
    const { found } = await search((code) => (code === 800 ? 2.6 : 2));
    expect(found).toBeInstanceOf(PanelFault);
    expect(found.reason).toEqual({ key: 'panel.vcom-flat', params: { flicker: '2.0' } });
  });

  it.each([
    ['beyond the window', dipAt(900), {}],
    ['within 1 % of the codes of its top', dipAt(794), {}],
    ['within 1 % of the codes of its bottom', dipAt(206), {}],
    ['one code inside it, on a coarse chip', dipAt(26.6, 0.6, 0.6), COARSE],
  ])('fails a panel whose best code is %s', async (_name, curve, task) => {
    const { found } = await search(curve, task);
    const [from, to] = task.window ?? [200, 800];
    expect(found).toBeInstanceOf(PanelFault);
    expect(found.reason).toMatchObject({ key: 'panel.vcom-edge', params: { from, to } });
  });

  it('blames the station for a curve that is flat because the light is steady', async () => {
    const { found } = await search(() => 0.1);
    expect(found).toBeInstanceOf(StationFault);
    expect(found.reason.key).toBe('fault.flicker-lost');
  });

  it('ends on a reading that steady light cannot give, unless the code will not be written', async () => {
    const shallow = dipAt(500, 0.4, 0.04);
    expect((await search(shallow)).tried.slice(3)).toEqual([488, 512, 380]);
    expect((await search(shallow, { mostFlicker: 0.3 })).tried.slice(3)).toEqual([488, 512]);
  });

  it('needs no proof of a code that is too poor to be written', async () => {
    const poor = (code) => Math.max(11, 10.5 + kinked(430)(code));
    const [free, bound] = [await search(poor, { mostFlicker: 10 }), await search(poor, { mostFlicker: 99 })];
    expect(bound.tried.slice(0, free.tried.length)).toEqual(free.tried);
    expect(bound.tried[free.tried.length]).toBe(free.found.code);
    const atTheLimit = await search(poor, { mostFlicker: free.found.least });
    expect(atTheLimit.tried).toEqual(bound.tried);
  });
});
