import type { Disposition } from '../../app/inspection/disposition.ts';
import { profileFrom, type ProfileFile } from '../../app/profile-files/released-keys.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import type { RunArchive, Scope, ScopedRun, ScopedSummary } from '../../app/reports/scope.ts';
import type { KeptFile, RunRecord, RunSummary } from '../../app/runs/record.ts';
import { Refusal } from '../../app/text/errors.ts';
import { sha256 } from './chain.ts';
import { FINISHED, readSteps, toSummary, type FinishedRow } from './run-rows.ts';
import { DISPOSITION, FIRST_JUDGED, seqsIn } from './run-scope.ts';
import type { Sql } from './sql.ts';

const SHORTEST_SEARCH = 3;
const RUNS_A_READ = 25;

/** A label, and the label that is linked to it as the same panel's. */
export const sameUnitAs = (label: string): string =>
  `(${label}, (SELECT serial FROM links WHERE label = ${label}),
    (SELECT label FROM links WHERE links.serial = ${label} AND kind <> 'panel-id'))`;

/** Reads finished runs. It works beside a running station. */
export class SqlRunArchive implements RunArchive {
  constructor(private readonly sql: Sql) {}

  history(label: string): RunRecord[] {
    return this.rowsOf(label).map((row) => ({ ...toSummary(row), steps: readSteps(this.sql, row.seq) }));
  }

  attempts(label: string): RunSummary[] {
    return this.rowsOf(label).map(toSummary);
  }

  run(id: string): ScopedRun | undefined {
    const seq = this.sql.value<number>(`SELECT seq FROM ${FINISHED} WHERE id = ?`, id);
    return seq === undefined ? undefined : this.runAt(seq);
  }

  runAt(seq: number): ScopedRun {
    const [run] = this.runsAt([seq]);
    if (!run) throw new Error(`Run number ${seq} is missing from the database`);
    return run;
  }

  /** `seqs` ascend. */
  runsAt(seqs: number[]): Iterable<ScopedRun> {
    return this.inBatches(seqs, (summary, seq) => Object.assign(summary, { steps: readSteps(this.sql, seq) }));
  }

  latestOf(model: string, count: number): ScopedRun[] {
    const seqs = this.sql.rows<[number]>(
      `SELECT seq FROM ${FINISHED} WHERE model = ? ORDER BY seq DESC LIMIT ?`,
      model,
      count,
    );
    return [...this.runsAt(seqs.flat().reverse())];
  }

  /** With too little text, the latest runs. */
  search(text: string, count: number): RunSummary[] {
    const exact = this.attempts(text).reverse();
    if (exact.length > 0) return exact.slice(0, count);
    const matching = 'WHERE seq IN (SELECT rowid FROM run_search WHERE run_search MATCH ? ORDER BY rowid DESC LIMIT ?)';
    const values =
      text.length < SHORTEST_SEARCH ? [] : [`"${text.replace(/\p{Cc}/gu, ' ').replaceAll('"', '""')}"`, count];
    const query = `SELECT * FROM ${FINISHED} ${values.length > 0 ? matching : ''} ORDER BY seq DESC LIMIT ?`;
    return this.sql.all<FinishedRow>(query, ...values, count).map(toSummary);
  }

  summaries(scope: Scope): Iterable<ScopedSummary> {
    return this.inBatches(seqsIn(this.sql, scope), (summary) => summary);
  }

  profileText(hash: string): string | undefined {
    return this.sql.value<string>('SELECT body FROM profiles WHERE hash = ?', hash);
  }

  /** Refuses one that is no longer what its step kept. */
  fileContent({ name, sha256: hash }: KeptFile): Buffer {
    const content = this.sql.value<Buffer>('SELECT bytes FROM files WHERE sha256 = ?', hash);
    if (!content || sha256(content) !== hash) throw new Refusal('run.file-damaged', { name });
    return content;
  }

  profileOf({ profileHash }: Pick<RunSummary, 'profileHash'>): Profile {
    return profileFrom(JSON.parse(this.profileText(profileHash) ?? 'null') as ProfileFile);
  }

  shiftNamesOn(date: string): string[] {
    return this.sql.rows<[string]>('SELECT DISTINCT shift_name FROM runs WHERE shift_date = ?', date).flat();
  }

  hasFurtherSlots(): boolean {
    return this.sql.value('SELECT 1 FROM runs WHERE slot <> 1 LIMIT 1') !== undefined;
  }

  /** A query for each run is several times slower, and one long read would keep the log from being folded in. */
  private *inBatches<Run>(seqs: number[], complete: (summary: ScopedSummary, seq: number) => Run): Iterable<Run> {
    const query = `SELECT *, ${FIRST_JUDGED} AS first, ${DISPOSITION} AS disposition FROM ${FINISHED}
      WHERE seq IN (SELECT value FROM json_each(?)) ORDER BY seq`;
    const read = this.sql.db.transaction((batch: number[]) =>
      this.sql
        .all<FinishedRow & { first: number; disposition: Disposition | null }>(query, JSON.stringify(batch))
        .map((row) =>
          complete(
            Object.assign(toSummary(row), { firstJudged: row.first === 1, disposition: row.disposition }),
            row.seq,
          ),
        ),
    );
    for (let at = 0; at < seqs.length; at += RUNS_A_READ) yield* read(seqs.slice(at, at + RUNS_A_READ));
  }

  private rowsOf(label: string): FinishedRow[] {
    return this.sql.all(`SELECT * FROM ${FINISHED} WHERE serial IN ${sameUnitAs('@label')} ORDER BY +seq`, { label });
  }
}
