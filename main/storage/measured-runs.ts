import type { MeasuredRun } from '../../app/reports/digest.ts';
import { Remembered } from '../data/remembered.ts';
import { FactReader, type FactsOf } from './fact-rows.ts';
import { Patterns, type Pattern, type Values } from './measurement-pattern.ts';
import { readSteps } from './run-rows.ts';
import type { Sql } from './sql.ts';

const MOST_OUTLINES = 500;
const ALL_BUT_THE_VALUE = ['note', 'outcome', 'marginal', 'assumed_bounds', 'name', 'unit', 'min', 'max'];

type OutlineRow = [position: number, name: string, attempt: number];

function outlineFrom(key: string) {
  const rows = (JSON.parse(key) as OutlineRow[]).sort(([a], [b]) => a - b);
  return { key, rows, positions: rows.map(([position]) => position) };
}

function stepsFrom(rows: OutlineRow[], { measurements, stepOf }: Pattern, values: Values): MeasuredRun['steps'] {
  let at = 0;
  return rows.map(([position, name, attempt]) => {
    const own = [];
    for (let one; stepOf[at] === position && (one = measurements[at]); at++) own.push({ ...one, value: values[at] ?? null });
    return { name, attempt, measurements: own };
  });
}

/** Runs with every measurement, and nothing else of their steps. `seqs` ascend. */
export function* measuredRunsAt(sql: Sql, seqs: readonly number[]): Iterable<MeasuredRun> {
  const outlines = new Remembered(MOST_OUTLINES, outlineFrom);
  const patterns = new Patterns(sql, { compared: ALL_BUT_THE_VALUE, wants: () => true });

  function complete(runs: FactsOf[]): MeasuredRun[] {
    const waiting = runs.map(({ seq, profileHash, digest, steps }) => {
      const run: MeasuredRun = Object.assign(digest, { steps: [] });
      return { seq, profileHash, recipe: outlines.of(steps), run };
    });
    const unlike = patterns.match(waiting, ({ run, recipe }, pattern, values) => {
      run.steps = stepsFrom(recipe.rows, pattern, values);
    });
    for (const { seq, run } of unlike) run.steps = readSteps(sql, seq);
    return waiting.map(({ run }) => run);
  }
  for (const batch of new FactReader(sql, 'position, name, attempt').inBatches(seqs, complete)) yield* batch;
}
