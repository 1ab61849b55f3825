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
  ['report.pdf', ALL, 10],
  ['measurements.csv', [...ALL, '--table', 'measurements'], undefined],
  ['openhtf.jsonl', ['export'], undefined],
  ['report.xlsx', ALL, 100],
])('every run to %s', async (name, args, targetSeconds) => {
  const file = path.join(root, name);
  const { ended, ms, cpuMs, silentMs, peakMb } = await measureCli([
    ...args,
    '--data',
    root,
    '--out',
    file,
    '--progress',
  ]);
  expect(ended.status, ended.stderr).toBe(0);
  report(`${RUNS} runs to ${name}: peak memory`, peakMb, 'MB', 300);
  report(`${RUNS} runs to ${name}: time`, ms / 1000, 's', targetSeconds);
  report(`${RUNS} runs to ${name}: CPU time`, cpuMs / 1000, 's');
  report(`${RUNS} runs to ${name}: longest wait for progress`, silentMs / 1000, 's');
  report(`${RUNS} runs to ${name}: file`, fs.statSync(file).size / 1e6, 'MB');
  fs.rmSync(file);
});
