// Handing a measurement's every column to JavaScript is most of the cost of a report, and nearly all of it is the same
// from run to run. So SQLite compares each row with that of one earlier run, and hands over only its value.
import type Database from 'better-sqlite3';
import type { Measurement } from '../../app/limits/measurement.ts';
import { Remembered } from '../data/remembered.ts';
import type { Sql } from './sql.ts';
import { toMeasurement, MEASUREMENT_COLUMNS, type MeasurementRow } from './run-rows.ts';

/** SQLite takes 32,766 values in a query. */
const MOST_MEASUREMENTS = 2000;
const MOST_RECIPES = 50;
/** Past this, a recipe's measurements vary too much for patterns to pay. */
const PATTERNS_A_RECIPE = 3;
/** In place of a value: the pattern's row is another, or it has none there. */
const [DIFFERS, EXTRA] = ['differs', 'extra'];

const COLUMNS = MEASUREMENT_COLUMNS.split(', ');

export interface PatternRules {
  /** The columns in which runs must agree. Of the others, a pattern's measurements say nothing. */
  compared: readonly string[];
  /** The values of the others come as null. */
  wants(measurement: Measurement): boolean;
}

export type Values = (number | null)[];

const choice = (column: string, branches: string[]) =>
  branches.length > 0 ? `CASE ${column} ${branches.join(' ')} ELSE '${EXTRA}' END` : `'${EXTRA}'`;

/** The measurements that one run has in some of its steps. */
export class Pattern {
  readonly measurements: Measurement[];
  /** The position of each one's step. */
  readonly stepOf: number[];
  readonly hasAssumed: boolean;
  private readonly bound: unknown[] = [];
  private readonly query: Database.Statement;

  /** `steps` are positions, which ascend. */
  constructor(sql: Sql, seq: number, steps: readonly number[], rules: PatternRules) {
    // One range is quicker than a search for each step.
    const [first = 0, last = -1] = [steps[0], steps.at(-1)];
    const noGaps = last - first < steps.length ? '' : `AND +step_position IN (${steps.join()})`;
    const inSteps = `step_position BETWEEN ${first} AND ${last} ${noGaps} ORDER BY run_seq, step_position, position`;
    const rows = sql.db
      .prepare<[number], [...MeasurementRow, position: number]>(
        `SELECT ${MEASUREMENT_COLUMNS}, position FROM measurements WHERE run_seq = ? AND ${inSteps} LIMIT ${MOST_MEASUREMENTS}`,
      )
      .raw()
      .all(seq);
    this.measurements = rows.map(toMeasurement);
    this.stepOf = rows.map(([step]) => step);
    this.hasAssumed = this.measurements.some(({ assumed }) => assumed);

    const branchFor = (row: (typeof rows)[number]) => {
      const tests = rules.compared.map((column) => {
        const expected = row[COLUMNS.indexOf(column)];
        if (expected !== null) this.bound.push(expected);
        return expected === null ? `${column} IS NULL` : `${column} = ?`;
      });
      const value = rules.wants(toMeasurement(row)) ? 'value' : 'NULL';
      return `WHEN ${row.at(-1)} THEN iif(${tests.join(' AND ')}, ${value}, '${DIFFERS}')`;
    };
    const inStep = (step: number) => choice('position', rows.filter(([own]) => own === step).map(branchFor));
    const value = choice(
      'step_position',
      steps.map((step) => `WHEN ${step} THEN ${inStep(step)}`),
    );
    this.query = sql.db
      .prepare(`SELECT ${value} FROM measurements WHERE run_seq IN (SELECT value FROM json_each(?)) AND ${inSteps}`)
      .pluck();
  }

  /** For each of these ascending runs, its values, or nothing if its measurements are not the pattern's. */
  read(seqs: readonly number[]): (Values | undefined)[] {
    const width = this.measurements.length;
    const values = this.query.all(this.bound, JSON.stringify(seqs));
    // If no run has a row too many, then with the right total none has one too few.
    if (values.length !== seqs.length * width || values.includes(EXTRA)) {
      const half = seqs.length >> 1;
      return half === 0 ? [undefined] : [...this.read(seqs.slice(0, half)), ...this.read(seqs.slice(half))];
    }
    return seqs.map((_, run) => {
      const own = values.slice(run * width, (run + 1) * width);
      return own.includes(DIFFERS) ? undefined : (own as Values);
    });
  }
}

/** The steps whose measurements are wanted. Runs that should have the same ones share an object, or at least a key. */
export interface Recipe {
  key: string;
  positions: readonly number[];
}

export interface Waiting {
  seq: number;
  profileHash: string;
  recipe: Recipe;
}

export class Patterns {
  private readonly known = new Remembered(MOST_RECIPES, () => new Remembered<Pattern[]>(MOST_RECIPES, () => []));

  constructor(
    private readonly sql: Sql,
    private readonly rules: PatternRules,
  ) {}

  /** Hands each run that fits a pattern to `found`, and gives the rest. */
  match<Run extends Waiting>(runs: Run[], found: (run: Run, pattern: Pattern, values: Values) => void): Run[] {
    const groups = new Map<Pattern[], Run[]>();
    for (const run of runs) {
      const patterns = this.known.of(run.profileHash).of(run.recipe.key);
      if (!groups.get(patterns)?.push(run)) groups.set(patterns, [run]);
    }
    return [...groups].flatMap(([patterns, group]) => {
      let left = group;
      for (let tried = 0; left[0] && tried < PATTERNS_A_RECIPE; tried++) {
        const pattern = (patterns[tried] ??= new Pattern(this.sql, left[0].seq, left[0].recipe.positions, this.rules));
        const all = pattern.read(left.map(({ seq }) => seq));
        left = left.filter((run, at) => {
          const values = all[at];
          if (values) found(run, pattern, values);
          return !values;
        });
      }
      return left;
    });
  }
}
