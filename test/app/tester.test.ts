import { describe, expect, it } from 'vitest';
import { commandBarcode } from '../../app/scanning/barcodes.ts';
import { sleep } from '../../app/time/clock.ts';
import { measurementsOf, openBench, plantProfile, stepsOf } from '../support/bench.ts';
import { MODELS, SERIAL, serialNumbered, SHEETS } from '../support/datasheets.ts';
import { configure } from '../support/plant.ts';
import { endOf, FAIL, PASS } from '../support/rig.ts';
import { ADAPTER, atTheScreen, external, testWith, UNHURRIED_MS } from '../support/tester.ts';

const [LED, CELL, DEMO_CELL] = ['V400DJ1-KS5', 'V400HJ6-PE1', 'V420DK1-PS1'];
const ALL_TYPED = ['supply-current', 'backlight', 'link-lock', 'dimming', 'local-dimming'];
const NEVER_CHECKED = ['power-sequence', 'rail-voltages', 'start-current', 'measured-off'];
const onTester = (...config) => openBench({ config: external(...config) });
const typing = (text) => ({ kind: 'number', text });

describe.each(MODELS)('%s on the plant’s tester', (model) => {
  it.each([
    ['with no other setting', {}],
    ['with every part, and everything typed in', { ...ADAPTER, typed: ALL_TYPED, patterns: 'station' }],
  ])('passes %s, and accounts for each step of its recipe', async (_how, fixture) => {
    const bench = await onTester(fixture);
    const { run, violations, kinds } = await testWith(bench, model);
    expect([run.outcome, run.externalPower, violations]).toEqual(['pass', true, []]);
    expect([kinds[0], kinds.at(-1)]).toEqual(['switch-on', 'switch-off']);
    const recipe = bench.station.settings.profiles.find((one) => one.model === model).recipes.line;
    for (const { type } of recipe) expect(run.plan.includes(type), type).not.toBe(run.checksNotMade.includes(type));
    expect(run.checksNotMade).toEqual(expect.arrayContaining(NEVER_CHECKED));
    const readings = Object.values(measurementsOf(run));
    expect(readings.filter(({ unit }) => unit === 'ms' || unit === 'V')).toEqual([]);
    expect(run.steps.some(({ attachments }) => attachments.edges)).toBe(false);
  });
});

it('leaves a full run unmarked', async () => {
  expect((await (await openBench()).test(CELL)).run).toMatchObject({ externalPower: false, checksNotMade: [] });
});

it.each([
  [CELL, {}, {}, ['optics', 'visual']],
  [CELL, {}, { simulator: { probe: false } }, ['visual']],
  [CELL, { typed: ['optics'] }, { simulator: { probe: false } }, ['optics', 'visual']],
  [CELL, ADAPTER, { simulator: { probe: false } }, ['vcom', 'visual']],
  [DEMO_CELL, { ...ADAPTER, leaveOut: ['vcom'] }, {}, ['local-dimming', 'optics', 'visual']],
])('uses each part that is there: %s, %j, %j', async (model, fixture, rest, made) => {
  const { run } = await (await onTester(fixture, rest)).test(model);
  expect(stepsOf(run)).toEqual(['power-up', ...made, 'power-down'].map((step) => `${step} pass`));
});

it.each([
  [CELL, 'bright-dot', {}, 'fail defects-black'],
  [LED, 'dim', {}, 'fail luminance'],
  [CELL, 'overcurrent', { typed: ['supply-current'] }, 'fail icc-black'],
  [LED, 'no-lock', { typed: ['link-lock'] }, 'fail link-locked'],
  [LED, 'no-local-dimming', { typed: ['local-dimming'] }, 'fail local-dimming-current'],
  [CELL, 'flicker', ADAPTER, 'fail panel.flicker'],
  [DEMO_CELL, 'no-ack', ADAPTER, 'fail panel.no-ack'],
  [CELL, 'unplugged', {}, 'error fault.light-box-dark'],
  [LED, 'short', {}, 'fail panel.no-picture'],
  [LED, 'loose-harness', {}, 'pass'],
  [CELL, 'wrong-resolution', { patterns: 'station' }, 'error fault.display-mode'],
])('%s with the fault %s and %j ends in %s, switched off', async (model, fault, fixture, end) => {
  const bench = await onTester(fixture);
  const { run, violations } = await bench.test(model, { fault });
  expect([endOf(run), violations, bench.sim.connector.panel.pins.size]).toEqual([end, [], 0]);
  expect(bench.slot.power.state).toBe('off');
});

it('refuses a recipe with nothing left to judge by, and a step that no recipe has', async () => {
  const bench = await onTester({ leaveOut: ['visual', 'optics'] });
  await expect(bench.test(CELL)).rejects.toThrow(/no step of “line” is left/);
  expect(bench.station.records.archive.attempts(SERIAL)).toEqual([]);
  await expect(onTester({ typed: ['suply-current'] })).rejects.toThrow(/fixture.typed.0: There is no step/);
  await expect(openBench({ config: { fixture: { kind: 'tester' } } })).rejects.toThrow(/Give "external"/);
});

describe('typed currents', () => {
  const typed = { typed: ['supply-current'], leaveOut: ['optics'] };

  it('are judged by the sheet, with the power at 12 V marked as assumed', async () => {
    // 0.43 A is under black's 0.44 A, and 5.16 W is over its 5.1 W.
    const bench = await onTester({ ...typed, currentUnit: 'mA' });
    const { run } = await testWith(bench, CELL, ({ kind }) => (kind === 'number' ? typing('430') : undefined));
    expect(endOf(run)).toBe('fail power-black');
    expect(measurementsOf(run)).toMatchObject({
      'icc-black': { value: 0.43, max: SHEETS[CELL].icc.black[1], outcome: 'pass', note: 'typed' },
      'power-black': { value: 5.16, assumedBounds: 'both' },
    });
  });

  it('are refused in the wrong unit, while the question stands', async () => {
    const { slot, promptFor } = await atTheScreen(external(typed), CELL);
    const { id } = await promptFor('number');
    expect(() => slot.prompts.answer(id, typing('410'))).toThrow(/cannot be right/);
    expect(slot.prompts.open.id).toBe(id);
  });
});

describe('the panel’s bus', () => {
  const i2cIn = (trace) => trace.filter(({ signal }) => signal === 'i2c');

  it('carries nothing without a picture', async () => {
    const bench = await onTester(ADAPTER);
    const sayNo = async ({ kind }, careful) => (kind === 'switch-on' ? (await careful(), FAIL) : undefined);
    const { run, trace, kinds } = await testWith(bench, DEMO_CELL, sayNo);
    expect([endOf(run), i2cIn(trace)]).toEqual(['fail panel.no-picture', []]);
    expect(kinds).toEqual(['switch-on', 'switch-off', 'check-cable', 'switch-on', 'is-box-lit', 'switch-off']);
  });

  it.each([
    ['short', 'fail panel.no-picture'],
    ['light-box-dark', 'error fault.light-box-dark'],
  ])('with a dark light box, %s ends as %s', async (fault, end) => {
    expect(endOf((await testWith(await onTester(), CELL, undefined, { fault })).run)).toBe(end);
  });

  it('waits out T13 after the picture is confirmed', async () => {
    const bench = await onTester(ADAPTER);
    let [confirmedAt, firstAt] = [NaN, undefined];
    bench.slot.hardware.buses.panel.onTransfer = () => (firstAt ??= bench.clock.now());
    await testWith(bench, DEMO_CELL, async ({ kind }, careful) => {
      if (kind === 'switch-on') return careful().finally(() => (confirmedAt = bench.clock.now()));
    });
    expect(firstAt - confirmedAt).toBeGreaterThanOrEqual(SHEETS[DEMO_CELL].timing.T13);
  });

  it('is silent after an abort, even with the demo on', async () => {
    const files = plantProfile(DEMO_CELL, ({ recipes }) => (recipes.line[1].prompt = true));
    const bench = await openBench({ files, config: external(ADAPTER) });
    const abort = ({ kind }) => void (kind === 'local-dimming' && bench.station.slots.abort('abort.operator'));
    const { run, trace } = await testWith(bench, DEMO_CELL, abort);
    expect([run.outcome, i2cIn(trace).map(({ write }) => write.at(-1))]).toEqual(['aborted', [1]]);
  });

  it('blames no panel for a loose lead, and does not try again', async () => {
    const bench = await onTester(ADAPTER);
    const person = ({ kind }) => (kind === 'is-lead-on' ? FAIL : undefined);
    const { run, trace } = await testWith(bench, DEMO_CELL, person, { fault: 'no-ack' });
    expect([endOf(run), i2cIn(trace).length]).toEqual(['error fault.i2c-lead', 1]);
  });

  it('has the tester cycled for a chip that shows its memory only at power-up, with the same panel', async () => {
    const bench = await onTester(ADAPTER, { vcomChips: { [CELL]: 'ISL45041' } });
    const { run, prompts, violations, truth } = await testWith(bench, CELL);
    expect([run.outcome, violations, truth.vcomCommits]).toEqual(['pass', [], 1]);
    expect(prompts.filter(({ kind }) => kind.startsWith('switch'))).toMatchObject([
      { again: false },
      { goesOn: true },
      { again: true },
      { goesOn: false },
    ]);
  });
});

describe('a hurried operator', () => {
  it.each([
    [1, 'pass'],
    [Infinity, 'error fault.other-pattern'],
  ])('who confirms black %d times without selecting it gets %s', async (times, end) => {
    let left = times;
    const skip = ({ kind, pattern }) =>
      kind === 'select-pattern' && pattern === 'black' && left-- > 0 ? PASS : undefined;
    expect(endOf((await testWith(await onTester(), LED, skip)).run)).toBe(end);
  });

  it('is asked to put LD_EN back before the next panel, and only then', async () => {
    const bench = await onTester({ typed: ['local-dimming'] });
    await bench.test(LED);
    const second = await testWith(bench, CELL, undefined, { serial: serialNumbered(2) });
    expect(second.prompts[0]).toMatchObject({ kind: 'set-option', pin: 'LD_EN', high: false, lit: false });
    expect((await testWith(bench, CELL, undefined, { serial: serialNumbered(3) })).kinds[0]).toBe('switch-on');
  });

  it('gets nowhere by drumming on the key, and may fail a picture at once', async () => {
    const { promptFor, slot, clock } = await atTheScreen(external({ leaveOut: ['optics'] }), CELL);
    const pass = async () => slot.prompts.answer(slot.prompts.open.id, PASS);
    await promptFor('visual');
    await pass();
    for (let press = 0; press < 40; press++) {
      await sleep(clock, 150);
      await expect(pass()).rejects.toThrow(/Too soon/);
    }
    expect(slot.prompts.open).toMatchObject({ kind: 'visual', index: 2 });
    slot.prompts.answer(slot.prompts.open.id, { kind: 'defect', defect: 'line' });
    await sleep(clock, 1000);
    expect(slot.prompts.open.kind).toBe('switch-off');
    await expect(pass()).rejects.toThrow(/Too soon/);
  });

  it('sees no verdict until they have switched off', async () => {
    const { state, promptFor, finished, slot } = await atTheScreen(external(), CELL);
    const { id } = await promptFor('switch-off');
    expect([state().run.verdict, state().power.state]).toEqual([null, 'on']);
    slot.prompts.answer(id, PASS);
    expect([(await finished).outcome, state().power.state]).toEqual(['pass', 'off']);
  });

  it.each(['switch-on', 'visual', 'switch-off'])(
    'who aborts at %s starts no panel until the tester is off',
    async (kind) => {
      const { state, promptFor, finished, call, test, clock } = await atTheScreen(external(), CELL);
      await promptFor(kind);
      await call('abort');
      expect([(await finished).outcome, state().power.state, state().prompt.kind]).toEqual([
        'aborted',
        'locked',
        'switch-off',
      ]);
      await call('recover');
      await expect(test(CELL, { serial: serialNumbered(2) })).rejects.toThrow(/may still be on/);
      await expect(call('tester.switched-off')).rejects.toThrow(/Too soon/);
      await sleep(clock, UNHURRIED_MS);
      await call('tester.switched-off');
      await sleep(clock, 1);
      expect([state().power.state, state().prompt]).toEqual(['off', null]);
    },
  );

  it('cannot undo a failure by aborting', async () => {
    const { promptFor, finished, call, slot } = await atTheScreen(external({ leaveOut: ['optics'] }), CELL);
    slot.prompts.answer((await promptFor('visual')).id, { kind: 'defect', defect: 'line' });
    await promptFor('switch-off');
    await call('abort');
    expect(await finished).toMatchObject({
      outcome: 'fail',
      cause: { defect: 'line', cutShort: { key: 'abort.operator' } },
    });
  });

  it('is told to switch off after a restart, on a real station', async () => {
    const first = await atTheScreen(external(), CELL, { simulated: false });
    await first.promptFor('visual');
    await first.station.close();
    const again = await openBench({ folder: first.root, simulated: false });
    expect(again.state().power.state).toBe('locked');
    await sleep(again.clock, UNHURRIED_MS);
    await again.call('tester.switched-off');
    await again.station.close();
    expect((await openBench({ folder: first.root, simulated: false })).state().power.state).toBe('off');
  });
});

describe('the two kinds of run', () => {
  async function both(config = {}) {
    const bench = await openBench({ config });
    const on = async (isExternal) => {
      await bench.call('bench.fixture', { external: isExternal });
      await bench.startJob(CELL);
    };
    const failing = (fault) => (bench.station.slots.current.simulation.setFault(fault), bench.scan(SERIAL));
    const outcomes = () => bench.station.records.archive.attempts(SERIAL).map(({ outcome }) => outcome);
    return { ...bench, on, failing, outcomes, asked: () => bench.state().line.challenge?.kind };
  }

  it.each(['overcurrent', 'bright-dot'])('a tester clears no %s that the own fixture found', async (fault) => {
    const bench = await both();
    await bench.on(false);
    await bench.failing(fault);
    await bench.on(true);
    await bench.scan(SERIAL);
    expect([bench.asked(), bench.outcomes()]).toEqual(['failure-stands', ['fail']]);
  });

  it.each(['bright-dot', 'short'])('the own fixture clears a tester’s %s', async (fault) => {
    const bench = await both();
    await bench.on(true);
    await bench.failing(fault);
    await bench.on(false);
    await bench.scan(SERIAL);
    const { panels } = bench.station.records;
    expect([bench.outcomes().at(-1), panels.lookUp(SERIAL).openFailures]).toEqual(['pass', []]);
  });

  it('a tester clears no failure in a step that it has since left out', async () => {
    const bench = await openBench({ config: external({ typed: ['supply-current'] }) });
    await bench.test(CELL, { fault: 'overcurrent' });
    configure(bench.root, external());
    await bench.station.tick();
    await expect(bench.test(CELL)).rejects.toThrow(/does not repeat that check/);
    expect(bench.state().warnings[0].params.detail).toContain('left out supply-current');
  });

  it('a tester’s pass needs a lead to repeat there, and none for a full run', async () => {
    const bench = await both();
    await bench.on(true);
    await bench.scan(SERIAL);
    await bench.scan(SERIAL);
    expect(bench.asked()).toBe('retest-passed');
    await bench.on(false);
    await bench.scan(SERIAL);
    expect(bench.outcomes()).toEqual(['pass', 'pass']);
  });

  it('a golden pass on the tester does not open the own fixture', async () => {
    const bench = await both({ goldenPanels: { [CELL]: SERIAL } });
    await bench.on(true);
    await bench.scan(SERIAL);
    await bench.call('cancel');
    expect(bench.state().line.goldenDue).toBe(null);
    await bench.on(false);
    expect(bench.state().line.goldenDue).toBe(SERIAL);
  });

  it('a golden pass does not vouch for a step that has been added since', async () => {
    const bench = await both({ goldenPanels: { [CELL]: SERIAL }, ...external({ leaveOut: ['optics'] }) });
    await bench.startJob(CELL);
    await bench.scan(SERIAL);
    await bench.call('cancel');
    expect(bench.state().line.goldenDue).toBe(null);
    await bench.call('bench.act-as', { role: 'engineer' });
    await bench.call('settings.change', { changes: external() });
    expect(bench.state().line.goldenDue).toBe(SERIAL);
  });

  it('a job and a carton count the tester’s passes apart, until a full run replaces one', async () => {
    const bench = await both();
    const counts = () => {
      const { job, carton } = bench.state().line;
      return [job.passed, job.external, carton.good, carton.external];
    };
    await bench.on(true);
    await bench.scan(commandBarcode('new-carton'));
    for (const serial of [SERIAL, serialNumbered(2)]) await bench.scan(serial);
    expect(counts()).toEqual([2, 2, 2, 2]);
    await bench.on(false);
    expect(counts()).toEqual([2, 2, 2, 2]);
    await bench.scan(SERIAL);
    expect(counts()).toEqual([2, 1, 2, 1]);
  });

  it('only a tester’s cable may be confirmed without its label', async () => {
    const bench = await both();
    await bench.call('bench.act-as', { role: 'operator' });
    await bench.call('job.start', { workOrder: 'WO1', model: CELL, recipe: 'line' });
    await expect(bench.call('harness.confirm', { model: CELL })).rejects.toThrow(/harness/);
    await bench.call('bench.fixture', { external: true });
    await bench.call('harness.confirm', { model: CELL });
    expect(bench.state().line.stage).toBe('panel');
    await bench.call('bench.fixture', { external: false });
    await sleep(bench.clock, 1);
    expect(bench.state().line.stage).toBe('harness');
  });
});
