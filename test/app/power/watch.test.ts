import { describe, expect, it, vi } from 'vitest';
import { brokenRules } from '../../support/datasheets.ts';
import { byOperator, LED_MODULE, OPEN_CELL, openRig } from '../../support/rig.ts';

async function lit(model = OPEN_CELL) {
  const rig = await openRig(model);
  await rig.up();
  return rig;
}

/** How long the station takes to notice, and what it makes of it once the panel is down. */
async function trippedBy(rig, spoil) {
  const from = rig.clock.now();
  spoil(rig.fixture);
  await rig.clock.bound(new Promise((resolve) => rig.session.signal.addEventListener('abort', resolve)));
  const ms = rig.clock.now() - from;
  await rig.down();
  return { ms, reason: rig.session.interruption.reason, downMs: rig.clock.now() - from - ms };
}

describe('the watch', () => {
  it.each([
    ['a short', ({ amps }) => (amps.vcc = 3.1), 'panel.short', 27],
    ['a short behind a current limit', ({ amps, volts }) => ([amps.vcc, volts.vcc] = [0.8, 3]), 'panel.short', 27],
    ['the emergency stop', ({ inputs }) => (inputs.emergencyStop = true), 'abort.emergency-stop', 27],
    ['an overvoltage', ({ volts }) => (volts.vcc = 13.3), 'fault.rail', 102],
    ['a collapsed supply', ({ volts }) => (volts.vcc = 10), 'fault.rail', 102],
  ])('ends %s in order, without the waits', async (_name, spoil, key, withinMs) => {
    const rig = await lit();
    const { ms, reason, downMs } = await trippedBy(rig, spoil);
    expect([reason.key, brokenRules(OPEN_CELL, rig.fixture.trace, { orderOnly: true })]).toEqual([key, []]);
    expect(ms).toBeLessThan(withinMs);
    expect(downMs).toBeLessThan(10);
  });

  it.each([
    ['a lifted panel', ({ inputs }) => (inputs.seated = false), { key: 'abort.unseated' }, 27],
    [
      'an overload',
      ({ amps }) => (amps.vcc = 0.9),
      { key: 'panel.overload', params: { rail: 'Vcc', amps: '0.90' } },
      253,
    ],
    ['a sagging supply', ({ volts }) => (volts.vcc = 10.5), { key: 'fault.rail' }, 204],
    ['a lost contact', ({ amps }) => (amps.vcc = 0.009), { key: 'panel.no-contact', params: { rail: 'Vcc' } }, 228],
  ])('ends %s with the datasheet’s power-down', async (_name, spoil, why, withinMs) => {
    const rig = await lit();
    const { ms, reason } = await trippedBy(rig, spoil);
    expect([reason, brokenRules(OPEN_CELL, rig.fixture.trace)]).toMatchObject([why, []]);
    expect(ms).toBeLessThan(withinMs);
  });

  it.each(['inputs', 'vcc.amps', 'heartbeat+'])('ends the run lawfully when %s fails', async (call) => {
    const rig = await lit();
    const error = rig.fixture.fail(call, 1);
    await rig.clock.pass(700);
    expect([rig.session.interruption, brokenRules(OPEN_CELL, rig.fixture.trace)]).toEqual([error, []]);
  });

  it('finds a short on VBL, but lets a dimmed backlight draw nothing', async () => {
    const rig = await lit(LED_MODULE);
    rig.fixture.amps.vbl = 0;
    await rig.clock.pass(300);
    expect(rig.session.interruption).toBeUndefined();
    const { reason } = await trippedBy(rig, ({ amps }) => (amps.vbl = 4));
    expect(reason).toEqual({ key: 'panel.short', params: { rail: 'VBL', amps: '4.00' } });
  });

  it('finds a short before any signal is driven, and loses no time reading its voltage again', async () => {
    const rig = await openRig();
    rig.fixture.amps.vcc = 3.1;
    rig.fixture.on('vcc.amps', () => rig.fixture.asserted.has('vcc') && rig.fixture.fail('vcc.volts', 1), 2);
    expect([(await rig.refusal()).reason.key, rig.fixture.edges]).toEqual(['panel.short', ['vcc+', 'vcc-']]);
  });

  it('does not judge a rail’s voltage while it rises', async () => {
    const rig = await openRig(LED_MODULE);
    rig.fixture.rails.vbl.riseMs = 160;
    rig.fixture.rails.vbl.meter.lagMs = 120;
    rig.fixture.on('vbl+', () => {
      rig.fixture.volts.vbl = 5;
      rig.clock.after(200 + 120, () => (rig.fixture.volts.vbl = 24));
    });
    expect(await rig.refusal()).toBeUndefined();
  });

  it('does not judge a rail that went down while it was being read', async () => {
    const rig = await lit();
    rig.fixture.on('vcc.volts', () => (void rig.session.down(), rig.clock.pass(150)), 1);
    await rig.clock.pass(400);
    expect([rig.session.interruption, rig.power.state]).toEqual([undefined, 'off']);
  });

  it('puts a dead rail down to the emergency stop that cut it', async () => {
    const rig = await lit();
    rig.fixture.inputs.emergencyStop = true;
    await rig.session.watch.checkRisen('vcc', { after: 0 }, rig.session.signal);
    expect(rig.session.interruption.reason.key).toBe('abort.emergency-stop');
  });

  it.each([
    ['tripped on current', (fixture) => (fixture.supplyTripped = true), 'panel.short', { rail: 'Vcc', amps: '3.30' }],
    ['cannot be asked', (fixture) => fixture.fail('vcc.supply.tripped'), 'fault.rail', { volts: '0.00' }],
  ])('asks the supply about a dead rail: it %s', async (_name, prepare, key, params) => {
    const rig = await lit();
    prepare(rig.fixture);
    expect((await trippedBy(rig, ({ volts }) => (volts.vcc = 0))).reason).toMatchObject({ key, params });
  });

  it('reads currents 40 times a second and voltages 10 times, and tells the screen of those', async () => {
    const rig = await lit();
    rig.fixture.calls.length = 0;
    rig.onChange = vi.fn();
    rig.fixture.volts.vcc = 11.9;
    await rig.clock.pass(1004);
    const counts = ['vcc.amps', 'vcc.volts', 'vbl.amps'].map((call) => rig.fixture.timesOf(call).length);
    expect([...counts, rig.onChange.mock.calls.length]).toEqual([40, 10, 0, 10]);
    for (let round = 0; round < 4; round++) {
      await rig.clock.pass(25);
      expect(rig.session.watch.readings).toEqual({ vcc: { volts: 11.9, amps: 0.41 } });
    }
  });

  it('reads no rail that is off, and shows no reading from before a power-down', async () => {
    const rig = await lit();
    await rig.clock.bound(rig.session.rest(() => ((rig.fixture.calls.length = 0), rig.clock.pass(200))));
    expect([rig.fixture.timesOf('vcc.amps'), rig.session.watch.readings]).toEqual([[], {}]);
  });

  it('leaves the bus and the screen alone for the first 50 ms of T2, but no longer', async () => {
    const rig = await lit();
    rig.fixture.calls.length = 0;
    rig.onChange = vi.fn();
    for (let times = 0; times < 3; times++) {
      rig.power.window.open();
      await rig.clock.pass(49);
    }
    expect([rig.fixture.calls, rig.onChange.mock.calls]).toEqual([[], []]);
    await rig.clock.pass(28);
    expect(rig.fixture.timesOf('inputs')).toHaveLength(1);
  });

  it('stops with the power-down', async () => {
    const rig = await lit();
    await rig.down();
    rig.fixture.calls.length = 0;
    await rig.clock.pass(300);
    expect(rig.fixture.calls).toEqual([]);
  });
});

describe('a whole check', () => {
  it('finds a PWM chip that has reset', async () => {
    const rig = await lit(LED_MODULE);
    await rig.clock.bound(rig.session.watch.checkAll());
    expect(rig.session.interruption).toBeUndefined();
    rig.fixture.asserted.delete('pwm');
    await rig.clock.bound(rig.session.watch.checkAll());
    expect(rig.session.interruption.reason.key).toBe('fault.pwm-stopped');
  });

  it('does not take a power-down for a reset PWM chip', async () => {
    const rig = await lit(LED_MODULE);
    rig.fixture.on('pwm.isOn', () => (void rig.session.down(), rig.clock.pass(400)), 1);
    await rig.clock.bound(rig.session.watch.checkAll());
    expect(rig.session.interruption).toBeUndefined();
  });

  it('takes no time on a sound panel, and waits to see whether a contact is lost', async () => {
    const rig = await lit();
    const from = rig.clock.now();
    await rig.clock.bound(rig.session.watch.checkAll());
    expect(rig.clock.now() - from).toBeLessThanOrEqual(1);
    rig.fixture.amps.vcc = 0;
    await rig.clock.bound(rig.session.watch.checkAll());
    expect(rig.session.interruption.reason.key).toBe('panel.no-contact');
  });
});

describe('of two reasons to stop', () => {
  const [abort, stop, short, overload] = [
    ({ power }) => power.interrupt(byOperator()),
    ({ fixture }) => (fixture.inputs.emergencyStop = true),
    ({ fixture }) => (fixture.amps.vcc = 3.1),
    (rig) => trippedOnly(rig, 0.9),
  ];
  const lift = ({ fixture }) => (fixture.inputs.seated = false);
  function trippedOnly({ fixture, session, clock }, amps) {
    fixture.amps.vcc = amps;
    return clock.bound(new Promise((resolve) => session.signal.addEventListener('abort', resolve)));
  }

  it.each([
    ['the first stands', abort, lift, 'abort.operator', false],
    ['an emergency replaces an abort', abort, short, 'panel.short', true],
    ['the emergency stop replaces an abort', abort, stop, 'abort.emergency-stop', true],
    ['a short replaces an overload', overload, short, 'panel.short', true],
    ['the emergency stop hurries, but does not excuse an overload', overload, stop, 'panel.overload', true],
  ])('%s', async (_name, first, second, key, hurried) => {
    const rig = await lit();
    await first(rig);
    second(rig);
    await rig.down();
    expect([rig.session.interruption.reason.key, rig.fixture.gap('lightBox-', 'video-') < 100]).toEqual([key, hurried]);
  });

  it('the first emergency stands', async () => {
    const rig = await lit();
    const [first, second] = [new Error('First'), new Error('Second')];
    rig.session.trip(first, true);
    rig.session.trip(second, true);
    expect(rig.session.interruption).toBe(first);
  });
});

describe('the watch on a slow bus', () => {
  it('takes a rail that has been cut for that, and not for a panel without contact', async () => {
    for (const phaseMs of [0, 125, 250, 375]) {
      const rig = await lit();
      rig.fixture.on('inputs', () => rig.clock.pass(100));
      await rig.clock.pass(phaseMs);
      rig.fixture.volts.vcc = rig.fixture.amps.vcc = 0;
      await rig.clock.pass(1000);
      expect(rig.session.interruption.reason.key).toBe('fault.rail');
    }
  });

  it('gives way to readings, but never for long', async () => {
    const rig = await lit();
    void rig.session.board.claimBus(rig.clock.pass(5000));
    rig.fixture.inputs.seated = false;
    await rig.clock.pass(100);
    expect(rig.session.interruption.reason.key).toBe('abort.unseated');
  });
});
