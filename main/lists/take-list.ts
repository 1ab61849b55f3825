import type { LabelContext } from '../../app/labels/decode.ts';
import type { ListKind, ListPreview, ListRow } from '../../app/lists/list.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import { writeInPieces } from '../data/pieces.ts';
import type { Records } from '../storage/records.ts';
import { readList, type ListFile } from './read-list.ts';

const PREVIEW_ROWS = 50;

export interface ListOrder {
  source: ListFile;
  name: string;
  kind: ListKind;
  context: LabelContext<Profile>;
  /** Left out, nothing is stored. */
  importAs?: { who: string; at: string };
  /** A file for all the rows, as a JSON array. They are too many to hand from thread to thread. */
  rowsFile?: string;
}

function* asJson(rows: Iterable<ListRow>): Iterable<string> {
  let before = '[';
  for (const row of rows) {
    yield before + JSON.stringify(row);
    before = ',';
  }
  yield before === '[' ? '[]' : ']';
}

/** Stores all of a list, or nothing of one that has a problem. */
export async function takeList({ audit, line }: Records, order: ListOrder): Promise<ListPreview> {
  const { source, name, kind, context, importAs, rowsFile } = order;
  const { rows, ...account } = await readList(source, name, kind, context);
  if (rowsFile !== undefined) writeInPieces(rowsFile, asJson(rows));
  if (importAs && account.problems.length === 0) {
    const after = [
      `${kind} list, ${account.total} serials`,
      ...account.warnings.slice(0, 10).map(({ message }) => message),
    ].join('\n');
    audit.record({ ...importAs, action: 'list-imported', subject: name, after }, () => line.addList(kind, name, rows));
  }
  const first: ListRow[] = [];
  for (const row of rows) if (first.push(row) === PREVIEW_ROWS) break;
  return { ...account, rows: first };
}
