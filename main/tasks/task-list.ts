import type { MessagePort } from 'node:worker_threads';
import type { Verification } from '../../app/backups/backups.ts';
import type { PostgresConfig } from '../../app/config/plant-config.ts';
import type { Report, ReportHeading } from '../../app/reports/report.ts';
import type { Scope } from '../../app/reports/scope.ts';
import type { Language } from '../../app/text/languages.ts';
import type { backUp, BackupOrder } from '../backups/backup.ts';
import type { ListOrder, takeList } from '../lists/take-list.ts';
import type { drain, DrainOrder } from '../plant/drain.ts';
import type { writeOpenHtf } from '../reports/write-openhtf.ts';
import type { ReportOrder, writeReport, Written } from '../reports/write-report.ts';
import type { writeSupportBundle } from '../support/support-bundle.ts';

/** Everything that is too slow for the thread that sequences power. `worker/tasks.ts` does it, or `worker/reports.ts`. */
export interface TaskList {
  figures(port: MessagePort): void;
  report: (order: ReportOrder) => ReturnType<typeof writeReport>;
  plantReport: (order: ReportOrder & { postgres: PostgresConfig }) => ReturnType<typeof writeReport>;
  plantFigures(order: { heading: ReportHeading; postgres: PostgresConfig }): Report;
  list: (order: ListOrder) => ReturnType<typeof takeList>;
  drain: (order: DrainOrder) => ReturnType<typeof drain>;
  backup: (order: BackupOrder) => ReturnType<typeof backUp>;
  verify(nothing: undefined): Verification;
  support: (file: string) => ReturnType<typeof writeSupportBundle>;
  openhtf: (order: { scope: Scope; target: string }) => ReturnType<typeof writeOpenHtf>;
  certificate(order: { runId: string; language: Language; file: string }): Written;
  demo(nowMs: number): number;
}

export type TaskName = keyof TaskList;
export type ReportTask = 'figures' | 'report';
export const isReportTask = (name: TaskName): name is ReportTask => name === 'figures' || name === 'report';
export type TaskInput<Name extends TaskName> = Parameters<TaskList[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<TaskList[Name]>>;
