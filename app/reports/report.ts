import { describeCause } from '../runs/explain.ts';
import { entersYield, type Verdict } from '../runs/record.ts';
import { localTime } from '../shifts/local-time.ts';
import type { ShiftPeriod } from '../shifts/schedule.ts';
import type { RunDigest } from './digest.ts';
import { ExternalTally } from './external-power.ts';
import type { Failure } from './failures.ts';
import { AttentionTally, DefectMapTally, GradeTally } from './inspection-tallies.ts';
import { describeScope, type Scope } from './scope.ts';
import { SlotTally } from './slot-tally.ts';
import { Groups, LotTally, MeasurementTally, ParetoTally } from './tallies.ts';
import { TimingTally } from './timing-tally.ts';
import { IDS } from './wording.ts';
import { YieldTally } from './yield.ts';

export const MAX_LISTED_FAILURES = 1000;

export interface ReportHeading {
  scope: Scope;
  /** Of an empty report. Otherwise the runs say. */
  station: string;
  /** Of every station, from the plant database. */
  plant?: boolean;
  simulated: boolean;
  timeZone: string;
  /** Given when the scope is one shift. The runs' own stamp overrules it, so that a new schedule leaves old shifts alone. */
  period: ShiftPeriod | null;
}

export class ReportTally {
  private readonly heading: ReportHeading;
  private readonly yields = new YieldTally();
  private readonly byStation = new Groups<{ station: string; yields: YieldTally }>();
  private readonly bySlot: SlotTally;
  private readonly external = new ExternalTally();
  private readonly grades = new GradeTally();
  private readonly defectMap = new DefectMapTally();
  private readonly attention = new AttentionTally();
  private readonly pareto = new ParetoTally();
  private readonly measurements = new MeasurementTally();
  private readonly lots = { date: new LotTally(), line: new LotTally(), revision: new LotTally() };
  private readonly names = {
    stations: new Set<string>(),
    operators: new Set<string>(),
    jobs: new Set<string>(),
    models: new Set<string>(),
  };
  private readonly timing = new TimingTally();
  private readonly stoppages = new Groups<{ outcome: string; cause: string; why: Verdict['cause']; count: number }>();
  private readonly failed: {
    id: string;
    serial: string;
    model: string;
    started: string;
    attempt: number;
    station: string;
    /** In English, by id. `why` has its parts, for any language. */
    cause: string;
    why: Verdict['cause'];
    failures: Failure[];
    disposition: RunDigest['disposition'];
  }[] = [];
  private readonly failedSerials = new Set<string>();
  private readonly golden = { runs: 0, passed: 0 };
  private marginal = 0;
  private altered = 0;

  constructor(heading: ReportHeading) {
    this.heading = { ...heading };
    this.bySlot = new SlotTally(heading.plant ?? false);
  }

  add(run: RunDigest): void {
    const { heading, names } = this;
    this.yields.add(run);
    this.altered += Number(run.altered ?? false);
    if (heading.plant)
      this.byStation.of(run.station, () => ({ station: run.station, yields: new YieldTally() })).yields.add(run);
    heading.simulated ||= run.simulated;
    if (heading.period) Object.assign(heading, { period: run.shift, timeZone: run.shift.timeZone });
    names.stations.add(run.station);
    if (run.purpose === 'golden') {
      this.golden.runs++;
      this.golden.passed += Number(run.outcome === 'pass');
      return;
    }
    this.bySlot.add(run);
    this.external.add(run);
    this.attention.add(run);
    names.models.add(run.model);
    if (run.operator) names.operators.add(run.operator);
    if (run.job) names.jobs.add(run.job);

    this.timing.add(run);
    if (!entersYield(run)) {
      const key = `${run.outcome} ${run.cause?.reason?.key ?? run.cause?.measurement}`;
      return void this.stoppages.of(key, () => ({
        outcome: run.outcome,
        cause: describeCause(run),
        why: run.cause,
        count: 0,
      })).count++;
    }
    this.grades.add(run);
    this.defectMap.add(run);
    this.marginal += Number(run.marginal);
    if (run.outcome === 'pass') this.failedSerials.delete(run.serial);
    else this.addFailure(run);
    // One reading for each panel, or a retested panel would count twice.
    if (!run.firstJudged) return;
    this.measurements.add(run);
    for (const field of ['date', 'line', 'revision'] as const)
      this.lots[field].add(run.made[field], run.outcome === 'fail');
  }

  figures() {
    const { heading, names, lots } = this;
    const sorted = (set: Set<string>) => [...set].sort();
    const { station, period, ...about } = heading;
    return {
      title: describeScope(heading.scope, IDS),
      ...about,
      shift: period,
      stations: names.stations.size > 0 ? sorted(names.stations) : [station],
      operators: sorted(names.operators),
      jobs: sorted(names.jobs),
      models: sorted(names.models),
      ...this.yields.figures(),
      byStation: this.byStation.sorted().map(({ station, yields }) => ({ station, ...yields.figures() })),
      bySlot: this.bySlot.figures(),
      rule: IDS.t('paper.rule'),
      marginal: this.marginal,
      alteredRuns: this.altered,
      ...this.external.figures(),
      golden: this.golden,
      stoppages: this.stoppages.sorted().sort((a, b) => b.count - a.count),
      ...this.timing.figures(),
      pareto: this.pareto.figures(),
      lots: { date: lots.date.figures(), line: lots.line.figures(), revision: lots.revision.figures() },
      ...this.measurements.figures(),
      ...this.grades.figures(),
      ...this.defectMap.figures(),
      ...this.attention.figures(),
      failed: this.failed.map((failure) => ({ ...failure, passedLater: !this.failedSerials.has(failure.serial) })),
    };
  }

  private addFailure(run: RunDigest): void {
    this.pareto.add(run);
    this.failedSerials.add(run.serial);
    const { id, serial, model, attempt, station, cause: why } = run;
    if (this.failed.length < MAX_LISTED_FAILURES)
      this.failed.push({
        id,
        serial,
        model,
        started: localTime(run.startedAt, run.shift.timeZone),
        attempt,
        station,
        cause: describeCause(run),
        why,
        failures: [...run.failures],
        disposition: run.disposition,
      });
  }
}

export type Report = ReturnType<ReportTally['figures']>;

/** The one set of figures that every format shows. */
export function buildReport(heading: ReportHeading, runs: Iterable<RunDigest>): Report {
  const tally = new ReportTally(heading);
  for (const run of runs) tally.add(run);
  return tally.figures();
}
