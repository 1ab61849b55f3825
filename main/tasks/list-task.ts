import type { ListPreview } from '../../app/lists/list.ts';
import { Refusal } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import type { ListOrder } from '../lists/take-list.ts';
import { runTask } from './run-task.ts';

/** Reads a list on a thread of its own. An import of one with problems is refused. */
export async function runListTask(folder: DataFolder, order: ListOrder): Promise<ListPreview> {
  const list = await runTask(folder, 'list', order).catch((error: unknown) => {
    // A small workbook can ask for millions of copies of a cell.
    const isTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
    throw isTooLarge ? new Refusal('list.too-wide') : error;
  });
  if (!order.importAs || list.problems.length === 0) return list;
  throw new Refusal('list.problems', { problems: list.problems.map(({ message }) => message).join('\n') }).with(
    list.problems,
  );
}
