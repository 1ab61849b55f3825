// Each rule gives its objection to powering a panel, or nothing.
import { patternsAgedIn } from '../ageing/progress.ts';
import { entersYield, isJudged, type RunSummary } from '../runs/record.ts';
import { message, type Params, type TextKey } from '../text/message.ts';
import type { Attended, Facts, LeadNeededFor, Objection } from './facts.ts';
import { checksIn, repeats } from './open-failures.ts';
import {
  goldenSerialOf,
  hasLabel,
  heldLabelOf,
  listedOtherThan,
  modelOf,
  namesOf,
  otherKind,
  panelIdOf,
  serialOf,
} from './unit.ts';

type Ruling = Objection | undefined;

const no = (key: TextKey, params?: Params): Objection => ({ answer: 'no', reason: message(key, params) });

function needsLead(kind: LeadNeededFor, params: Params): Objection {
  return { answer: 'needs-lead', kind, reason: message(`gate.${kind}`, params) };
}

export const serialIn = ({ panel, config }: Facts): string => serialOf(panel, config.line.startLabel);

export const isGolden = ({ panel, config, profile }: Facts): boolean =>
  hasLabel(panel, goldenSerialOf(config, profile.model));

function notHeld({ panel }: Facts): Ruling {
  const held = heldLabelOf(panel);
  return held && no('hold.held', { serial: held.id, list: String(held.hold) });
}

/** Only a panel that goes for repair comes back. */
function notDisposedOf(facts: Facts): Ruling {
  const { disposition = 'repair' } = facts.panel;
  return disposition === 'repair' ? undefined : no(`gate.${disposition}`, { serial: serialIn(facts) });
}

/** The wrong harness destroys the panel. */
export function rightHarness({ profile, attended }: Pick<Facts, 'profile'> & { attended?: Pick<Attended, 'harness'> }) {
  return attended && attended.harness !== profile.model ? no('job.harness', { model: profile.model }) : undefined;
}

function calibrated({ overdueCalibration }: Facts): Ruling {
  return overdueCalibration && { answer: 'no', reason: overdueCalibration };
}

function lineRunning({ stoppedAt }: Facts): Ruling {
  return stoppedAt === undefined ? undefined : needsLead('line-stop', { step: stoppedAt });
}

/** Two labels of one kind mean that the scanned pair is not the pair on record. */
function labelsAgree({ panel }: Facts): Ruling {
  const names = namesOf(panel);
  const linked = names.find(({ linkedTo }) => linkedTo !== undefined);
  return linked && names.length > 2
    ? no('gate.label-conflict', { label: linked.id, serial: String(linked.linkedTo) })
    : undefined;
}

function panelIdAgrees(facts: Facts): Ruling {
  const { panel, panelId } = facts;
  if (!panelId) return undefined;
  if (panelId.linkedTo !== undefined && !hasLabel(panel, panelId.linkedTo))
    return no('panel-id.conflict', { panelId: panelId.id, serial: panelId.linkedTo });
  const own = panelIdOf(panel) ?? panelId.id;
  return own === panelId.id ? undefined : no('panel-id.conflict', { panelId: own, serial: serialIn(facts) });
}

function notAnotherModelsGolden(facts: Facts): Ruling {
  const { panel, config, profile } = facts;
  const found = Object.keys(config.goldenPanels).find((model) => hasLabel(panel, goldenSerialOf(config, model)));
  if (found === undefined || isGolden(facts)) return undefined;
  return no('gate.other-golden', { serial: serialIn(facts), found, model: profile.model });
}

function rightModel(facts: Facts): Ruling {
  const { panel } = facts;
  const { model } = facts.profile;
  const found = modelOf(panel) ?? model;
  if (found !== model) return no('gate.other-model', { serial: serialIn(facts), found, model });
  const listed = listedOtherThan(model, panel);
  return listed === undefined ? undefined : no('label.other-model', { found: listed, model });
}

function goldenFirst(facts: Facts): Ruling {
  const { goldenDue, resumes } = facts;
  return goldenDue === undefined || resumes || isGolden(facts) ? undefined : no('trust.golden', { serial: goldenDue });
}

/** Nothing in one label gives the other. So both are scanned wherever the other could hide a hold or a record. */
function enoughLabels({ profile, panel, config, strangers, attended }: Facts): Ruling {
  const [only, second] = namesOf(panel);
  if (!profile.labels.customer || !only || second) return undefined;
  const kind = otherKind(only.kind);
  const needs = (key: TextKey): Objection => ({ answer: 'needs-label', kind, reason: message(key, { kind }) });
  const { startLabel } = config.line;
  if (startLabel === 'both' || startLabel === kind) return needs('gate.label-needed');
  const { held, failed, tested } = strangers();
  if (held) return needs('gate.label-for-hold');
  // A pass under the other label hides only a retest, for which the command line asks no approval.
  const mixed = failed || (startLabel === 'either' && attended && tested);
  return mixed ? needs('gate.label-for-record') : undefined;
}

function hasPanelId(facts: Facts): Ruling {
  const { config, profile, panel, panelId } = facts;
  const required = config.line.requirePanelId && profile.labels['panel-id'] && !isGolden(facts);
  return required && !panelId && !panelIdOf(panel) ? no('panel-id.required') : undefined;
}

/** A fixture that does not answer is no refusal: the power-up goes on, to report the station's error. */
export function interlocksClosed({ inputs }: Pick<Facts, 'inputs'>): Ruling {
  if (inputs?.emergencyStop) return no('station.emergency-stop');
  return inputs && !inputs.seated ? no('station.not-seated') : undefined;
}

function seatWasEmptied({ panel, occupant, inputs }: Facts): Ruling {
  if (occupant === undefined || hasLabel(panel, occupant)) return undefined;
  return no(inputs ? 'gate.left-seated' : 'gate.seat-unknown', { serial: occupant });
}

function noOtherStop({ stoppedSlot }: Facts): Ruling {
  return stoppedSlot === undefined ? undefined : no('slots.emergency-stop', { slot: stoppedSlot });
}

/** A panel is in one place. Until its slot has been seen empty, whatever lies in this one is another. */
function inNoOtherSlot({ panel, inOtherSlots = [] }: Facts): Ruling {
  const found = inOtherSlots.find(({ serial }) => hasLabel(panel, serial));
  return (
    found &&
    no(found.running ? 'gate.running-elsewhere' : 'gate.seated-elsewhere', { serial: found.serial, slot: found.slot })
  );
}

/** Between its readings a panel shows whatever its neighbours show, and those hours count as its own. */
function agesOnSamePatterns({ profile, recipe, inOtherSlots = [] }: Facts): Ruling {
  const own = patternsAgedIn(profile.recipes[recipe] ?? []).join(' ');
  const other = inOtherSlots.find(({ agesOn = [] }) => own && agesOn.length > 0 && agesOn.join(' ') !== own);
  return other && no('gate.other-patterns', { slot: other.slot, recipe });
}

export function unrepeated({
  panel,
  profile,
  recipe,
  powering,
}: Pick<Facts, 'panel' | 'profile' | 'recipe' | 'powering'>) {
  const checks = checksIn(profile, recipe, powering);
  return panel.openFailures.filter((failure) => !checks.some((check) => repeats(check, failure)));
}

function repeatsWhatFailed(facts: Facts): Ruling {
  const [failure] = unrepeated(facts);
  if (!failure) return undefined;
  const { step, recipe: failedIn } = failure;
  const params = { serial: serialIn(facts), step, failedIn, recipe: facts.recipe };
  const lacksPart = checksIn(facts.profile, facts.recipe).some((check) => repeats(check, failure));
  const onOwnFixture = lacksPart ? 'gate.failure-beyond-station' : 'gate.failure-stands';
  const reason = message(facts.powering?.externalPower ? 'gate.failure-beyond-tester' : onOwnFixture, params);
  return { answer: 'needs-lead', kind: 'failure-stands', reason };
}

/**
 * Errors, aborts, withdrawn passes and runs as a wrong model use up no retest.
 * Nor does a pass on a plant's tester stand in the way of a full run.
 * A golden panel passes every shift, so only its fails since its last pass count.
 */
function withinRetests(facts: Facts): Ruling {
  const { attended, panel, profile, config } = facts;
  if (!attended || attended.retestApproved || facts.resumes) return undefined;
  const serial = serialIn(facts);
  const isLesserPass = (run: RunSummary) =>
    run.outcome === 'pass' && run.externalPower && !facts.powering?.externalPower;
  const counts = (run: RunSummary) =>
    run.model === profile.model && !panel.withdrawn.includes(run.id) && !isLesserPass(run);
  const runs = panel.runs.filter(counts);
  const here = isGolden(facts)
    ? runs.slice(runs.findLastIndex(({ outcome }) => outcome === 'pass') + 1).filter(isJudged)
    : runs.filter(entersYield);
  const elsewhere = facts.plant?.attempts.filter(counts).filter(entersYield) ?? [];
  // This station's own order is the true one. Between stations only the clocks can tell.
  const [own, other] = [here.at(-1), elsewhere.at(-1)];
  const latest = own && (!other || own.startedAt > other.startedAt) ? own : other;
  if (latest?.outcome === 'pass') return needsLead('retest-passed', { serial });
  return here.length + elsewhere.length > config.line.retestLimit ? needsLead('retest-limit', { serial }) : undefined;
}

/** No lead overrules a no. */
function routeAllows(facts: Facts): Ruling {
  const route = facts.plant?.route;
  return route?.answer === 'refused'
    ? no('gate.route-refused', { serial: serialIn(facts), detail: route.detail })
    : undefined;
}

function routeAnswers(facts: Facts): Ruling {
  const route = facts.plant?.route;
  if (route?.answer !== 'unreachable' || facts.routeOverride) return undefined;
  if (facts.config.plant?.route?.unreachable === 'continue' && !route.mayRefuse) return undefined;
  return needsLead('route-unreachable', { serial: serialIn(facts), detail: route.detail });
}

/** The first objection is the one given. A panel's own lead comes last, so that nobody is called for a refusal. */
export const RULES: readonly ((facts: Facts) => Ruling)[] = [
  notHeld,
  notDisposedOf,
  inNoOtherSlot,
  rightHarness,
  calibrated,
  lineRunning,
  labelsAgree,
  panelIdAgrees,
  notAnotherModelsGolden,
  rightModel,
  goldenFirst,
  enoughLabels,
  hasPanelId,
  interlocksClosed,
  noOtherStop,
  agesOnSamePatterns,
  seatWasEmptied,
  routeAllows,
  repeatsWhatFailed,
  withinRetests,
  routeAnswers,
];
