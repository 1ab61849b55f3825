import { createHash } from 'node:crypto';
import type { Sql } from './sql.ts';

export const sha256 = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

export const CHAIN_START = '0'.repeat(64);

// Stored hashes depend on these lists, so they never change.
const CONTENT = {
  run: [
    `SELECT id, serial, attempt, raw, model, recipe, plan, profile_hash, station, operator, simulated, purpose,
       started_at, shift_date, shift_name, shift_start, shift_end, time_zone, made_date, made_line, made_revision,
       job, carton, panel_id FROM runs WHERE seq = ?`,
    'SELECT outcome, marginal, cause, duration_ms FROM verdicts WHERE run_seq = ?',
    `SELECT position, name, type, attempt, outcome, start_ms, duration_ms, reason, attachments
     FROM steps WHERE run_seq = ? ORDER BY position`,
    `SELECT step_position, position, name, value, unit, min, max, assumed_bounds, marginal, outcome, note
     FROM measurements WHERE run_seq = ? ORDER BY step_position, position`,
    'SELECT code, descriptor FROM vcom_commits WHERE run_seq = ?',
  ],
  audit: ['SELECT at, who, action, subject, before, after FROM audit WHERE seq = ?'],
};

/** Later columns, by the format that brought them. They enter a hash only where they are set, so older hashes stand. */
const LATER_CONTENT = [
  {
    format: 8,
    kind: 'run',
    query: 'SELECT checks_not_made, route FROM runs WHERE seq = ? AND coalesce(checks_not_made, route) IS NOT NULL',
  },
  {
    format: 9,
    kind: 'run',
    query: 'SELECT grade, grade_assumed FROM verdicts WHERE run_seq = ? AND coalesce(grade, grade_assumed) IS NOT NULL',
  },
  { format: 10, kind: 'run', query: 'SELECT not_made FROM verdicts WHERE run_seq = ? AND not_made IS NOT NULL' },
  { format: 11, kind: 'run', query: 'SELECT slot FROM runs WHERE seq = ? AND slot <> 1' },
];

export interface Link {
  kind: keyof typeof CONTENT;
  seq: number;
  /** Names the record even after it has gone. */
  label: string;
}

/** The rows of each of a record's tables, its own first. */
export const contentOf = (sql: Sql, { kind, seq }: Link): unknown[][][] => [
  ...CONTENT[kind].map((query) => sql.rows(query, seq)),
  ...LATER_CONTENT.filter((later) => later.kind === kind && sql.format >= later.format)
    .map(({ query }) => sql.rows(query, seq))
    .filter((rows) => rows.length > 0),
];

export const hashOf = (previous: string, { kind, seq, label }: Link, content: unknown[][][]): string =>
  sha256(JSON.stringify([previous, kind, seq, label, content]));

/** Belongs in the transaction that completes the record. */
export function seal(sql: Sql, link: Link): void {
  const previous = sql.value<string>('SELECT hash FROM chain ORDER BY link DESC LIMIT 1') ?? CHAIN_START;
  const hash = hashOf(previous, link, contentOf(sql, link));
  sql.run('INSERT INTO chain VALUES (NULL, ?, ?, ?, ?)', link.kind, link.seq, link.label, hash);
}
