import { randomUUID } from 'node:crypto';
import { inReleasedKeys } from '../../app/profile-files/released-keys.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import type { OpenRun, RecordStore, RunHeader, RunRecord, StepRecord, Verdict } from '../../app/runs/record.ts';
import { notMadeIn } from '../../app/runs/verdict.ts';
import { seal, sha256 } from './chain.ts';
import {
  FINISHED,
  insertRun,
  insertStep,
  readSteps,
  toOpenRun,
  toSummary,
  type FinishedRow,
  type RunRow,
} from './run-rows.ts';
import type { Sql } from './sql.ts';

/** Writes runs. It only ever inserts. */
export class RunStore implements RecordStore {
  private readonly serialised = new WeakMap<Profile, { body: string; hash: string }>();

  constructor(private readonly sql: Sql) {}

  begin(header: RunHeader, profile: Profile): OpenRun {
    const { body, hash } = this.serialise(profile);
    return this.sql.transaction(() => {
      this.sql.run('INSERT OR IGNORE INTO profiles VALUES (?, ?, ?)', hash, profile.model, body);
      const earlier = this.sql.value<number>('SELECT max(attempt) FROM runs WHERE serial = ?', header.serial) ?? 0;
      const run = { ...header, id: randomUUID(), attempt: earlier + 1, profileHash: hash };
      insertRun(this.sql, run);
      return run;
    });
  }

  addStep(run: OpenRun, step: StepRecord): void {
    const { sql } = this;
    sql.transaction(() => {
      const seq = this.seqOf(run);
      insertStep(sql, seq, step);
      for (const table of ['open_steps', 'open_logs']) sql.run(`DELETE FROM ${table} WHERE run_seq = ?`, seq);
    });
  }

  checkpoint(run: OpenRun, step: StepRecord, logLine: string): void {
    this.sql.transaction(() => {
      const seq = this.seqOf(run);
      this.sql.run('INSERT OR REPLACE INTO open_steps VALUES (?, ?)', seq, JSON.stringify(step));
      if (logLine) this.sql.run('INSERT INTO open_logs VALUES (NULL, ?, ?)', seq, logLine);
    });
  }

  checkpointOf(run: OpenRun): { step: StepRecord; log: Uint8Array } | undefined {
    const seq = this.seqOf(run);
    const step = this.sql.value<string>('SELECT step FROM open_steps WHERE run_seq = ?', seq);
    if (step === undefined) return undefined;
    const log = this.sql.value<string>(
      "SELECT group_concat(line, '' ORDER BY seq) FROM open_logs WHERE run_seq = ?",
      seq,
    );
    return { step: JSON.parse(step) as StepRecord, log: Buffer.from(log ?? '') };
  }

  keepFile(content: Uint8Array): string {
    const hash = sha256(content);
    this.sql.run('INSERT OR IGNORE INTO files VALUES (?, ?)', hash, content);
    return hash;
  }

  steps(run: OpenRun): StepRecord[] {
    return readSteps(this.sql, this.seqOf(run));
  }

  finish(run: OpenRun, lastSteps: StepRecord[], verdict: Verdict): RunRecord {
    const { outcome, marginal, grade = null, gradeAssumed, cause, durationMs } = verdict;
    return this.sql.transaction(() => {
      const seq = this.seqOf(run);
      for (const step of lastSteps) insertStep(this.sql, seq, step);
      const causeText = cause && JSON.stringify(cause);
      const steps = readSteps(this.sql, seq);
      const notMade = [...(run.externalPower ? [] : run.checksNotMade), ...notMadeIn(steps)];
      this.sql.run(
        'INSERT INTO verdicts VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
        ...[seq, outcome, Number(marginal), causeText, durationMs, grade, grade === null ? null : Number(gradeAssumed)],
        notMade.length > 0 ? JSON.stringify(notMade) : null,
      );
      seal(this.sql, { kind: 'run', seq, label: `run ${run.id} (${run.serial}, attempt ${run.attempt})` });
      this.sql.run('INSERT INTO outbox VALUES (NULL, ?)', seq);
      const row = this.sql.get<FinishedRow>(`SELECT * FROM ${FINISHED} WHERE seq = ?`, seq);
      if (!row) throw new Error(`Run ${run.id} could not be read back`);
      return { ...toSummary(row), steps };
    });
  }

  /** Slots finish in any order, so an open run may be anywhere. The counts spare nearly every start the search. */
  unfinished(): OpenRun[] {
    if (this.sql.value('SELECT (SELECT count(*) FROM runs) = (SELECT count(*) FROM verdicts)')) return [];
    const open =
      'SELECT * FROM runs WHERE seq IN (SELECT seq FROM runs EXCEPT SELECT run_seq FROM verdicts) ORDER BY seq';
    return this.sql.all<RunRow>(open).map(toOpenRun);
  }

  private seqOf({ id }: OpenRun): number {
    const seq = this.sql.value<number>('SELECT seq FROM runs WHERE id = ?', id);
    if (seq === undefined) throw new Error(`Run ${id} is not in the database`);
    return seq;
  }

  private serialise(profile: Profile) {
    const body = this.serialised.get(profile)?.body ?? JSON.stringify(inReleasedKeys(profile));
    const known = this.serialised.get(profile) ?? { body, hash: sha256(body) };
    this.serialised.set(profile, known);
    return known;
  }
}
