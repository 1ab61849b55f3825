// The rows that CSV and xlsx share. Their columns' ids and order are a public interface.
import { defectOf } from '../inspection/defects.ts';
import { localTime } from '../shifts/schedule.ts';
import type { MeasuredRun, RunDigest } from './digest.ts';
import { notChecked } from './external-power.ts';
import type { Wording } from './wording.ts';

/** A local date and time. A spreadsheet gets a real date for it. */
export interface Moment {
  local: string;
}

export type Field = string | number | boolean | null | Moment;

const RUN_FIELDS: Record<string, (run: RunDigest, words: Wording) => Field> = {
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
  assumed_limits: (run) => run.hasAssumedLimits(),
  simulated: (run) => run.simulated,
  run_id: (run) => run.id,
  external_power: (run) => run.externalPower,
  checks_not_made: notChecked,
  grade: (run) => run.grade,
  grade_assumed: (run) => (run.grade ? run.gradeAssumed : null),
  defects: (run, { nameOf }) => run.defects.map(({ code }) => nameOf('defect', code)).join(', '),
  disposition: (run, { nameOf }) => run.disposition && nameOf('disposition', run.disposition),
  slot: (run) => run.slot,
};

export interface RunTable<Run> {
  columns: string[];
  rowsOf(run: Run, words: Wording): Field[][];
}

export const RUN_TABLES = {
  runs: {
    columns: Object.keys(RUN_FIELDS),
    rowsOf: (run: RunDigest, words: Wording): Field[][] => [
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
    rowsOf(run: MeasuredRun, words: Wording): Field[][] {
      const { serial, attempt, model, steps, simulated, externalPower } = run;
      const { nameOf, measurementName } = words;
      const unchecked = notChecked(run, words);
      const rows: Field[][] = [];
      for (const step of steps) {
        const stepName = nameOf('step', step.name);
        for (const one of step.measurements)
          rows.push([
            serial,
            attempt,
            model,
            stepName,
            step.attempt,
            measurementName(one.name),
            one.value,
            one.unit,
            one.min,
            one.max,
            one.assumedBounds && nameOf('assumed', one.assumedBounds),
            nameOf('outcome', one.marginal ? 'marginal' : one.outcome),
            one.note && nameOf(defectOf(one) ? 'defect' : 'note', one.note),
            simulated,
            externalPower,
            unchecked,
            run.slot,
          ]);
      }
      return rows;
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
    rowsOf: (run: RunDigest): Field[][] =>
      run.defects.map(({ number, code, kind, x, y, patterns, foundBy }) => [
        ...[run.serial, run.attempt, run.model, run.made.date, run.outcome, run.grade],
        ...[number, code, kind, x, y, patterns.join(' '), foundBy, run.simulated],
      ]),
  },
};

export const CSV_TABLES = ['runs', 'measurements', 'summary', 'defects'] as const;
export type CsvTable = (typeof CSV_TABLES)[number];
