// Which runs a report covers, and where each stands among its panel's.
import type { Scope } from '../../app/reports/scope.ts';
import { ENTERS_YIELD, FINISHED } from './run-rows.ts';
import type { Sql } from './sql.ts';

/** Most runs are first attempts, which need no search. */
export const FIRST_JUDGED = `CASE WHEN ${ENTERS_YIELD} AND (runs.attempt = 1 OR NOT EXISTS (
  SELECT 1 FROM runs AS earlier JOIN verdicts AS judged ON judged.run_seq = earlier.seq
  WHERE earlier.serial = runs.serial AND earlier.attempt < runs.attempt AND ${ENTERS_YIELD})) THEN 1 ELSE 0 END`;

export const DISPOSITION = `CASE WHEN outcome <> 'pass' THEN
  (SELECT disposition FROM dispositions WHERE run_id = runs.id ORDER BY dispositions.seq DESC LIMIT 1) END`;

/** The ids of runs in accepted breaks of the chain, for reports to say so. */
export const ALTERED_RUNS = 'altered-runs';

/** The SQL condition for a scope, and its values. */
export function conditionFor(scope: Scope, placeholder: (index: number) => string = () => '?'): [string, string[]] {
  const parts = [
    ['shift_date >=', scope.from],
    ['shift_date <=', scope.to],
    ['shift_name =', scope.shift],
    ['job =', scope.job],
    ['carton =', scope.carton],
  ].filter((part): part is [string, string] => part[1] !== undefined);
  const condition = parts.map(([test], index) => `${test} ${placeholder(index)}`).join(' AND ');
  return [condition || 'TRUE', parts.map(([, value]) => value)];
}

/** Finished runs never change, so this list is a snapshot: every pass over it sees the same data. */
export function seqsIn(sql: Sql, scope: Scope): number[] {
  const [condition, values] = conditionFor(scope);
  // The plus keeps SQLite from walking the whole table just to get this order.
  return sql.column<number>(`SELECT seq FROM ${FINISHED} WHERE ${condition} ORDER BY +seq`, ...values);
}
