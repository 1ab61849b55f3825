import fs from 'node:fs';
import type { LabelContext } from '../../app/labels/decode.ts';
import { CellReader } from '../../app/lists/cells.ts';
import { ListReader } from '../../app/lists/list-reader.ts';
import { MAX_LIST_BYTES, type ListKind, type ReadList } from '../../app/lists/list.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import { Refusal } from '../../app/text/errors.ts';
import { withUserFile } from '../data/files.ts';
import { readDelimited } from './delimited.ts';
import { textOf, type Pieces } from './text-file.ts';
import { readSheets, type Sheet } from './workbook.ts';

const PIECE_BYTES = 32_768;
/** A zip archive, a compound file, or Excel's oldest kind. */
const BINARY_WORKBOOK = /^(?:504b0304|d0cf11e0|090[0248]..00)/;

/** A file's path, or its bytes. */
export type ListFile = string | Uint8Array;

function piecesOf(source: ListFile, file: string): Pieces {
  if (typeof source !== 'string' && source.length > MAX_LIST_BYTES)
    throw new Refusal('file.too-large', { file, megabytes: MAX_LIST_BYTES / 1e6 });
  const pieceAt = (start: number) => {
    if (typeof source !== 'string') return Buffer.from(source.subarray(start, start + PIECE_BYTES));
    return withUserFile(source, MAX_LIST_BYTES, (descriptor) => {
      const piece = Buffer.allocUnsafe(PIECE_BYTES);
      return piece.subarray(0, fs.readSync(descriptor, piece, 0, PIECE_BYTES, start));
    });
  };
  return function* () {
    for (let start = 0, piece = pieceAt(0); piece.length > 0; piece = pieceAt((start += piece.length))) yield piece;
  };
}

function readWorkbook(reader: ListReader, sheets: Sheet[], hasNames = true): ReadList {
  for (const { name, isHidden, rows, comments } of sheets) {
    if (isHidden) {
      reader.skipHiddenSheet(name, rows);
      continue;
    }
    reader.beginSheet(hasNames ? name : null);
    for (const row of rows) reader.add(row);
    for (const { row, column, text } of comments) reader.addComment(row, column, text);
    reader.endSheet();
  }
  return reader.finish();
}

/** A file is known by its content, not its name. */
export async function readList(
  source: ListFile,
  file: string,
  kind: ListKind,
  context: LabelContext<Profile>,
): Promise<ReadList> {
  const reader = new ListReader(kind, context);
  const pieces = piecesOf(source, file);
  const [head] = pieces();
  if (BINARY_WORKBOOK.test(head?.toString('hex', 0, 4) ?? ''))
    return readWorkbook(reader, await readSheets(Buffer.concat([...pieces()]), file));

  const { start, whole, lines } = textOf(pieces);
  if (/^%PDF|^MIME-Version|^\{\\rtf|\0/.test(start)) throw new Refusal('list.not-a-table');
  const isMarkup = start.trimStart().startsWith('<');
  if (isMarkup && /<(?:(?:\w+:)?Workbook|office:document)\b/.test(start))
    return readWorkbook(reader, await readSheets({ xml: whole().trimStart() }, file));
  if (isMarkup && /<(?:html|table|body|meta|head)\b/i.test(start))
    return readWorkbook(reader, await readSheets({ html: whole() }, file), false);
  reader.beginSheet(null);
  await readDelimited(lines, new CellReader(context), (row) => reader.add(row));
  reader.endSheet();
  return reader.finish();
}
