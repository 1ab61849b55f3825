import type { MeasuredRun } from '../../app/reports/digest.ts';
import { Remembered } from '../data/remembered.ts';
import { FactReader, type FactsOf } from './fact-rows.ts';
import { Patterns, type Pattern, type Values } from './measurement-pattern.ts';
import { readSteps } from './run-rows.ts';
import type { Sql } from './sql.ts';

const MOST_OUTLINES = 500;
const ALL_BUT_THE_VALUE = ['note', 'outcome', 'marginal', 'assumed_bounds', 'name', 'unit', 'min', 'max'];

/** The outcome keeps apart runs that stopped early, and so lack measurements. */
const OUTLINE = 'position, name, attempt, outcome';
type OutlineRow = [position: number, name: string, attempt: number, outcome: string];

function outlineFrom(key: string) {
  const rows = (JSON.parse(key) as OutlineRow[]).sort(([a], [b]) => a - b);
  return { key, rows, positions: rows.map(([position]) => position) };
}

function stepsFrom(rows: OutlineRow[], { measurements, stepOf }: Pattern, values: Values): MeasuredRun['steps'] {
  let at = 0;
  return rows.map(([position, name, attempt]) => {
    const own = [];
    for (let one; stepOf[at] === position && (one = measurements[at]); at++)
      own.push({ ...one, value: values[at] ?? null });
    return { name, attempt, measurements: own };
  });
}

/** Runs with every measurement, and nothing else of their steps. `seqs` ascend. */
export function* measuredRunsAt(sql: Sql, seqs: readonly number[]): Iterable<MeasuredRun> {
  const outlines = new Remembered(MOST_OUTLINES, outlineFrom);
  const patterns = new Patterns(sql, { compared: ALL_BUT_THE_VALUE, wants: () => true });

  function match(runs: FactsOf[]) {
    const waiting = runs.map((run) => ({ ...run, recipe: outlines.of(run.steps) }));
    const alike = new Map<number, [Pattern, Values]>();
    patterns.match(waiting, ({ seq }, pattern, values) => alike.set(seq, [pattern, values]));
    return { waiting, alike };
  }
  // Each is put together only when its turn comes, so that a batch's measurements are never all held.
  for (const { waiting, alike } of new FactReader(sql, OUTLINE).inBatches(seqs, match))
    for (const { seq, digest, recipe } of waiting) {
      const found = alike.get(seq);
      yield { ...digest, steps: found ? stepsFrom(recipe.rows, ...found) : readSteps(sql, seq) };
    }
}
