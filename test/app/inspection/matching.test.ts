import { expect, it } from 'vitest';
import { isSameFinding, pairUp } from '../../../app/visual-check/matching.ts';

const finding = (kind, x, y, size = {}) => ({ kind, x, y, width: 0, height: 0, ...size });
const DOT = finding('dark-dot', 0.5, 0.5);
const LINE = finding('line', 0.5, 0.5, { height: 0.6 });

// A hand marks to within 0.03 of the panel.
it.each([
  ['close by', DOT, 'dark-dot', { x: 0.52, y: 0.48 }, true],
  ['too far across', DOT, 'dark-dot', { x: 0.54, y: 0.5 }, false],
  ['too far up', DOT, 'dark-dot', { x: 0.5, y: 0.46 }, false],
  ['of another kind', DOT, 'bright-dot', { x: 0.5, y: 0.5 }, false],
  ['of a pair', DOT, 'dark-pair', { x: 0.5, y: 0.5 }, true],
  ['with no place', DOT, 'dark-dot', null, true],
  ['in a square that reaches it', DOT, 'dark-dot', { x: 0.545, y: 0.5, span: 0.04 }, true],
  ['in a square that does not', DOT, 'dark-dot', { x: 0.555, y: 0.5, span: 0.04 }, false],
  ['near a line’s end', LINE, 'line', { x: 0.5, y: 0.82 }, true],
  ['beyond it', LINE, 'line', { x: 0.5, y: 0.84 }, false],
])('pairs a finding with a mark %s, or not', (_what, one, kind, at, isPaired) =>
  expect(pairUp([one], [{ kind, at }]).has(one)).toBe(isPaired),
);

it('gives each mark its nearest finding, and each finding one mark', () => {
  const [far, near] = [finding('dark-dot', 0.52, 0.5), finding('dark-dot', 0.505, 0.5)];
  const marks = [0.49, 0.5].map((x) => ({ kind: 'dark-dot', at: { x, y: 0.5 } }));
  expect([...pairUp([far, near], [marks[1]]).keys()]).toEqual([near]);
  expect([...pairUp([near], marks).values()]).toEqual([marks[1]]);
});

it.each([
  [DOT, finding('dark-dot', 0.501, 0.499), true],
  [DOT, finding('dark-dot', 0.505, 0.5), false],
  [DOT, finding('dark-dot', 0.5, 0.505), false],
  [DOT, finding('bright-dot', 0.5, 0.5), false],
  [finding('mura', 0.5, 0.5), finding('mura', 0.52, 0.5), true],
  [finding('mura', 0.5, 0.5), finding('mura', 0.54, 0.5), false],
])('takes %j and %j for one: %s', (one, other, isSame) => expect(isSameFinding(one, other)).toBe(isSame));
