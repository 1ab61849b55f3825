import { getEventListeners } from 'node:events';
import { describe, expect, it } from 'vitest';
import { brokenRules } from '../../support/datasheets.ts';
import { NOTEBOOK } from '../../support/folders.ts';
import {
  answering,
  CURRENT,
  endOf,
  LINK,
  LOOK,
  measurementsOf,
  MURA,
  NEVER,
  OPEN_CELL,
  openRig,
  PASS,
  stepsOf,
} from '../../support/rig.ts';

const broken = () => Promise.reject(new Error('The screen is gone'));

describe('a run of a good panel', () => {
  it('goes through power-up, its recipe and power-down, and judges the station’s own timing', async () => {
    const rig = await openRig();
    const run = await rig.run([CURRENT, LOOK]);
    expect([endOf(run), brokenRules(OPEN_CELL, rig.fixture.trace)]).toEqual(['pass', []]);
    expect(
      run.steps.map(({ name, attempt, measurements }) => `${name} ${attempt}: ${measurements.map((one) => one.name)}`),
    ).toEqual([
      'power-up 1: T4,T7,T2,T5,start-current',
      'supply-current 1: vcc-black,icc-black,power-black',
      'visual 1: defects-white',
      'power-down 1: T6,T3,T8,off-confirmed',
    ]);
    expect([rig.engine.committed, rig.engine.current]).toEqual([run.steps, undefined]);
  });

  it('times its steps and edges from its own start', async () => {
    const rig = await openRig();
    await rig.clock.pass(3000);
    const start = rig.clock.now();
    const { steps, durationMs } = await rig.run([LOOK]);
    const since = (t) => expect.closeTo(t - start, 1);
    const edges = steps.at(-1).attachments.edges.filter(({ signal }) => signal !== 'panelBus');
    expect(edges).toEqual(rig.fixture.trace.map((edge) => ({ ...edge, t: since(edge.t) })));
    // The picture settles for 100 ms, and the operator takes as long.
    expect(steps[1]).toMatchObject({ startMs: since(rig.fixture.timesOf('lightBox+')[0]), durationMs: 200 });
    expect(durationMs).toEqual(since(rig.clock.now()));
  });

  it('shows each step and its values as they come, but its outcome only from the store', async () => {
    const rig = await openRig();
    const shown = new Set();
    rig.onChange = () => {
      const { current, committed } = rig.engine;
      expect(committed).toEqual(rig.store.stored);
      shown.add(current ? `${current.name} ${current.measurements.length}` : `${committed.length} done`);
    };
    await rig.run([LINK]);
    expect([...shown].join()).toBe('power-up 0,1 done,link-lock 0,link-lock 1,2 done,power-down 0,3 done');
  });

  it('paints black before it powers the panel, and powers none into a wrong video mode', async () => {
    const rig = await openRig();
    rig.paint = () => ({ width: 1280, height: 720, refreshHz: 60 });
    const run = await rig.run([LOOK]);
    expect([endOf(run), rig.painted.length, rig.fixture.edges]).toEqual(['error fault.display-mode', 1, []]);
    expect(stepsOf(run)).toEqual(['power-up error', 'power-down pass', 'visual skipped']);
  });

  it('holds back a commit while an interval with a maximum is open', async () => {
    const rig = await openRig();
    let storedMeanwhile;
    rig.answer = () => {
      rig.power.window.open();
      rig.clock.after(30, () => {
        storedMeanwhile = rig.store.stored.length;
        rig.power.window.close();
      });
      return PASS;
    };
    expect([endOf(await rig.run([LOOK])), storedMeanwhile]).toEqual(['pass', 1]);
  });

  it('rejects when the store fails, once the panel is down', async () => {
    const rig = await openRig();
    rig.store.addStep = () => {
      throw new Error('The disk is full');
    };
    await expect(rig.run([LOOK])).rejects.toThrow('The disk is full');
    expect([rig.power.state, brokenRules(OPEN_CELL, rig.fixture.trace), rig.prompts]).toEqual(['off', [], []]);
  });
});

describe('a step that does not pass', () => {
  it.each([
    ['stops the run', {}, [MURA], 'fail', 'visual fail,link-lock skipped'],
    ['may let it go on', { onFail: 'continue' }, [MURA], 'fail', 'visual fail,link-lock pass'],
    ['may pass when tried again', { retries: 2 }, [MURA], 'pass', 'visual fail,visual pass,link-lock pass'],
    ['has only its retries', { retries: 1 }, [MURA, MURA], 'fail', 'visual fail,visual fail,link-lock skipped'],
    ['is tried again after an error', { retries: 1 }, [broken], 'pass', 'visual error,visual pass,link-lock pass'],
    ['never lets it go on after an error', { onFail: 'continue' }, [broken], 'error', 'visual error,link-lock skipped'],
    ['is an error if it does not say why', {}, [() => Promise.reject()], 'error', 'visual error,link-lock skipped'],
  ])('%s', async (_name, options, answers, outcome, steps) => {
    const rig = await openRig();
    rig.answer = answering(...answers);
    const run = await rig.run([{ ...LOOK, ...options }, LINK]);
    expect([
      run.outcome,
      stepsOf(run)
        .filter((step) => !step.startsWith('power'))
        .join(),
    ]).toEqual([outcome, steps]);
  });

  it('keeps and numbers each attempt, with its reason', async () => {
    const rig = await openRig();
    rig.answer = answering(broken, () => Promise.reject());
    const { steps } = await rig.run([{ ...LOOK, retries: 2 }]);
    expect(steps.slice(1, 4).map(({ attempt, reason }) => [attempt, reason?.params.detail])).toEqual([
      [1, 'The screen is gone'],
      [2, 'A step failed without saying why'],
      [3, undefined],
    ]);
  });

  it('is never tried again, nor gone on from, after an electrical failure', async () => {
    const rig = await openRig();
    rig.fixture.amps.vcc = 0.45;
    const run = await rig.run([{ ...CURRENT, retries: 2, onFail: 'continue' }, LOOK]);
    expect([endOf(run), ...stepsOf(run).slice(1)]).toEqual([
      'fail icc-black',
      'supply-current fail',
      'power-down pass',
      'visual skipped',
    ]);
  });

  it('is tried again after an error, though it is electrical', async () => {
    const rig = await openRig();
    const { paint } = rig;
    rig.paint = () => (rig.painted.length === 2 ? broken() : paint());
    const run = await rig.run([{ ...CURRENT, retries: 1 }]);
    expect(stepsOf(run).slice(1, 3)).toEqual(['supply-current error', 'supply-current pass']);
  });
});

describe('a step’s time', () => {
  it('runs out as the recipe says, which is no failure of the panel', async () => {
    const rig = await openRig();
    rig.answer = () => NEVER;
    const { outcome, steps } = await rig.run([{ ...LOOK, timeoutMs: 500 }]);
    const reason = { key: 'fault.step-timeout', params: { seconds: 0.5 } };
    expect([outcome, steps[1].reason, steps[1].durationMs]).toEqual(['error', reason, expect.closeTo(500, -1)]);
  });

  it('is on top of what it lasts by design', async () => {
    const rig = await openRig();
    const run = await rig.run([{ type: 'warm-up', minutes: 0.01, timeoutMs: 200 }]);
    expect([endOf(run), run.steps[1].durationMs]).toEqual(['pass', expect.closeTo(600, -1)]);
  });

  it('ends with the step, which leaves no access, timer or listener behind', async () => {
    const rig = await openRig();
    const [signals, listeners, timers] = [[], [], new Set()];
    const at = rig.clock.at.bind(rig.clock);
    rig.clock.at = (deadline, callback) => {
      const cancel = at(deadline, () => (timers.delete(cancel), callback()));
      timers.add(cancel);
      return () => (timers.delete(cancel), cancel());
    };
    rig.answer = (_prompt, signal) => {
      signals.push(signal);
      listeners.push(getEventListeners(rig.session.signal, 'abort').length);
      return PASS;
    };
    await rig.run([LOOK, { ...LOOK, name: 'later' }]);
    expect(signals.map(({ reason }) => reason?.reason.key)).toEqual(['abort.step-over', 'abort.step-over']);
    expect([listeners[1] - listeners[0], timers.size]).toEqual([0, 0]);
  });

  it('leaves a step that overran it no way to add to its record', async () => {
    const rig = await openRig();
    rig.fixture.on('lightBox+', () => rig.fixture.on('inputs', () => rig.clock.pass(100), 1));
    let live;
    rig.onChange = () => (live = rig.engine.current?.name === 'link-lock' ? rig.engine.current : live);
    const run = await rig.run([{ ...LINK, timeoutMs: 50 }]);
    expect([endOf(run), live.measurements]).toEqual(['error fault.step-timeout', []]);
  });
});

describe('the last check of the fixture', () => {
  it.each([
    ['a supply that has collapsed', ({ volts }) => (volts.vcc = 5), 'error fault.rail'],
    ['a short', ({ amps }) => (amps.vcc = 3.1), 'fail panel.short'],
    ['a panel that was lifted', ({ inputs }) => (inputs.seated = false), 'aborted abort.unseated'],
    ['a contact that was lost', ({ amps }) => (amps.vcc = 0), 'fail panel.no-contact'],
  ])('finds %s at the last answer, before the watch’s next round', async (_name, spoil, end) => {
    // With no T6 the power-down is over within a few milliseconds.
    const rig = await openRig(OPEN_CELL, { change: ({ timing }) => (timing.T6.min = 0) });
    rig.answer = () => (spoil(rig.fixture), PASS);
    const run = await rig.run([LOOK]);
    expect([endOf(run), run.cause.step, stepsOf(run)[1]]).toEqual([end, 'power-down', 'visual pass']);
  });

  it('is the power-down: one that cannot be confirmed is no pass', async () => {
    const rig = await openRig();
    rig.fixture.stuck.add('video');
    const run = await rig.run([LOOK]);
    expect([endOf(run), measurementsOf(run)['off-confirmed']]).toMatchObject([
      'error fault.off-unconfirmed',
      { value: 0, outcome: 'error' },
    ]);
  });
});

it.each([
  ['judges', (limit) => limit, 'pass'],
  ['only records', (limit) => ({ ...limit, judged: false }), 'fail start-current'],
  ['has no maximum for', (limit) => ({ ...limit, max: undefined }), 'fail start-current'],
])(
  'holds the start current to black’s own limit unless the recipe does better: one that %s white',
  async (_name, change, end) => {
    const rig = await openRig(OPEN_CELL, {
      change: ({ limits }) => (limits['icc-white'] = change(limits['icc-white'])),
    });
    // Above black's 0.44 A, and within the stripe's and white's.
    rig.fixture.amps.vcc = 0.6;
    expect(endOf(await rig.run([{ type: 'supply-current', patterns: ['white'] }]))).toBe(end);
  },
);

it.each([
  [[], 'fail luminance'],
  [[{ type: 'uniformity' }], 'fail luminance-average-5'],
])('judges an average at the centre only where no step takes it: %j', async (more, end) => {
  const rig = await openRig(NOTEBOOK);
  rig.fixture.amps.vcc = 0.24;
  const lv = () => ({ black: 0.2, grey: 30 })[rig.engine.parts.painter.shown.name] ?? 150;
  const probe = { floorLv: 0.001, light: async () => ({ lv: lv(), x: 0.3 + lv() / 1e4, y: 0.33 }) };
  expect(endOf(await rig.run([{ type: 'optics' }, ...more], { probe }))).toBe(end);
});
