import { describe, expect, it } from 'vitest';
import { goldenHasPassed, serialOf } from '../../../app/gate/unit.ts';
import { ask, customer, factsWith, MODEL, panelId, ruling, runsOf, serial } from './facts.ts';

const TWO_LABELS = { customer: {} };

it('lets a new panel in under its own serial', () => {
  expect(ask()).toEqual({ answer: 'yes', serial: 'S1', purpose: 'production', panelId: null, newLink: undefined });
});

describe('the model on record', () => {
  const ofOther = (outcome) => runsOf([outcome], { model: 'M2' });

  it.each(['pass', 'fail', 'error', 'aborted'])('is that of a first run, even one that ended in %s', (outcome) => {
    expect(ruling({ runs: ofOther(outcome) })).toBe('no gate.other-model S1 M2 M1');
  });

  it('is that of a run that a restore took away, if no other is left', () => {
    const lostRuns = [{ model: 'M2' }];
    expect([ruling({ lostRuns }), ruling({ lostRuns, runs: runsOf(['fail']) })]).toEqual([
      'no gate.other-model S1 M2 M1',
      'yes',
    ]);
  });

  it('is that of the latest pass, where older records disagree', () => {
    const attended = undefined;
    expect(ruling({ attended, runs: [...ofOther('pass'), ...runsOf(['pass']), ...ofOther('fail')] })).toBe('yes');
    expect(ruling({ attended, runs: [...runsOf(['fail']), ...ofOther('pass')] })).toBe('no gate.other-model S1 M2 M1');
    expect(ruling({ attended, runs: [...runsOf(['fail']), ...ofOther('fail')] })).toBe('yes');
  });

  it('is the packing list’s, under any of its labels', () => {
    expect(ruling({ labels: [serial('S1', { listedModel: MODEL })] })).toBe('yes');
    expect(ruling({ labels: [serial(), customer('C1', { listedModel: 'M2' })] })).toBe('no label.other-model M2 M1');
  });

  it('is a lead’s correction, over both runs and lists', () => {
    const labels = [serial('S1', { listedModel: 'M2' }), customer('C1', { correctedModel: MODEL })];
    expect(ruling({ labels, runs: ofOther('fail') })).toBe('yes');
    expect(ruling({ labels: [serial('S1', { correctedModel: 'M2' })], runs: runsOf(['fail']) })).toBe(
      'no gate.other-model S1 M2 M1',
    );
  });
});

describe('a golden panel', () => {
  function opens(outcomes, header = {}, recipe = 'line') {
    const runs = runsOf(outcomes, { shift: { start: 'now' }, recipe: 'line', ...header });
    return goldenHasPassed(runs, factsWith().profile, recipe, 'now');
  }

  it('is known however its serial was typed, and by any of its labels', () => {
    expect(ask({ goldenPanels: { M1: 's-1' } }).purpose).toBe('golden');
    const labels = [customer('C1', { linkedTo: 'S1' }), serial()];
    expect(ask({ labels, goldenPanels: { M1: 'S1' } }).purpose).toBe('golden');
    expect(ask({ goldenPanels: { M1: 'S2', M2: 'S3' } }).purpose).toBe('production');
  });

  it('of another model is refused, though it has never run here', () => {
    expect(ruling({ goldenPanels: { M1: 'S9', M2: 'S1' } })).toBe('no gate.other-golden S1 M2 M1');
  });

  it('goes before any other while it is due', () => {
    expect(ruling({ goldenPanels: { M1: 'S9' }, goldenDue: 'S9' })).toBe('no trust.golden S9');
    expect(ruling({ goldenPanels: { M1: 'S1' }, goldenDue: 'S1' })).toBe('yes');
  });

  it.each([
    [['pass'], true],
    [['fail', 'fail', 'pass'], true],
    [[], false],
    [['fail'], false],
    [['error'], false],
    [['aborted'], false],
    [['pass', 'pass', 'fail'], false],
  ])('after %j in this shift, opens the line: %s', (outcomes, open) => {
    expect(opens(outcomes)).toBe(open);
  });

  it('opens it only for its own shift and model', () => {
    expect([opens(['pass'], { shift: { start: 'earlier' } }), opens(['pass'], { model: 'M2' })]).toEqual([
      false,
      false,
    ]);
  });

  it('opens it by the job’s own recipe, or by one with every step of the default', () => {
    const soak = { recipe: 'soak', plan: ['power-up', 'warm-up', 'power-down'] };
    const audit = { recipe: 'audit', plan: ['power-up', 'uniformity', 'visual', 'power-down'] };
    expect([opens(['pass'], soak), opens(['pass'], soak, 'soak'), opens(['pass'], audit)]).toEqual([false, true, true]);
  });
});

describe('a panel with two labels', () => {
  const alone = (label, startLabel, others = {}) =>
    ruling({ labels: [label], schemes: TWO_LABELS, line: { startLabel }, ...others });

  it.each([
    ['either', 'yes', 'yes'],
    ['serial', 'yes', 'needs-label gate.label-needed serial'],
    ['customer', 'needs-label gate.label-needed customer', 'yes'],
    ['both', 'needs-label gate.label-needed customer', 'needs-label gate.label-needed serial'],
  ])('where the plant has chosen %s', (startLabel, bySerial, byCustomer) => {
    expect([alone(serial(), startLabel), alone(customer(), startLabel)]).toEqual([bySerial, byCustomer]);
    expect(alone(serial(), startLabel, { labels: [serial(), customer()] })).toBe('yes');
  });

  it('asks nothing more of a model that has one', () => {
    expect(alone(serial(), 'both', { schemes: {}, strangers: { held: true } })).toBe('yes');
  });

  it('says which label it lacks, and does not take a panel ID for it', () => {
    const answer = ask({ labels: [serial(), panelId()], schemes: TWO_LABELS, line: { startLabel: 'both' } });
    expect(answer.kind).toBe('customer');
  });

  it.each(['either', 'customer'])('needs both while a hold names the other kind, with %s', (startLabel) => {
    expect(alone(customer(), startLabel, { strangers: { held: true } })).toBe('needs-label gate.label-for-hold serial');
  });

  it('needs both where the other could hide a record', () => {
    const NEEDED = 'needs-label gate.label-for-record serial';
    const tested = { strangers: { tested: true } };
    expect(alone(customer(), 'either', tested)).toBe(NEEDED);
    expect(alone(customer(), 'customer', tested)).toBe('yes');
    expect(alone(customer(), 'either', { ...tested, attended: undefined })).toBe('yes');
    for (const startLabel of ['either', 'customer'])
      expect(alone(customer(), startLabel, { strangers: { failed: true }, attended: undefined })).toBe(NEEDED);
  });

  it('is linked by its first run, under the label that the plant prefers', () => {
    const labels = [customer(), serial()];
    expect(ask({ labels })).toMatchObject({ serial: 'S1', newLink: { id: 'C1', kind: 'customer' } });
    expect(ask({ labels: labels.toReversed(), line: { startLabel: 'customer' } })).toMatchObject({
      serial: 'C1',
      newLink: { id: 'S1', kind: 'serial' },
    });
    expect(ask({ labels: [customer()] })).toMatchObject({ serial: 'C1', newLink: undefined });
  });

  it('keeps the name of its earlier runs, and of its link', () => {
    const runs = runsOf(['error'], { serial: 'C1' });
    expect(ask({ labels: [serial(), customer()], runs })).toMatchObject({ serial: 'C1', newLink: { id: 'S1' } });
    const labels = [serial(), customer('C1', { linkedTo: 'S1' })];
    expect(ask({ labels, runs })).toMatchObject({ serial: 'S1', newLink: undefined });
    expect(serialOf({ labels: [], runs: [] }, 'either')).toBe('');
  });

  it('is refused when one label is another panel’s', () => {
    const labels = [serial('S2'), customer('C1', { linkedTo: 'S1' }), serial('S1')];
    expect(ruling({ labels })).toBe('no gate.label-conflict C1 S1');
  });
});

describe('a panel ID', () => {
  const required = { schemes: { 'panel-id': {} }, line: { requirePanelId: true } };

  it('goes with the run, whether scanned or on record', () => {
    expect(ask({ panelId: { id: 'P1' } }).panelId).toBe('P1');
    expect(ask({ labels: [serial(), panelId()] })).toMatchObject({ panelId: 'P1', newLink: undefined });
    expect(ask({ labels: [serial(), panelId()], panelId: panelId() }).panelId).toBe('P1');
  });

  it('belongs to one serial, and a serial has one', () => {
    expect(ruling({ panelId: panelId('P1', 'S2') })).toBe('no panel-id.conflict P1 S2');
    expect(ruling({ labels: [serial(), panelId()], panelId: { id: 'P2' } })).toBe('no panel-id.conflict P1 S1');
  });

  it('can be required, of a production panel that has one', () => {
    expect(ruling(required)).toBe('no panel-id.required');
    expect([
      ruling({ ...required, panelId: { id: 'P1' } }),
      ruling({ ...required, labels: [serial(), panelId()] }),
      ruling({ ...required, goldenPanels: { M1: 'S1' } }),
      ruling({ ...required, schemes: {} }),
      ruling({ ...required, line: {} }),
    ]).toEqual(Array(5).fill('yes'));
  });
});
