import { describe, expect, it } from 'vitest';
import { isMode } from '../../../app/display/display.ts';
import { audit, auditAndActWhen, auditBench, stepNamed } from '../../support/audit.ts';
import { measurementsOf } from '../../support/bench.ts';
import { endOf, FAIL, PASS } from '../../support/rig.ts';
import { testWith } from '../../support/tester.ts';

const [LED, BIG, CELL_3D, CELL] = ['V400DJ1-KS5', 'S500DJ2-KS5', 'V420DK1-PS1', 'V400HJ6-PE1'];
const BY_HAND = { config: { simulator: { setsModes: false } } };
const AUDIT = { recipe: 'audit' };
const modesIn = (trace) => trace.flatMap(({ signal, on, mode = 'its own' }) => (signal === 'video' && on ? mode : []));
const cannot = (hz) => (prompt) =>
  prompt.kind === 'set-mode' && hz.includes(prompt.mode.refreshHz) ? FAIL : undefined;

describe('input modes', () => {
  it('tries S500DJ2-KS5 from 45 to 63 Hz, changes each with the power off, and goes back', async () => {
    const { run, trace, violations } = await audit(BIG, ['input-modes']);
    expect([run.outcome, violations, modesIn(trace)]).toEqual([
      'pass',
      [],
      ['its own', '3840×2160 50 Hz', '3840×2160 45 Hz', '3840×2160 63 Hz', 'its own'],
    ]);
    expect(trace.flatMap(({ signal, on, mode = 'its own' }) => (signal === 'video' && !on ? mode : []))).toEqual(
      modesIn(trace),
    );
  });

  it('takes 59.94 Hz for 60, and nothing past the end of a range', () => {
    const at = (refreshHz, more) => ({ width: 1, height: 1, refreshHz, ...more });
    expect([
      isMode(at(60), at(59.94)),
      isMode(at(45, { minHz: 45 }), at(44.9)),
      isMode(at(63, { maxHz: 63 }), at(63.5)),
    ]).toEqual([true, false, false]);
  });

  it.each([
    [LED, [1.301, 1.403, 2.796], [15.616, 16.832, 33.556]],
    [CELL_3D, [0.94, 0.92, 2.1], [11.28, 11.04, 25.2]],
  ])('judges %s by its 120 Hz rows', async (model, amps, watts) => {
    const found = measurementsOf((await audit(model, ['input-modes'])).run);
    const maxima = (stem) => ['white', 'black', 'stripe'].map((pattern) => found[`at-120hz-${stem}-${pattern}`].max);
    expect([maxima('icc'), maxima('power')]).toEqual([amps, watts]);
  });

  it('fails a panel that draws too much at 120 Hz', async () => {
    const overrides = { [CELL_3D]: { 'at-120hz-icc-stripe': { max: 1.5, reason: 'A test' } } };
    expect(endOf((await audit(CELL_3D, ['input-modes'], { config: { overrides } })).run)).toBe(
      'fail at-120hz-icc-stripe',
    );
  });

  it('sends a mode’s own commands before its backlight', async () => {
    const change = ({ video }) => (video.modes[2].commands = ['demo-off']);
    const { trace, violations } = await audit(CELL_3D, ['input-modes'], { change });
    const from = trace.findIndex(({ mode }) => mode?.endsWith(' 50 Hz'));
    expect([trace.slice(from, from + 3).map(({ signal }) => signal), violations]).toEqual([
      ['video', 'i2c', 'backlight'],
      [],
    ]);
  });

  it('puts the display back after an abort', async () => {
    const bench = await auditBench(BIG, ['input-modes']);
    const rate = () => bench.sim.connector.panel.video.mode?.refreshHz;
    const abort = () => bench.station.slots.abort('abort.operator');
    const run = await auditAndActWhen(bench, BIG, () => rate() === 45, abort);
    expect([run.outcome, bench.sim.connector.referee.violations, rate()]).toEqual(['aborted', [], 60]);
  });

  it('makes none where the host does not tell the rate', async () => {
    const bench = await auditBench(BIG, ['input-modes', 'visual']);
    const show = bench.sim.show.bind(bench.sim);
    bench.sim.show = async (pattern) => ({ ...(await show(pattern)), refreshHz: undefined });
    const { run } = await bench.test(BIG, AUDIT);
    expect([run.outcome, run.checksNotMade, stepNamed(run, 'input-modes').outcome]).toEqual([
      'pass',
      ['input-modes'],
      'skipped',
    ]);
  });
});

describe('modes that the operator sets', () => {
  it('asks for each, and names one that the display lacks', async () => {
    const { run, prompts, violations } = await testWith(
      await auditBench(BIG, ['input-modes'], BY_HAND),
      BIG,
      cannot([45]),
      AUDIT,
    );
    expect(prompts.map(({ kind, mode }) => `${kind} ${mode.refreshHz}`)).toEqual([
      'set-mode 50',
      'set-mode 45',
      'set-mode 63',
      'set-mode-back 60',
    ]);
    expect([run.outcome, run.checksNotMade, violations]).toEqual(['pass', ['at-3840x2160-45hz-picture'], []]);
  });

  it('goes by the display, and not by a hurried Done, or by a wrong mode', async () => {
    const bench = await auditBench(CELL, ['input-modes'], BY_HAND);
    const slips = [() => PASS, () => (bench.sim.connector.setMode({ width: 1280, height: 720, refreshHz: 50 }), PASS)];
    const { run, prompts, violations } = await testWith(bench, CELL, () => slips.shift()?.(), {
      ...AUDIT,
      fault: 'one-mode-only',
    });
    expect(prompts.slice(0, 3).map(({ found }) => found?.width)).toEqual([undefined, 1920, 1280]);
    expect([endOf(run), violations]).toEqual(['fail at-1920x1080-50hz-picture', []]);
  });

  it('lets no retest pass by leaving out the mode that failed', async () => {
    const bench = await auditBench(CELL_3D, ['input-modes'], BY_HAND);
    const test = async (hz, fault) => endOf((await testWith(bench, CELL_3D, cannot(hz), { ...AUDIT, fault })).run);
    expect(await test([], 'no-120hz')).toBe('fail at-1920x1080-120hz-picture');
    expect(await test([120], 'no-120hz')).toBe('error fault.check-owed');
    expect(await test([24], null)).toBe('pass');
  });

  it('nor a retry', async () => {
    const change = ({ recipes }) => (recipes.audit[0].retries = 1);
    const bench = await auditBench(CELL, ['input-modes'], { ...BY_HAND, change });
    let asked = 0;
    const person = ({ kind }) => (kind === 'set-mode' && ++asked > 1 ? FAIL : undefined);
    expect(endOf((await testWith(bench, CELL, person, { ...AUDIT, fault: 'one-mode-only' })).run)).toBe(
      'error fault.check-owed',
    );
  });

  it('names 3D as not made if its mode cannot be had, and never raises its pin', async () => {
    const { run, violations } = await testWith(
      await auditBench(CELL_3D, ['three-d', 'visual'], BY_HAND),
      CELL_3D,
      cannot([120]),
      AUDIT,
    );
    expect([run.outcome, run.checksNotMade, stepNamed(run, 'three-d').outcome, violations]).toEqual([
      'pass',
      ['three-d'],
      'skipped',
      [],
    ]);
  });

  it('never has a person change the mode under power', async () => {
    const { run } = await audit(LED, ['mode-change', 'visual'], BY_HAND);
    expect([run.outcome, run.checksNotMade]).toEqual(['pass', ['mode-change']]);
  });
});

it('measures the black after a change of mode', async () => {
  // The simulated T-CON stays black for 1.2 times the sheet's 650 ms.
  const { run, violations } = await audit(LED, ['mode-change']);
  expect([measurementsOf(run)['black-time'], violations]).toMatchObject([
    { value: expect.closeTo(780, -1.2), min: 650 },
    [],
  ]);
});

describe('the format pin', () => {
  it.each([CELL, CELL_3D])('is tried from JEIDA too, on %s', async (model) => {
    const config = { optionLevels: { [model]: { SELLVDS: 'low' } } };
    const ends = [null, 'stuck-option-pin'].map(async (fault) =>
      endOf((await audit(model, ['lvds-format'], { config, fault })).run),
    );
    expect(await Promise.all(ends)).toEqual(['pass', 'fail mapping-error-27']);
  });

  it('proves nothing by a limit that a stuck pin would meet', async () => {
    const overrides = { [CELL]: { 'mapping-error': { min: -100, reason: 'A test' } } };
    expect(endOf((await audit(CELL, ['lvds-format'], { config: { overrides }, fault: 'stuck-option-pin' })).run)).toBe(
      'error fault.greys-alike',
    );
  });
});

it('takes no HTPDN from a wire that is low without power', async () => {
  const bench = await auditBench(LED, ['htpdn']);
  const { fixture } = bench.sim;
  const inputs = fixture.inputs.bind(fixture);
  fixture.inputs = () => ({ ...inputs(), htpdn: true });
  expect(endOf((await bench.test(LED, { ...AUDIT, fault: 'no-htpdn' })).run)).toBe('error fault.input-stuck');
});

it('runs the PWM at the PCA9685’s nearest steps inside 150 and 170 Hz, and at 5 %', async () => {
  const { run, violations } = await audit(BIG, ['pwm-range']);
  const found = measurementsOf(run);
  // 25 MHz / 4096 / 40 and / 36. The next steps out are 148.9 and 174.4 Hz.
  expect(['low', 'high'].map((end) => found[`at-${end}-pwm-pwm-frequency`].value)).toEqual([152.6, 169.5]);
  expect([run.outcome, found['at-high-pwm-pwm-light-5'].outcome, violations]).toEqual(['pass', 'pass', []]);
});
