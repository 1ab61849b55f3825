import * as XLSX from '@e965/xlsx';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { makeFolder } from '../support/folders.ts';
import { measureCli, report, sizeOr } from './support.ts';

const ROWS = sizeOr(500_000);
const count = (number) => String(number % 10_000).padStart(4, '0');
const rowsOf = (length) =>
  Array.from({ length }, (_, index) => [
    `AB12C345${1 + Math.floor(index / 100_000)}J${Math.floor(index / 10_000) % 10}${count(index)}`,
    `AB12C3451${1 + Math.floor(index / 150_000)}${count(Math.floor(index / 15))}`,
    'V400DJ1-KS5',
  ]);
const csv = (heading, more) => [heading, ...rowsOf(ROWS).map((row, index) => row.join() + more(index))].join('\r\n');

function xlsx() {
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(rowsOf(0.4 * ROWS), { dense: true }));
  return XLSX.write(book, { type: 'buffer', compression: true, bookSST: true });
}

it.each([
  ['CSV, three columns', () => csv('Serial,Carton,Model', () => ''), 0, 300],
  [
    'CSV, 50 MB with remarks',
    () => csv('序列号,箱号,型号,No,PO,备注', (n) => `,${n},PO${45e8 + n},"检验合格 ${n} passed at OQC"`),
    0,
    300,
  ],
  ['CSV, a row too many', () => csv('AB12C345BJ10042', () => ''), 2, 300],
  ['xlsx, 40 % of the rows', xlsx, 0, undefined],
])('%s', async (name, make, status, targetMb) => {
  const folder = makeFolder({ list: make() }, onTestFinished);
  const { ended, ms, peakMb } = await measureCli(['import', path.join(folder, 'list'), '--data', folder]);
  expect(ended.status, ended.stderr).toBe(status);
  report(`${name}: peak memory`, peakMb, 'MB', targetMb);
  report(`${name}: time`, ms / 1000, 's');
});
