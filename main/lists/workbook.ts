import type { CellObject, ParsingOptions, WorkSheet } from '@e965/xlsx';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { MAX_LIST_BYTES, MAX_LIST_ROWS, MERGED, type Cell, type TableRow } from '../../app/lists/list.ts';
import { describe, Refusal } from '../../app/text/errors.ts';

export interface Sheet {
  name: string;
  isHidden: boolean;
  rows: Iterable<TableRow>;
  /** Filled as the rows are read. */
  comments: { row: number; column: number; text: string }[];
}

/** One more than Excel has. An ods file can ask for any number of copies of a row. */
const SHEET_ROWS = 1_048_577;

const OPTIONS: ParsingOptions = {
  ...{ dense: true, sheetRows: SHEET_ROWS, cellDates: true, cellNF: true, cellHTML: false, cellText: false },
  // A formula with no result is a stub. In HTML, "raw" keeps a serial from being read as a number.
  ...{ sheetStubs: true, raw: true },
};

const tooMany = () => new Refusal('list.too-many', { max: MAX_LIST_ROWS });

/** Refuses by the sizes in the archive's directory, and packs it again, as fflate never inflates past them. */
function repack(bytes: Buffer, file: string) {
  const isData = (name: string) => !/(^|\/)(media|pictures|embeddings|thumbnails)\//i.test(name);
  let total = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      total += isData(name) ? originalSize : 0;
      return false;
    },
  });
  if (total > MAX_LIST_BYTES) throw new Refusal('list.too-large', { file, megabytes: MAX_LIST_BYTES / 1e6 });
  const parts = unzipSync(bytes, { filter: ({ name }) => isData(name) });
  const content = parts['content.xml'];
  return {
    data: Buffer.from(zipSync(parts, { level: 0 }).buffer),
    hidden: content ? hiddenInOds(strFromU8(content)) : [],
  };
}

/** The library does not say which of an ods file's sheets are hidden. Gives their places. */
function hiddenInOds(xml: string): number[] {
  const styles = [...xml.matchAll(/style:name="([^"]*)"[^<]*<style:table-properties[^<>]*table:display="false"/g)];
  const isHidden = (tag: string) => styles.some(([, name]) => tag.includes(`table:style-name="${name}"`));
  return (xml.match(/<table:table [^<>]*/g) ?? []).flatMap((tag, index) => (isHidden(tag) ? index : []));
}

type Format = (format: string, value: number) => string;

function cellOf({ t: type, v: value, f: formula, z: format }: CellObject, show: Format): Cell {
  // Some programs store 0 for a formula that they have not worked out.
  if (formula && (type === 'z' || value === undefined || value === 0 || Number.isNaN(value))) return { formula };
  if (type === 'z' || value === undefined) return '';
  if (type === 'e') return value === 0x2a ? '#N/A' : '#ERROR';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString().slice(0, 10);
  // A serial's fixed start, or a box number's zeros, may be in the cell's format alone.
  if (typeof value === 'number' && typeof format === 'string' && /^(?:"[\w-]*"|\\[\w-])*00+$/.test(format))
    return show(format, value);
  return typeof value === 'number' ? value : String(value);
}

function* rowsOf(sheet: WorkSheet, comments: Sheet['comments'], show: Format): Iterable<TableRow> {
  const data: (CellObject[] | undefined)[] = sheet['!data'] ?? [];
  const merges = (sheet['!merges'] ?? []).filter(({ s, e }) => e.r > s.r).sort((a, b) => b.s.r - a.s.r);
  const mergedUntil = new Map<number, number>();
  for (let index = 0; index < data.length; index++) {
    for (let merge = merges.at(-1); merge && merge.s.r < index; merge = merges.at(-1))
      mergedUntil.set(merge.s.c, merges.pop()?.e.r ?? 0);
    const cells: Cell[] = [];
    // By its keys, as a row with one cell far to the right is nearly all holes.
    for (const [key, cell] of Object.entries(data[index] ?? [])) {
      if (!cell) continue;
      cells[Number(key)] = cellOf(cell, show);
      for (const { t: text = '' } of cell.c ?? []) comments.push({ row: index + 1, column: Number(key), text });
    }
    if (cells.length === 0) continue;
    for (const [column, last] of mergedUntil) if (index <= last) cells[column] ||= MERGED;
    data[index] = undefined;
    yield { number: index + 1, cells };
  }
}

/** One table, with a row for each line outside the file's own tables, which the library would drop. */
function asOneTable(html: string): string {
  const body = html.replace(/<(script|style|head)\b[^<>]*>[^]*?(?:<\/\1\s*>|$)|<!--[^]*?(?:-->|$)/gi, '');
  const rows = body.split(/(?=<tr\b)|<\/tr\s*>|<\/?table\b[^<>]*>/i).flatMap((piece) => {
    if (/^<tr\b/i.test(piece) && /<\/t[dh]\s*>\s*$/i.test(piece)) return `${piece}</tr>`;
    const lines = piece.split(/<(?:br|\/?p|\/?div|\/?h\d|li)\b[^<>]*>/i);
    const cellsOf = (line: string) => line.split(/<t[dh]\b[^<>]*>/i).slice(/^<tr\b/i.test(line) ? 1 : 0);
    return lines
      .map((line) => cellsOf(line).map((cell) => cell.replace(/<[^<>]*>/g, '').trim()))
      .flatMap((cells) => (cells.some(Boolean) ? `<tr><td>${cells.join('</td><td>')}</td></tr>` : []));
  });
  return `<table>${rows.join('')}</table>`;
}

/** Takes the bytes of a binary or zipped workbook, or the text of an HTML or XML one. */
export async function readSheets(source: Buffer | { html: string } | { xml: string }, file: string): Promise<Sheet[]> {
  const { read, SSF } = await import('@e965/xlsx');
  try {
    const zip = Buffer.isBuffer(source) && source.toString('latin1', 0, 2) === 'PK' ? repack(source, file) : undefined;
    const book = Buffer.isBuffer(source)
      ? read(zip?.data ?? source, OPTIONS)
      : read('html' in source ? asOneTable(source.html) : source.xml, { ...OPTIONS, type: 'string' });
    return book.SheetNames.map((name, index) => {
      const sheet = book.Sheets[name];
      // The library drops a sheet that it cannot parse, and the rows past its limit, without a word.
      if (!sheet) throw new Error(`its sheet "${name}" is damaged`);
      if (sheet['!data']?.at(-1)?.some(({ t }: CellObject) => t !== 'z') && sheet['!data'].length >= SHEET_ROWS)
        throw tooMany();
      const comments: Sheet['comments'] = [];
      const isHidden = Boolean(book.Workbook?.Sheets?.[index]?.Hidden) || Boolean(zip?.hidden.includes(index));
      return { name, isHidden, rows: rowsOf(sheet, comments, SSF.format), comments };
    });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const detail = describe(error).slice(0, 200);
    throw /password|encrypt/i.test(detail) ? new Refusal('list.password') : new Refusal('list.unreadable', { detail });
  }
}
