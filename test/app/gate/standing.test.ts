import { expect, it } from 'vitest';
import { doubtAbout } from '../../../app/gate/standing.ts';
import { english } from '../../../app/text/message.ts';
import { customer, factsWith, MODEL, runsOf, serial } from './facts.ts';

function doubtOf(panel) {
  const runs = panel.runs ?? runsOf(['pass']);
  const doubt = doubtAbout(runs[0], factsWith({ ...panel, runs }).panel);
  return doubt && `${doubt.kind}: ${english(doubt.reason)}`;
}

it.each([
  ['nothing else', {}],
  ['a later error', { runs: runsOf(['pass', 'error']) }],
  ['another pass withdrawn', { runs: runsOf(['pass', 'pass']), withdrawn: [1] }],
  ['a list that agrees', { labels: [serial('S1', { listedModel: MODEL })] }],
  ['a list that a lead has overruled', { labels: [serial('S1', { listedModel: 'M2', correctedModel: MODEL })] }],
])('a pass stands with %s', (_what, panel) => expect(doubtOf(panel)).toBeUndefined());

it.each([
  ['a later failure', { failedSincePass: true }, /^failed: S1 has a failure/],
  ['a wrong label', { withdrawn: [0] }, /^withdrawn: A wrong label was linked to S1/],
  ['an open failure', { openFailures: [{}] }, /^failed/],
  ['a corrected model', { labels: [serial('S1', { correctedModel: 'M2' })] }, /^other-model: S1 passed as a M1.* M2/],
  ['another model on its list', { labels: [serial('S1', { listedModel: 'M2' })] }, /^other-model.* M2/],
  ['a hold', { labels: [serial(), customer('C1', { hold: 'lot.csv' })] }, /^held: S1 is on hold \(lot.csv\)/],
])('a pass does not stand with %s', (_what, panel, doubt) => expect(doubtOf(panel)).toMatch(doubt));

it('has no doubt to add to a fail', () =>
  expect(doubtOf({ runs: runsOf(['fail']), failedSincePass: true })).toBeUndefined());
