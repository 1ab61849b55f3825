import { expect, it } from 'vitest';
import { BUILT_IN_PATTERNS } from '../../../app/patterns/pattern.ts';
import { inspectPicture } from '../../../app/vision/inspect.ts';
import { photograph, trueCorners } from '../../../native/sim/photo.ts';

const native = { width: 1280, height: 720 };
const sceneOf = (name, more = {}) => ({
  size: { width: 1280, height: 960 },
  native,
  pattern: BUILT_IN_PATTERNS[name],
  seed: 7,
  defects: [],
  ...more,
});
const inspect = (scene, corners = undefined) =>
  inspectPicture(photograph(scene), { colour: scene.pattern.colour, native, corners });

it('takes the same picture again, and changes only its noise with the shot', () => {
  const small = { size: { width: 320, height: 240 } };
  const [first, again, other] = [0, 0, 1].map(
    (shot) => photograph(structuredClone(sceneOf('grey', { ...small, shot }))).data,
  );
  expect(Buffer.compare(first, again)).toBe(0);
  const changes = Array.from(first, (code, at) => code - other[at]);
  expect(Math.max(...new Set(changes))).toBeGreaterThan(2);
  expect(Math.abs(changes.reduce((sum, change) => sum + change) / changes.length)).toBeLessThan(0.05);
});

it('takes from the picture just the light of one pixel for a dark dot', () => {
  const scene = sceneOf('white');
  const [good, bad] = [scene, { ...scene, defects: [{ kind: 'dark-dot', at: { x: 0.5, y: 0.5 } }] }].map(photograph);
  const light = (code) => ((code / 255 + 0.055) / 1.055) ** 2.4;
  const lostPixels =
    good.data.reduce((sum, code, at) => sum + (code > 99 ? 1 - light(bad.data[at]) / light(code) : 0), 0) / 3;
  const [a, b] = trueCorners(scene);
  const pixelArea = (Math.hypot(b.x - a.x, b.y - a.y) / native.width) ** 2;
  expect(Math.abs(lostPixels / pixelArea - 1)).toBeLessThan(0.25);
});

it.each(['white', 'black', 'red', 'green', 'blue', 'grey'])('finds a good panel, and nothing on it, on %s', (name) => {
  const { findings, corners } = inspect(sceneOf(name));
  expect(findings).toEqual([]);
  trueCorners(sceneOf(name)).forEach(({ x, y }, at) =>
    expect(Math.hypot(corners[at].x - x, corners[at].y - y)).toBeLessThan(2),
  );
});

it.each([
  ['white', { kind: 'line', at: { x: 0.1, y: 0.5 }, direction: 'vertical' }],
  ['black', { kind: 'line', at: { x: 0.4, y: 0.9 }, direction: 'horizontal', length: 0.5 }],
  ['black', { kind: 'bright-dot', at: { x: 0.9, y: 0.1 } }],
  ['green', { kind: 'dark-dot', at: { x: 0.3, y: 0.8 } }],
  ['grey', { kind: 'mura', at: { x: 0.7, y: 0.3 }, contrastPercent: -3 }],
  ['black', { kind: 'light-leak', at: { x: 1, y: 0.4 } }],
])('finds on %s the defect %j', (name, defect) => {
  const scene = sceneOf(name, { defects: [defect] });
  expect(inspect(scene, trueCorners(scene)).findings).toMatchObject([
    { kind: defect.kind, x: expect.closeTo(defect.at.x, 1), y: expect.closeTo(defect.at.y, 1) },
  ]);
});

it.each([
  ['blurred', 'white', { mishap: 'blurred' }],
  ['saturated', 'grey', { mishap: 'saturated' }],
  ['no-panel', 'white', { mishap: 'covered' }],
  ['wrong-pattern', 'white', { brightness: 0 }],
])('says %s on %s with %j', (problem, name, more) => {
  expect(inspect(sceneOf(name, more))).toEqual({ problem });
});
