import { on } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import type { PostgresConfig } from '../../app/config/plant-config.ts';
import { buildReport, type ReportHeading } from '../../app/reports/report.ts';
import type { Scope } from '../../app/reports/scope.ts';
import { Refusal } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import { loadSettings } from '../data/load-settings.ts';
import type { Records } from '../data/records.ts';
import { fillDemoWeek } from '../demo/demo-week.ts';
import { backUp, type BackupOrder } from '../backups/backup.ts';
import { writeSupportBundle } from '../support/support-bundle.ts';
import { verifyDatabase } from '../backups/verify.ts';
import { drain, type DrainOrder } from '../plant/drain.ts';
import { withPlantRuns } from '../plant/plant-runs.ts';
import { writeOpenHtf } from '../reports/write-openhtf.ts';
import { passesFor, writeCertificate, writeReport, type ReportOrder, type RunSource } from '../reports/write-report.ts';

export interface TaskContext {
  folder: DataFolder;
  records: Records;
  /** Throws once the task has been cancelled. */
  progress(done: number, total: number): void;
  /** The same news, for a task that waits on the network. */
  signal: AbortSignal;
}

function runsIn({ records: { archive }, progress }: TaskContext, scope: Scope, passes = 1): RunSource {
  const seqs = archive.seqsIn(scope);
  let done = 0;
  return function* () {
    for (const run of archive.runsAt(seqs)) {
      progress(done++, passes * seqs.length);
      yield run;
    }
  };
}

async function answerHeadings(context: TaskContext, port: MessagePort): Promise<void> {
  try {
    for await (const [heading] of on(port, 'message') as AsyncIterable<[ReportHeading | null]>) {
      if (!heading) return;
      port.postMessage(buildReport(heading, runsIn(context, heading.scope)()));
    }
  } finally {
    port.close();
  }
}

/** Everything that is too slow for the thread that sequences power. */
export const TASKS = {
  figures: answerHeadings,
  report: (context: TaskContext, order: ReportOrder) =>
    writeReport(order, runsIn(context, order.heading.scope, passesFor(order.format))),
  plantReport: ({ folder, signal }: TaskContext, { postgres, ...order }: ReportOrder & { postgres: PostgresConfig }) =>
    withPlantRuns(folder, postgres, order.heading, signal, (runs) => writeReport(order, runs)),
  drain: ({ folder, records, signal }: TaskContext, order: DrainOrder) => drain(folder, records, order, signal),
  backup: ({ records, progress }: TaskContext, order: BackupOrder) => backUp(records, order, progress),
  verify: ({ folder, progress }: TaskContext) => verifyDatabase(folder.database, { progress }),
  support: ({ folder }: TaskContext, file: string) => writeSupportBundle(folder, file),
  openhtf: (context: TaskContext, { scope, target }: { scope: Scope; target: string }) =>
    writeOpenHtf(target, runsIn(context, scope)()),
  async certificate({ records }: TaskContext, { runId, file }: { runId: string; file: string }) {
    const run = records.archive.run(runId);
    if (!run) throw new Refusal('run.unknown', { text: runId });
    await writeCertificate(run, records.panels.doubtAbout(run)?.reason, file);
  },
  demo: ({ records, folder, progress }: TaskContext, nowMs: number) =>
    fillDemoWeek(records, loadSettings(folder), nowMs, progress),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
