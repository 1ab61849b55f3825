import { describe, expect, it } from 'vitest';
import { codesOffered } from '../../../app/inspection/codes.ts';
import { gradingTableSchema } from '../../../app/profiles/grading-table.ts';
import { defectsOf } from '../../../app/runs/inspected.ts';
import { defect, TABLE } from '../../support/inspection.ts';
import { answering, byOperator, FAIL, measurementsOf, NEVER, OPEN_CELL, openRig, PASS } from '../../support/rig.ts';

const THREE = { type: 'visual', patterns: ['white', 'red', 'green'] };
const ONE = { type: 'visual', patterns: ['white'] };
const ABORT = Symbol('abort');
const DOT = defect('dark-dot', 0.1, 0.1);

async function check(answers, { table = TABLE, steps = [THREE], ...tools } = {}) {
  const change = (profile) => (profile.grading = table ? gradingTableSchema.parse(table) : undefined);
  const rig = await openRig(OPEN_CELL, { change });
  const abort = () => (rig.power.interrupt(byOperator()), NEVER);
  rig.answer = answering(...answers.map((answer) => (answer === ABORT ? abort : answer)));
  rig.store.keepFile = () => 'hash';
  const inspection = { codes: codesOffered([], Boolean(table)), leastViewMs: 0, viewMsByPattern: {}, ...tools };
  const run = await rig.run(steps, { inspection, mostFileBytes: tools.mostFileBytes ?? 1000 });
  const { prompts } = rig;
  const end = [run.outcome, run.grade, run.cause?.measurement, run.cause?.defect].filter(Boolean).join(' ');
  const kept = run.steps.findLast(({ type }) => type === 'visual').attachments.inspection;
  return { run, end, kept, prompts, asked: prompts.map(({ kind, pattern }) => `${kind} ${pattern}`) };
}

describe('with a table', () => {
  it('asks of a good panel only what it always has', async () => {
    const { end, asked, run } = await check([]);
    expect([end, run.gradeAssumed, asked]).toEqual(['pass A', true, ['visual white', 'visual red', 'visual green']]);
  });

  it('counts a dot that is marked on three patterns once', async () => {
    const again = [defect('dark-dot', 0.11, 0.11), FAIL, PASS];
    const { end, run } = await check([DOT, PASS, ...again, ...again]);
    expect([end, defectsOf(run)]).toMatchObject(['pass A', [{ number: 1, x: 0.1, patterns: THREE.patterns }]]);
  });

  it('never takes a neighbour for the same dot unasked', async () => {
    const { end, asked } = await check([DOT, PASS, defect('dark-dot', 0.105, 0.1), PASS]);
    expect([end, asked.at(-1)]).toEqual(['fail dot-distance', 'another-defect red']);
  });

  it('adds up the dots of all patterns, and stops at the one too many', async () => {
    const dots = [0.1, 0.3, 0.5, 0.7].map((x) => defect('dark-dot', x, 0.1));
    const { end, asked, run } = await check([dots[0], dots[1], PASS, dots[2], dots[3]]);
    expect([end, asked.at(-1)]).toEqual(['fail count-dark-dot dark-dot', 'visual red']);
    expect(measurementsOf(run)['count-dark-dot']).toMatchObject({ value: 4, max: 3, assumed: true });
  });

  it('adds up those of two steps, and gives the grade of both together', async () => {
    const steps = [ONE, { type: 'visual', name: 'again', patterns: ['red'] }];
    expect((await check([DOT, PASS, defect('dark-dot', 0.9, 0.9)], { steps })).end).toBe('pass B');
    expect((await check([defect('dark-dot', 0.5, 0.5)], { steps })).end).toBe('pass B');
  });

  it('keeps the counts and the limits of the grade that it gives, and shows the marks so far', async () => {
    const { run, prompts } = await check([DOT, defect('dark-dot', 0.9, 0.1)], {
      table: { ...TABLE, assumed: undefined, source: 'IIS 4' },
    });
    expect([run.grade, run.gradeAssumed]).toEqual(['B', false]);
    expect(measurementsOf(run)).toMatchObject({
      ...{ 'defects-white': { value: 2, max: null }, 'defects-red': { value: 0 } },
      ...{ 'count-dark-dot': { value: 2, max: 3 }, 'dot-distance': { value: 800, min: 15 } },
    });
    expect(prompts.slice(0, 2).map(({ marks, undoable }) => [marks, undoable])).toEqual([
      [undefined, undefined],
      [[{ number: 1, code: 'dark-dot', pattern: 'white', at: { x: 0.1, y: 0.1 } }], 1],
    ]);
  });

  it('asks about the nearest of two dots', async () => {
    const { prompts } = await check([DOT, defect('dark-dot', 0.15, 0.1), defect('dark-dot', 0.13, 0.1)]);
    expect(prompts.filter(({ kind }) => kind === 'another-defect')).toMatchObject([{ number: 2 }]);
  });

  it('keeps its marks through a retry', async () => {
    const { end, asked } = await check([defect('bright-dot', 0.5, 0.5)], { steps: [{ ...THREE, retries: 1 }] });
    expect([end, asked]).toEqual(['fail centre-count-bright-dot bright-dot', ['visual white']]);
  });

  it('judges a defect by the worse of its places, and records it by its graver name', async () => {
    const { end, run } = await check([defect('dark-dot', 0.24, 0.5), PASS, defect('bright-dot', 0.258, 0.5), FAIL]);
    expect([end, defectsOf(run)]).toMatchObject(['fail centre-count-bright-dot bright-dot', [{ code: 'bright-dot' }]]);
  });

  it.each([
    ['a dot 39 mm away', 'dark-dot', defect('dark-pair', 0.139, 0.1), true],
    ['a dot 41 mm away', 'dark-dot', defect('dark-dot', 0.141, 0.1), false],
    ['a patch on a dot', 'dark-dot', defect('mura', 0.1, 0.1), false],
    ['a dot on a patch', 'mura', defect('dark-dot', 0.1, 0.1), false],
    ['a patch 70 mm away', 'mura', defect('mura', 0.17, 0.1), true],
  ])('asks whether %s is another', async (_what, first, second, asks) => {
    const { asked } = await check([defect(first, 0.1, 0.1), second], { steps: [{ ...ONE, onFail: 'continue' }] });
    expect(asked.includes('another-defect white')).toBe(asks);
  });

  it('asks which of a plant’s codes a built-in one is, where it has several', async () => {
    const table = { ...TABLE, grades: [{ name: 'A', most: { mura: 1, faint: 1, heavy: 0 } }] };
    const codes = codesOffered(
      ['faint', 'heavy'].map((code) => ({ code, countsAs: 'mura' })),
      true,
    );
    const { end, prompts } = await check([defect('mura', 0.5, 0.5), defect('mura'), defect('heavy')], { table, codes });
    expect([end, prompts[1].codes]).toEqual(['fail count-heavy heavy', ['faint', 'heavy']]);
    expect(prompts[1].isNamed).toBe(true);
    expect((await check([defect('mura', 0.5, 0.5), { kind: 'undo' }], { table, codes })).end).toBe('pass A');
    expect((await check([defect('mura', 0.5, 0.5), ABORT], { table, codes })).end).toBe('fail defects-white mura');
  });

  it('gives no grade to a panel that fails another step', async () => {
    const steps = [
      { ...ONE, onFail: 'continue' },
      { type: 'visual', name: 'again', patterns: ['red'] },
    ];
    expect((await check([defect('line', 0.5, 0.5)], { steps })).end).toBe('fail count-line line');
  });

  it('takes back a mark, but no failure, and nothing of an earlier pattern', async () => {
    const [central, undo] = [defect('dark-dot', 0.5, 0.5), { kind: 'undo' }];
    expect((await check([central, undo])).end).toBe('pass A');
    expect((await check([central, PASS, undo])).end).toBe('pass B');
    const steps = [{ ...THREE, onFail: 'continue' }];
    expect((await check([defect('mura', 0.5, 0.5), undo], { steps })).end).toBe('fail count-mura mura');
  });

  it('asks for the place of a defect that has none, and can go back from there', async () => {
    const placed = await check([defect('dark-dot'), { kind: 'pass', at: { x: 0.5, y: 0.5 } }]);
    expect([placed.end, placed.prompts[1]]).toMatchObject(['pass B', { kind: 'place', needsPlace: true }]);
    expect((await check([defect('line'), { kind: 'undo' }])).end).toBe('pass A');
    expect((await check([defect('line'), FAIL])).end).toBe('fail count-line line');
  });

  it.each([
    ['an unnamed defect', [FAIL], 'fail defects-white'],
    ['a line that has no place yet', [defect('line')], 'fail defects-white line'],
    ['a dot that the table allows in any zone', [defect('dark-dot')], 'aborted'],
    ['a dot that may be in the centre, where none is allowed', [defect('bright-dot')], 'fail defects-white bright-dot'],
    [
      'a dot that may be one too many',
      [...[0.1, 0.3, 0.5].map((x) => defect('dark-dot', x, 0.1)), defect('dark-dot')],
      'fail defects-white dark-dot',
    ],
    [
      'a dot that fails the panel, whether it is another or not',
      [defect('dark-dot', 0.24, 0.5), defect('bright-dot', 0.265, 0.5)],
      'fail defects-white bright-dot',
    ],
    ['a dot that may be the same one again', [DOT, defect('dark-dot', 0.105, 0.1)], 'aborted'],
    ['a touch', [{ kind: 'fail', at: { x: 0.5, y: 0.5 } }], 'aborted'],
    ['a dot that it allows', [DOT], 'aborted'],
  ])('takes an abort after %s rightly', async (_what, answers, end) =>
    expect((await check([...answers, ABORT])).end).toBe(end),
  );

  it('lists the defect that an abort left without a place, and not one that was taken back', async () => {
    expect(defectsOf((await check([defect('mura'), ABORT])).run)).toMatchObject([{ code: 'mura', x: null }]);
    expect(defectsOf((await check([defect('mura'), { kind: 'undo' }, ABORT])).run)).toEqual([]);
  });

  it('keeps a failure through an abort, where the step goes on after it', async () => {
    const steps = [{ ...THREE, onFail: 'continue' }];
    expect((await check([defect('bright-dot', 0.5, 0.5), ABORT], { steps })).end).toBe(
      'fail centre-count-bright-dot bright-dot',
    );
  });
});

it('fails any dot where there is no table, and asks for no place', async () => {
  const { end, asked } = await check([defect('dark-dot')], { table: null });
  expect([end, asked]).toEqual(['fail defects-white dark-dot', ['visual white']]);
});

it('lists a defect once that fails several patterns, where there is no table', async () => {
  const steps = [{ ...THREE, onFail: 'continue' }];
  const { run } = await check([defect('line'), defect('mura'), defect('line')], { table: null, steps });
  expect(defectsOf(run).map(({ code, patterns }) => [code, ...patterns].join())).toEqual([
    'line,white,green',
    'mura,red',
  ]);
});

describe('a planted dot', () => {
  // The draws are: whether, on which pattern, and where. 0.5 is the middle of the panel.
  const planting = (table = TABLE) => ({
    table,
    steps: [ONE],
    plantedDots: { everyPanels: 1, sizePx: 2 },
    random: () => 0.5,
  });

  it('is dark on white, never counts against the panel, and is followed by a look without it', async () => {
    const { end, prompts, kept } = await check([defect('dark-dot', 0.52, 0.5)], planting());
    expect(prompts.map(({ planted, plantedWas }) => planted ?? plantedWas)).toEqual([
      { x: 0.5, y: 0.5, colour: [0, 0, 0], sizePx: 2 },
      'found',
    ]);
    expect([end, kept]).toMatchObject(['pass A', { marks: [], plantedDot: { pattern: 'white', found: true } }]);
  });

  it('is on record as missed, and the pattern is shown again', async () => {
    const { end, prompts, kept } = await check([], planting());
    expect([end, kept.plantedDot.found, prompts[1].plantedWas]).toEqual(['pass A', false, 'missed']);
  });

  it('hides no real defect', async () => {
    expect((await check([defect('dark-dot'), defect('dark-dot')], planting(null))).end).toBe(
      'fail defects-white dark-dot',
    );
    expect((await check([defect('scratch')], planting(null))).end).toBe('fail defects-white scratch');
    expect((await check([defect('line')], planting(null))).end).toBe('fail defects-white line');
    expect((await check([defect('bright-dot', 0.1, 0.1)], planting())).end).toBe('pass B');
  });

  it('fails no good panel whose run is aborted while it is being named', async () =>
    expect((await check([FAIL, ABORT], planting())).end).toBe('aborted'));

  it('does not let an abort undo a line', async () =>
    expect((await check([defect('line'), ABORT], planting())).end).toBe('fail defects-white line'));

  it('comes only as often as it is asked for', async () => {
    const plants = async (draw) =>
      'planted' in
      (await check([], { steps: [ONE], plantedDots: { everyPanels: 10, sizePx: 2 }, random: () => draw })).prompts[0];
    expect([await plants(0.099), await plants(0.1)]).toEqual([true, false]);
  });
});

describe('the camera', () => {
  const found = (kind, x, y) => ({ kind, x, y, width: 0, height: 0, contrastPercent: -20 });
  const SPOT = found('dark-dot', 0.5, 0.5);

  /** Each picture in turn is a list of findings, a problem, or more of an inspection. After them it sees nothing. */
  function camera(...pictures) {
    const taken = [];
    async function take(expected) {
      const next = pictures.shift() ?? [];
      taken.push(expected);
      const good = { problem: null, findings: [], corners: 'corners', edges: true, level: expected.colour };
      const seen =
        typeof next === 'string'
          ? { problem: next }
          : { ...good, ...(Array.isArray(next) ? { findings: next } : next) };
      return { seen: Promise.resolve(seen) };
    }
    return { take, taken, crop: async () => new Uint8Array(100) };
  }
  const answersIn = ({ camera: looks }) =>
    looks.map(({ problem, findings }) => problem ?? findings.map(({ answer }) => answer).join());

  it('passes nothing alone, and adds no question to a good panel', async () => {
    const device = camera();
    const { end, asked } = await check([], { camera: device });
    expect([end, asked]).toEqual(['pass A', ['visual white', 'visual red', 'visual green']]);
    expect(device.taken.map(({ corners }) => corners)).toEqual([undefined, 'corners', 'corners']);
  });

  it('proposes what the operator has passed, once, and keeps its picture', async () => {
    const { end, asked, kept, run } = await check([PASS, FAIL], { camera: camera([SPOT], [SPOT], [SPOT]) });
    expect([end, asked.slice(0, 3), answersIn(kept)]).toEqual([
      'pass B',
      ['visual white', 'finding white', 'visual red'],
      ['confirmed', 'repeated', 'repeated'],
    ]);
    expect(defectsOf(run)).toMatchObject([{ x: 0.5, foundBy: 'camera', picture: 'defect-1.jpg' }]);
    expect(run.steps[1].attachments.files).toMatchObject([{ name: 'defect-1.jpg', bytes: 100 }]);
  });

  it('fails nothing alone, and asks again of a dismissed patch but not of dust', async () => {
    const both = [SPOT, found('mura', 0.2, 0.2)];
    const { end, kept } = await check([], { camera: camera(both, both) });
    expect([end, kept.marks, answersIn(kept)]).toEqual(['pass A', [], ['rejected,rejected', 'repeated,rejected', '']]);
  });

  it('takes the operator’s name for a finding', async () =>
    expect((await check([PASS, defect('bright-pair')], { camera: camera([SPOT]) })).end).toBe(
      'fail count-bright-pair bright-pair',
    ));

  it('still proposes a second dot beside a marked one, and one of the other kind', async () => {
    const pictures = [[found('dark-dot', 0.1, 0.1), found('dark-dot', 0.11, 0.1), found('bright-dot', 0.1, 0.1)]];
    expect(answersIn((await check([DOT], { camera: camera(...pictures), steps: [ONE] })).kept)).toEqual([
      'marked,rejected,rejected',
    ]);
  });

  it('still proposes a new dot beside one that is settled', async () => {
    const { kept } = await check([PASS, FAIL], { camera: camera([SPOT], [SPOT, found('dark-dot', 0.501, 0.5)]) });
    expect(answersIn(kept)[1]).toBe('repeated,rejected');
  });

  it('proposes a dot that shows on another colour, 3 mm from a settled one', async () => {
    const { end } = await check([PASS, FAIL, PASS, FAIL], { camera: camera([SPOT], [found('dark-dot', 0.503, 0.5)]) });
    expect(end).toBe('fail dot-distance');
  });

  it('has its own place judged too, where the operator’s is a little out', async () => {
    const pictured = (...findings) => ({ camera: camera(findings), steps: [ONE] });
    const inside = await check([defect('bright-dot', 0.245, 0.5)], pictured(found('bright-dot', 0.27, 0.5)));
    expect([inside.end, defectsOf(inside.run)[0].x]).toEqual(['fail centre-count-bright-dot bright-dot', 0.27]);
    const touched = [defect('dark-dot', 0.07, 0.1), defect('dark-dot', 0.125, 0.1)];
    const close = await check(touched, pictured(found('dark-dot', 0.095, 0.1), found('dark-dot', 0.101, 0.1)));
    expect(close.end).toBe('fail dot-distance');
  });

  it('narrows a vague place that only may have been in the centre', async () => {
    const vague = { kind: 'defect', defect: 'dark-dot', at: { x: 0.24, y: 0.5, span: 0.04 } };
    expect((await check([vague], { steps: [ONE] })).end).toBe('pass B');
    expect((await check([vague], { steps: [ONE], camera: camera([found('dark-dot', 0.23, 0.5)]) })).end).toBe('pass A');
  });

  it('never asks whether two findings in one picture are one', async () => {
    const { end, asked } = await check([PASS, FAIL, FAIL], { camera: camera([SPOT, found('dark-dot', 0.503, 0.5)]) });
    expect([end, asked]).toEqual(['fail dot-distance', ['visual white', 'finding white', 'finding white']]);
  });

  it('has not missed a dot that was marked too far off to be matched', async () => {
    const { end, kept } = await check([DOT, PASS, FAIL, FAIL], { camera: camera([found('dark-dot', 0.135, 0.1)]) });
    expect([end, kept.camera[0].missed]).toEqual(['pass A', 0]);
  });

  it('counts what it missed, and keeps a picture of that too', async () => {
    const { kept } = await check([DOT], { camera: camera(), steps: [ONE] });
    expect(kept).toMatchObject({ camera: [{ missed: 1 }], marks: [{ by: 'operator', picture: 'defect-1.jpg' }] });
  });

  it('gives its place to a defect that has none', async () => {
    const { end, run } = await check([defect('dark-dot')], { table: null, camera: camera([SPOT]) });
    expect([end, defectsOf(run)]).toMatchObject(['fail defects-white dark-dot', [{ x: 0.5, y: 0.5 }]]);
  });

  it.each(['no-panel', 'saturated', 'blurred'])(
    'names a picture that is %s, and takes it again if asked',
    async (problem) => {
      const byEye = await check([], { camera: camera(problem), steps: [ONE] });
      expect([byEye.prompts[1], answersIn(byEye.kept)]).toMatchObject([{ kind: 'bad-picture', problem }, [problem]]);
      const again = await check([PASS, FAIL, FAIL], { camera: camera(problem, [SPOT]), steps: [ONE] });
      expect(again.end).toBe('pass B');
    },
  );

  it.each(['no-panel', 'blurred'])('trusts no clean black straight after a picture that is %s', async (problem) => {
    const steps = [{ type: 'visual', patterns: ['white', 'black', 'red'] }];
    expect(answersIn((await check([], { camera: camera(problem), steps })).kept)).toEqual([problem, problem, '']);
    const again = await check([PASS, PASS, PASS, FAIL], { camera: camera(problem), steps });
    expect(answersIn(again.kept)).toEqual([problem, '', '']);
  });

  it('takes a late picture again by itself, once', async () => {
    expect((await check([], { camera: camera('wrong-pattern'), steps: [ONE] })).asked).toEqual(['visual white']);
    const stuck = await check([], { camera: camera('wrong-pattern', 'wrong-pattern'), steps: [ONE] });
    expect(answersIn(stuck.kept)).toEqual(['wrong-pattern']);
  });

  it('knows the last pattern’s picture where the colour cannot tell, and a wall from a panel', async () => {
    const steps = [{ type: 'visual', patterns: ['white', 'grey'] }];
    const same = { level: [200, 200, 200] };
    expect(answersIn((await check([], { camera: camera(same, same, same), steps })).kept)).toEqual([
      '',
      'wrong-pattern',
    ]);
    expect(answersIn((await check([], { camera: camera({ edges: false }), steps })).kept)).toEqual(['no-panel', '']);
  });

  it('says once that it is missing, and is on record so for every pattern', async () => {
    const { asked, kept } = await check([], { camera: camera('no-camera') });
    expect([asked.length, answersIn(kept)]).toEqual([4, Array(3).fill('no-camera')]);
  });

  it('says so where it has more findings than it asks about', async () => {
    const dust = Array.from({ length: 12 }, (_, index) => found('dark-dot', 0.05 * (index + 1), 0.1));
    const { prompts, kept } = await check([], { camera: camera(dust), steps: [ONE] });
    expect([prompts.length, prompts.at(-1).problem, answersIn(kept)]).toEqual([10, 'too-many', ['too-many']]);
  });

  it('starts again on a picture that is taken after the panel is wiped', async () => {
    const dust = Array.from({ length: 9 }, (_, index) => found('dark-dot', 0.05 * (index + 1), 0.1));
    const { end } = await check([...Array(9).fill(PASS), FAIL, FAIL], { camera: camera(dust, [SPOT]), steps: [ONE] });
    expect(end).toBe('pass B');
  });

  it('keeps one picture of each defect', async () => {
    const again = [defect('dark-dot', 0.1, 0.1), FAIL];
    const { kept } = await check([DOT, defect('dark-dot', 0.9, 0.1), PASS, ...again], {
      camera: camera([found('dark-dot', 0.9, 0.1)]),
    });
    expect(kept.marks.map(({ picture, measured }) => [picture, measured?.x])).toEqual([
      ['defect-1.jpg', undefined],
      ['defect-2.jpg', 0.9],
      [undefined, undefined],
    ]);
  });

  it('leaves out what is no plain colour, or not listed', async () => {
    const steps = [{ type: 'visual', patterns: ['white', 'ramp', 'red'] }];
    const { kept } = await check([], { camera: camera(), cameraPatterns: ['ramp', 'red'], steps });
    expect(kept.camera.map(({ pattern }) => pattern)).toEqual(['red']);
  });

  it('costs no verdict when there is no room for a picture', async () => {
    const { end, kept } = await check([DOT], { camera: camera(), mostFileBytes: 50 });
    expect([end, kept.marks[0].picture]).toEqual(['pass A', undefined]);
  });
});
