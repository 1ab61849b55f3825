import { describe, expect, it } from 'vitest';
import { Nack } from '../../../app/power/i2c.ts';
import { PoweredPanel } from '../../../app/power/powered-panel.ts';
import { brokenRules } from '../../support/datasheets.ts';
import { byOperator, LED_MODULE, OPEN_CELL, openRig } from '../../support/rig.ts';

async function lit(model = OPEN_CELL, options = {}) {
  const rig = await openRig(model, options);
  const panel = await rig.up({ option2: false });
  const errorOf = (work) =>
    rig.clock.bound(work).then(
      () => undefined,
      (error) => error,
    );
  return { ...rig, panel, errorOf };
}

describe('a powered panel', () => {
  it('has been lit since its backlight first came on', async () => {
    const rig = await openRig();
    const panel = new PoweredPanel(rig.open(), rig.session.signal);
    expect(panel.litForMs).toBe(0);
    await rig.clock.bound(rig.session.up());
    await rig.clock.pass(70);
    expect(panel.litForMs).toBeCloseTo(70);
  });

  it('passes transfers to its bus, and is itself to blame for silence there', async () => {
    const { panel, fixture, errorOf, session } = await lit();
    fixture.device.read = () => [7, 8];
    await panel.bus.write(0x74, [1, 2]);
    expect(await panel.bus.read(0x74, 2, 0x12)).toEqual([7, 8]);
    expect(['i2c.write', 'i2c.read'].flatMap(fixture.detailsOf)).toEqual([
      { address: 0x74, bytes: [1, 2] },
      { address: 0x74, length: 2, pointer: 0x12 },
    ]);
    for (const call of ['i2c.write', 'i2c.read']) fixture.fail(call, Infinity, new Nack(0x74, 'address'));
    for (const call of [
      () => panel.bus.write(0x74, [1]),
      () => panel.bus.read(0x74, 1),
      () => panel.program(0x74, [1], 5),
    ])
      expect((await errorOf(call())).reason.key).toBe('panel.no-ack');
    expect(session.interruption).toBeUndefined();
  });

  it('ends the session when the fixture fails', async () => {
    const { panel, fixture, errorOf, session } = await lit();
    const error = fixture.fail('vcc.measure');
    expect([await errorOf(panel.measure('vcc')), session.interruption]).toEqual([error, error]);
  });

  it('is out of a step’s reach once the step or the session is over', async () => {
    const { session, fixture, errorOf } = await lit();
    const [stepOver, abort] = [new Error('The step is over'), byOperator()];
    expect(await errorOf(new PoweredPanel(session, AbortSignal.abort(stepOver)).bus.write(0x74, [1]))).toBe(stepOver);
    session.trip(abort);
    expect(await errorOf(new PoweredPanel(session, new AbortController().signal).bus.write(0x74, [1]))).toBe(abort);
    expect(fixture.timesOf('i2c.write')).toEqual([]);
  });
});

describe('programming a chip', () => {
  it.each([
    ['an abort', ({ session }) => session.trip(byOperator())],
    ['a write that seemed to fail', ({ session }) => (void session.down(), Promise.reject(new Error('No reply')))],
  ])('keeps the panel as it is for the whole time, despite %s', async (_name, meanwhile) => {
    const rig = await lit();
    rig.fixture.on('i2c.write', () => meanwhile(rig));
    await rig.errorOf(rig.panel.program(0x4f, [140], 400));
    await rig.down();
    expect(rig.fixture.gap('i2c.write', 'lightBox-')).toBeGreaterThan(400);
  });

  it('does not hold up an emergency', async () => {
    const rig = await lit();
    rig.fixture.on('i2c.write', () => (rig.fixture.amps.vcc = 3.1));
    await rig.errorOf(rig.panel.program(0x4f, [140], 400));
    await rig.down();
    expect(rig.fixture.gap('i2c.write', 'vcc-')).toBeLessThan(35);
  });
});

describe('the PWM duty', () => {
  it('changes once the backlight has settled, and only if it differs', async () => {
    const { panel, fixture, clock } = await lit(LED_MODULE);
    for (const percent of [100, 50, 50]) await clock.bound(panel.setDuty(percent));
    expect([fixture.detailsOf('pwm+'), fixture.gap('blon+', 'pwm+')]).toEqual([[100, 50], expect.closeTo(301, 0)]);
  });

  it.each([
    [LED_MODULE, /above 97 % and below 100 %/],
    [OPEN_CELL, /no PWM input/],
  ])('of 98 percent is refused on the %s', async (model, detail) => {
    const { panel, fixture, errorOf } = await lit(model);
    const { reason } = await errorOf(panel.setDuty(98));
    expect(reason).toEqual({ key: 'input.invalid', params: { detail: expect.stringMatching(detail) } });
    expect(fixture.detailsOf('pwm+')).not.toContain(98);
  });
});

describe('an option pin', () => {
  it.each([
    [LED_MODULE, 'LD_EN', 'option2', 'blon', 300],
    [OPEN_CELL, 'SELLVDS', 'option1', 'lightBox', 450],
  ])('of the %s changes in the dark, and only if it differs', async (model, pin, line, backlight, darkMs) => {
    const rig = await lit(model, { change: (profile) => (profile.backlight.settleMs.min = 450) });
    const { fixture } = rig;
    for (let times = 0; times < 2; times++) await rig.clock.bound(rig.panel.setOption(pin, true));
    const [[litAt, litAgainAt], [darkAt]] = [`${backlight}+`, `${backlight}-`].map(fixture.timesOf);
    expect(fixture.timesOf(`${line}+`)).toEqual([darkAt + 1]);
    expect([darkAt - litAt, litAgainAt - darkAt].map(Math.round)).toEqual([451, darkMs + 1]);
    await rig.down();
    expect(brokenRules(model, fixture.trace)).toEqual([]);
  });

  it('is left alone at the level that the run began with, and refused if unknown', async () => {
    const { panel, fixture, errorOf } = await lit(LED_MODULE);
    expect(await errorOf(panel.setOption('LD_EN', false))).toBeUndefined();
    const { reason } = await errorOf(panel.setOption('WP', true));
    expect(reason).toEqual({ key: 'input.invalid', params: { detail: expect.stringContaining('no option pin WP') } });
    expect(fixture.timesOf('blon-')).toEqual([]);
  });

  it('does not change if the backlight would not go off', async () => {
    const { panel, fixture, errorOf } = await lit();
    const error = fixture.fail('lightBox-', 3);
    expect([await errorOf(panel.setOption('SELLVDS', true)), fixture.timesOf('option1+')]).toEqual([error, []]);
  });
});
