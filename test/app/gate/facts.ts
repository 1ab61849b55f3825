// Facts for the gate, made by hand: a new panel, on a station where nothing is wrong.
import { askGate } from '../../../app/gate/gate.ts';

export const MODEL = 'M1';
const RECIPES = {
  line: [{ type: 'visual', patterns: ['white'] }],
  audit: [{ type: 'uniformity' }, { type: 'visual', patterns: ['white', 'cyan'] }],
};

export const serial = (id = 'S1', record = {}) => ({ id, kind: 'serial', ...record });
export const customer = (id = 'C1', record = {}) => ({ id, kind: 'customer', ...record });
export const panelId = (id = 'P1', linkedTo = 'S1') => ({ id, kind: 'panel-id', linkedTo });

/** Earlier runs, by their outcomes. */
export const runsOf = (outcomes, header = {}) =>
  outcomes.map((outcome, id) => ({ id, serial: 'S1', model: MODEL, purpose: 'production', outcome, ...header }));

export function factsWith({
  labels = [serial()],
  runs = [],
  openFailures = [],
  failedSincePass = false,
  lostRuns = [],
  withdrawn = [],
  line = {},
  goldenPanels = {},
  schemes = {},
  strangers = {},
  ...others
} = {}) {
  return {
    profile: { model: MODEL, labels: schemes, recipes: RECIPES, warmUpMinutes: { value: 30 } },
    recipe: 'line',
    config: { goldenPanels, line: { retestLimit: 2, requirePanelId: false, startLabel: 'either', ...line } },
    attended: { harness: MODEL, retestApproved: false },
    panel: { labels, runs, openFailures, failedSincePass, lostRuns, withdrawn },
    strangers: () => ({ held: false, failed: false, tested: false, ...strangers }),
    inputs: { seated: true, emergencyStop: false },
    ...others,
  };
}

export const ask = (changes = {}) => askGate(factsWith(changes));

/** The answer in one line: its kind, its reason, and what the reason names. */
export function ruling(changes = {}) {
  const { answer, reason } = ask(changes);
  return [answer, reason?.key, ...Object.values(reason?.params ?? {})].filter(Boolean).join(' ');
}
