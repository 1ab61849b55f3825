import { toHalfWidth } from '../labels/clean.ts';
import type { TableRow } from './list.ts';

export const SAMPLE_ROWS = 200;

const NUMBERED = '(?:number|numbers|num|no|nr|id|code|name|label|barcode)?';
const HEADINGS = {
  serial: new RegExp(
    `^(?:(?:panel|module|unit|product|lcd)?(?:serials?|sn|ser)${NUMBERED}|seriennummer|numérodesérie|(?:面板|产品|產品|模组|模組)?(?:序列号|序列號|流水号|流水號|串号|sn码|sn碼))$`,
  ),
  carton: new RegExp(`^(?:(?:carton|box|ctn|case|karton)${NUMBERED}|(?:外|纸|紙|卡通)?箱(?:号|號|码|碼)?)$`),
  model: new RegExp(
    `^(?:(?:panel|product)?(?:model|modell|modèle)${NUMBERED}|(?:产品|產品)?(?:型号|型號|机型|機型|机种|機種))$`,
  ),
};
/** These often head something else, such as a running number, so the cells below must agree. */
const DOUBTFUL_SERIAL = /^(?:barcode|序号|序號|条码|條碼)$/;

export type ColumnName = keyof typeof HEADINGS;

const normalise = (cell: string | number | undefined) =>
  toHalfWidth(String(cell ?? ''))
    .toLowerCase()
    .replace(/\(.*?\)/g, '')
    // "SN777003" is a serial, and no heading.
    .replace(/\d{3,}/g, 'digits')
    .replace(/[^\p{L}]/gu, '');

export const isSerialHeading = (cell: string | number | undefined): boolean =>
  HEADINGS.serial.test(normalise(cell)) || DOUBTFUL_SERIAL.test(normalise(cell));

export interface Layout {
  serial: number;
  carton: number | undefined;
  model: number | undefined;
  /** The index of the first row of data. */
  start: number;
  /** How much of the table was recognised, to choose between encodings and separators. */
  score: number;
  /** Two columns claim to be the serial. */
  ambiguous: boolean;
}

/** What a cell's content is, if anything. */
export type Recognise = (cell: string | number) => ColumnName | undefined;

/** A damaged serial in the first row must be reported, not skipped as a title. */
const couldBeSerial = (cell: string | number | undefined) =>
  /^[^\s]{8,}$/.test(String(cell ?? '').trim()) && /\d{2}/.test(String(cell));

function headingsIn({ cells }: TableRow) {
  const columns = (name: ColumnName) =>
    cells.flatMap((cell, index) => (HEADINGS[name].test(normalise(cell)) ? [index] : []));
  const [serial, carton, model] = [columns('serial'), columns('carton'), columns('model')];
  return {
    serial,
    carton: carton[0],
    model: model[0],
    count: [serial, carton, model].filter((found) => found.length > 0).length,
  };
}

/** Finds the columns by their headings, and by their content where there are none. */
export function findLayout(table: readonly TableRow[], recognise: Recognise): Layout | undefined {
  const sample = table.slice(0, SAMPLE_ROWS);
  const kinds = sample.map(({ cells }) => cells.slice(0, 100).map(recognise));
  const byContent = (name: ColumnName) => {
    const counts = new Map<number, number>();
    for (const row of kinds)
      row.forEach((kind, column) => kind === name && counts.set(column, (counts.get(column) ?? 0) + 1));
    return [...counts].sort((a, b) => b[1] - a[1]);
  };
  const serials = byContent('serial');
  const firstSerial = kinds.findIndex((row) => row.includes('serial'));
  const above = (firstSerial < 0 ? sample : sample.slice(0, firstSerial)).map((row, index) => ({
    index,
    ...headingsIn(row),
  }));
  // A title may also say "Serials", so the fullest row wins, and of those the lowest.
  const header = above
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.count - b.count)
    .at(-1);
  const serial = header?.serial[0] ?? serials[0]?.[0];
  if (serial === undefined) return undefined;

  const headed = header !== undefined && header.serial.length > 0;
  const start = headed
    ? header.index + 1
    : sample.findIndex((row, index) => index === firstSerial || couldBeSerial(row.cells[serial]));
  const data = kinds.slice(start);
  const model =
    header?.model ?? byContent('model').find(([column]) => data.some((row) => row[column] === 'model'))?.[0];
  // With no headings at all, the columns are taken to be in the usual order: serial, carton, model.
  const next = sample.slice(start).map(({ cells }) => String(cells[serial + 1] ?? '').trim());
  const usualPlace =
    !header &&
    model !== serial + 1 &&
    next.some((cell) => /\d/.test(cell)) &&
    next.every((cell) => /^[\w-]*$/.test(cell));
  const carton =
    header?.carton ??
    byContent('carton').find(([column]) => column !== serial)?.[0] ??
    (usualPlace ? serial + 1 : undefined);
  const score = 1000 * (header?.count ?? 0) + kinds.flat().filter(Boolean).length;
  return { serial, carton, model, start, score, ambiguous: (headed ? header.serial : serials).length > 1 };
}
