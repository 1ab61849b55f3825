import { describe, expect, it } from 'vitest';
import { inspectPicture } from '../../../app/vision/inspect.ts';
import { bell, BLACK, drawPanel, GREY, NATIVE, paint, WHITE } from '../../support/drawn.ts';

const findingsOf = (colour, drawing) => inspectPicture(drawPanel(drawing).picture, { colour, native: NATIVE }).findings;
const near = (kind, x, y, more = {}) =>
  expect.objectContaining({ kind, x: expect.closeTo(x, 2), y: expect.closeTo(y, 2), ...more });
const roughly = (value) => expect.closeTo(value, 1);
const square = (x, y, at, sidePx) => Math.max(Math.abs(x - at[0]), Math.abs(y - at[1])) < sidePx / 2;

describe('a good panel', () => {
  it.each([
    ['with no noise at all', { noise: 0 }],
    ['turned by ten degrees', { degrees: -10 }],
    ['under strong vignetting and noise', { vignetting: 0.5, noise: 4 }],
    ['under moiré', { moire: 0.03, degrees: 3 }],
    ['before a brighter wall', { code: 150, surround: 230 }],
  ])('has its corners found, and no defect, %s', (_, drawing) => {
    const { picture, corners } = drawPanel(drawing);
    const inspection = inspectPicture(picture, { colour: WHITE, native: NATIVE });
    expect(inspection).toMatchObject({ problem: null, edges: true, findings: [] });
    corners.forEach(({ x, y }, at) => {
      expect(Math.hypot(inspection.corners[at].x - x, inspection.corners[at].y - y)).toBeLessThan(1);
    });
  });

  it('is placed through a keystone', () => {
    // The panel's (u, v) lies at ((100 + 800u) ÷ w, (100 + 400v + 60u) ÷ w), where w = 1 + 0.2u.
    const picture = paint(
      800,
      600,
      (x, y) => {
        const u = (x - 100) / (800 - 0.2 * x);
        const v = (y * (1 + 0.2 * u) - 100 - 60 * u) / 400;
        return u < 0 || u > 1 || v < 0 || v > 1 ? 10 : Math.hypot(800 * (u - 0.5), 400 * (v - 0.25)) < 2 ? 20 : 200;
      },
      { noise: 1 },
    );
    expect(inspectPicture(picture, { colour: WHITE, native: NATIVE }).findings).toEqual([near('dark-dot', 0.5, 0.25)]);
  });
});

describe('lines', () => {
  it.each([1, 4])('finds a dark one, %i px thick, once', (thickPx) => {
    const mark = (x, y, code) => (Math.abs(x - 160.2) < thickPx / 2 ? 30 : code);
    expect(findingsOf(WHITE, { degrees: 4, moire: 0.02, mark })).toEqual([near('line', 0.25, 0.5, { height: 1 })]);
  });

  it('gives the ends of a partial one', () => {
    const mark = (x, y, code) => (Math.abs(y - 270) < 1 && x > 320 && x < 576 ? 150 : code);
    expect(findingsOf(BLACK, { code: 12, surround: 2, degrees: -2, mark })).toMatchObject([
      { kind: 'line', x: roughly(0.7), y: expect.closeTo(0.75, 2), width: roughly(0.4) },
    ]);
  });

  it('finds one that is fainter than the noise', () => {
    const mark = (x, y, code) => (Math.abs(y - 90) < 1 ? code - 4 : code);
    expect(findingsOf(WHITE, { noise: 5, mark })).toEqual([near('line', 0.5, 0.25, { width: 1 })]);
  });

  it('finds green that is stuck on across red', () => {
    const mark = (x, y, code) => (Math.abs(x - 480) < 1 ? [200, 180, 10] : code);
    expect(findingsOf([255, 0, 0], { code: [200, 15, 10], mark })).toEqual([near('line', 0.75, 0.5)]);
  });
});

describe('dots', () => {
  it.each([
    [1, [400.5, 100.5]],
    [7, [400.5, 100.5]],
    [2, [8, 352]],
  ])('finds a dark one of %i px at %j', (sidePx, at) => {
    const mark = (x, y, code) => (square(x, y, at, sidePx) ? 40 : code);
    expect(findingsOf(WHITE, { moire: 0.02, mark })).toEqual([near('dark-dot', at[0] / 640, at[1] / 360)]);
  });

  it.each([
    ['darker', 2],
    ['lighter', 45],
  ])('finds a bright one on black, where the surround is %s', (_, surround) => {
    const mark = (x, y, code) => (square(x, y, [128, 288], 2) ? 160 : code);
    expect(findingsOf(BLACK, { code: 12, surround, degrees: 5, mark })).toEqual([near('bright-dot', 0.2, 0.8)]);
  });

  it('takes the place of an invisible panel from an earlier pattern', () => {
    const mark = (x, y, code) => (square(x, y, [128, 288], 2) ? 160 : code);
    const { picture, corners } = drawPanel({ code: 3, surround: 3, degrees: 5, mark });
    expect(inspectPicture(picture, { colour: BLACK, native: NATIVE, corners })).toMatchObject({
      edges: true,
      findings: [near('bright-dot', 0.2, 0.8)],
    });
  });

  it('leaves a faint one beside the edge to white, as a JPEG makes such ripples on a colour', () => {
    const dim = (x, y) => (square(x, y, [320, 24], 2) ? 0.945 : 1);
    const onBlue = findingsOf([0, 0, 255], { code: [9, 9, 200], noise: 0.3, mark: (x, y) => [9, 9, 200 * dim(x, y)] });
    const onWhite = findingsOf(WHITE, { noise: 0.3, mark: (x, y) => 200 * dim(x, y) });
    expect([onBlue, onWhite]).toEqual([[], [near('dark-dot', 0.5, 24 / 360)]]);
  });

  it('lists no more than a hundred', () => {
    const mark = (x, y, code) => (square(x % 40, y % 40, [20, 20], 2) ? 0 : code);
    expect(findingsOf(WHITE, { mark })).toHaveLength(100);
  });
});

describe('patches', () => {
  it.each([
    [-3, 12],
    [3, 40],
    [-10, 64],
  ])('finds mura of %i percent in luminance and %i px in radius', (percent, halfPx) => {
    const mark = (x, y, code) => code * (1 + (percent / 100) * bell(x, y, [416, 144], halfPx)) ** (1 / 2.2);
    const findings = findingsOf(GREY, { code: 120, degrees: 2, vignetting: 0.35, moire: 0.01, mark });
    expect(findings).toMatchObject([{ kind: 'mura', x: roughly(0.65), y: roughly(0.4), width: roughly(halfPx / 320) }]);
    expect(Math.abs(findings[0].contrastPercent / percent - 1)).toBeLessThan(0.3);
  });

  it.each([
    [-3, [48, 60]],
    [3, [590, 310]],
  ])('finds broad mura of %i percent near the corner at %j, and nothing beside it', (percent, at) => {
    const mark = (x, y, code) => code * (1 + (percent / 100) * bell(x, y, at, 42)) ** (1 / 2.2);
    const findings = findingsOf(GREY, { code: 120, vignetting: 0.35, mark });
    expect(findings).toMatchObject([{ kind: 'mura', x: roughly(at[0] / 640), y: roughly(at[1] / 360) }]);
    expect(Math.sign(findings[0].contrastPercent)).toBe(Math.sign(percent));
  });

  it.each([-18, -6, 10])('does not take a soft band of %i percent for shading', (percent) => {
    const mark = (x, y, code) => code * (1 + (percent / 100) * bell(x, 0, [352, 0], 48)) ** (1 / 2.2);
    expect(findingsOf(GREY, { code: 120, mark })).toMatchObject([
      { kind: 'mura', x: roughly(0.55), height: roughly(1) },
    ]);
  });

  it('judges a small patch against the cloud that it sits on', () => {
    const light = (x, y) => 1 + 0.03 * bell(x, y, [200, 150], 8) - 0.014 * bell(x, y, [200, 150], 45);
    expect(findingsOf(GREY, { code: 120, mark: (x, y, code) => code * light(x, y) ** (1 / 2.2) })).toMatchObject([
      { kind: 'mura', x: roughly(0.31), y: roughly(0.42), contrastPercent: expect.closeTo(3, 0) },
    ]);
  });

  it('lets a patch of 1 % pass', () => {
    const mark = (x, y, code) => code * (1 - 0.01 * bell(x, y, [416, 144], 30)) ** (1 / 2.2);
    expect(findingsOf(GREY, { code: 120, mark })).toEqual([]);
  });

  it('finds a leak in a corner', () => {
    const mark = (x, y, code) => code + 40 * bell(x, y, [640, 360], 30);
    expect(findingsOf(BLACK, { code: 12, surround: 2, mark })).toMatchObject([
      { kind: 'light-leak', x: roughly(1), y: roughly(0.97) },
    ]);
  });
});

describe('bands', () => {
  const lit = (light) => ({ code: 120, mark: (x, y, code) => code * light(x, y) ** (1 / 2.2) });
  const dark = expect.toSatisfy((percent) => percent < 0);

  it.each([
    ['eight even bands', (x) => 0.95 + 0.05 * Math.cos((2 * Math.PI * x) / 80)],
    ['a grid of hot spots', (x, y) => 1 + 0.12 * bell(x % 80, y % 90, [40, 45], 20)],
  ])('does not take %s for moiré', (_, light) => {
    expect(findingsOf(GREY, { degrees: 3, ...lit(light) })).toContainEqual(
      near('mura', 0.5, 0.5, { width: 1, height: 1 }),
    );
  });

  it('lets fringes pass that are as coarse and strong, but aslant', () => {
    const light = (x, y) => 0.95 + 0.05 * Math.cos((2 * Math.PI * (x + 0.8 * y)) / 40);
    expect(findingsOf(GREY, lit(light))).toEqual([]);
  });

  it.each([
    ['across the middle', (_, y) => 1 - 0.4 * bell(0, y, [0, 180], 58), 0.5, 0.5],
    ['along the left edge', (x) => 1 - 0.25 * bell(x, 0, [0, 0], 40), 0.03, 0.5],
  ])('finds a strong one %s, and nothing bright beside it', (_, light, x, y) => {
    expect(findingsOf(GREY, lit(light))).toMatchObject([{ x: roughly(x), y: roughly(y), contrastPercent: dark }]);
  });

  it('does not take a dim strip for the bezel, though the panel’s shape would be better without it', () => {
    const codeAt = (x, y) => (x < 80 || x > 720 || y < 100 || y > 500 ? 20 : y > 460 ? 115 : 200);
    expect(
      inspectPicture(paint(800, 600, codeAt, { noise: 1.5 }), { colour: WHITE, native: NATIVE }).findings,
    ).toContainEqual(expect.objectContaining({ y: roughly(0.95), contrastPercent: dark }));
  });
});

it('lists several defects, each once, the gravest first', () => {
  const mark = (x, y, code) =>
    Math.abs(x - 64) < 1 || square(x, y, [320, 72], 3) ? 20 : code * (1 - 0.04 * bell(x, y, [480, 252], 25));
  expect(findingsOf(WHITE, { degrees: -6, mark })).toEqual([
    near('line', 0.1, 0.5),
    near('dark-dot', 0.5, 0.2),
    near('mura', 0.75, 0.7),
  ]);
});

it('takes an even field for the panel, and says that it saw no edges', () => {
  const crop = paint(256, 256, (x, y) => 140 + x / 30 - 8 * bell(x, y, [64, 192], 18), { noise: 2, channels: 1 });
  expect(inspectPicture(crop, { colour: GREY, native: NATIVE })).toMatchObject({
    edges: false,
    findings: [{ kind: 'mura', x: roughly(0.25), y: roughly(0.75) }],
  });
});
