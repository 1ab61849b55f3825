// A run's own row and its verdict, as a report reads them. Each column that is handed to JavaScript costs time,
// so those that many runs share come as one text, which is taken apart only when it is first seen.
import type { RunDigest } from '../../app/reports/digest.ts';
import { Remembered } from '../data/remembered.ts';
import { checksNotMadeFrom, FINISHED, storedJson } from './run-rows.ts';
import { DISPOSITION, FIRST_JUDGED } from './run-scope.ts';
import type { Sql } from './sql.ts';

const RUNS_A_READ = 100;
const MOST_SHARED = 500;

type Text = string | null;

const SHARED_FACTS = `json_array(model, simulated, recipe, purpose, station, slot, operator, job,
  shift_date, shift_name, shift_start, shift_end, time_zone,
  checks_not_made, not_made, outcome, marginal, grade, grade_assumed, profile_hash)`;

// prettier-ignore
type SharedRow = [
  model: string, simulated: number, recipe: string, purpose: RunDigest['purpose'], station: string, slot: number,
  operator: Text, job: Text, date: string, name: string, start: string, end: string, timeZone: string,
  onTester: Text, notMade: Text, outcome: RunDigest['outcome'], marginal: number,
  grade: Text, gradeAssumed: number | null, profileHash: string,
];

// prettier-ignore
function sharedFactsFrom(text: string) {
  const [
    model, simulated, recipe, purpose, station, slot, operator, job, date, name, start, end, timeZone,
    onTester, notMade, outcome, marginal, grade, gradeAssumed, profileHash,
  ] = JSON.parse(text) as SharedRow;
  return {
    model, recipe, purpose, station, slot, operator, job, outcome, grade, profileHash,
    simulated: simulated === 1,
    shift: { date, name, start, end, timeZone },
    externalPower: onTester !== null,
    checksNotMade: checksNotMadeFrom(onTester, notMade),
    marginal: marginal === 1,
    gradeAssumed: gradeAssumed === 1,
  };
}

type SharedFacts = ReturnType<typeof sharedFactsFrom>;

const OWN_FACTS = `id, serial, attempt, started_at, carton, panel_id, made_date, made_line, made_revision,
  cause, duration_ms, ${FIRST_JUDGED}, ${DISPOSITION}`;

// prettier-ignore
type OwnRow = [
  id: string, serial: string, attempt: number, startedAt: string, carton: Text, panelId: Text,
  date: Text, line: Text, revision: Text,
  cause: Text, durationMs: number, firstJudged: number, disposition: RunDigest['disposition'],
];

const NONE = [] as const;
const never = () => false;

/** Its steps' findings are still to be filled in. Every field is named, as spreading is much slower. */
// prettier-ignore
function digestFrom(shared: SharedFacts, own: readonly [...OwnRow, ...unknown[]]): RunDigest {
  const [id, serial, attempt, startedAt, carton, panelId, date, line, revision, cause, durationMs, first, disposition] = own;
  const { model, recipe, purpose, station, slot, operator, job, outcome, grade } = shared;
  const { simulated, shift, externalPower, checksNotMade, marginal, gradeAssumed } = shared;
  return {
    id, serial, attempt, startedAt, carton, panelId, durationMs, disposition,
    model, recipe, purpose, station, slot, operator, job, outcome, grade,
    simulated, shift, externalPower, checksNotMade, marginal, gradeAssumed,
    made: { date, line, revision },
    cause: storedJson<RunDigest['cause']>(cause, null),
    firstJudged: first === 1,
    altered: false, isOnlyRun: false,
    failures: NONE, inspections: NONE, defects: NONE, readingKinds: NONE, readings: NONE, hasAssumedLimits: never,
  };
}

export interface FactsOf {
  seq: number;
  profileHash: string;
  digest: RunDigest;
  /** JSON: a row for each step, with the columns that were asked for. */
  steps: string;
}

export class FactReader {
  private readonly shared = new Remembered(MOST_SHARED, sharedFactsFrom);
  private readonly query: string;

  constructor(
    private readonly sql: Sql,
    stepColumns: string,
  ) {
    const steps = `(SELECT json_group_array(json_array(${stepColumns})) FROM steps WHERE run_seq = runs.seq)`;
    this.query = `SELECT ${OWN_FACTS}, seq, ${SHARED_FACTS}, ${steps} FROM ${FINISHED}
      WHERE seq IN (SELECT value FROM json_each(?)) ORDER BY seq`;
  }

  /** `seqs` ascend. Each batch is a transaction, as one long read would keep the log from being folded in. */
  *inBatches<Batch>(seqs: readonly number[], complete: (runs: FactsOf[]) => Batch): Iterable<Batch> {
    const read = this.sql.db.transaction((batch: number[]) => complete(this.read(batch)));
    for (let at = 0; at < seqs.length; at += RUNS_A_READ) yield read(seqs.slice(at, at + RUNS_A_READ));
  }

  private read(seqs: number[]): FactsOf[] {
    return this.sql.rows<[...OwnRow, number, string, string]>(this.query, JSON.stringify(seqs)).map((row) => {
      const { 13: seq, 14: sharedText, 15: steps } = row;
      const shared = this.shared.of(sharedText);
      return { seq, profileHash: shared.profileHash, digest: digestFrom(shared, row), steps };
    });
  }
}
