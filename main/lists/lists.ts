import type { LabelContext } from '../../app/labels/decode.ts';
import type { Decision } from '../../app/line/corrections.ts';
import { findLayout } from '../../app/lists/columns.ts';
import { MAX_LIST_BYTES, MAX_LIST_ROWS, type ListKind, type ReadList } from '../../app/lists/list.ts';
import { problemAt, readRows, recogniser } from '../../app/lists/read-rows.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import { Refusal } from '../../app/text/errors.ts';
import { message } from '../../app/text/message.ts';
import type { Records } from '../storage/records.ts';
import { readDelimited } from './delimited.ts';
import { readSheets } from './workbook.ts';

const ZIP = '504b0304';
const OLD_EXCEL = 'd0cf11e0';

/** A file is known by its content, not its name. */
export async function readList(
  bytes: Buffer,
  file: string,
  kind: ListKind,
  context: LabelContext<Profile>,
): Promise<ReadList> {
  if (bytes.length > MAX_LIST_BYTES) throw new Refusal('file.too-large', { file, megabytes: MAX_LIST_BYTES / 1e6 });
  const magic = bytes.subarray(0, 4).toString('hex');
  if (magic === OLD_EXCEL)
    throw new Refusal('list.unreadable', { detail: 'it is an old .xls file, or has a password' });
  const recognise = recogniser(context);
  const tables = magic === ZIP ? await readSheets(bytes, file) : [readDelimited(bytes, recognise)];
  const [found, rival] = tables
    .map((table) => ({ table, layout: findLayout(table, recognise) }))
    .filter(({ layout }) => layout);
  if (rival) return { rows: [], problems: [problemAt(1, message('list.two-sheets'))] };
  if (found && found.table.length - (found.layout?.start ?? 0) > MAX_LIST_ROWS)
    throw new Refusal('list.too-many', { max: MAX_LIST_ROWS });
  return readRows(found?.table ?? [], found?.layout, kind, context);
}

/** All or nothing. */
export function importList(
  { audit, line }: Records,
  { rows, problems }: ReadList,
  kind: ListKind,
  name: string,
  who: string,
): void {
  if (problems.length > 0)
    throw new Refusal('list.problems', { problems: problems.map((problem) => problem.message).join('\n') }).with(
      problems,
    );
  audit.record({ who, action: 'list-imported', subject: name, after: `${kind} list, ${rows.length} serials` }, () =>
    line.addList(kind, name, rows),
  );
}

/** From one list, or else from all. Gives the lists' names. */
export function releaseHold(
  { audit, line }: Records,
  serial: string,
  { who, reason }: Decision,
  list?: string,
): string {
  const lists = line.holdOf(serial);
  if (lists === undefined) throw new Refusal('hold.none', { serial });
  if (list !== undefined && !line.isHeldBy(serial, list)) throw new Refusal('hold.other-list', { serial, list, lists });
  if (!reason.trim()) throw new Refusal('approval.reason');
  const before = list ?? lists;
  audit.record({ who, action: 'hold-released', subject: serial, before, after: reason }, () =>
    line.release(serial, list),
  );
  return before;
}
