import Database from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { expect, it, onTestFinished } from 'vitest';
import { findOnPath } from '../../build/browser.js';
import { openBench } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { configure, SECRET_FILES, startMes } from '../support/plant.ts';

const MODEL = 'S500DJ2-KS5';
/** Slot, panel and fault. Panel 7 fails in slot 2, and then passes in slot 1. */
const STORY = [
  ...[1, 2, 3, 4, 5, 6].map((panel) => [1, panel]),
  [2, 7, 'overcurrent'],
  [2, 8, 'line'],
  [2, 9, 'overcurrent'],
  [2, 10, 'overcurrent'],
  [2, 11, 'bus-glitch'],
  [2, 11],
  [1, 7],
];

async function play(story) {
  const bench = await openBench({ simulatedSlots: 2, files: SECRET_FILES });
  const runs = [];
  for (const [number, panel, fault] of story) {
    const slot = bench.station.slots.all[number - 1];
    const { finished } = await bench.start(MODEL, { slot, serial: serialNumbered(panel), fault });
    runs.push(await finished);
  }
  const report = (...flags) => cli('report', '--date', '2026-03-10', '--data', bench.root, ...flags);
  return { ...bench, runs, report };
}

it('counts each slot apart, and marks the bad one', async () => {
  const { report } = await play(STORY);
  // Slot 2: 4 fails where slot 1's rate, taken as 1 in 8, gives 0.625 ± 0.74.
  expect(JSON.parse((await report()).stdout).bySlot).toEqual([
    {
      ...{ station: null, slot: 1, runs: { total: 7, pass: 7, fail: 0, error: 0, aborted: 0 } },
      ...{ firstPass: { tested: 6, passed: 6 }, firstPassYield: 1, topFailingStep: null, standsOut: false },
    },
    {
      ...{ station: null, slot: 2, runs: { total: 6, pass: 1, fail: 4, error: 1, aborted: 0 } },
      ...{ firstPass: { tested: 5, passed: 1 }, firstPassYield: 0.2, standsOut: true },
      topFailingStep: { step: 'supply-current', count: 3 },
    },
  ]);
  expect((await report('--format', 'csv', '--table', 'summary')).stdout).toContain(
    'Top failing step,\r\n1,7,1,0,,\r\n2,6,0.2,1,supply-current (3),◀ stands out\r\n',
  );
  expect((await report('--format', 'html', '--language', 'zh')).stdout).toMatch(/各槽位.*20.0 %.*\(3\).*异常/s);
  const [summary, ...tables] = await readWorkbook((await report('--format', 'xlsx')).bytes);
  expect(summary.data.map((row) => row.slice(0, 5))).toContainEqual([2, 6, 0.2, 1, 'Supply current (3)']);
  for (const { data } of tables) expect([...new Set(data.map((row) => row.at(-1)))]).toEqual(['Slot', 1, 2]);
});

it('names the slot in every export of a run', async () => {
  const { report, root, station } = await play(STORY.slice(5, 7));
  await station.close();
  for (const table of ['runs', 'measurements']) {
    const [columns, ...rows] = parse((await report('--format', 'csv', '--table', table)).bytes, { bom: true });
    expect([columns.at(-1), ...new Set(rows.map((row) => `${row[0]} ${row.at(-1)}`))]).toEqual([
      'slot',
      `${serialNumbered(6)} 1`,
      `${serialNumbered(7)} 2`,
    ]);
  }
  expect((await cliJson('history', serialNumbered(7), '--data', root)).json).toMatchObject([{ slot: 2 }]);
  const records = JSON.parse((await cli('export', '--data', root)).stdout);
  expect(records.map(({ metadata }) => metadata.slot)).toEqual([undefined, 2]);

  const mes = await startMes(onTestFinished);
  for (const body of [undefined, { sn: '{{serial}}', result: '{{outcome}}', slot: '{{slot}}' }]) {
    configure(root, { plant: { http: { ...mes.config, body } } });
    await cli('sync', '--resend', '--data', root);
    expect(mes.requests.splice(0).map(({ run }) => run.slot)).toEqual([1, 2]);
  }
});

it('says nothing of slots to people while there is only one', async () => {
  const { report, call, runs } = await play(STORY.slice(0, 1));
  expect(JSON.parse((await report()).stdout).bySlot).toMatchObject([{ slot: 1, runs: { total: 1 } }]);
  expect((await report('--format', 'html')).stdout).not.toMatch(/slot/i);
  await call('bench.act-as', { role: 'lead' });
  expect(await call('run.read', { id: runs[0].id })).toMatchObject({ slot: 1, namesSlot: false });
});

it.skipIf(!findOnPath(['pdftotext'])).each([
  [[[1, 1]], undefined],
  [[[2, 1]], '2'],
  [STORY.slice(0, 7), '1'],
])('names the slot on a certificate once the station has used a further one (%#)', async (story, named) => {
  const { root } = await play(story);
  const file = path.join(root, 'out.pdf');
  await cli('certificate', serialNumbered(1), '--data', root, '--out', file);
  expect(/Slot +(\d+)/.exec(execFileSync('pdftotext', ['-layout', file, '-']).toString())?.[1]).toBe(named);
});

it.each(['slot = 1', 'slot = 2', 'slot = 3 WHERE slot = 2'])('has the chain find "SET %s"', async (edit) => {
  const { root, station } = await play(STORY.slice(5, 7));
  await station.close();
  expect((await cliJson('verify', '--data', root)).json.ok).toBe(true);
  new Database(path.join(root, 'station.db')).exec(`DROP TRIGGER no_update_runs; UPDATE runs SET ${edit}`).close();
  expect((await cliJson('verify', '--data', root)).json.ok).toBe(false);
});
