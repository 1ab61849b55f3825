// How runs lie in the tables, in both directions.
import type { Measurement } from '../../app/limits/measurement.ts';
import {
  JUDGED_OUTCOMES,
  YIELD_PURPOSE,
  type OpenRun,
  type RunSummary,
  type StepRecord,
} from '../../app/runs/record.ts';
import type { Sql } from './sql.ts';

export interface RunRow {
  seq: number;
  id: string;
  serial: string;
  attempt: number;
  raw: string;
  model: string;
  recipe: string;
  plan: string;
  profile_hash: string;
  station: string;
  operator: string | null;
  simulated: number;
  purpose: OpenRun['purpose'];
  started_at: string;
  shift_date: string;
  shift_name: string;
  shift_start: string;
  shift_end: string;
  time_zone: string;
  made_date: string | null;
  made_line: string | null;
  made_revision: string | null;
  job: string | null;
  carton: string | null;
  panel_id: string | null;
  /** Missing in a database of an older format, which a restore reads as it is. */
  checks_not_made?: string | null;
  route?: string | null;
  slot?: number;
}

export interface FinishedRow extends RunRow {
  outcome: RunSummary['outcome'];
  marginal: number;
  grade?: string | null;
  not_made?: string | null;
  grade_assumed?: number | null;
  cause: string | null;
  duration_ms: number;
}

export const FINISHED = 'runs JOIN verdicts ON verdicts.run_seq = runs.seq';

/** `entersYield`, for the nearest query's run and verdict. */
export const ENTERS_YIELD = `purpose = '${YIELD_PURPOSE}' AND outcome IN ('${JUDGED_OUTCOMES.join("', '")}')`;

export function insertRun(sql: Sql, run: OpenRun): void {
  const { shift, made } = run;
  sql.run(
    `INSERT INTO runs VALUES (NULL${', ?'.repeat(27)})`,
    ...[run.id, run.serial, run.attempt, run.raw, run.model, run.recipe, JSON.stringify(run.plan), run.profileHash],
    ...[run.station, run.operator, Number(run.simulated), run.purpose, run.startedAt],
    ...[shift.date, shift.name, shift.start, shift.end, shift.timeZone],
    ...[made.date, made.line, made.revision, run.job, run.carton, run.panelId],
    ...[run.externalPower ? JSON.stringify(run.checksNotMade) : null, run.route ? JSON.stringify(run.route) : null],
    run.slot,
  );
}

/** A forced restore may bring a damaged text, which `verify` names. It must not take every report of its day with it. */
export function storedJson<Value>(text: string | null, otherwise: Value): Value {
  try {
    return text === null ? otherwise : (JSON.parse(text) as Value);
  } catch {
    return otherwise;
  }
}

export function checksNotMadeFrom(onTester: string | null, byVerdict: string | null): string[] {
  const first = storedJson<string[]>(onTester, []);
  return byVerdict ? [first, storedJson<string[]>(byVerdict, [])].flat() : first;
}

export const toOpenRun = (row: RunRow): OpenRun => ({
  id: row.id,
  serial: row.serial,
  model: row.model,
  attempt: row.attempt,
  simulated: row.simulated === 1,
  externalPower: typeof row.checks_not_made === 'string',
  checksNotMade: storedJson<string[]>(row.checks_not_made ?? null, []),
  route: storedJson<OpenRun['route']>(row.route ?? null, null),
  recipe: row.recipe,
  purpose: row.purpose,
  startedAt: row.started_at,
  shift: {
    date: row.shift_date,
    name: row.shift_name,
    start: row.shift_start,
    end: row.shift_end,
    timeZone: row.time_zone,
  },
  station: row.station,
  slot: row.slot ?? 1,
  operator: row.operator,
  job: row.job,
  carton: row.carton,
  panelId: row.panel_id,
  raw: row.raw,
  made: { date: row.made_date, line: row.made_line, revision: row.made_revision },
  profileHash: row.profile_hash,
  plan: storedJson<string[]>(row.plan, []),
});

export const toSummary = (row: FinishedRow): RunSummary => ({
  ...toOpenRun(row),
  checksNotMade: checksNotMadeFrom(row.checks_not_made ?? null, row.not_made ?? null),
  outcome: row.outcome,
  marginal: row.marginal === 1,
  grade: row.grade ?? null,
  gradeAssumed: row.grade_assumed === 1,
  cause: storedJson<RunSummary['cause']>(row.cause, null),
  durationMs: row.duration_ms,
});

export function insertStep(sql: Sql, runSeq: number, step: StepRecord): void {
  const position = sql.value<number>('SELECT count(*) FROM steps WHERE run_seq = ?', runSeq);
  sql.run(
    'INSERT INTO steps VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
    ...[runSeq, position, step.name, step.type, step.attempt, step.outcome, step.startMs, step.durationMs],
    ...[step.reason && JSON.stringify(step.reason), JSON.stringify(step.attachments)],
  );
  step.measurements.forEach(({ name, value, unit, min, max, assumedBounds, marginal, outcome, note }, index) =>
    sql.run(
      'INSERT INTO measurements VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[runSeq, position, index, name, value, unit, min, max, assumedBounds, Number(marginal), outcome, note],
    ),
  );
}

type StepRow = [number, string, string, number, StepRecord['outcome'], number, number, string | null, string];

export const MEASUREMENT_COLUMNS =
  'step_position, name, value, unit, min, max, assumed_bounds, marginal, outcome, note';
export type MeasurementRow = [
  stepPosition: number,
  name: string,
  value: number | null,
  unit: string,
  min: number | null,
  max: number | null,
  assumedBounds: Measurement['assumedBounds'],
  marginal: number,
  outcome: Measurement['outcome'],
  note: string | null,
];

export function toMeasurement(row: readonly [...MeasurementRow, ...unknown[]]): Measurement {
  const [, name, value, unit, min, max, assumedBounds, marginal, outcome, note] = row;
  const assumed = assumedBounds !== null;
  return { name, value, unit, min, max, assumed, assumedBounds, marginal: marginal === 1, outcome, note };
}

export function readSteps(sql: Sql, runSeq: number): StepRecord[] {
  const steps = new Map<number, StepRecord>();
  for (const [position, name, type, attempt, outcome, startMs, durationMs, reason, attachments] of sql.rows<StepRow>(
    `SELECT position, name, type, attempt, outcome, start_ms, duration_ms, reason, attachments
     FROM steps WHERE run_seq = ? ORDER BY position`,
    runSeq,
  )) {
    steps.set(position, {
      name,
      type,
      attempt,
      outcome,
      startMs,
      durationMs,
      reason: storedJson<StepRecord['reason']>(reason, null),
      measurements: [],
      attachments: storedJson<StepRecord['attachments']>(attachments, {}),
    });
  }
  const query = `SELECT ${MEASUREMENT_COLUMNS} FROM measurements WHERE run_seq = ? ORDER BY step_position, position`;
  for (const row of sql.rows<MeasurementRow>(query, runSeq)) steps.get(row[0])?.measurements.push(toMeasurement(row));
  return [...steps.values()];
}
