import * as XLSX from '@e965/xlsx';
import { readList } from '../../main/lists/read-list.ts';
import { loadProfiles } from '../../main/settings/load-settings.ts';

const shipped = loadProfiles();
export const FREE_MODEL = 'NB140-X1';
const profiles = [...shipped, { ...shipped[0], model: FREE_MODEL, labels: {} }];

export const read = (content, kind = 'packing', withFreeModel = false) =>
  readList(Buffer.from(content), 'list', kind, {
    profiles: withFreeModel ? profiles : shipped,
    today: '2026-03-10',
  }).then((list) => ({ ...list, rows: [...list.rows] }));

const LABELS = {
  s: (n) => `KD07R215AH2${String(500 + n).padStart(4, '0')}`,
  c: (n) => `KD07R215AH${String(70 + n).padStart(4, '0')}`,
};
const MODELS = { m1: 'V420DK1-PS1', m2: 'S500DJ2-KS5' };

/** Writes out s1, c1 and m1 as a serial, a carton and a model. */
export const spelt = (text) =>
  text.replace(/\b([sc])(\d+)\b|\bm[12]\b/g, (short, kind, number) =>
    kind ? LABELS[kind](Number(number)) : MODELS[short],
  );

/** "s1 c1 m1" for each row, with "-" for none. */
export const rowsOf = (text) =>
  spelt(text)
    .split(', ')
    .map((row) => row.split(' '))
    .map(([serial, carton = '-', model = '-']) => ({
      serial,
      carton: carton === '-' ? null : carton,
      model: model === '-' ? null : model,
    }));

/** Each sheet is lines of cells with commas between them. `change` gets the workbook before it is written. */
export function workbook(sheets, bookType = 'xlsx', change = () => undefined) {
  const book = XLSX.utils.book_new();
  for (const [name, text] of Object.entries(sheets)) {
    const cellOf = (cell) => (cell === '' ? undefined : /^\d+$/.test(cell) ? Number(cell) : cell);
    const rows = spelt(text)
      .split('\n')
      .map((line) => line.split(',').map(cellOf));
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), spelt(name));
  }
  change(book);
  return XLSX.write(book, { type: 'buffer', bookType, compression: true });
}
