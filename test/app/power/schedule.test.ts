import { describe, expect, it } from 'vitest';
import { movesAfterCrash } from '../../../app/power/power-down.ts';
import { conflictsIn, scheduleFor } from '../../../app/power/schedule.ts';
import { falling } from '../../../app/profiles/sequence.ts';
import { GLASS, NOTEBOOK } from '../../support/folders.ts';
import { brokenInvented, INVENTED } from '../../support/invented.ts';
import { buildRig, inventedOf, LED_MODULE, OPEN_CELL, openRig, profileOf } from '../../support/rig.ts';

const span = (min, max = undefined) => ({ min, max });
/** Every rail's edge takes 4 ms. */
const edgeMs = ({ signal }) => (['video', 'backlight', 'pwm', 'panelBus', 'options'].includes(signal) ? 0 : 4);
const movesOf = (model, on, change = undefined) =>
  Object.fromEntries(scheduleFor(inventedOf(model, change), on, edgeMs).moves.map((move) => [move.signal, move]));
const waitOf = ({ waits }, signal, on = true) => waits.find(({ from }) => from.signal === signal && from.on === on)?.ms;
const having = (moves, flag) =>
  Object.keys(moves)
    .filter((signal) => moves[signal][flag])
    .join(' ');

describe('the schedule', () => {
  it('counts a minimum from the end of a rail’s edge, and lets each of the glass’s rails finish before the next', () => {
    const [up, down] = [movesOf(GLASS, true), movesOf(GLASS, false)];
    expect([waitOf(up.avdd, 'dvdd'), waitOf(up.vgh, 'dvdd'), waitOf(up.dvdd, 'dvdd', false)]).toEqual([
      24,
      24 + 9 + 14,
      1000,
    ]);
    expect([waitOf(down.vgl, 'vgh', false), waitOf(down.avdd, 'vgl', false), waitOf(down.dvdd, 'avdd', false)]).toEqual(
      [14, 4, 4],
    );
  });

  it('does not wait for a converter’s rail to fall', () => {
    expect(movesOf(NOTEBOOK, false).video.waits).toEqual(
      [200, 1].map((ms, at) => ({ from: falling(['backlight', 'pwm'][at]), ms })),
    );
  });

  it('holds an edge back, so that a later one lands in the middle of its maximum', () => {
    const { vled, pwm, backlight } = movesOf(NOTEBOOK, true);
    expect([vled, pwm, backlight].map((move) => waitOf(move, 'video'))).toEqual([300 - 21 - 22.5, 300 - 21, 300]);
  });

  it.each([
    [100, 52],
    [60, 54.4],
    [52, 47.2],
    [47, 47],
  ])('with a maximum of %d ms over 47 ms of waits, aims for the first share of it that they fit in', (max, aim) => {
    const { dvdd, avdd } = movesOf(GLASS, true, ({ up }) => {
      up[3].after.dvdd = span(0, max);
      up.unshift({ on: 'options' });
      up[4].after.options = span(1000);
    });
    expect(1000 - waitOf(dvdd, 'options')).toBeCloseTo(aim);
    expect(waitOf(avdd, 'dvdd')).toBe(24);
  });

  it('names a maximum that cannot be kept, or all of them where only together they cannot', () => {
    const conflicts = (change) => conflictsIn(inventedOf(GLASS, change), edgeMs).map(({ name }) => name);
    expect(conflicts(undefined)).toEqual([]);
    expect(conflicts(({ up }) => (up[2].after.avdd.max = 8))).toEqual(['t2']);
    expect(conflicts(({ down }) => (down[5].after = { vgl: span(0, 7) }))).toEqual(['vgl-off-to-dvdd-off']);
    expect(conflicts(({ up }) => ((up[2].after.avdd.max = 20), (up[3].after.avdd = span(121))))).toEqual(['t2', 't3']);
    expect(conflicts(({ up }) => (up[5].after.video = { name: 't5', ...span(0, 84) }))).toEqual(['t5']);
    expect(waitOf(movesOf(GLASS, true, ({ up }) => (up[2].after.avdd.max = 8)).vgl, 'avdd')).toBe(9);
  });

  it('keeps the window open over every maximum, and while the logic has no video', () => {
    const flags = (moves) => [having(moves, 'opensWindow'), having(moves, 'closesWindow')];
    expect(flags(movesOf(NOTEBOOK, true))).toEqual(['vcc vled pwm', 'video backlight']);
    expect(flags(movesOf(GLASS, true))).toEqual(['dvdd vgl', 'video backlight']);
    expect(flags(movesOf(GLASS, false))).toEqual(['video', 'backlight dvdd']);
  });

  it('serves a wait from the other list before any maximum runs', () => {
    const up = movesOf(GLASS, true, (profile) => (profile.up[3].after['vgh-off'] = span(3000)));
    const down = movesOf(GLASS, false, (profile) => (profile.down[5].after = { 'dvdd-on': span(5000) }));
    expect([waitOf(up.dvdd, 'vgh', false), waitOf(up.vgh, 'vgh', false), waitOf(down.video, 'dvdd')]).toEqual([
      3000,
      undefined,
      5004,
    ]);
  });

  it('has the panel started before any edge that starts the backlight’s clock, or that follows the bus', () => {
    expect([having(movesOf(NOTEBOOK, true), 'needsStart'), having(movesOf(GLASS, true), 'needsStart')]).toEqual([
      'vled pwm backlight',
      'backlight',
    ]);
    const withBus = (after) =>
      having(
        movesOf(NOTEBOOK, true, ({ up }) => {
          up.splice(2, 0, { on: 'panelBus' });
          [up[4].after, up[5].after] = [after, {}];
        }),
        'needsStart',
      );
    expect([withBus({}), withBus({ panelBus: span(0) })]).toEqual(['backlight', 'pwm backlight']);
  });
});

describe('other panels', () => {
  it.each(INVENTED)('%s goes up and down by its sheet', async (model) => {
    const rig = await openRig(model);
    await rig.up();
    expect([await rig.down(), brokenInvented(model, rig.fixture.trace)]).toEqual([{}, []]);
    const intervals = rig.session.takeIntervals();
    expect([intervals.length, intervals.filter(({ outcome }) => outcome !== 'pass')]).toEqual([9, []]);
  });

  it('wait for a rail’s declared fall, by its model, or else for its whole discharge', async () => {
    const rig = await openRig(GLASS);
    Object.assign(rig.fixture.rails.vgh, { fallMs: 100, byModel: { [GLASS]: { fallMs: 16 } } });
    await rig.refusal();
    expect([rig.fixture.gap('vgh-', 'vgl-'), rig.fixture.gap('vgl-', 'avdd-')].map(Math.round)).toEqual([
      20 + 10 + 1,
      50 + 1,
    ]);
    expect(rig.session.takeIntervals().at(-1)).toMatchObject({ name: 't8', value: expect.closeTo(10.1, 1) });
  });

  it.each([
    ['a short', ({ amps }) => (amps.vgl = 0.011), { key: 'panel.short', params: { rail: 'VGL', amps: '0.01' } }],
    ['a rail that sags', ({ volts }) => (volts.vgl = -5.9), { key: 'fault.rail' }],
    ['a rail that goes too far', ({ volts }) => (volts.vgl = -7.71), { key: 'fault.rail' }],
    ['a rail of the wrong sign', ({ volts }) => (volts.vgl = 7), { key: 'fault.rail' }],
  ])('get no further rail after %s', async (_name, spoil, reason) => {
    const rig = await openRig(GLASS);
    rig.fixture.on('vgl+', () => spoil(rig.fixture));
    expect((await rig.refusal()).reason).toMatchObject(reason);
    expect(rig.fixture.edges.join(' ')).toBe('dvdd+ avdd+ vgl+ vgl- avdd- dvdd-');
  });

  it('may not dip at all where the sheet gives no figure', async () => {
    const rig = await openRig(GLASS);
    await rig.up();
    await rig.clock.pass(300);
    expect(rig.session.interruption).toBeUndefined();
    rig.fixture.volts.vgl = -6.29;
    await rig.clock.pass(300);
    expect([rig.session.interruption.reason.key, rig.session.hurry.aborted]).toEqual(['fault.rail', false]);
  });

  it.each([
    [({ idleVolts }) => (idleVolts.vgl = -7), { key: 'fault.still-live', params: { rail: 'VGL', volts: '-7.00' } }],
    [({ idleAmps }) => (idleAmps.vgh = 0.0003), { key: 'fault.meter-stuck', params: { rail: 'VGH', amps: '0.00030' } }],
  ])('are not powered after %s', async (spoil, reason) => {
    const rig = await openRig(GLASS);
    spoil(rig.fixture);
    expect([(await rig.refusal()).reason, rig.fixture.edges]).toEqual([reason, []]);
  });

  it('have a negative rail’s supply set without its sign', async () => {
    const rig = await openRig(GLASS);
    await rig.up();
    expect(rig.fixture.detailsOf('vgl.supply.prepare')).toEqual([
      { volts: 7, limitA: expect.closeTo(0.011, 4), protectV: 7.7 },
    ]);
  });

  it('keep their converter off when there is no contact, if its clock would run', async () => {
    const rig = await openRig(NOTEBOOK);
    rig.fixture.amps.vcc = 0;
    expect([(await rig.refusal()).reason.key, rig.fixture.edges.join(' ')]).toEqual([
      'panel.no-contact',
      'vcc+ video+ video- vcc-',
    ]);
  });

  it('have their bus opened as soon as they have started, where it has a maximum', async () => {
    const change = ({ up, down }) => (
      up.splice(2, 0, { on: 'panelBus', after: { video: span(0, 120) } }),
      down.splice(3, 0, { off: 'panelBus' })
    );
    const rig = await openRig(NOTEBOOK, { change });
    await rig.up();
    expect(rig.fixture.gap('video+', 'panelBus+')).toBeCloseTo(86, 0);
  });
});

describe('mode commands', () => {
  const withCommand =
    (waitMs, at, max) =>
    ({ up, down, i2c }) => {
      Object.assign(i2c, { commands: { mode: { address: 0x70, write: [1], waitMs } }, beforeBacklight: ['mode'] });
      up[4].after.video.max = max;
      up.splice(at, 0, { on: 'panelBus' });
      down.splice(3, 0, { off: 'panelBus' });
    };

  it('are sent early enough for a maximum to the backlight', async () => {
    const rig = await openRig(NOTEBOOK, { change: withCommand(200, 2, 350) });
    await rig.up();
    expect(rig.fixture.gap('video+', 'blon+')).toBeLessThan(350);
    expect(rig.fixture.gap('i2c.write', 'vled+')).toBeGreaterThanOrEqual(200);
  });

  it('count against the maxima that they fall in, with the edges that wait for them', () => {
    const conflicts = (...args) =>
      conflictsIn(inventedOf(NOTEBOOK, withCommand(...args)), edgeMs).map(({ name }) => name);
    // 85 ms to start, then the command, then 4 + 1 and 2 ms for the converter.
    expect([conflicts(258, 2, 350), conflicts(259, 2, 350)]).toEqual([[], ['t5']]);
    expect([conflicts(40, 4, undefined), conflicts(41, 4, undefined)]).toEqual([[], ['tE']]);
  });
});

it('a slow adapter counts against a maximum: both writes, and the reading of a rail', () => {
  const conflicts = (max) =>
    conflictsIn(
      inventedOf(GLASS, ({ up }) => (up[3].after.vgl.max = max)),
      edgeMs,
      10,
    ).length;
  expect([conflicts(4 + 1.5 + 4 * 10), conflicts(45.4)]).toEqual([0, 1]);
});

it('nothing more is switched on once a maximum has been broken', async () => {
  const rig = await openRig(GLASS);
  rig.fixture.on('vgh+', () => rig.clock.pass(100));
  expect((await rig.refusal()).reason).toMatchObject({ key: 'fault.interval', params: { measurement: 't3' } });
  expect(rig.fixture.edges).not.toContain('video+');
});

describe('a least time on', () => {
  it('is kept by a panel that was never lit', async () => {
    const change = ({ down }) => ((down[3].after.backlight.max = 400), (down[4].after['vcc-on'] = span(3000)));
    const rig = await openRig(NOTEBOOK, { change });
    rig.fixture.amps.vcc = 0;
    await rig.refusal();
    expect(rig.fixture.gap('vcc+', 'vcc-')).toBeGreaterThan(3000);
  });

  it('is kept by the backlight while an option pin changes', async () => {
    const rig = await openRig(OPEN_CELL, { change: () => undefined });
    rig.profile.sequence.down[0].after = { 'backlight-on': span(2000) };
    const panel = await rig.up();
    await rig.clock.bound(panel.setOption('SELLVDS', true));
    expect(rig.fixture.timesOf('lightBox-')[0] - rig.fixture.timesOf('lightBox+')[0]).toBeCloseTo(2001, 0);
  });
});

describe('after a crash', () => {
  const LIVE = ['dvdd', 'avdd', 'vgl', 'vgh', 'video', 'lightBox'];
  const rival = () => ({
    ...inventedOf(
      GLASS,
      ({ down }) => down.splice(2, 2, { off: 'vgl' }, { off: 'vgh' }) && (down[1].after.backlight.min = 400),
    ),
    model: 'RIVAL',
  });

  async function recover(options) {
    const rig = buildRig(GLASS, options);
    rig.fixture.asserted = new Set(LIVE);
    await rig.clock.bound(rig.power.forceOff());
    return rig;
  }

  it('the rails go in the order of the model that was last powered, with the longest waits of all', async () => {
    const memory = new Map();
    const before = await openRig(GLASS, { memory });
    before.power.expect(before.profile);
    const { fixture } = await recover({ memory, others: [profileOf(LED_MODULE), rival()] });
    expect([fixture.edges.join(' '), brokenInvented(GLASS, fixture.trace)]).toEqual([
      'backlight- video- vgh- vgl- avdd- dvdd-',
      [],
    ]);
    expect(fixture.gap('lightBox-', 'video-')).toBeGreaterThan(400);
  });

  it('with no model on record, rails that the first profile lacks keep their own order', async () => {
    const { fixture } = await recover({ others: [profileOf(LED_MODULE)] });
    expect(fixture.edges.join(' ')).toBe('backlight- video- vgh- vgl- avdd- dvdd-');
  });

  it('a converter goes before the video, and a rail that no profile knows goes last', () => {
    const moves = movesAfterCrash([profileOf(OPEN_CELL), profileOf(LED_MODULE)], { rails: {} }, ['spare', 'blon']);
    expect(moves.map(({ signal }) => signal).join(' ')).toBe('backlight pwm vbl panelBus video options vcc spare');
    expect(moves.filter(({ opensWindow }) => opensWindow).map(({ signal }) => signal)).toEqual(['video']);
  });

  it('the model is written down only when it changes', async () => {
    const written = [];
    const { power, profile } = await openRig(GLASS, {
      memory: { get: () => undefined, set: (...entry) => written.push(entry) },
    });
    [profile, profile, rival()].forEach((one) => power.expect(one));
    expect(written).toEqual([
      ['last-model', GLASS],
      ['last-model', 'RIVAL'],
    ]);
  });
});
