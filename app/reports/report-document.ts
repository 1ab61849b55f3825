import { describeLimits } from '../runs/explain.ts';
import { localTime } from '../shifts/schedule.ts';
import type { TextKey } from '../text/message.ts';
import { outputBars, outputRows, vcomBars } from './bars.ts';
import { share, type Cell, type ReportDocument, type Section } from './document.ts';
import { defectMaps, inspectionTables } from './inspection-sections.ts';
import { paretoBars } from './pareto-chart.ts';
import { MAX_LISTED_FAILURES, type Report } from './report.ts';
import { describeScope } from './scope.ts';
import { hasFurtherSlots } from './slot-tally.ts';
import { FEWEST_FOR_CAPABILITY, FEWEST_FOR_SIGMA, UNKNOWN_LOT } from './tallies.ts';
import type { Wording } from './wording.ts';

const MOST_LOTS = 20;
const MOST_NAMES = 30;

const marked = (name: string, assumed: boolean) => (assumed ? `${name} *` : name);
const headed = ({ t }: Wording, ...keys: TextKey[]) => keys.map((key) => t(key));

function summary(report: Report, words: Wording): Section {
  const { t } = words;
  const { shift, firstPass, runs, cycleTime, golden } = report;
  const local = (instant: string) => localTime(instant, report.timeZone).slice(0, 16);
  const period = shift
    ? t('paper.from-to', { from: local(shift.start), to: local(shift.end) })
    : describeScope(report.scope, words);
  function list(all: string[]) {
    const names = all.slice(0, MOST_NAMES).join(', ');
    return all.length > MOST_NAMES ? t('paper.and-more', { names, count: all.length - MOST_NAMES }) : names || null;
  }
  const rows: [TextKey, Cell][] = [
    ['paper.station', list(report.stations)],
    ['paper.period', `${period} (${report.timeZone})`],
    ['paper.operators', list(report.operators)],
    ['paper.jobs', list(report.jobs)],
    ['paper.models', list(report.models)],
    ['paper.first-tested', firstPass.tested],
    ['paper.first-passed', firstPass.passed],
    ['paper.finally-passed', report.finalPassed],
    ['paper.marginal', report.marginal],
    ['paper.runs', runs.total],
    ['paper.test-time', cycleTime.medianTestSeconds],
    ['paper.pace', cycleTime.medianScanToScanSeconds],
  ];
  if (report.alteredRuns > 0) rows.unshift(['paper.warning', t('report.altered', { count: report.alteredRuns })]);
  if (golden.runs > 0) rows.push(['paper.golden', t('prompt.count', { index: golden.passed, count: golden.runs })]);
  return { title: t('paper.summary'), note: t('paper.rule'), rows: rows.map(([key, value]) => [t(key), value]) };
}

function stations({ byStation }: Report, words: Wording): Section[] {
  const section = {
    title: words.t('report.stations'),
    columns: headed(words, 'paper.station', 'shift.units', 'paper.first-pass-yield', 'report.final', 'paper.errors'),
    rows: byStation.map((one) => [
      one.station,
      one.units,
      share(one.firstPassYield),
      share(one.finalYield),
      one.runs.error,
    ]),
  };
  return byStation.length > 1 ? [section] : [];
}

function slots({ bySlot, plant }: Report, words: Wording): Section[] {
  const { t, nameOf } = words;
  const section = {
    title: t('paper.slots'),
    note: t('paper.slots-note'),
    columns: [
      ...(plant ? [t('paper.station')] : []),
      ...headed(words, 'heading.slot', 'paper.runs', 'paper.first-pass-yield', 'paper.errors', 'paper.top-step'),
      '',
    ],
    rows: bySlot.map(({ station, slot, runs, firstPassYield, topFailingStep: top, standsOut }): Cell[] => [
      ...(plant ? [station] : []),
      ...[slot, runs.total, share(firstPassYield), runs.error],
      top ? `${nameOf('step', top.step)} (${top.count})` : '',
      standsOut ? t('paper.stands-out') : '',
    ]),
  };
  return hasFurtherSlots(bySlot) ? [section] : [];
}

function checksNotMade(report: Report, words: Wording): Section[] {
  const section = {
    title: words.t('external.not-checked'),
    columns: headed(words, 'column.model', 'external.check', 'paper.runs'),
    rows: report.checksNotMade.map(({ model, name, runs }) => [model, words.checkName(name), runs]),
  };
  return section.rows.length > 0 ? [section] : [];
}

function pareto({ pareto: causes }: Report, words: Wording): Section {
  const nameOf = (cause: (typeof causes)[number]) => marked(words.failureName(cause), cause.assumed);
  return {
    title: words.t('report.pareto'),
    note: words.t('paper.assumed'),
    columns: headed(words, 'paper.cause', 'paper.failed-runs', 'report.cumulative'),
    rows: causes.map((cause) => [nameOf(cause), cause.count, share(cause.cumulative)]),
    pareto: paretoBars(causes, nameOf, words.t('report.other-causes')),
  };
}

function lots(report: Report, words: Wording): Section {
  const { t } = words;
  const rows = (['date', 'line', 'revision'] as const).flatMap((field) =>
    [...report.lots[field]]
      .sort((a, b) => Number(b.standsOut) - Number(a.standsOut) || b.failed - a.failed)
      .slice(0, MOST_LOTS)
      .map(({ value, tested, failed, rate, standsOut }): Cell[] => [
        ...[t(`lot.${field}`), value === UNKNOWN_LOT ? t('paper.unknown') : value, tested, failed, share(rate)],
        standsOut ? t('paper.stands-out') : '',
      ]),
  );
  const columns = [...headed(words, 'paper.field', 'paper.value', 'paper.tested', 'shift.failed', 'paper.rate'), ''];
  return { title: t('paper.lots'), note: t('paper.lots-note', { count: MOST_LOTS }), columns, rows };
}

function measurements(report: Report, words: Wording): Section {
  const { t } = words;
  return {
    title: t('paper.measurements'),
    note: `${t('paper.measurements-note', { sigma: FEWEST_FOR_SIGMA, capability: FEWEST_FOR_CAPABILITY })} ${t('paper.assumed')}`,
    columns: [
      ...headed(words, 'column.model', 'column.measurement', 'tab.limits', 'paper.unit', 'paper.panels', 'report.mean'),
      'σ',
      'Cpk',
      'Ppk',
    ],
    rows: report.measurements.map((one) => [
      one.externalPower ? `${one.model} (${t('external.short')})` : one.model,
      ...[words.measurementName(one.name), marked(describeLimits(one), one.assumed), one.unit],
      ...[one.count, one.mean, one.sigma, one.cpk, one.ppk],
    ]),
  };
}

function vcom({ vcom: bins }: Report, words: Wording): Section[] {
  return [...new Set(bins.map(({ model }) => model))].map((model) => {
    const own = bins.filter((bin) => bin.model === model);
    return {
      title: words.t('paper.vcom', { model }),
      columns: headed(words, 'paper.vcom-from', 'paper.vcom-to', 'paper.panels'),
      rows: own.map(({ fromPercent, toPercent, count }) => [fromPercent, toPercent, count]),
      bars: vcomBars(own),
    };
  });
}

function failedPanels({ failed, runs }: Report, words: Wording): Section {
  const { t } = words;
  const anyDisposed = failed.some(({ disposition }) => disposition);
  return {
    title: t('report.failed'),
    note:
      runs.fail > MAX_LISTED_FAILURES
        ? t('paper.failed-note', { listed: MAX_LISTED_FAILURES, count: runs.fail })
        : undefined,
    columns: headed(
      words,
      'column.serial',
      'column.model',
      'paper.started',
      'paper.attempt',
      'paper.cause',
      'paper.passed-later',
      ...(anyDisposed ? (['heading.disposition'] as const) : []),
    ),
    rows: failed.map((one) => [
      one.serial,
      one.model,
      one.started,
      one.attempt,
      words.cause({ cause: one.why }),
      one.passedLater,
      ...(anyDisposed ? [one.disposition ? words.nameOf('disposition', one.disposition) : ''] : []),
    ]),
  };
}

export function reportDocument(report: Report, words: Wording): ReportDocument {
  const { t } = words;
  const { runs } = report;
  const output = {
    title: t('report.output'),
    note: t('paper.output-note'),
    columns: headed(words, 'paper.from', 'outcome.pass', 'outcome.fail', 'paper.error-or-aborted'),
    rows: outputRows(report).map(({ hour, pass, fail, other }) => [hour, pass, fail, other]),
    bars: outputBars(report),
  };
  const stoppages = {
    title: t('paper.stoppages'),
    note: t('paper.stoppages-note'),
    columns: headed(words, 'paper.outcome', 'paper.runs', 'paper.example'),
    rows: report.stoppages.map(({ outcome, count, why }) => [
      words.nameOf('outcome', outcome),
      count,
      words.cause({ cause: why }),
    ]),
  };
  return {
    title: t(report.shift ? 'paper.shift-report' : 'paper.test-report'),
    subtitle: describeScope(report.scope, words),
    simulated: report.simulated,
    externalPower: report.externalPower
      ? t('external.in-report', { ...report.externalRuns, all: runs.total })
      : undefined,
    headlines: [
      [t('shift.units'), report.units],
      [t('paper.first-pass-yield'), share(report.firstPassYield)],
      [t('report.final'), share(report.finalYield)],
      [t('report.retests'), report.retests],
      [t('paper.errors'), runs.error],
      [t('outcome.aborted'), runs.aborted],
    ],
    sections: [
      ...[
        summary(report, words),
        ...checksNotMade(report, words),
        ...stations(report, words),
        ...slots(report, words),
        output,
        pareto(report, words),
        lots(report, words),
        stoppages,
      ],
      ...[measurements(report, words), ...vcom(report, words)],
      ...[...inspectionTables(report, words), ...defectMaps(report, words), failedPanels(report, words)],
    ],
    signOff: headed(words, 'paper.line-lead', 'paper.quality', 'scope.date'),
  };
}
