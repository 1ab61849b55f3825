import { COMMAND_LINE } from '../../app/audit/audit.ts';
import type { Verification } from '../../app/backups/backups.ts';
import { english, message, type Message } from '../../app/text/message.ts';
import { SqlAuditTrail } from '../storage/audit-trail.ts';
import { CHAIN_START, contentOf, hashOf } from '../storage/chain.ts';
import { firstFlaw, openReadOnly, refuseNewer, showsDamage } from '../storage/inspect.ts';
import { ALTERED_RUNS } from '../storage/run-scope.ts';
import { Sql } from '../storage/sql.ts';
import { StateTable } from '../storage/state.ts';
import { flawsIn, LINKS, type Progress, type StoredLink } from './flaws.ts';

const ACCEPTED = 'break-accepted';
const MOST_LISTED = 20;

export interface VerifyOptions {
  /** A head noted earlier, which must still be in the chain. */
  anchor?: string;
  progress?: Progress;
}

const nothingYet = (): Verification => ({
  ok: false,
  runs: 0,
  auditEntries: 0,
  head: CHAIN_START,
  problem: null,
  breaks: [],
  breakCount: 0,
});

/** By each flaw's fingerprint, the audit entry that accepted it. Only an entry whose own link is whole counts. */
function acceptances(sql: Sql): Map<string, { link: number; at: string }> {
  const links = sql.all<StoredLink>(
    `${LINKS} WHERE link >= 1 AND kind = 'audit' AND record_seq IN (SELECT seq FROM audit WHERE action = ?) ORDER BY link DESC`,
    ACCEPTED,
  );
  return new Map(
    links.flatMap((link) => {
      const previous = sql.value<string>('SELECT hash FROM chain WHERE link < ? ORDER BY link DESC LIMIT 1', link.link);
      if (hashOf(previous ?? CHAIN_START, link, contentOf(sql, link)) !== link.hash) return [];
      const [[at = '', after = ''] = []] = sql.rows<string[]>(
        "SELECT at, coalesce(after, '') FROM audit WHERE seq = ?",
        link.seq,
      );
      return after.split(' ').map((fingerprint) => [fingerprint, { link: link.link, at }] as const);
    }),
  );
}

function firstProblem(sql: Sql, found: Verification, { anchor, progress }: VerifyOptions): Message | undefined {
  const detail = firstFlaw(sql.db, 'integrity_check');
  if (detail) return message('verify.damaged', { detail });
  const accepted = acceptances(sql);
  const anchorLink =
    anchor === undefined ? undefined : sql.value<number>('SELECT link FROM chain WHERE hash = ? AND link >= 1', anchor);
  for (const { problem, fingerprint, link, followsGap } of flawsIn(sql, found, progress)) {
    const acceptance = accepted.get(fingerprint);
    // A hash that was noted before a break was accepted still vouches for the records as they were.
    if (!acceptance || (anchorLink !== undefined && link <= anchorLink && anchorLink < acceptance.link)) return problem;
    // A gap and the link after it are one break.
    if (!followsGap && ++found.breakCount <= MOST_LISTED) found.breaks.push({ problem, acceptedAt: acceptance.at });
  }
  return anchor !== undefined && anchorLink === undefined ? message('verify.anchor', { hash: anchor }) : undefined;
}

/** Checks a database file and its chain, as of one instant, without writing to it. */
export function verifyDatabase(file: string, options: VerifyOptions = {}): Verification {
  const found = nothingYet();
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

/** Nobody knows what these runs showed, so their panels' passes vouch for nothing. A label is "run ID (SERIAL)". */
function withdrawPasses(sql: Sql, labels: string[]): void {
  const state = new StateTable(sql);
  const runs = labels.map((label) => /^run (\S+) \((.*)\)$/.exec(label) ?? []);
  for (const [, id, serial] of runs)
    sql.run(
      `INSERT OR IGNORE INTO withdrawn_passes SELECT id FROM runs JOIN verdicts ON run_seq = seq
       WHERE outcome = 'pass' AND serial IN (?, (SELECT serial FROM runs WHERE id = ?))`,
      ...[serial ?? null, id ?? null],
    );
  state.set(ALTERED_RUNS, [...(state.get<string[]>(ALTERED_RUNS) ?? []), ...runs.flatMap(([, id]) => id ?? [])]);
}

/** Seals what is wrong into the chain itself. Later checks then name it, and go on to find anything new. */
export function acceptBreaks(sql: Sql, backup: string): void {
  const accepted = acceptances(sql);
  const flaws = [...flawsIn(sql, nothingYet())].filter(({ fingerprint }) => !accepted.has(fingerprint));
  if (flaws.length === 0) return;
  withdrawPasses(
    sql,
    flaws.flatMap(({ run }) => run ?? []),
  );
  new SqlAuditTrail(sql, Date.now).record({
    ...{ who: COMMAND_LINE, action: ACCEPTED, subject: backup },
    before: [
      ...new Set(
        flaws
          .filter(({ followsGap }) => !followsGap)
          .slice(0, MOST_LISTED)
          .map(({ problem }) => english(problem)),
      ),
    ].join('\n'),
    after: flaws.map(({ fingerprint }) => fingerprint).join(' '),
  });
}
