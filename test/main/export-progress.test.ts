import fs from 'node:fs';
import path from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { workbook } from '../../main/reports/spreadsheet.ts';
import { openBench, tempFolder } from '../support/bench.ts';
import { cli, startCli } from '../support/cli.ts';
import { makeFolder } from '../support/folders.ts';
import { storeRuns } from '../support/plant.ts';

const ALL = ['report', '--from', '2000-01-01', '--to', '2999-12-31'];
const EACH_PERCENT = Array.from({ length: 100 }, (_, percent) => percent);

const cleanUps = [];
let data;
beforeAll(() => storeRuns((data = makeFolder({}, (cleanUp) => cleanUps.push(cleanUp))), 3000));
afterAll(() => cleanUps.forEach((cleanUp) => cleanUp()));

it('prints every percent of a workbook once, and only when asked', async () => {
  const write = (...flags) => cli(...ALL, '--data', data, '--out', path.join(tempFolder(), 'all.xlsx'), ...flags);
  expect((await write('--progress')).stderr).toBe(EACH_PERCENT.map((percent) => `${percent} %\n`).join(''));
  expect(await write()).toMatchObject({ status: 0, stderr: '' });
});

it.skipIf(process.platform === 'win32').each(['xlsx', 'pdf'])('leaves no %s after Ctrl+C', async (format) => {
  const out = tempFolder();
  const { child, printed, ended } = startCli([
    ...ALL,
    '--data',
    data,
    '--out',
    path.join(out, `all.${format}`),
    '--progress',
  ]);
  await printed(/^1 %/m);
  child.kill('SIGINT');
  expect([await ended, fs.readdirSync(out)]).toMatchObject([
    { status: 2, stderr: expect.stringMatching(/cancelled/) },
    [],
  ]);
});

it('shows the screen a rising percent, and cancels from there', async () => {
  const { station, call } = await openBench({ folder: data });
  await call('bench.act-as', { role: 'lead' });
  const seen = [];
  station.publisher.subscribe(({ taskPercent }) => {
    if (taskPercent !== null) seen.push(taskPercent);
    if (taskPercent > 0) void call('report.cancel');
  });
  await expect(call('report.export', { scope: {}, format: 'xlsx' })).rejects.toThrow(/cancelled/);
  expect([seen.toSorted((a, b) => a - b), seen.at(-1) > 0, station.reports.percent]).toEqual([seen, true, null]);
});

it('writes wide rows, long cells and rows of any number, and keeps the place of a sheet that is made last', async () => {
  const wide = Array.from({ length: 40 }, (_, column) => [column, `文${column}`, column % 2 === 0][column % 3]);
  const rows = [wide, ['长'.repeat(300_000), null, '<&>'], ...Array.from({ length: 10_001 }, (_, at) => [at, 'same'])];
  const made = [];
  function* rowsOf(name, all) {
    made.push(name);
    for (const cells of all) yield { cells };
  }
  const sheets = [
    { name: 'First', widths: [9], rows: rowsOf('First', [[1]]), isMadeLast: true },
    { name: 'Second', widths: [9], rows: rowsOf('Second', rows) },
  ];
  const [first, second] = await readWorkbook(Buffer.concat([...workbook(sheets)]));
  expect([made, first.sheet, first.data]).toEqual([['Second', 'First'], 'First', [[1]]]);
  expect(second.data.map((row, at) => row.slice(0, rows[at].length))).toEqual(rows);
});
