import { DataFolder } from '../data/folder.ts';
import { Records } from '../storage/records.ts';
import { TASKS, type TaskContext } from './tasks.ts';
import { isCancelled, order, perform, progress } from './thread.ts';

const CANCEL_POLL_MS = 100;

perform(async () => {
  const folder = new DataFolder(order.root);
  const records = new Records(folder);
  const cancelling = new AbortController();
  setInterval(() => isCancelled() && cancelling.abort(), CANCEL_POLL_MS).unref();
  try {
    return await (TASKS[order.name as keyof typeof TASKS] as (context: TaskContext, input: unknown) => unknown)(
      { folder, records, progress, signal: cancelling.signal },
      order.input,
    );
  } finally {
    records.close();
  }
});
