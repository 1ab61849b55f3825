// What every task's thread does: heed a cancel, tell its progress, and hand back a result or an error.
import { parentPort, workerData } from 'node:worker_threads';
import { Refusal, reportOf } from '../../app/text/errors.ts';
import { giveWayToPanels } from '../../native/time/priority.ts';
import type { TaskMessage, TaskOrder } from '../tasks/run-task.ts';

giveWayToPanels();

export const order = workerData as TaskOrder;
const send = (message: TaskMessage) => parentPort?.postMessage(message);
let reportedPercent = -1;

export const isCancelled = (): boolean => Atomics.load(order.cancelled, 0) !== 0;

/** Throws once the task has been cancelled. */
export function progress(done: number, total: number): void {
  if (isCancelled()) throw new Refusal('task.cancelled');
  const percent = Math.floor((100 * done) / total);
  if (percent > reportedPercent) send({ percent: (reportedPercent = percent) });
}

export function perform(work: () => Promise<unknown>): void {
  work().then(
    (result) => send({ result }),
    (error: unknown) => send({ error: reportOf(error), refused: error instanceof Refusal }),
  );
}
