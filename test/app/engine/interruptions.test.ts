import { describe, expect, it } from 'vitest';
import { Nack } from '../../../app/power/i2c.ts';
import { closeRun } from '../../../app/runs/verdict.ts';
import {
  answering,
  byOperator,
  CURRENT,
  DEMO_CELL,
  endOf,
  FAIL,
  LINK,
  LOOK,
  MURA,
  NEVER,
  OPEN_CELL,
  openRig,
  PASS,
  stepsOf,
} from '../../support/rig.ts';

const TWO_LOOKS = { type: 'visual', patterns: ['white', 'red'], onFail: 'continue' };
const STOPS = [
  ['abort.operator', ({ power }) => power.interrupt(byOperator())],
  ['abort.emergency-stop', ({ fixture }) => (fixture.inputs.emergencyStop = true)],
  ['abort.unseated', ({ fixture }) => (fixture.inputs.seated = false)],
];

/** The operator gives the answers, and at the next prompt does this instead. */
async function runUntil(act, recipe, ...answers) {
  const rig = await openRig();
  rig.answer = answering(...answers, () => (act(rig), NEVER));
  return rig.run(recipe);
}

describe.each(STOPS)('%s', (key, stop) => {
  const standing = { outcome: 'fail', cause: { step: 'visual', defect: 'mura', reason: null, cutShort: { key } } };

  it('aborts a run that has shown nothing bad, with no retry', async () => {
    const run = await runUntil(stop, [{ ...LOOK, retries: 2 }, LINK]);
    expect([endOf(run), ...stepsOf(run).slice(1)]).toEqual([
      `aborted ${key}`,
      'visual aborted',
      'power-down pass',
      'link-lock skipped',
    ]);
  });

  it('aborts a step that was good so far', async () => {
    const run = await runUntil(stop, [TWO_LOOKS], PASS);
    expect([endOf(run), ...stepsOf(run).slice(1)]).toEqual([`aborted ${key}`, 'visual aborted', 'power-down pass']);
  });

  it('does not undo a failure earlier in its step', async () => {
    const run = await runUntil(stop, [TWO_LOOKS], MURA);
    expect(run).toMatchObject(standing);
    expect(stepsOf(run).slice(1)).toEqual(['visual fail', 'power-down aborted']);
  });

  it('does not undo a Fail whose defect has yet to be named, unless the operator has gone back', async () => {
    const cause = { measurement: 'defects-white', defect: null, cutShort: { key } };
    expect(await runUntil(stop, [LOOK], FAIL)).toMatchObject({ outcome: 'fail', cause });
    const { outcome, steps } = await runUntil(stop, [LOOK], FAIL, PASS);
    expect([outcome, steps[1].measurements]).toEqual(['aborted', []]);
  });

  it('does not undo the failure of an earlier step', async () => {
    const run = await runUntil(
      stop,
      [
        { ...LOOK, onFail: 'continue' },
        { ...LOOK, name: 'later' },
      ],
      MURA,
    );
    expect(run).toMatchObject(standing);
    expect(stepsOf(run).slice(1)).toEqual(['visual fail', 'later aborted', 'power-down pass']);
  });

  it('does not undo a failure that was being tried again', async () => {
    expect(await runUntil(stop, [{ ...LOOK, retries: 1 }], MURA)).toMatchObject(standing);
  });
});

describe('a failure that was shown', () => {
  it('stands when the operator walks away', async () => {
    const run = await runUntil(() => undefined, [{ ...TWO_LOOKS, timeoutMs: 600 }], MURA);
    expect(run).toMatchObject({
      outcome: 'fail',
      cause: { defect: 'mura', reason: null, cutShort: { key: 'fault.step-timeout' } },
    });
  });

  it('stands when the station crashes', async () => {
    const crashed = { key: 'abort.crash' };
    const recovered = new Promise((resolve) => {
      const crash = ({ store, engine }) => resolve(closeRun(store, engine.parts.run, crashed));
      runUntil(
        crash,
        [
          { ...LOOK, onFail: 'continue' },
          { ...LOOK, name: 'later' },
        ],
        MURA,
      ).catch(resolve);
    });
    expect(await recovered).toMatchObject({ outcome: 'fail', cause: { defect: 'mura', cutShort: crashed } });
  });

  it('gives way to a fault of the station', async () => {
    const run = await runUntil(({ fixture }) => (fixture.volts.vcc = 5), [TWO_LOOKS], MURA);
    expect([endOf(run), ...stepsOf(run).slice(1)]).toEqual(['error fault.rail', 'visual error', 'power-down pass']);
  });

  it('stands by a fault of the panel too, when an abort comes while the fixture is checked', async () => {
    const commands = { ping: { address: 0x70, write: [1], waitMs: 0 } };
    const rig = await openRig(OPEN_CELL, { change: ({ i2c }) => (i2c.commands = commands) });
    rig.fixture.on('i2c.write', () => rig.fixture.on('inputs', () => rig.power.interrupt(byOperator())));
    rig.fixture.fail('i2c.write', 1, new Nack(0x70, 'address'));
    const run = await rig.run([{ type: 'i2c-command', command: 'ping' }]);
    expect([endOf(run), run.cause.cutShort]).toEqual(['fail panel.no-ack', { key: 'abort.operator' }]);
  });

  it('counts from its first showing, though more came as the panel was lifted', async () => {
    const rig = await openRig();
    rig.answer = answering(MURA, () => ((rig.fixture.inputs.seated = false), MURA));
    expect((await rig.run([TWO_LOOKS])).outcome).toBe('fail');
  });
});

describe('the panel is not blamed for a reading', () => {
  it.each([
    ['as the emergency stop was hit', ({ inputs }) => (inputs.emergencyStop = true), 'aborted abort.emergency-stop'],
    ['as it was lifted', ({ inputs }) => (inputs.seated = false), 'aborted abort.unseated'],
    ['on a dead rail', ({ volts }) => (volts.vcc = 0), 'error fault.rail'],
  ])('taken %s', async (_name, spoil, end) => {
    const rig = await openRig();
    rig.answer = () => (spoil(rig.fixture), MURA);
    const run = await rig.run([LOOK]);
    expect([endOf(run), run.cause.step]).toEqual([end, 'visual']);
  });

  it('taken while it was out of its seat, though it was put back', async () => {
    const rig = await openRig();
    rig.answer = () => ((rig.fixture.inputs.seated = false), MURA);
    rig.fixture.on('lightBox-', () => (rig.fixture.inputs.seated = true));
    expect(endOf(await rig.run([LOOK]))).toBe('aborted abort.unseated');
  });

  it('of silence on its bus, if the rail died after the step’s good readings', async () => {
    const rig = await openRig(DEMO_CELL);
    rig.fixture.on('i2c.write', () => {
      if (rig.fixture.timesOf('i2c.write').length === 1) return;
      rig.fixture.volts.vcc = 0;
      throw new Nack(0x70, 'address');
    });
    const run = await rig.run([{ type: 'local-dimming' }]);
    expect([endOf(run), stepsOf(run)[1]]).toEqual(['error fault.rail', 'local-dimming error']);
  });

  it('of no current, after the emergency stop', async () => {
    const rig = await openRig();
    rig.fixture.on('lightBox+', () => rig.fixture.on('vcc.measure', () => (rig.fixture.inputs.emergencyStop = true)));
    expect([endOf(await rig.run([CURRENT])), rig.prompts]).toEqual(['aborted abort.emergency-stop', []]);
  });
});

describe('a run that is cut short', () => {
  it('by a short fails the panel, and is committed only once the panel is down', async () => {
    const rig = await openRig();
    const states = [];
    rig.onChange = () => (states[rig.store.stored.length] ??= rig.power.state);
    rig.answer = () => ((rig.fixture.amps.vcc = 3.1), NEVER);
    const run = await rig.run([LOOK]);
    expect([endOf(run), run.cause.measurement, states[2]]).toEqual(['fail panel.short', 'short', 'off']);
  });

  it('between two steps starts no further step', async () => {
    const rig = await openRig();
    rig.onChange = () => rig.store.stored.length === 1 && rig.power.interrupt(byOperator());
    const run = await rig.run([{ type: 'vcom' }]);
    expect([endOf(run), run.cause.step]).toEqual(['aborted abort.operator', 'vcom']);
  });

  it('while the display does not answer ends at once', async () => {
    const rig = await openRig();
    rig.paint = () => (rig.power.interrupt(byOperator()), NEVER);
    expect([endOf(await rig.run([LOOK])), rig.fixture.edges]).toEqual(['aborted abort.operator', []]);
  });

  it('by a power-down from outside is aborted', async () => {
    expect(endOf(await runUntil(({ power }) => power.close(), [LOOK]))).toBe('aborted abort.powered-down');
  });
});
