import { describe, expect, it } from 'vitest';
import { offFault } from '../../../app/power/off-check.ts';
import { brokenRules } from '../../support/datasheets.ts';
import { buildRig, LED_MODULE, OPEN_CELL, openRig } from '../../support/rig.ts';

async function lit(model = OPEN_CELL) {
  const rig = await openRig(model);
  rig.panel = await rig.up();
  return rig;
}

const suppliesOff = ({ fixture }) => ['vcc', 'vbl'].filter((rail) => fixture.timesOf(`${rail}.supply.off`).length > 0);

describe('the power-down', () => {
  it('happens once however often it is asked for, and leaves the supplies on for the next panel', async () => {
    const rig = await lit();
    expect(await Promise.all([rig.down(), rig.down()])).toEqual([{}, {}]);
    expect([rig.fixture.timesOf('vcc-').length, rig.fixture.timesOf('vbl.attach').length]).toEqual([1, 1]);
    expect(suppliesOff(rig)).toEqual([]);
    await expect(rig.panel.inputs()).rejects.toMatchObject({ reason: { key: 'abort.powered-down' } });
  });

  it('tries a write three times, and still counts the first failure against the station', async () => {
    const rig = await lit();
    const first = rig.fixture.fail('lightBox-', 1);
    rig.fixture.fail('lightBox-', 1, new Error('Again'));
    expect([await rig.down(), rig.session.interruption]).toEqual([{}, first]);
    expect([rig.fixture.timesOf('lightBox-').length, brokenRules(OPEN_CELL, rig.fixture.trace)]).toEqual([3, []]);
  });

  it('starves the watchdog and waits for it, once, before it goes on beneath a live signal', async () => {
    const rig = await lit();
    const { fixture } = rig;
    fixture.fail('lightBox-');
    fixture.fail('video-');
    expect((await rig.down()).unconfirmed).toMatch(/video, lightBox/);
    const attempts = fixture.timesOf('lightBox-');
    expect([attempts.length, fixture.gap('lightBox-', 'panelBus-'), fixture.gap('video-', 'vcc-')]).toEqual([
      3, 1251, 2,
    ]);
    expect(fixture.calls.filter(({ name, t }) => name.startsWith('heartbeat') && t > attempts[2] + 1)).toEqual([]);
  });

  it('waits for a rail to discharge, for twice its time and a quarter of a second', async () => {
    const rig = await lit();
    rig.fixture.rails.vbl.dischargeMs = 200;
    rig.fixture.idleVolts.vcc = 3;
    rig.fixture.on('vcc-', () => rig.clock.after(648, () => (rig.fixture.idleVolts.vcc = 0.49)));
    expect([await rig.down(), suppliesOff(rig), rig.fixture.timesOf('vbl.attach').length]).toEqual([{}, [], 1]);
    expect(rig.clock.now() - rig.fixture.timesOf('vcc-')[0]).toBeCloseTo(650);
  });

  it('starts the meters after a crash before it believes them, and tries that until it works', async () => {
    const rig = buildRig(LED_MODULE);
    rig.fixture.fail('vbl.attach', 2);
    await rig.clock.bound(rig.power.forceOff());
    expect([rig.power.state, rig.fixture.timesOf('vbl.attach').length]).toEqual(['off', 3]);
  });

  it('switches the supplies off when a rail stays up, and calls that a switch fault', async () => {
    const rig = await lit();
    rig.fixture.idleVolts.vcc = 12;
    rig.fixture.on('vcc.supply.off', () => (rig.fixture.idleVolts.vcc = 0));
    rig.fixture.fail('vbl.supply.off');
    expect(await rig.down()).toStrictEqual({ switchFault: expect.stringMatching(/Vcc.*12\.00/) });
    expect([suppliesOff(rig), rig.power.state]).toEqual([['vcc', 'vbl'], 'off']);
    expect(rig.fixture.gap('vcc-', 'vcc.supply.off')).toBeCloseTo(350);
  });

  it('calls it a switch fault too when a line reads back on until the supplies go', async () => {
    const rig = await lit();
    rig.fixture.stuck.add('video');
    rig.fixture.on('vcc.supply.off', () => rig.fixture.asserted.delete('video'));
    expect(await rig.down()).toEqual({ switchFault: expect.stringContaining('video') });
  });

  it.each([
    ['a rail stays up', ({ idleVolts }) => (idleVolts.vbl = 24), /VBL/, true],
    ['a meter gives no number', ({ idleVolts }) => (idleVolts.vcc = NaN), /Vcc/, true],
    ['a line reads back on', ({ stuck }) => stuck.add('options'), /options/, false],
    ['the PWM runs', ({ asserted }) => asserted.add('pwm'), /pwm/, false],
    ['a meter does not answer', (fixture) => fixture.fail('vbl.volts'), /vbl.volts failed/, false],
  ])('locks the station when %s', async (_name, spoil, cause, switchFault) => {
    const rig = await lit();
    spoil(rig.fixture);
    const check = await rig.down();
    expect([check.unconfirmed, check.switchFault !== undefined]).toEqual([expect.stringMatching(cause), switchFault]);
    expect([rig.power.state, rig.power.lockCause]).toEqual(['locked', check.unconfirmed]);
  });

  it('is a fault of the station unless it was clean', () => {
    const checks = [{}, { switchFault: 'A' }, { switchFault: 'A', unconfirmed: 'B' }];
    expect(checks.map((check) => offFault(check)?.reason)).toEqual([
      undefined,
      { key: 'station.switch-fault', params: { detail: 'A' } },
      { key: 'fault.off-unconfirmed', params: { detail: 'B' } },
    ]);
  });
});

describe('a power cycle does not come up again', () => {
  it('after a write that had to be repeated', async () => {
    const rig = await lit();
    const error = rig.fixture.fail('video-', 1);
    await expect(rig.clock.bound(rig.panel.powerCycle())).rejects.toBe(error);
    expect(rig.fixture.timesOf('vcc+')).toHaveLength(1);
  });

  it('after a switch fault, which the station remembers', async () => {
    const rig = await lit();
    rig.fixture.idleVolts.vcc = 12;
    rig.fixture.on('vcc.supply.off', () => (rig.fixture.idleVolts.vcc = 0));
    await expect(rig.clock.bound(rig.panel.powerCycle())).rejects.toMatchObject({
      reason: { key: 'station.switch-fault' },
    });
    await rig.down();
    expect([rig.fixture.timesOf('vcc+').length, rig.power.switchFault]).toEqual([1, expect.stringContaining('Vcc')]);
  });
});

it('believes no meter while the sense relay is on its way back', async () => {
  const rig = buildRig();
  rig.fixture.asserted.add('senseSupply');
  await rig.clock.bound(rig.power.forceOff());
  expect([rig.power.state, rig.fixture.gap('senseSupply-', 'vcc.volts')]).toEqual(['off', 20]);
});
