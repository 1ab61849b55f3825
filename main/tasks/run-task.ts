import { Worker, type MessagePort } from 'node:worker_threads';
import { Refusal, StationFault, type ErrorReport } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import { installed } from '../data/install.ts';
import { loadedSqliteAddon } from '../storage/addon.ts';
import { isReportTask, type TaskInput, type TaskName, type TaskResult } from './task-list.ts';

/** A list's rows, and a report's runs, are garbage as soon as they are read. */
const YOUNG_MB: Partial<Record<TaskName, number>> = { list: 3, figures: 6, report: 6 };

export interface TaskOrder {
  root: string;
  name: TaskName;
  input: unknown;
  /** Shared memory, because a busy worker reads no messages. */
  cancelled: Int32Array;
  sqliteAddon: string | undefined;
}

export type TaskMessage = { percent: number } | { result: unknown } | { error: ErrorReport; refused: boolean };

export interface TaskControls {
  signal?: AbortSignal;
  onProgress?(percent: number): void;
  transferList?: MessagePort[];
}

/** Runs a task on a thread of its own, with its own connection to the database. */
export function runTask<Name extends TaskName>(
  folder: DataFolder,
  name: Name,
  input: TaskInput<Name>,
  { signal, onProgress, transferList }: TaskControls = {},
): Promise<TaskResult<Name>> {
  const cancelled = new Int32Array(new SharedArrayBuffer(4));
  const cancel = () => void Atomics.store(cancelled, 0, 1);
  if (signal?.aborted) cancel();
  signal?.addEventListener('abort', cancel);
  const workerData: TaskOrder = { root: folder.root, name, input, cancelled, sqliteAddon: loadedSqliteAddon() };
  // V8 collects sooner under these limits, which keeps a streaming task's garbage from swelling the process.
  const worker = new Worker(installed('dist', 'main', isReportTask(name) ? 'reports.cjs' : 'worker.cjs'), {
    workerData,
    transferList,
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MB[name] ?? 16, maxOldGenerationSizeMb: 1024 },
  });

  return new Promise<TaskResult<Name>>((resolve, reject) => {
    let ending: TaskMessage | undefined;
    worker.on('message', (message: TaskMessage) =>
      'percent' in message ? onProgress?.(message.percent) : (ending = message),
    );
    worker.on('error', reject);
    // Only once it has gone are its files closed.
    worker.on('exit', () => {
      if (ending && 'result' in ending) return resolve(ending.result as TaskResult<Name>);
      if (!ending || !('error' in ending)) return reject(new Error(`The ${name} task ended without a result`));
      const { key, params } = ending.error.reason;
      reject(ending.refused ? new Refusal(key, params) : new StationFault(key, params));
    });
  }).finally(() => signal?.removeEventListener('abort', cancel));
}
