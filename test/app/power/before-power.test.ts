import { describe, expect, it } from 'vitest';
import { StationFault } from '../../../app/text/errors.ts';
import { byOperator, LED_MODULE, OPEN_CELL, openRig } from '../../support/rig.ts';

describe('before the panel sees a volt', () => {
  it('each supply is set and protected as the sheet says', async () => {
    const rig = await openRig(LED_MODULE);
    await rig.up();
    expect(['vcc', 'vbl'].flatMap((rail) => rig.fixture.detailsOf(`${rail}.supply.prepare`))).toEqual([
      { volts: 12, limitA: expect.closeTo(3.85), protectV: 13.2 },
      { volts: 24, limitA: expect.closeTo(4.29), protectV: 25.2 },
    ]);
  });

  it('the meter is started, and has time to follow to the supply’s side and back', async () => {
    const rig = await openRig();
    await rig.up();
    const { fixture } = rig;
    const [[sensed], [back]] = [fixture.timesOf('senseSupply+'), fixture.timesOf('senseSupply-')];
    expect(fixture.timesOf('vcc.attach')[0]).toBeLessThan(sensed);
    expect(fixture.timesOf('vcc.volts').find((t) => t >= sensed) - sensed).toBe(20 + 2 * 3);
    expect(fixture.timesOf('vcc.volts').find((t) => t >= back) - back).toBe(20 + 2 * 3);
    expect(back).toBeLessThan(fixture.timesOf('vcc+')[0]);
  });

  it.each([
    [
      'Vcc’s supply is low',
      ({ volts }) => (volts.vcc = 10.79),
      'fault.supply',
      { rail: 'Vcc', volts: '10.79', min: 10.8, max: 13.2 },
    ],
    [
      'VBL’s supply is high',
      ({ volts }) => (volts.vbl = 25.21),
      'fault.supply',
      { rail: 'VBL', volts: '25.21', min: 22.8, max: 25.2 },
    ],
    ['a switch leaks', ({ idleVolts }) => (idleVolts.vbl = 0.5), 'fault.still-live', { rail: 'VBL', volts: '0.50' }],
    ['a meter is stuck', ({ idleAmps }) => (idleAmps.vcc = 0.98), 'fault.meter-stuck', { rail: 'Vcc', amps: '0.98' }],
    [
      'a meter is stuck below zero',
      ({ idleAmps }) => (idleAmps.vbl = -0.06),
      'fault.meter-stuck',
      { rail: 'VBL', amps: '-0.06' },
    ],
    ['there is no VBL', (fixture) => delete fixture.rails.vbl, 'fault.not-fitted', { part: 'vbl' }],
    ['there is no PWM', (fixture) => delete fixture.pwm, 'fault.not-fitted', { part: 'pwm' }],
  ])('the station is at fault if %s', async (_name, spoil, key, params) => {
    const rig = await openRig(LED_MODULE);
    spoil(rig.fixture);
    const error = await rig.refusal();
    expect(error).toBeInstanceOf(StationFault);
    expect([error.reason, rig.fixture.edges]).toEqual([{ key, params }, []]);
  });

  it.each([
    ['a supply at its minimum', ({ volts }) => (volts.vcc = 10.8)],
    ['a supply at its maximum', ({ volts }) => (volts.vcc = 13.2)],
    ['a meter’s offset of 50 mA', ({ idleAmps }) => (idleAmps.vcc = 0.05)],
    ['a fixture for open cells alone', (fixture) => delete fixture.rails.vbl && delete fixture.pwm],
  ])('%s is accepted', async (_name, change) => {
    const rig = await openRig(OPEN_CELL);
    change(rig.fixture);
    expect([await rig.refusal(), rig.session.interruption, rig.power.state]).toEqual([undefined, undefined, 'off']);
  });

  it('lines that were found on are switched off, and nothing is raised', async () => {
    const rig = await openRig();
    rig.fixture.asserted = new Set(['vcc', 'video', 'stackGreen']);
    expect((await rig.refusal()).reason).toEqual({ key: 'fault.still-on', params: { lines: 'vcc, video' } });
    expect([rig.fixture.edges, rig.power.state]).toEqual([['video-', 'vcc-'], 'off']);
  });

  it('a supply that fails ends the run only once the other has answered', async () => {
    const rig = await openRig(LED_MODULE);
    const error = rig.fixture.fail('vcc.supply.prepare');
    rig.fixture.on('vbl.supply.prepare', () => rig.clock.pass(400));
    expect([await rig.refusal(), rig.fixture.edges]).toEqual([error, []]);
    expect(rig.fixture.gap('vbl.supply.prepare', 'attach')).toBeGreaterThanOrEqual(400);
  });

  it('an abort keeps the supplies from being switched on', async () => {
    const rig = await openRig();
    rig.fixture.on('attach', () => rig.power.interrupt(byOperator()), 1);
    await rig.refusal();
    expect(rig.fixture.timesOf('vcc.supply.prepare')).toEqual([]);
  });

  it('a session that was aborted touches nothing', async () => {
    const rig = await openRig();
    const abort = byOperator();
    rig.open({ option1: true }).trip(abort);
    await expect(rig.clock.bound(rig.session.up())).rejects.toBe(abort);
    expect(rig.fixture.timesOf('option1+')).toEqual([]);
  });

  it.each([
    [{ seated: false }, 'abort.unseated'],
    [{ emergencyStop: true }, 'abort.emergency-stop'],
  ])('the interlocks get a last look: %j', async (inputs, key) => {
    const rig = await openRig();
    await rig.clock.pass(500);
    Object.assign(rig.fixture.inputs, inputs);
    expect([(await rig.refusal()).reason.key, rig.fixture.edges]).toEqual([key, []]);
  });
});
