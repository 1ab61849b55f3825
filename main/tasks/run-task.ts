import { Worker, type MessagePort } from 'node:worker_threads';
import { Refusal, StationFault, type ErrorReport } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import { installed } from '../data/install.ts';
import { loadedSqliteAddon } from '../storage/addon.ts';
import { isReportTask, type TaskInput, type TaskName, type TaskResult } from './task-list.ts';

/** V8 collects sooner under these limits, in MB, which keeps a streaming task's garbage from swelling the process. */
const HEAP = { young: 16, old: 1024 };
const OWN_HEAPS: Partial<Record<TaskName, Partial<typeof HEAP>>> = {
  // A list's rows are garbage as soon as they are read.
  list: { young: 3 },
  // This thread stays.
  figures: { young: 6 },
  // Laying out a PDF leaves much garbage, and a report keeps only about 30 bytes of a run.
  report: { young: 24, old: 384 },
};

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
  const { young, old } = { ...HEAP, ...OWN_HEAPS[name] };
  const worker = new Worker(installed('dist', 'main', isReportTask(name) ? 'reports.cjs' : 'worker.cjs'), {
    workerData,
    transferList,
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: young, maxOldGenerationSizeMb: old },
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
