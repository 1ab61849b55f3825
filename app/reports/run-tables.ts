// The rows that CSV and xlsx share. Their columns' ids and order are a public interface.
import { defectOf } from '../inspection/defects.ts';
import { defectsOf } from '../runs/inspected.ts';
import { localTime } from '../shifts/schedule.ts';
import { notChecked } from './external-power.ts';
import type { ScopedRun } from './scope.ts';
import type { Wording } from './wording.ts';

/** A local date and time. A spreadsheet gets a real date for it. */
export interface Moment {
  local: string;
}

export type Field = string | number | boolean | null | Moment;

const RUN_FIELDS: Record<string, (run: ScopedRun, words: Wording) => Field> = {
  serial: (run) => run.serial,
  model: (run) => run.model,
  outcome: (run, { nameOf }) => nameOf('outcome', run.outcome),
  attempt: (run) => run.attempt,
  first_judged: (run) => run.firstJudged,
  marginal: (run) => run.marginal,
  cause: (run, { cause }) => cause(run),
  started: (run) => ({ local: localTime(run.startedAt, run.shift.timeZone) }),
  started_utc: (run) => run.startedAt,
  seconds: (run) => Math.round(run.durationMs) / 1000,
  shift_date: (run) => run.shift.date,
  shift: (run, { shiftName }) => shiftName(run.shift.name),
  station: (run) => run.station,
  operator: (run) => run.operator,
  job: (run) => run.job,
  carton: (run) => run.carton,
  panel_id: (run) => run.panelId,
  recipe: (run) => run.recipe,
  purpose: (run, { nameOf }) => nameOf('purpose', run.purpose),
  made_date: (run) => run.made.date,
  made_line: (run) => run.made.line,
  made_revision: (run) => run.made.revision,
  assumed_limits: (run) => run.steps.some(({ measurements }) => measurements.some(({ assumed }) => assumed)),
  simulated: (run) => run.simulated,
  run_id: (run) => run.id,
  external_power: (run) => run.externalPower,
  checks_not_made: notChecked,
  grade: (run) => run.grade,
  grade_assumed: (run) => (run.grade ? run.gradeAssumed : null),
  defects: (run, { nameOf }) =>
    defectsOf(run)
      .map(({ code }) => nameOf('defect', code))
      .join(', '),
  disposition: (run, { nameOf }) => run.disposition && nameOf('disposition', run.disposition),
  slot: (run) => run.slot,
};

export const RUN_TABLES = {
  runs: {
    columns: Object.keys(RUN_FIELDS),
    rowsOf: (run: ScopedRun, words: Wording): Field[][] => [
      Object.values(RUN_FIELDS).map((field) => field(run, words)),
    ],
  },
  measurements: {
    columns: [
      'serial',
      'attempt',
      'model',
      'step',
      'step_attempt',
      'measurement',
      'value',
      'unit',
      'min',
      'max',
      'assumed',
      'outcome',
      'note',
      'simulated',
      'external_power',
      'checks_not_made',
      'slot',
    ],
    rowsOf(run: ScopedRun, words: Wording): Field[][] {
      const { serial, attempt, model, steps, simulated, externalPower } = run;
      const { nameOf, measurementName } = words;
      const marks = [simulated, externalPower, notChecked(run, words), run.slot];
      return steps.flatMap((step) =>
        step.measurements.map((one) => [
          ...[
            serial,
            attempt,
            model,
            nameOf('step', step.name),
            step.attempt,
            measurementName(one.name),
            one.value,
            one.unit,
            one.min,
            one.max,
          ],
          ...[
            one.assumedBounds && nameOf('assumed', one.assumedBounds),
            nameOf('outcome', one.marginal ? 'marginal' : one.outcome),
            one.note && nameOf(defectOf(one) ? 'defect' : 'note', one.note),
            ...marks,
          ],
        ]),
      );
    },
  },
  defects: {
    columns: [
      'serial',
      'attempt',
      'model',
      'made_date',
      'outcome',
      'grade',
      'number',
      'code',
      'kind',
      'x',
      'y',
      'patterns',
      'found_by',
      'simulated',
    ],
    rowsOf: (run: ScopedRun): Field[][] =>
      defectsOf(run).map(({ number, code, kind, x, y, patterns, foundBy }) => [
        ...[run.serial, run.attempt, run.model, run.made.date, run.outcome, run.grade],
        ...[number, code, kind, x, y, patterns.join(' '), foundBy, run.simulated],
      ]),
  },
};

export const CSV_TABLES = ['runs', 'measurements', 'summary', 'defects'] as const;
export type CsvTable = (typeof CSV_TABLES)[number];
