import { describe, expect, it } from 'vitest';
import { gradeBy } from '../../../app/inspection/grading.ts';
import { aimed } from '../../../app/inspection/places.ts';
import { gradingTableSchema } from '../../../app/profiles/grading-table.ts';
import { TABLE } from '../../support/inspection.ts';

/** Each is [kind, x, y], and may have a number, a span or a code after that. */
function judged(defects, table = TABLE) {
  const marks = defects.map(([kind, x, y, { number, span, code = kind } = {}], index) => ({
    ...{ number: number ?? index + 1, code, kind, pattern: 'white', by: 'operator' },
    at: x === undefined ? null : { x, y, span },
  }));
  const { grade, measurements } = gradeBy(gradingTableSchema.parse(table), marks);
  return (
    grade ??
    measurements.flatMap(({ name, value, outcome }) => (outcome === 'fail' ? `${name} ${value}` : [])).join(', ')
  );
}

const alongTop = (kind, count, from = 0) =>
  Array.from({ length: count }, (_, index) => [kind, 0.05 * (from + index + 1), 0.1]);

it.each([
  ['a clean panel', [], 'A'],
  ['a dark dot at the border', [['dark-dot', 0.1, 0.1]], 'A'],
  ['one just outside the centre', [['dark-dot', 0.249, 0.5]], 'A'],
  ['one on the centre’s edge', [['dark-dot', 0.25, 0.75]], 'B'],
  ['one above the centre', [['dark-dot', 0.5, 0.2]], 'A'],
  ['as many dark dots as B allows', alongTop('dark-dot', 3), 'B'],
  ['one more', alongTop('dark-dot', 4), 'count-dark-dot 4'],
  [
    'too many in all, though few of each',
    [...alongTop('dark-dot', 3), ...alongTop('bright-dot', 2, 3)],
    'count-dots 5',
  ],
  ['a bright dot in the centre', [['bright-dot', 0.5, 0.5]], 'centre-count-bright-dot 1'],
  ['a bright dot with no place', [['bright-dot']], 'centre-count-bright-dot 1'],
  ['a pair, which is two dots', [['dark-pair', 0.1, 0.1]], 'B'],
  ['a pair and two dots', [['dark-pair', 0.1, 0.9], ...alongTop('dark-dot', 2)], 'count-dark-dot 4'],
  ['a pair that is not listed', [['bright-pair', 0.1, 0.1]], 'count-bright-pair 1'],
  ['a line', [['line']], 'count-line 1'],
  ['a plant’s code that is not listed', [['scratch', 0.1, 0.1]], 'count-scratch 1'],
  ['a plant’s code for a dark dot', [['dark-dot', 0.1, 0.1, { code: 'D02' }]], 'A'],
  // 9 mm across and 12 mm down make 15.
  [
    'two dots just far enough apart',
    [
      ['dark-dot', 0.1, 0.1],
      ['bright-dot', 0.109, 0.124],
    ],
    'B',
  ],
  [
    'two dots 14.9 mm apart',
    [
      ['dark-dot', 0.1, 0.1],
      ['bright-dot', 0.1, 0.1298],
    ],
    'dot-distance 14.9',
  ],
  [
    'two dots 14.96 mm apart',
    [
      ['dark-dot', 0.1, 0.1],
      ['bright-dot', 0.11496, 0.1],
    ],
    'dot-distance 14.9',
  ],
  ['one dot marked three times', Array(3).fill(['dark-dot', 0.1, 0.1, { number: 1 }]), 'A'],
  [
    'one dot that is dark on white and bright on black',
    [
      ['dark-dot', 0.1, 0.1],
      ['bright-dot', 0.1, 0.1, { number: 1 }],
    ],
    'B',
  ],
  ['a square that reaches into the centre', [['dark-dot', 0.24, 0.5, { span: 0.04 }]], 'B'],
  ['a square that only touches it', [['dark-dot', 0.23, 0.5, { span: 0.04 }]], 'A'],
  ['dots in squares 10 mm apart', [0.1, 0.15].map((x) => ['dark-dot', x, 0.1, { span: 0.04 }]), 'dot-distance 10'],
  ['a square that does not', [['dark-dot', 0.22, 0.5, { span: 0.04 }]], 'A'],
  ['dots in squares that touch', [0.1, 0.14].map((x) => ['dark-dot', x, 0.1, { span: 0.04 }]), 'dot-distance 0'],
])('grades %s', (_what, defects, result) => expect(judged(defects)).toBe(result));

it('holds a plant’s code to its own limit too, where it has one', () => {
  const table = { ...TABLE, grades: [{ name: 'A', most: { 'bright-dot': 2, green: 0 } }] };
  const dot = (code) => [['bright-dot', 0.1, 0.1, { code }]];
  expect([judged(dot('red'), table), judged(dot('green'), table)]).toEqual(['A', 'count-green 1']);
});

it('counts a patch as no dot, for the total or for the distance', () => {
  const table = { ...TABLE, grades: [{ name: 'A', most: { mura: 1, 'dark-dot': 1, dots: 1 }, leastDistanceMm: 15 }] };
  expect(
    judged(
      ['mura', 'dark-dot'].map((kind) => [kind, 0.1, 0.1]),
      table,
    ),
  ).toBe('A');
});

it('names a defect only on its own count, and only where that fails', () => {
  const marks = [0.1, 0.2, 0.3, 0.4, 0.5].map((x, index) => ({
    number: index + 1,
    code: 'D',
    kind: index ? 'dark-dot' : 'bright-dot',
    at: { x, y: 0.1 },
  }));
  expect(gradeBy(gradingTableSchema.parse(TABLE), marks).measurements.slice(0, 3)).toMatchObject([
    { name: 'count-bright-dot', outcome: 'pass', note: null },
    { name: 'count-dark-dot', outcome: 'fail', note: 'D' },
    { name: 'count-dots', outcome: 'fail', note: null },
  ]);
});

it('marks every limit of an assumed table, and none of an agreed one', () => {
  const assumed = (table) => gradeBy(gradingTableSchema.parse(table), []).measurements.map((one) => one.assumed);
  expect([assumed(TABLE), assumed({ ...TABLE, assumed: undefined, source: 'IIS 4' })]).toEqual([[true], [false]]);
});

describe('the cursor', () => {
  it('goes to a square, then to a square in that, and then starts again', () => {
    const first = aimed(undefined, { square: 'B4' });
    const second = aimed(first, { square: 'E1' });
    expect([first, second, aimed(second, { square: 'A1' })]).toEqual([
      { x: 0.7, y: 0.3, span: 0.2 },
      { x: 0.62, y: 0.38, span: expect.closeTo(0.04) },
      { x: 0.1, y: 0.1, span: 0.2 },
    ]);
  });

  it('goes where it is put, as vaguely as it was put there', () =>
    expect(aimed({ x: 0.9, y: 0.1 }, { to: { x: 0.2, y: 0.3, span: 0.01 } })).toEqual({ x: 0.2, y: 0.3, span: 0.01 }));

  it('starts in the middle, is exact once a key moves it, and stays on the panel', () => {
    expect(aimed(undefined, { by: { x: 0.01, y: 0 } })).toEqual({ x: 0.51, y: 0.5 });
    expect(aimed({ x: 0.9, y: 0.1, span: 0.2 }, { by: { x: 0.5, y: -0.5 } })).toEqual({ x: 1, y: 0 });
  });
});
