import { parentPort, workerData } from 'node:worker_threads';
import { Refusal, reportOf } from '../../app/text/errors.ts';
import { DataFolder } from '../data/folder.ts';
import { Records } from '../storage/records.ts';
import type { TaskMessage, TaskOrder } from '../tasks/run-task.ts';
import { TASKS, type TaskContext } from './tasks.ts';

const CANCEL_POLL_MS = 100;

const { root, name, input, cancelled } = workerData as TaskOrder;
const send = (message: TaskMessage) => parentPort?.postMessage(message);
let reportedPercent = -1;

function progress(done: number, total: number): void {
  if (Atomics.load(cancelled, 0)) throw new Refusal('task.cancelled');
  const percent = Math.floor((100 * done) / total);
  if (percent > reportedPercent) send({ percent: (reportedPercent = percent) });
}

async function work(): Promise<unknown> {
  const folder = new DataFolder(root);
  const records = new Records(folder);
  const cancelling = new AbortController();
  setInterval(() => Atomics.load(cancelled, 0) && cancelling.abort(), CANCEL_POLL_MS).unref();
  try {
    return await (TASKS[name] as (context: TaskContext, input: unknown) => unknown)(
      { folder, records, progress, signal: cancelling.signal },
      input,
    );
  } finally {
    records.close();
  }
}

work().then(
  (result) => send({ result }),
  (error: unknown) => send({ error: reportOf(error), refused: error instanceof Refusal }),
);
