import { describe, expect, it } from 'vitest';
import { brokenRules } from '../../support/datasheets.ts';
import {
  answering,
  byOperator,
  CURRENT,
  endOf,
  LAMP_MODULE,
  LED_MODULE,
  LINK,
  LOOK,
  measurementsOf,
  NEVER,
  OPEN_CELL,
  openRig,
  PASS,
  stepsOf,
} from '../../support/rig.ts';

const BACKLIGHT = { type: 'backlight' };
const kindsOf = ({ prompts }) => prompts.map(({ kind }) => kind);
const reseating = (rig, amps) => answering(() => (Object.assign(rig.fixture.amps, amps), PASS));

describe('the start current', () => {
  // The sheet gives 0.44 A at the most on black, and 0.7 A on white.
  it.each([
    [0.44, [LOOK], 'pass', { min: 0.205, max: 0.44 }],
    [0.45, [LOOK], 'fail', { min: 0.205, max: 0.44 }],
    [0.01, [LOOK], 'fail', { min: 0.205, max: 0.44 }],
    [0.45, [CURRENT], 'pass', { min: 0.01, max: 0.7 }],
    [0.71, [CURRENT], 'fail', { min: 0.01, max: 0.7 }],
  ])('of %d A is judged whatever the recipe: %j', async (amps, recipe, outcome, limits) => {
    const rig = await openRig();
    rig.fixture.amps.vcc = amps;
    const run = await rig.run(recipe);
    expect(measurementsOf(run)['start-current']).toMatchObject({ value: amps, outcome, ...limits });
    expect([run.steps[0].outcome, run.steps.at(-1).outcome === 'skipped']).toEqual([outcome, outcome === 'fail']);
    expect(kindsOf(rig)).not.toContain('reseat');
  });
});

describe('with no contact at power-up', () => {
  it('the operator is asked to reseat the harness, with the power measured off and the watchdog at rest', async () => {
    const rig = await openRig();
    rig.fixture.amps.vcc = 0.009;
    const atPrompt = [];
    rig.answer = answering(async () => {
      atPrompt.push(rig.fixture.edges.join(' '), rig.power.stateForHands, rig.fixture.gap('vcc-', 'vcc.volts') >= 0);
      rig.fixture.calls.length = 0;
      await rig.clock.pass(1200);
      atPrompt.push(rig.fixture.calls.some(({ name }) => name.startsWith('heartbeat')));
      rig.fixture.amps.vcc = 0.41;
      rig.fixture.on('vcc+', () => atPrompt.push(rig.power.stateForHands));
      return PASS;
    });
    const run = await rig.run([LOOK]);
    expect(atPrompt).toEqual(['vcc+ options+ video+ video- options- vcc-', 'off', true, false, 'on']);
    expect([endOf(run), kindsOf(rig), brokenRules(OPEN_CELL, rig.fixture.trace)]).toEqual([
      'pass',
      ['reseat', 'visual'],
      [],
    ]);
    expect(stepsOf(run).slice(0, 2)).toEqual(['power-up error', 'power-up pass']);
    expect(run.steps[0].reason).toEqual({ key: 'fault.no-contact', params: { rail: 'Vcc' } });
  });

  it('the panel fails the second time, and was never lit nor spoken to', async () => {
    const rig = await openRig();
    rig.fixture.amps.vcc = 0;
    const run = await rig.run([LOOK]);
    expect([endOf(run), run.cause.measurement, kindsOf(rig)]).toEqual([
      'fail panel.no-contact',
      'no-contact',
      ['reseat'],
    ]);
    expect(['vcc+', 'panelBus+', 'lightBox+'].map((call) => rig.fixture.timesOf(call).length)).toEqual([2, 0, 0]);
  });

  it('nobody is asked to touch a harness that cannot be shown dead', async () => {
    const rig = await openRig();
    rig.fixture.amps.vcc = 0;
    rig.fixture.stuck.add('vcc');
    expect([endOf(await rig.run([LOOK])), kindsOf(rig)]).toEqual(['error fault.off-unconfirmed', []]);
  });

  it('an abort at the prompt is no failure', async () => {
    const rig = await openRig();
    rig.fixture.amps.vcc = 0;
    rig.answer = () => (rig.power.interrupt(byOperator()), NEVER);
    expect([endOf(await rig.run([LOOK])), rig.fixture.timesOf('vcc+').length]).toEqual(['aborted abort.operator', 1]);
    expect(rig.fixture.timesOf('vcc-')).toHaveLength(1);
  });

  it('a converter that rises meanwhile does not cost the operator the reseat', async () => {
    const rig = await openRig(LED_MODULE, { change: ({ backlight }) => (backlight.stepMs.min = 900) });
    rig.fixture.amps.vcc = 0;
    rig.answer = reseating(rig, { vcc: 0.98 });
    expect([endOf(await rig.run([LINK])), kindsOf(rig)]).toEqual(['pass', ['reseat']]);
  });

  it('an engineer may still power the fixture', async () => {
    const rig = await openRig();
    rig.fixture.amps.vcc = 0;
    rig.open().needsContact = false;
    await rig.clock.bound(rig.session.up());
    await rig.clock.pass(300);
    expect([rig.fixture.edges.at(-1), rig.session.interruption]).toEqual(['backlight+', undefined]);
  });
});

describe('with no contact on VBL', () => {
  it('the step is tried again after a reseat and a whole power-up', async () => {
    const rig = await openRig(LED_MODULE);
    rig.fixture.amps.vbl = 0;
    rig.answer = reseating(rig, { vbl: 1.6 });
    const run = await rig.run([BACKLIGHT]);
    expect([endOf(run), kindsOf(rig), brokenRules(LED_MODULE, rig.fixture.trace)]).toEqual(['pass', ['reseat'], []]);
    expect([run.steps[1].reason.params, rig.fixture.timesOf('blon+').length]).toEqual([{ rail: 'VBL' }, 2]);
  });

  it('what counts is VBL’s own threshold, however little Vcc may draw', async () => {
    const rig = await openRig(LED_MODULE, { change: ({ limits }) => (limits['icc-black'].min = 0.02) });
    rig.fixture.amps.vbl = 0.005;
    expect(endOf(await rig.run([BACKLIGHT]))).toBe('fail panel.no-contact');
  });

  it('the panel fails at once if the run has had its one reseat', async () => {
    const rig = await openRig(LED_MODULE);
    rig.fixture.amps = { vcc: 0, vbl: 0 };
    rig.answer = reseating(rig, { vcc: 0.98 });
    const run = await rig.run([BACKLIGHT]);
    expect([run.outcome, run.cause.reason, kindsOf(rig)]).toEqual([
      'fail',
      { key: 'panel.no-contact', params: { rail: 'VBL' } },
      ['reseat'],
    ]);
  });
});

describe('a contact that is lost in mid-run', () => {
  it('fails the panel, though the operator would have passed it', async () => {
    const rig = await openRig();
    rig.answer = () => ((rig.fixture.amps.vcc = 0), rig.clock.pass(500).then(() => PASS));
    const run = await rig.run([LOOK]);
    expect([endOf(run), run.cause.step, kindsOf(rig)]).toEqual(['fail panel.no-contact', 'visual', ['visual']]);
  });

  it('is let pass for less than 200 ms', async () => {
    const rig = await openRig();
    rig.answer = () => {
      rig.fixture.amps.vcc = 0;
      rig.clock.after(150, () => (rig.fixture.amps.vcc = 0.41));
      return PASS;
    };
    expect(endOf(await rig.run([LOOK]))).toBe('pass');
  });

  it('fails a power cycle', async () => {
    const rig = await openRig();
    const panel = await rig.up();
    rig.fixture.on('vcc-', () => (rig.fixture.amps.vcc = 0));
    await expect(rig.clock.bound(panel.powerCycle())).rejects.toMatchObject({
      reason: { key: 'panel.no-contact', params: { rail: 'Vcc' } },
    });
  });

  it('leaves no retry to a step whose panel did not come up again', async () => {
    const rig = await openRig(LED_MODULE);
    rig.fixture.amps.vbl = 0;
    rig.answer = () => Promise.reject(new Error('The screen is gone'));
    const run = await rig.run([{ ...BACKLIGHT, retries: 2 }]);
    expect([endOf(run), ...stepsOf(run).slice(1)]).toEqual([
      'error fault.unexpected',
      'backlight error',
      'backlight error',
      'power-down pass',
    ]);
  });
});

describe('a sign of life', () => {
  it.each([
    [OPEN_CELL, LINK, 'linkLocked', 'link-locked'],
    [LAMP_MODULE, BACKLIGHT, 'lampLit', 'lamp-detect'],
  ])('from the %s counts only if it was absent without power', async (model, step, input, measurement) => {
    const runWith = async (inputs) => {
      const rig = await openRig(model);
      Object.assign(rig.fixture.inputs, inputs);
      return rig.run([step]);
    };
    const runs = [await runWith({}), await runWith({ [input]: false }), await runWith({ [input]: true })];
    expect(runs.map(endOf)).toEqual(['pass', `fail ${measurement}`, 'error fault.input-stuck']);
    expect(runs[2].cause.reason.params).toEqual({ input });
  });

  it('is no current from a meter that is stuck at a good one', async () => {
    const rig = await openRig();
    rig.fixture.idleAmps.vcc = 0.41;
    expect([endOf(await rig.run([CURRENT])), rig.fixture.edges]).toEqual(['error fault.meter-stuck', []]);
  });
});
