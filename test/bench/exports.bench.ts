import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { folderWithRuns } from './stored-runs.ts';
import { measureCli, report, sizeOr } from './support.ts';

const RUNS = sizeOr(300_000);
const ALL = ['report', '--from', '2000-01-01', '--to', '2999-12-31'];

const cleanUps = [];
let root;
beforeAll(async () => ({ root } = await folderWithRuns(RUNS, (cleanUp) => cleanUps.push(cleanUp))));
afterAll(() => cleanUps.forEach((cleanUp) => cleanUp()));

it.each([
  ['report.pdf', ALL],
  ['measurements.csv', [...ALL, '--table', 'measurements']],
  ['openhtf.jsonl', ['export']],
  ['report.xlsx', ALL],
])('every run to %s', async (name, args) => {
  const file = path.join(root, name);
  const { ended, ms, peakMb } = await measureCli([...args, '--data', root, '--out', file]);
  expect(ended.status, ended.stderr).toBe(0);
  report(`${RUNS} runs to ${name}: peak memory`, peakMb, 'MB', 300);
  report(`${RUNS} runs to ${name}: time`, ms / 1000, 's');
  report(`${RUNS} runs to ${name}: file`, fs.statSync(file).size / 1e6, 'MB');
  fs.rmSync(file);
});
