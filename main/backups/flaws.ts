import type { Verification } from '../../app/backups/backups.ts';
import type { KeptFile } from '../../app/runs/record.ts';
import { message, type Message } from '../../app/text/message.ts';
import { contentOf, hashOf, sha256, type Link } from '../storage/chain.ts';
import type { Sql } from '../storage/sql.ts';

/** One thing that is wrong with the records. */
export interface Flaw {
  problem: Message;
  /** Covers the record as it now is, so that any further change to it is another flaw. */
  fingerprint: string;
  /** Its place in the chain, or 0 if it has none. */
  link: number;
  /** It has only lost the hash that it was made from. */
  followsGap?: boolean;
  /** The run that it is about, as its link or its own row names it. */
  run?: string;
}

export type Progress = (done: number, total: number) => void;
export type StoredLink = Link & { link: number; hash: string };

const FIRST_FORMAT_WITH_FILES = 8;

export const LINKS = 'SELECT link, kind, record_seq AS seq, label, hash FROM chain';

const flaw = (problem: Message, evidence: unknown, link = 0): Flaw => ({
  ...{ problem, link },
  fingerprint: sha256(JSON.stringify([problem.key, link, evidence])).slice(0, 32),
});

function* inChain(sql: Sql, found: Verification, progress?: Progress): Iterable<Flaw> {
  const lastLink = Math.max(
    sql.value<number>("SELECT seq FROM sqlite_sequence WHERE name = 'chain'") ?? 0,
    sql.value<number>('SELECT max(link) FROM chain') ?? 0,
  );
  let previous = { link: 0, label: 'the start', hash: found.head };
  while (previous.link < lastLink) {
    progress?.(previous.link, lastLink);
    const link = sql.get<StoredLink>(`${LINKS} WHERE link > ? ORDER BY link LIMIT 1`, previous.link);
    const [expected, next] = [previous.link + 1, link?.link ?? lastLink + 1];
    const gap = next > expected ? message('verify.gap', { link: expected, record: previous.label }) : undefined;
    if (gap) yield flaw(gap, [next, previous.hash], expected);
    if (!link) return;
    const run = link.kind === 'run' ? link.label : undefined;
    const content = contentOf(sql, link);
    const hash = hashOf(previous.hash, link, content);
    const isGone = content[0]?.length === 0;
    const problem = message(isGone ? 'verify.missing' : 'verify.altered', { record: link.label });
    if (hash !== link.hash)
      yield { ...flaw(problem, [hash, link.hash], next), ...(gap && !isGone ? { followsGap: true } : { run }) };
    else {
      found[link.kind === 'run' ? 'runs' : 'auditEntries']++;
      found.head = link.hash;
    }
    previous = link;
  }
}

function* unsealed(sql: Sql): Iterable<Flaw> {
  // Only a link that the walk has checked seals a record.
  const sealed = 'SELECT record_seq FROM chain WHERE link >= 1 AND kind =';
  for (const link of sql.all<Link>(
    `SELECT 'run' AS kind, seq, 'run ' || id || ' (' || serial || ')' AS label FROM runs JOIN verdicts ON run_seq = seq
       WHERE seq NOT IN (${sealed} 'run')
     UNION ALL SELECT 'audit', seq, 'audit entry ' || seq FROM audit WHERE seq NOT IN (${sealed} 'audit')`,
  ))
    yield {
      ...flaw(message('verify.unsealed', { record: link.label }), hashOf('', link, contentOf(sql, link))),
      run: link.kind === 'run' ? link.label : undefined,
    };
}

/** A run's link covers its profile's hash, and this ties the hash to the limits themselves. */
function* inProfiles(sql: Sql): Iterable<Flaw> {
  for (const [hash, model, body] of sql.rows<[string, string, string | null]>(
    `SELECT profile_hash, used.model, body FROM (SELECT DISTINCT profile_hash, model FROM runs) AS used
     LEFT JOIN profiles ON hash = profile_hash`,
  )) {
    const problem = message(body === null ? 'verify.missing' : 'verify.altered', {
      record: `profile ${hash} (${model})`,
    });
    if (body === null || sha256(body) !== hash) yield flaw(problem, [hash, body]);
  }
}

/** Likewise for the files that its steps name. They are read one at a time. */
function* inFiles(sql: Sql): Iterable<Flaw> {
  if (sql.format < FIRST_FORMAT_WITH_FILES) return;
  for (const [run, attachments] of sql.rows<[string, string]>(
    `SELECT 'run ' || id || ' (' || serial || ')', attachments -> '$.files' FROM steps JOIN runs ON seq = run_seq
     WHERE instr(attachments, '"files":[') AND json_valid(attachments) AND json_type(attachments, '$.files') = 'array'`,
  )) {
    for (const file of JSON.parse(attachments) as (KeptFile | null)[]) {
      const content = sql.value<Buffer>('SELECT bytes FROM files WHERE sha256 = ?', String(file?.sha256));
      const found = content && sha256(content);
      const problem = message(content ? 'verify.altered' : 'verify.missing', {
        record: `the file ${file?.name} of ${run}`,
      });
      if (found !== file?.sha256) yield { ...flaw(problem, [run, file?.sha256, found]), run };
    }
  }
}

function* unqueued(sql: Sql): Iterable<Flaw> {
  for (const [label] of sql.rows<[string]>(
    "SELECT label FROM chain WHERE kind = 'run' AND record_seq NOT IN (SELECT run_seq FROM outbox)",
  ))
    yield flaw(message('verify.missing', { record: `the outbox row of ${label}` }), label);
}

/** Counts the whole records in `found` as it goes. */
export function* flawsIn(sql: Sql, found: Verification, progress?: Progress): Iterable<Flaw> {
  yield* inChain(sql, found, progress);
  yield* unsealed(sql);
  yield* inProfiles(sql);
  yield* inFiles(sql);
  yield* unqueued(sql);
}
