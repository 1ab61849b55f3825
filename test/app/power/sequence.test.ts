import { describe, expect, it } from 'vitest';
import { brokenRules, MODELS, SHEETS } from '../../support/datasheets.ts';
import { GLASS, NOTEBOOK } from '../../support/folders.ts';
import { byOperator, DEMO_CELL, LAMP_MODULE, LED_MODULE, OPEN_CELL, openRig } from '../../support/rig.ts';

/** A wait is never short, and is over within the write that ends it and a little more. */
function expectWait(gapMs, ms) {
  expect(gapMs).toBeGreaterThan(ms);
  expect(gapMs).toBeLessThan(ms + 2.5);
}

async function upAndDown(model, options = {}) {
  const rig = await openRig(model, options);
  await rig.up();
  expect(await rig.down()).toEqual({});
  return rig;
}

describe('the power sequence', () => {
  it.each(MODELS)('of %s keeps its datasheet, and wastes no time', async (model) => {
    const { fixture, session, power } = await upAndDown(model);
    const { timing, converter } = SHEETS[model];
    expect([brokenRules(model, fixture.trace), session.interruption, power.state]).toEqual([[], undefined, 'off']);
    expect(fixture.edges.includes('options+')).toBe(SHEETS[model].options);
    expect([...fixture.asserted].filter((line) => line !== 'heartbeat')).toEqual([]);
    expectWait(fixture.timesOf('vcc+')[0] - 1, timing.T4);
    const backlight = converter ? 'blon' : model === LAMP_MODULE ? 'inverter' : 'lightBox';
    // VBL's 25 ms edge and two steps of 300 ms may take longer than T5.
    expectWait(fixture.gap('video+', `${backlight}+`), Math.max(timing.T5, converter ? 627 : 0));
    expectWait(fixture.gap(`${backlight}-`, 'video-'), converter ? 603 : timing.T6);
    expect(fixture.gap('video-', 'vcc-')).toBeLessThanOrEqual(2);
  });

  it('of a converter goes VBL, PWM, BLON and back, 300 ms apart', async () => {
    const { fixture } = await upAndDown(LED_MODULE);
    expect(fixture.edges.join(' ')).toBe(
      'vcc+ options+ video+ vbl+ pwm+ backlight+ backlight- pwm- vbl- video- options- vcc-',
    );
    expect(fixture.gap('video+', 'vbl+')).toBe(1);
    expectWait(fixture.gap('vbl+', 'pwm+'), 25 + 300);
    expectWait(fixture.gap('blon-', 'pwm-'), 300);
    expectWait(fixture.gap('pwm-', 'vbl-'), 300);
    expect([fixture.detailsOf('pwm.prepare'), fixture.detailsOf('pwm+')]).toEqual([[160], [100]]);
  });

  it('opens the panel’s bus after T13, and closes it before the video goes', async () => {
    const { fixture } = await upAndDown(DEMO_CELL);
    expectWait(fixture.gap('video+', 'panelBus+'), 1850);
    expect(fixture.gap('panelBus-', 'video-')).toBeGreaterThan(0);
  });

  it('counts the minima of T2 and T7 from the top of Vcc’s edge, and keeps those of T3 and T8', async () => {
    const change = ({ timing }) => ([timing.T7.min, timing.T2.min, timing.T3.min, timing.T8.min] = [10, 30, 40, 20]);
    const { fixture } = await upAndDown(OPEN_CELL, { change });
    expectWait(fixture.gap('vcc+', 'options+'), 2.5 + 10);
    expectWait(fixture.gap('vcc+', 'video+'), 2.5 + 30);
    expectWait(fixture.gap('video-', 'vcc-'), 40);
  });

  it.each([
    ['T3', 'video-', 30 + 60],
    ['T8', 'options-', 30 + 60],
  ])('holds Vcc for %s from the end of a slow transfer', async (name, edge, ms) => {
    const rig = await openRig(OPEN_CELL, { change: ({ timing }) => (timing[name].min = 60) });
    rig.fixture.on('options-', () => rig.clock.pass(30));
    await rig.refusal();
    expectWait(rig.fixture.gap(edge, 'vcc-'), ms);
  });

  it('drives option pins whose sheet gives no T7', async () => {
    const { fixture } = await upAndDown(OPEN_CELL, { change: ({ timing }) => delete timing.T7 });
    expect(fixture.edges).toContain('options+');
  });

  it('reads Vcc once it has risen and the meter has caught up, before any signal is driven', async () => {
    const { fixture } = await upAndDown(OPEN_CELL);
    const [closed] = fixture.timesOf('vcc+');
    const read = fixture.timesOf('vcc.amps').find((t) => t > closed);
    expectWait(read - closed, 2.5 + 3);
    expect(read).toBeLessThan(fixture.timesOf('options+')[0]);
  });

  it('sets the option levels before Vcc', async () => {
    const rig = await openRig();
    await rig.up({ option1: true });
    expect(rig.fixture.gap('option1+', 'vcc+')).toBeGreaterThan(0);
  });

  it.each([
    [OPEN_CELL, undefined, 250],
    [OPEN_CELL, ({ video }) => (video.settleMs.value = 400), 400],
  ])('of %s reads the start current once the panel has started (%#)', async (model, change, ms) => {
    const { fixture, session } = await upAndDown(model, { change });
    expectWait(fixture.gap('video+', 'vcc.measure'), ms + 20);
    expect(session.startReading).toEqual({ volts: 12, amps: 0.41 });
  });

  it('waits T4 between one panel and the next', async () => {
    const rig = await upAndDown(OPEN_CELL);
    await rig.up();
    expectWait(rig.fixture.gap('vcc-', 'vcc+') - 1, 500);
  });

  it('waits T4 within a power cycle, and holds VBL off for a converter’s step', async () => {
    const rig = await openRig(LED_MODULE, { change: ({ backlight }) => (backlight.stepMs.min = 900) });
    await (await rig.up()).powerCycle();
    expectWait(rig.fixture.gap('vcc-', 'vcc+') - 1, 500);
    // From when it was measured low, which is just after Vcc has gone.
    expectWait(rig.fixture.gap('vcc-', 'vbl+') - 1, 900);
  });

  it('does not wait on the way down for what never came up', async () => {
    const rig = await openRig(LED_MODULE);
    rig.fixture.on('vbl+', () => rig.power.interrupt(byOperator()));
    await rig.refusal();
    expectWait(rig.fixture.gap('vbl+', 'vbl-'), 300);
    expect([rig.fixture.gap('vbl-', 'video-'), rig.fixture.timesOf('pwm-')]).toEqual([1, []]);
  });

  it.each(['vcc.attach', 'senseSupply+', 'heartbeat+', 'vcc+', 'options+', 'video+', 'pwm+', 'panelBus+'])(
    'raises nothing more after an abort at %s, and comes down lawfully',
    async (call) => {
      const rig = await openRig(LED_MODULE);
      const abort = byOperator();
      rig.fixture.on(call, () => rig.power.interrupt(abort), 1);
      expect(await rig.refusal()).toBe(abort);
      const [at] = rig.fixture.timesOf(call);
      expect(rig.fixture.trace.filter(({ t, on }) => on && t > at)).toEqual([]);
      expect([brokenRules(LED_MODULE, rig.fixture.trace), rig.power.state]).toEqual([[], 'off']);
    },
  );

  it.each(['vcc+', 'video+', 'vbl+', 'pwm+', 'panelBus+', 'blon+'])(
    'switches off after a failed %s, which may have landed',
    async (call) => {
      const rig = await openRig(LED_MODULE);
      const error = rig.fixture.fail(call);
      expect(await rig.refusal()).toBe(error);
      expect([rig.fixture.timesOf(call.replace('+', '-')).length, rig.power.state]).toEqual([1, 'off']);
      expect(rig.fixture.edges).not.toContain('backlight+');
    },
  );

  it('tells the screen of each edge', async () => {
    const rig = await openRig();
    const shown = new Set();
    rig.onChange = () => shown.add(rig.session.board.edges.at(-1));
    await rig.refusal();
    expect([...shown].filter(Boolean)).toEqual(rig.session.board.edges);
  });

  it('lets the watch’s transfers drain before Vcc, and has the bus to itself however long that took', async () => {
    const rig = await openRig();
    const ages = [];
    await rig.clock.pass(500);
    rig.fixture.on('inputs', () => (ages.push(rig.power.window.ageMs), rig.clock.pass(45)), 1);
    rig.fixture.on('vcc+', () => ages.push(rig.power.window.ageMs));
    await rig.up();
    expect([...ages, rig.power.window.ageMs]).toEqual([0, 1, Infinity]);
  });

  it('keeps whatever can block out of T2 and T3', async () => {
    const rig = await openRig();
    const open = {};
    for (const call of ['vcc+', 'video+', 'lightBox+', 'lightBox-', 'video-', 'vcc-'])
      rig.fixture.on(call, () => (open[call] = rig.power.window.ageMs < 10));
    await rig.up();
    await rig.down();
    expect(Object.keys(open).filter((call) => open[call])).toEqual(['vcc+', 'video+', 'video-', 'vcc-']);
    expect(rig.power.window.ageMs).toBe(Infinity);
  });
});

describe('the long waits', () => {
  it('leave the window closed, but for a maximum that runs beside the panel’s bus', async () => {
    const rig = await openRig(OPEN_CELL);
    const open = {};
    for (const call of ['vcc.measure', 'panelBus+']) rig.fixture.on(call, () => (open[call] = rig.power.window.isOpen));
    await rig.up();
    expect(open).toEqual({ 'vcc.measure': false, 'panelBus+': false });

    const change = ({ up, down }) => (
      up.splice(2, 0, { on: 'panelBus' }),
      down.splice(3, 0, { off: 'panelBus' }),
      (up[5].after.video.max = 900)
    );
    const bounded = await openRig(NOTEBOOK, { change });
    bounded.fixture.on('panelBus+', () => bounded.clock.after(20, () => (open.later = bounded.power.window.isOpen)));
    await bounded.up();
    expect(open.later).toBe(true);
  });

  it('read the start current once, after the video, on a panel with no bus', async () => {
    const { fixture } = await upAndDown(GLASS);
    expect(fixture.timesOf('dvdd.measure')).toHaveLength(1);
    expectWait(fixture.gap('video+', 'dvdd.measure'), 200 / 2 + 20);
  });

  it('give a converter its step after an abort at PWM, and a panel that was never lit none', async () => {
    const rig = await openRig(LED_MODULE);
    rig.fixture.on('pwm+', () => rig.power.interrupt(byOperator()));
    await rig.refusal();
    expectWait(rig.fixture.gap('pwm+', 'pwm-'), 300);
    const dark = await openRig(OPEN_CELL);
    dark.fixture.on('video+', () => dark.power.interrupt(byOperator()));
    await dark.refusal();
    expect(dark.fixture.gap('video+', 'video-')).toBe(1);
  });
});
