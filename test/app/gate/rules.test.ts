import { describe, expect, it } from 'vitest';
import { GateRefusal, refuseOn } from '../../../app/gate/gate.ts';
import { ask, customer, MODEL, panelId, ruling, runsOf, serial } from './facts.ts';

const APPROVED = { harness: MODEL, retestApproved: true };
const failure = (type, asks = [], measurement = type) => {
  return { step: type, type, asks, measurement, warmMinutes: 0, recipe: 'audit', runId: 'R1' };
};

it('holds a panel by any of its labels, on every host', () => {
  const hold = { hold: 'lot.csv' };
  expect(ruling({ labels: [serial('S1', hold)], attended: undefined })).toBe('no hold.held S1 lot.csv');
  expect(ruling({ labels: [customer(), serial('S1', hold)] })).toBe('no hold.held S1 lot.csv');
  expect(ruling({ labels: [serial(), { ...panelId(), ...hold }] })).toBe('no hold.held P1 lot.csv');
});

it('takes only this model’s harness, and asks the command line for none', () => {
  for (const harness of [null, 'M2']) expect(ruling({ attended: { harness } })).toBe('no job.harness M1');
  expect(ruling({ attended: undefined })).toBe('yes');
});

it('powers nothing with a calibration overdue, or on a stopped line', () => {
  expect(ruling({ overdueCalibration: { key: 'trust.calibration-overdue' } })).toBe('no trust.calibration-overdue');
  expect(ruling({ stoppedAt: 'optics', attended: APPROVED })).toBe('needs-lead gate.line-stop optics');
  expect(ask({ stoppedAt: 'optics' }).kind).toBe('line-stop');
});

describe('the seat', () => {
  it.each([
    [{ seated: false, emergencyStop: false }, 'no station.not-seated'],
    [{ seated: true, emergencyStop: true }, 'no station.emergency-stop'],
    [{ seated: false, emergencyStop: true }, 'no station.emergency-stop'],
    [undefined, 'yes'],
  ])('with the inputs %j', (inputs, answer) => expect(ruling({ inputs })).toBe(answer));

  it('must have been empty before another serial', () => {
    expect(ruling({ occupant: 'S0' })).toBe('no gate.left-seated S0');
    expect(ruling({ occupant: 'S0', inputs: undefined })).toBe('no gate.seat-unknown S0');
  });

  it('may keep the same panel, under either label', () => {
    expect(ruling({ occupant: 'S1' })).toBe('yes');
    expect(ruling({ occupant: 'S1', labels: [customer('C1', { linkedTo: 'S1' }), serial()] })).toBe('yes');
  });
});

describe('an open failure', () => {
  const openFailures = [failure('visual', ['defects-white'], 'defects-white'), failure('uniformity')];

  it('needs a recipe that repeats it, or a lead, on every host', () => {
    for (const attended of [undefined, APPROVED])
      expect(ruling({ openFailures, attended })).toBe('needs-lead gate.failure-stands S1 uniformity audit line');
    expect(ruling({ openFailures, recipe: 'audit' })).toBe('yes');
    expect(ruling({ openFailures: openFailures.slice(0, 1) })).toBe('yes');
  });
});

describe('retests', () => {
  const LIMIT = 'needs-lead gate.retest-limit S1';
  const PASSED = 'needs-lead gate.retest-passed S1';

  it.each([
    [['fail'], ['fail'], 'yes'],
    [['fail'], ['fail', 'fail'], LIMIT],
    [['fail'], ['error', 'fail'], 'yes'],
    [[], ['pass'], PASSED],
  ])('after %j here and %j at other stations: %s', (here, elsewhere, answer) => {
    expect(ruling({ runs: runsOf(here), plant: { attempts: runsOf(elsewhere) } })).toBe(answer);
  });

  it.each([
    [['fail', 'fail'], 'yes'],
    [['fail', 'fail', 'fail'], LIMIT],
    [['fail', 'error', 'aborted', 'fail', 'error'], 'yes'],
    [['pass'], PASSED],
    [['fail', 'fail', 'pass', 'aborted'], PASSED],
    [['fail', 'pass', 'fail'], LIMIT],
    [['pass', 'fail'], 'yes'],
  ])('after %j', (outcomes, answer) => {
    const runs = runsOf(outcomes);
    expect(ruling({ runs })).toBe(answer);
    expect([ruling({ runs, attended: APPROVED }), ruling({ runs, attended: undefined })]).toEqual(['yes', 'yes']);
  });

  it('are not used up by a withdrawn pass', () => {
    expect(ruling({ runs: runsOf(['fail', 'fail', 'pass']), withdrawn: [2] })).toBe('yes');
  });

  it.each([
    [['pass', 'pass', 'pass', 'pass'], 'yes'],
    [['fail', 'fail', 'fail'], LIMIT],
    [['pass', 'fail', 'fail', 'fail'], LIMIT],
    [['fail', 'fail', 'pass', 'fail', 'error', 'fail'], 'yes'],
  ])('of a golden panel, after %j', (outcomes, answer) => {
    expect(ruling({ runs: runsOf(outcomes, { purpose: 'golden' }), goldenPanels: { M1: 'S1' } })).toBe(answer);
  });

  it('do not count a pass as a model that a lead has corrected', () => {
    const labels = [serial('S1', { correctedModel: MODEL })];
    expect(ruling({ labels, runs: runsOf(['pass'], { model: 'M2' }) })).toBe('yes');
  });

  it('do not count the runs of a panel’s time as the golden one', () => {
    expect(ruling({ runs: runsOf(['pass'], { purpose: 'golden' }) })).toBe('yes');
  });
});

it('calls no lead for a panel that it would refuse anyway', () => {
  expect(ruling({ runs: runsOf(['pass']), occupant: 'S0' })).toBe('no gate.left-seated S0');
});

it('turns an objection into a refusal with its words', () => {
  expect(() => refuseOn(undefined)).not.toThrow();
  expect(() => refuseOn(ask({ occupant: 'S0' }))).toThrow(GateRefusal);
  expect(() => refuseOn(ask({ occupant: 'S0' }))).toThrow(/not been empty since S0/);
});
