import { buildReport } from '../../app/reports/report.ts';
import { Refusal } from '../../app/text/errors.ts';
import { backUp } from '../backups/backup.ts';
import { verifyDatabase } from '../backups/verify.ts';
import type { DataFolder } from '../data/folder.ts';
import { fillDemoWeek } from '../demo/demo-week.ts';
import { takeList } from '../lists/take-list.ts';
import { drain } from '../plant/drain.ts';
import { withPlantRuns } from '../plant/plant-runs.ts';
import { Passes } from '../reports/passes.ts';
import { writeOpenHtf } from '../reports/write-openhtf.ts';
import { writeCertificate, writeReport } from '../reports/write-report.ts';
import { loadSettings } from '../settings/load-settings.ts';
import type { Records } from '../storage/records.ts';
import { seqsIn } from '../storage/run-scope.ts';
import { writeSupportBundle } from '../support/support-bundle.ts';
import type { ReportTask, TaskInput, TaskName, TaskResult } from '../tasks/task-list.ts';

export interface TaskContext {
  folder: DataFolder;
  records: Records;
  /** Throws once the task has been cancelled. */
  progress(done: number, total: number): void;
  /** The same news, for a task that waits on the network. */
  signal: AbortSignal;
}

type Doing<Name extends TaskName> = (
  context: TaskContext,
  input: TaskInput<Name>,
) => TaskResult<Name> | Promise<TaskResult<Name>>;

export const TASKS: { [Name in Exclude<TaskName, ReportTask>]: Doing<Name> } = {
  plantReport: ({ folder, signal, progress }, { postgres, ...order }) =>
    withPlantRuns(folder, postgres, order.heading, signal, (source) => writeReport(order, source, progress)),
  plantFigures: ({ folder, signal }, { postgres, heading }) =>
    withPlantRuns(folder, postgres, heading, signal, async (source) => buildReport(heading, source.digests())),
  list: ({ records }, order) => takeList(records, order),
  drain: ({ folder, records, signal }, order) => drain(folder, records, order, signal),
  backup: ({ records, progress }, order) => backUp(records, order, progress),
  verify: ({ folder, progress }) => verifyDatabase(folder.database, { progress }),
  support: ({ folder }, file) => writeSupportBundle(folder, file),
  openhtf({ records, progress }, { scope, target }) {
    const seqs = seqsIn(records.sql, scope);
    const runs = new Passes(seqs.length, [1], progress).next(records.archive.runsAt(seqs));
    return writeOpenHtf(target, runs, (file) => records.archive.fileContent(file));
  },
  async certificate({ records }, { runId, language, file }) {
    const run = records.archive.run(runId);
    if (!run) throw new Refusal('run.unknown', { text: runId });
    const standing = { doubt: records.panels.doubtAbout(run)?.reason, namesSlot: records.archive.hasFurtherSlots() };
    return writeCertificate(run, standing, language, file);
  },
  demo: ({ records, folder, progress }, nowMs) => fillDemoWeek(records, loadSettings(folder), nowMs, progress),
};
