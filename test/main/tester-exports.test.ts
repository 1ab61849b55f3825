import Database from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect, it } from 'vitest';
import { resultLabel } from '../../app/line/result-label.ts';
import { findOnPath } from '../../build/browser.js';
import { openBench, tempFolder } from '../support/bench.ts';
import { cli, cliJson, startCli } from '../support/cli.ts';
import { SERIAL, serialNumbered } from '../support/datasheets.ts';

const MODEL = 'V400HJ6-PE1';
const NOT_MADE = ['supply-current', 'vcom', 'power-sequence', 'rail-voltages', 'start-current', 'measured-off'];

/** One full run, and then one on the plant's tester. */
async function mixedDay() {
  const bench = await openBench();
  await bench.test(MODEL, { serial: serialNumbered(1) });
  await bench.call('bench.fixture', { external: true });
  const { run } = await bench.test(MODEL);
  await bench.station.close();
  const report = (...flags) => cli('report', '--date', '2026-03-10', '--data', bench.root, ...flags);
  return { data: bench.root, run, report };
}

it('tells the two kinds apart in every export, and names what was not checked', async () => {
  const { data, run, report } = await mixedDay();
  expect((await cliJson('history', SERIAL, '--data', data)).json).toMatchObject([
    { externalPower: true, checksNotMade: NOT_MADE },
  ]);
  const figures = JSON.parse((await report('--format', 'json')).stdout);
  expect(figures).toMatchObject({ units: 2, externalPower: true, externalRuns: { total: 1, pass: 1 } });
  expect(figures.checksNotMade.map(({ name }) => name)).toEqual(NOT_MADE.toSorted());
  expect(figures.measurements.filter(({ name }) => name === 'contrast')).toMatchObject([
    { externalPower: false, count: 1 },
    { externalPower: true, count: 1 },
  ]);

  for (const table of ['runs', 'measurements']) {
    const rows = parse((await report('--format', 'csv', '--table', table)).bytes, { bom: true, columns: true });
    const marks = rows.map((row) => `${row.serial} ${row.external_power} ${row.checks_not_made}`);
    expect([...new Set(marks)]).toEqual([`${serialNumbered(1)} false `, `${SERIAL} true ${NOT_MADE.join(', ')}`]);
  }
  const xlsx = Object.values(unzipSync((await report('--format', 'xlsx')).bytes)).map((part) => strFromU8(part));
  for (const text of [(await report('--format', 'html')).stdout, xlsx.join('')])
    expect(text).toMatch(/EXTERNAL POWER.*1 of 2 runs.*Vcom tuning/s);
  expect((await report('--format', 'csv', '--table', 'summary')).stdout).toMatch(/EXTERNAL POWER.*vcom/s);

  const [full, onTester] = JSON.parse((await cli('export', '--data', data)).stdout).map(({ metadata }) => metadata);
  expect(full).not.toHaveProperty('external_power');
  expect(onTester).toMatchObject({ external_power: true, checks_not_made: NOT_MADE });
  expect(resultLabel(run)).toMatch(/EXTERNAL POWER. Not checked: supply-current, vcom,/);
});

it.skipIf(!findOnPath(['pdftotext']))('says so on paper', async () => {
  const { data, report } = await mixedDay();
  const file = path.join(data, 'out.pdf');
  for (const make of [
    () => cli('certificate', SERIAL, '--data', data, '--out', file),
    () => report('--format', 'pdf', '--out', file),
  ]) {
    await make();
    expect(execFileSync('pdftotext', [file, '-']).toString()).toMatch(/EXTERNAL POWER.*Vcom tuning/s);
  }
});

it.each([
  ['a tester’s run made to look full', `checks_not_made = NULL`],
  ['a check taken off its list', `checks_not_made = '[]' WHERE checks_not_made IS NOT NULL`],
  ['an answer of the MES put in', `route = '{"answer":"accepted"}' WHERE seq = 1`],
])('has the chain find %s', async (_what, edit) => {
  const { data } = await mixedDay();
  expect((await cliJson('verify', '--data', data)).json.ok).toBe(true);
  new Database(path.join(data, 'station.db')).exec(`DROP TRIGGER no_update_runs; UPDATE runs SET ${edit}`).close();
  expect((await cliJson('verify', '--data', data)).json).toMatchObject({ ok: false });
});

it('a command whose input has ended aborts, and says not to unplug', async () => {
  const data = tempFolder({ 'station.yaml': 'fixture: { kind: external }' });
  const { child, ended } = startCli(['run', '--model', 'V400HJ6-PE1', '--serial', SERIAL, '--data', data, '--json']);
  child.stdin.end();
  const { stdout, stderr } = await ended;
  expect(JSON.parse(stdout)).toMatchObject({ outcome: 'aborted', externalPower: true });
  expect(stderr).toContain('DO NOT UNPLUG');
});
