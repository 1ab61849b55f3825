import type { Verification } from '../../app/backups/backups.ts';
import { message, type Message } from '../../app/text/message.ts';
import { CHAIN_START, contentOf, hashOf, sha256, type Link } from '../storage/chain.ts';
import { firstFlaw, openReadOnly, refuseNewer, showsDamage } from '../storage/inspect.ts';
import { Sql } from '../storage/sql.ts';

export interface VerifyOptions {
  /** A head noted earlier, which must still be in the chain. */
  anchor?: string;
  progress?(done: number, total: number): void;
}

function walkChain(sql: Sql, found: Verification, { anchor, progress }: VerifyOptions): Message | undefined {
  const lastLink = Math.max(
    sql.value<number>("SELECT seq FROM sqlite_sequence WHERE name = 'chain'") ?? 0,
    sql.value<number>('SELECT max(link) FROM chain') ?? 0,
  );
  let sought = anchor;
  let previous = 'the start';
  for (let number = 1; number <= lastLink; number++) {
    progress?.(number - 1, lastLink);
    const link = sql.get<Link & { hash: string }>(
      'SELECT kind, record_seq AS seq, label, hash FROM chain WHERE link = ?',
      number,
    );
    if (!link) return message('verify.gap', { link: number, record: previous });
    const content = contentOf(sql, link);
    if (content[0]?.length === 0) return message('verify.missing', { record: link.label });
    if (hashOf(found.head, link, content) !== link.hash) return message('verify.altered', { record: link.label });
    found[link.kind === 'run' ? 'runs' : 'auditEntries']++;
    [found.head, previous] = [link.hash, link.label];
    if (link.hash === sought) sought = undefined;
  }
  return sought === undefined ? undefined : message('verify.anchor', { hash: sought });
}

function findUnsealed(sql: Sql): Message | undefined {
  // Only a link that the walk has checked seals a record.
  const sealed = 'SELECT record_seq FROM chain WHERE link >= 1 AND kind =';
  const record = sql.value<string>(
    `SELECT 'run ' || id || ' (' || serial || ')' FROM runs JOIN verdicts ON run_seq = seq WHERE seq NOT IN (${sealed} 'run')
     UNION ALL SELECT 'audit entry ' || seq FROM audit WHERE seq NOT IN (${sealed} 'audit') LIMIT 1`,
  );
  return record === undefined ? undefined : message('verify.unsealed', { record });
}

function findUnqueued(sql: Sql): Message | undefined {
  const label = sql.value<string>(
    "SELECT label FROM chain WHERE kind = 'run' AND record_seq NOT IN (SELECT run_seq FROM outbox) LIMIT 1",
  );
  return label === undefined ? undefined : message('verify.missing', { record: `the outbox row of ${label}` });
}

/** A run's link covers its profile's hash, and this ties the hash to the limits themselves. */
function checkProfiles(sql: Sql): Message | undefined {
  for (const [hash, model, body] of sql.rows<[string, string, string | null]>(
    `SELECT profile_hash, used.model, body FROM (SELECT DISTINCT profile_hash, model FROM runs) AS used
     LEFT JOIN profiles ON hash = profile_hash`,
  )) {
    if (body === null || sha256(body) !== hash)
      return message(body === null ? 'verify.missing' : 'verify.altered', { record: `profile ${hash} (${model})` });
  }
  return undefined;
}

function firstProblem(sql: Sql, found: Verification, options: VerifyOptions): Message | undefined {
  const detail = firstFlaw(sql.db, 'integrity_check');
  if (detail) return message('verify.damaged', { detail });
  return walkChain(sql, found, options) ?? findUnsealed(sql) ?? checkProfiles(sql) ?? findUnqueued(sql);
}

/** Checks a database file and its chain, as of one instant, without writing to it. */
export function verifyDatabase(file: string, options: VerifyOptions = {}): Verification {
  const found: Verification = { ok: false, runs: 0, auditEntries: 0, head: CHAIN_START, problem: null };
  const db = openReadOnly(file);
  try {
    refuseNewer(db);
    db.exec('BEGIN');
    const problem = firstProblem(new Sql(db), found, options) ?? null;
    return { ...found, ok: !problem, problem };
  } catch (error) {
    if (!showsDamage(error)) throw error;
    return { ...found, problem: message('verify.damaged', { detail: error.message }) };
  } finally {
    db.close();
  }
}
