import { on } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import { buildReport, type ReportHeading } from '../../app/reports/report.ts';
import type { Scope } from '../../app/reports/scope.ts';
import { Refusal } from '../../app/text/errors.ts';
import { backUp } from '../backups/backup.ts';
import { ALTERED_RUNS, verifyDatabase } from '../backups/verify.ts';
import type { DataFolder } from '../data/folder.ts';
import { fillDemoWeek } from '../demo/demo-week.ts';
import { takeList } from '../lists/take-list.ts';
import { drain } from '../plant/drain.ts';
import { withPlantRuns } from '../plant/plant-runs.ts';
import { writeOpenHtf } from '../reports/write-openhtf.ts';
import { passesFor, writeCertificate, writeReport, type RunSource } from '../reports/write-report.ts';
import { loadSettings } from '../settings/load-settings.ts';
import type { Records } from '../storage/records.ts';
import { writeSupportBundle } from '../support/support-bundle.ts';
import type { TaskInput, TaskName, TaskResult } from '../tasks/task-list.ts';

export interface TaskContext {
  folder: DataFolder;
  records: Records;
  /** Throws once the task has been cancelled. */
  progress(done: number, total: number): void;
  /** The same news, for a task that waits on the network. */
  signal: AbortSignal;
}

function runsIn({ records: { archive, state }, progress }: TaskContext, scope: Scope, passes = 1): RunSource {
  const seqs = archive.seqsIn(scope);
  const altered = new Set(state.get<string[]>(ALTERED_RUNS));
  let done = 0;
  return function* () {
    for (const run of archive.runsAt(seqs)) {
      progress(done++, passes * seqs.length);
      yield altered.has(run.id) ? { ...run, altered: true } : run;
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

type Doing<Name extends TaskName> = (
  context: TaskContext,
  input: TaskInput<Name>,
) => TaskResult<Name> | Promise<TaskResult<Name>>;

export const TASKS: { [Name in TaskName]: Doing<Name> } = {
  figures: answerHeadings,
  report: (context, order) => writeReport(order, runsIn(context, order.heading.scope, passesFor(order.format))),
  plantReport: ({ folder, signal }, { postgres, ...order }) =>
    withPlantRuns(folder, postgres, order.heading, signal, (runs) => writeReport(order, runs)),
  plantFigures: ({ folder, signal }, { postgres, heading }) =>
    withPlantRuns(folder, postgres, heading, signal, async (runs) => buildReport(heading, runs())),
  list: ({ records }, order) => takeList(records, order),
  drain: ({ folder, records, signal }, order) => drain(folder, records, order, signal),
  backup: ({ records, progress }, order) => backUp(records, order, progress),
  verify: ({ folder, progress }) => verifyDatabase(folder.database, { progress }),
  support: ({ folder }, file) => writeSupportBundle(folder, file),
  openhtf: (context, { scope, target }) =>
    writeOpenHtf(target, runsIn(context, scope)(), (file) => context.records.archive.fileContent(file)),
  async certificate({ records }, { runId, language, file }) {
    const run = records.archive.run(runId);
    if (!run) throw new Refusal('run.unknown', { text: runId });
    const standing = { doubt: records.panels.doubtAbout(run)?.reason, namesSlot: records.archive.hasFurtherSlots() };
    return writeCertificate(run, standing, language, file);
  },
  demo: ({ records, folder, progress }, nowMs) => fillDemoWeek(records, loadSettings(folder), nowMs, progress),
};
