import { describe, expect, it, vi } from 'vitest';
import { Refusal } from '../../../app/text/errors.ts';
import { sleep } from '../../../app/time/clock.ts';
import { brokenRules } from '../../support/datasheets.ts';
import { buildRig, byOperator, LED_MODULE, OPEN_CELL, openRig } from '../../support/rig.ts';

function refusalOf({ power, profile }) {
  try {
    power.open(profile, {});
  } catch (error) {
    return error instanceof Refusal ? error.reason : error;
  }
}

const forceOff = ({ clock, power }) => clock.bound(power.forceOff());

describe('the power controller', () => {
  it('powers nothing until it has measured the fixture off, and then one panel at a time', async () => {
    const rig = buildRig();
    expect([rig.power.state, refusalOf(rig)]).toEqual(['unknown', { key: 'station.locked', params: { detail: '' } }]);
    rig.onChange = vi.fn();
    await forceOff(rig);
    expect([rig.power.stateForHands, rig.onChange.mock.calls.length, rig.fixture.timesOf('pwm-')]).toEqual([
      'off',
      1,
      [],
    ]);
    expect([refusalOf(rig), rig.power.stateForHands, refusalOf(rig)]).toEqual([
      undefined,
      'on',
      { key: 'station.busy' },
    ]);
  });

  it('brings down what a crash left on, lawfully and without a heartbeat', async () => {
    const rig = buildRig(LED_MODULE);
    rig.fixture.asserted = new Set(['vcc', 'options', 'video', 'vbl', 'pwm', 'blon']);
    await forceOff(rig);
    expect(rig.fixture.edges.join(' ')).toBe('backlight- pwm- vbl- video- options- vcc-');
    expect([brokenRules(LED_MODULE, rig.fixture.trace), rig.power.state]).toEqual([[], 'off']);
    expect(rig.fixture.calls.filter(({ name }) => /heartbeat|lightBox/.test(name))).toEqual([]);
  });

  it('does not wait for what a crash did not leave on', async () => {
    const rig = buildRig(LED_MODULE);
    rig.fixture.asserted.add('blon');
    await forceOff(rig);
    expect([rig.fixture.edges, rig.clock.now()]).toEqual([['backlight-'], 1]);
  });

  it('stops a PWM that cannot be asked, and needs none', async () => {
    const [deaf, bare] = [buildRig(), buildRig()];
    deaf.fixture.fail('pwm.isOn', 1);
    delete bare.fixture.pwm;
    await Promise.all([forceOff(deaf), forceOff(bare)]);
    expect([deaf.fixture.timesOf('pwm-').length, deaf.power.state, bare.power.state]).toEqual([1, 'off', 'off']);
  });

  it.each([
    [2, 'off', 0],
    [3, 'locked', 1],
  ])('is, after %i failures to reach the lines, %s', async (times, state, suppliesOff) => {
    const rig = buildRig();
    rig.fixture.fail('attach', times);
    await forceOff(rig);
    expect([rig.power.state, rig.fixture.timesOf('vcc.supply.off').length]).toEqual([state, suppliesOff]);
  });

  it('tries again every two seconds while locked, and not once it is off', async () => {
    const rig = buildRig();
    rig.fixture.fail('attach', 6);
    await forceOff(rig);
    expect(refusalOf(rig)).toEqual({ key: 'station.locked', params: { detail: 'attach failed' } });
    await rig.clock.pass(9000);
    expect([...new Set(rig.fixture.timesOf('attach'))]).toEqual([0, 2000, 4000]);
    expect([rig.power.state, rig.power.lockCause]).toEqual(['off', undefined]);
  });

  it('stays locked while it tries again, and drops the retry once someone else has succeeded', async () => {
    const rig = buildRig();
    rig.fixture.fail('attach', 3);
    await forceOff(rig);
    const states = new Set();
    rig.fixture.on('attach', () => states.add(rig.power.state));
    await forceOff(rig);
    rig.fixture.calls.length = 0;
    await rig.clock.pass(3000);
    expect([[...states], rig.fixture.calls]).toEqual([['locked'], []]);
  });

  it('lets no session open beneath a check, nor beneath one that was queued', async () => {
    const rig = await openRig();
    const states = new Set();
    rig.fixture.on('attach', () => states.add(rig.power.state));
    const checks = [forceOff(rig), forceOff(rig)];
    expect([rig.power.state, refusalOf(rig).key]).toEqual(['unknown', 'station.locked']);
    await Promise.all(checks);
    expect([[...states], rig.power.state]).toEqual([['unknown'], 'off']);
  });

  it('leaves a panel under test alone when asked to check', async () => {
    const rig = await openRig();
    await rig.up();
    await forceOff(rig);
    expect([rig.power.state, rig.fixture.timesOf('vcc-')]).toEqual(['on', []]);
  });

  it('has nothing to interrupt between panels', async () => {
    const rig = await openRig();
    await rig.refusal();
    rig.power.interrupt(byOperator());
    expect([rig.session.interruption, rig.power.state]).toEqual([undefined, 'off']);
  });

  it('closes by powering the panel down and then the supplies, for good', async () => {
    const rig = await openRig();
    await rig.up();
    await rig.clock.bound(rig.power.close());
    expect([brokenRules(OPEN_CELL, rig.fixture.trace), refusalOf(rig)]).toEqual([[], { key: 'station.busy' }]);
    expect(rig.fixture.calls.map(({ name }) => name).join()).toMatch(
      /^(?!.*supply\.off.*vcc-).*vcc-.*vcc\.supply\.off/,
    );
  });

  it.each(['before', 'during'])('tries nothing more once closed, if it locked %s that', async (when) => {
    const rig = await openRig();
    delete rig.fixture.rails.vbl;
    await rig.up();
    rig.fixture.stuck.add('video');
    if (when === 'before') await rig.down();
    await rig.clock.bound(rig.power.close());
    rig.fixture.calls.length = 0;
    await rig.clock.pass(3000);
    expect([rig.power.state, rig.fixture.calls]).toEqual(['locked', []]);
  });
});

describe('a switch fault', () => {
  async function weld(rig, rail) {
    rig.fixture.idleVolts[rail] = 12;
    rig.fixture.on('vcc.supply.off', () => (rig.fixture.idleVolts[rail] = 0), 1);
    await forceOff(rig);
  }

  it('stops testing, through later checks and a restart, until it is repaired', async () => {
    const memory = new Map();
    const rig = await openRig(OPEN_CELL, { memory });
    await weld(rig, 'vcc');
    await weld(rig, 'vbl');
    const restarted = await openRig(OPEN_CELL, { memory });
    const refusal = { key: 'station.switch-fault', params: { detail: expect.stringContaining('Vcc') } };
    expect([refusalOf(rig), refusalOf(restarted), [...memory.keys()]]).toEqual([refusal, refusal, ['switch-fault']]);
    restarted.power.noteSwitchFault(undefined);
    expect([refusalOf(restarted), memory.get('switch-fault')]).toEqual([undefined, undefined]);
  });

  it('holds even if the disk cannot take it', async () => {
    const set = () => {
      throw new Error('The disk is full');
    };
    const rig = await openRig(OPEN_CELL, { memory: { get: () => undefined, set } });
    await weld(rig, 'vcc');
    expect(refusalOf(rig).key).toBe('station.switch-fault');
  });
});

describe('the bare light box', () => {
  async function bareRig(limitMs = undefined) {
    const rig = await openRig(OPEN_CELL, { limitMs });
    rig.fixture.inputs.seated = false;
    rig.light = (ms) =>
      rig.clock
        .bound(rig.power.withBareLightBox((signal) => sleep(rig.clock, ms, signal).then(() => rig.power.state)))
        .catch((error) => error.reason.key);
    return rig;
  }

  it('is lit for as long as the work takes, with the watchdog fed', async () => {
    const rig = await bareRig();
    expect([await rig.light(1500), rig.fixture.edges, rig.power.state]).toEqual([
      'on',
      ['backlight+', 'backlight-'],
      'off',
    ]);
    expect(rig.fixture.gap('lightBox+', 'lightBox-')).toBe(1501);
    expect(rig.fixture.calls.filter(({ name }) => name.startsWith('heartbeat'))).toHaveLength(2 + 7);
  });

  it('is not called off until that is measured, and is watched no longer', async () => {
    const rig = await bareRig();
    const states = new Set();
    rig.fixture.on('attach', () => states.add(rig.power.state));
    await rig.light(100);
    rig.fixture.calls.length = 0;
    await rig.clock.pass(500);
    expect([[...states], rig.fixture.calls]).toEqual([['unknown'], []]);
  });

  const INTERLOCKS = [
    [{ seated: true }, 'station.seated'],
    [{ emergencyStop: true }, 'abort.emergency-stop'],
  ];

  it.each(INTERLOCKS)('is not lit with %j', async (inputs, key) => {
    const rig = await bareRig();
    Object.assign(rig.fixture.inputs, inputs);
    expect([await rig.light(100), rig.fixture.edges, rig.power.state]).toEqual([key, [], 'off']);
  });

  it.each(INTERLOCKS)('goes out at %j', async (inputs, key) => {
    const rig = await bareRig();
    rig.clock.after(120, () => Object.assign(rig.fixture.inputs, inputs));
    expect([await rig.light(1000), rig.fixture.gap('lightBox+', 'lightBox-')]).toEqual([key, 151]);
  });

  it('goes out when interrupted, and the station closes only after that', async () => {
    const rig = await bareRig();
    const lighting = rig.light(1000);
    await rig.clock.pass(100);
    rig.power.interrupt(byOperator());
    await rig.clock.bound(rig.power.close());
    expect([rig.power.state, rig.fixture.edges.at(-1), await lighting]).toEqual([
      'off',
      'backlight-',
      'abort.operator',
    ]);
  });

  it('goes out after ten minutes', async () => {
    const rig = await bareRig(700_000);
    rig.fixture.watchdogMs = Infinity;
    rig.fixture.on('inputs', () => rig.clock.pass(9950));
    expect(await rig.light(Infinity)).toBe('abort.console-idle');
    expect(Math.floor(rig.fixture.gap('lightBox+', 'lightBox-') / 10_000)).toBe(60);
  });

  it('is not lit while a panel is powered', async () => {
    const rig = await bareRig();
    rig.open();
    expect([await rig.light(100), rig.fixture.edges]).toEqual(['station.busy', []]);
  });
});
