import { parse } from 'csv-parse/sync';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { findOnPath } from '../../build/browser.js';
import { workbook } from '../../main/reports/spreadsheet.ts';
import { measurementsOf, openBench, tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { serialNumbered } from '../support/datasheets.ts';

const MODEL = 'S500DJ2-KS5';
const SHIFT = { from: '2026-03-10', to: '2026-03-10', shift: 'C' };
const OPERATOR = '=王小明<b>&"';
/** Excel would read this as 1.2 × 10¹⁰⁰⁴². */
const NUMERIC = '0012000511E0042';

// Shift C of 10 March, in Taipei: serial, local time and fault.
const STORY = [
  [1, '10T15:00', 'line'], // The shift before: so serial 1's pass below is a retest, not a first pass.
  [1, '10T22:00'],
  [2, '10T23:00'],
  [3, '10T23:30', 'overcurrent'],
  [3, '11T00:10'],
  [4, '11T01:00', 'bus-glitch'], // An error is no first pass, so the next run is.
  [4, '11T01:05'],
  [5, '11T02:00', 'line'],
  [6, '11T03:00', 'bus-glitch'], // Never judged, so no unit.
  [NUMERIC, '11T05:59'],
  [5, '11T06:00'], // The next shift: it does not mend this one's final yield.
];
// Worked out from the story. Units: 1 to 5 and NUMERIC. First pass: 2 ✓, 3 ✕, 4 ✓, 5 ✕, NUMERIC ✓. Finally only 5 fails.
const FIGURES = {
  units: 6,
  firstPass: { tested: 5, passed: 3 },
  finalPassed: 5,
  retests: 2,
  runs: { total: 9, pass: 5, fail: 2, error: 2, aborted: 0 },
};

async function playStory(config = {}) {
  const bench = await openBench({ config: { timeZone: 'Asia/Taipei', ...config } });
  for (const [id, time, fault] of STORY) {
    const serial = id === NUMERIC ? id : serialNumbered(id);
    await bench.test(MODEL, {
      serial,
      fault,
      operator: OPERATOR,
      job: id === 2 ? 'WO2' : 'WO1',
      cartonFor: () => (id === 3 ? 'BOX3' : null),
      startedAtMs: Date.parse(`2026-03-${time}:00+08:00`),
    });
  }
  const write = async (format, ...flags) => {
    const file = path.join(bench.root, `report.${format}`);
    expect(
      (await cli('report', '--data', bench.root, '--date', SHIFT.from, '--shift', 'c', '--out', file, ...flags)).status,
    ).toBe(0);
    return file;
  };
  return { ...bench, write, figures: (scope) => bench.station.reports.figures(scope) };
}

it('counts a shift as worked out separately, and any range, job or carton', async () => {
  const { figures } = await playStory();
  const report = await figures(SHIFT);
  expect(report).toMatchObject({
    ...FIGURES,
    simulated: true,
    operators: [OPERATOR],
    jobs: ['WO1', 'WO2'],
    shift: { start: '2026-03-10T14:00:00.000Z' },
  });
  expect(report.perHour.map(({ hour, pass, fail, other }) => `${hour.slice(11)} ${pass}${fail}${other}`)).toEqual([
    '22:00 100',
    '23:00 110',
    '00:00 100',
    '01:00 101',
    '02:00 010',
    '03:00 001',
    '05:00 100',
  ]);
  expect(report.pareto.map(({ name, count }) => `${name} ${count}`).sort()).toEqual([
    'icc-black 1',
    'line 1',
    'power-black 1',
  ]);
  expect(report.failed.map(({ serial, passedLater }) => [serial, passedLater])).toEqual([
    [serialNumbered(3), true],
    [serialNumbered(5), false],
  ]);
  expect(report.lots.date).toMatchObject([
    { value: '2025-01-01', tested: 1, failed: 0 },
    { value: '2025-11-18', tested: 4, failed: 2 },
  ]);
  expect(report.measurements.filter(({ cpk, ppk }) => cpk !== null || ppk !== null)).toEqual([]);

  expect(await figures({ from: '2026-03-10', to: '2026-03-11' })).toMatchObject({
    units: 6,
    firstPass: { tested: 6, passed: 3 },
    finalPassed: 6,
  });
  expect([(await figures({ job: 'wo2' })).units, (await figures({ carton: 'box-3' })).runs.total]).toEqual([1, 2]);
});

it('gives Cpk and Ppk as calculated from the stored readings', async () => {
  const bench = await openBench();
  const values = [];
  for (let seed = 0; seed < 30; seed++)
    values.push(measurementsOf((await bench.test(MODEL, { seed, serial: serialNumbered(seed) })).run).luminance.value);
  const sum = (list) => list.reduce((total, value) => total + value);
  const mean = sum(values) / 30;
  const sigma = Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / 29);
  const within = sum(values.slice(1).map((value, index) => Math.abs(value - values[index]))) / 29 / 1.128;
  const row = (await bench.station.reports.figures({})).measurements.find(({ name }) => name === 'luminance');
  const near = (value) => expect.closeTo(value, 1.9);
  expect(row).toMatchObject({
    count: 30,
    assumed: true,
    mean: near(mean),
    sigma: near(sigma),
    cpk: near((mean - 400) / 3 / within),
    ppk: near((mean - 400) / 3 / sigma),
  });
});

it('leaves past shifts alone when the schedule changes', async () => {
  const bench = await playStory();
  await bench.station.services.editor.change(
    { timeZone: 'UTC', shifts: [{ name: 'All', start: '00:00', end: '00:00' }] },
    'test',
  );
  expect(await bench.figures(SHIFT)).toMatchObject({
    ...FIGURES,
    timeZone: 'Asia/Taipei',
    shift: { start: '2026-03-10T14:00:00.000Z' },
  });
});

describe('every format has the same numbers, and users’ text stays text', () => {
  it('in CSV and HTML', async () => {
    const { write } = await playStory({ reports: { separator: ';' } });
    const bytes = fs.readFileSync(await write('csv'));
    const rows = parse(bytes, { bom: true, columns: true, delimiter: ';' });
    expect([bytes.subarray(0, 10).toString(), rows.length, rows[0].operator]).toEqual([
      '\uFEFFserial;',
      9,
      `'${OPERATOR}`,
    ]);
    expect(rows.filter((row) => row.first_judged === 'true').map(({ outcome }) => outcome)).toEqual([
      'pass',
      'fail',
      'pass',
      'fail',
      'pass',
    ]);
    expect(fs.readFileSync(await write('csv', '--table', 'summary'), 'utf8')).toContain(
      'Units;6\r\nFirst-pass yield;0.6\r\n',
    );
    expect(fs.readFileSync(await write('csv', '--table', 'measurements'), 'utf8')).toMatch(
      /icc-black;[\d.]+;A;0.445;1.07;min;fail/,
    );

    const html = fs.readFileSync(await write('html'), 'utf8');
    expect(html).toMatch(/SIMULATED.*Units<b>6<.*60.0 %.*83.3 %.*=王小明&#60;b&#62;&#38;&#34;.*<svg/s);
    expect(html).not.toMatch(/<script|src=|href=/);
  });

  it('in xlsx, in typed cells', async () => {
    const [summary, runs, measurements] = await readWorkbook(await (await playStory()).write('xlsx'));
    expect([summary.sheet, runs.sheet, measurements.sheet]).toEqual(['Summary', 'Runs', 'Measurements']);
    expect(summary.data.slice(2, 5).map((row) => row.slice(0, 2))).toEqual([
      ['Units', 6],
      ['First-pass yield', 0.6],
      ['Final yield', 5 / 6],
    ]);
    const last = Object.fromEntries(runs.data[0].map((column, index) => [column, runs.data.at(-1)[index]]));
    expect(last).toMatchObject({ serial: NUMERIC, attempt: 1, simulated: true, operator: OPERATOR });
    expect(Math.abs(last.started - Date.parse('2026-03-11T05:59:00Z'))).toBeLessThan(2);
  });

  it('as LibreOffice and poppler read them', async ({ skip }) => {
    skip(!findOnPath(['soffice']) || !findOnPath(['pdftotext']), 'it needs LibreOffice and poppler-utils');
    const { write, root } = await playStory();
    const allSheets = 'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1';
    execFileSync('soffice', [
      `-env:UserInstallation=file://${root}/office`,
      '--headless',
      '--convert-to',
      allSheets,
      '--outdir',
      root,
      await write('xlsx'),
    ]);
    expect(parse(fs.readFileSync(path.join(root, 'report-Runs.csv')), { columns: true }).at(-1)).toMatchObject({
      serial: NUMERIC,
      operator: OPERATOR,
      started: '2026-03-11 05:59:00',
    });

    const textOf = (file) => execFileSync('pdftotext', ['-layout', file, '-'], { encoding: 'utf8' });
    expect(textOf(await write('pdf'))).toMatch(
      /SIMULATED.*6\s+60.0 %\s+83.3 %\s+2\s+2\s+0.*=王小明<b>&".*Line lead\s+Quality\s+Date/s,
    );
    for (const model of ['V400DJ1-KS5', 'V420DK1-PS1']) {
      const data = ['--data', tempFolder({ 'station.yaml': 'simulator: { vcomChip: ISL45041 }' })];
      await cli('run', '--sim', '--fast', '--model', model, '--serial', NUMERIC, '--recipe', 'audit', ...data);
      await cli('certificate', NUMERIC, '--out', path.join(root, 'one.pdf'), ...data);
      expect(textOf(path.join(root, 'one.pdf'))).toMatch(/^Test certificate[^\f]*PASS[^\f]*≥ 3500[^\f]*1 \/ 1\s*\f$/);
    }
  });
});

it('continues a long table on a further sheet', async () => {
  const rows = [1, 2, 3, 4, 5].map((number) => ({ cells: [number] }));
  const sheets = await readWorkbook(
    Buffer.concat([...workbook([{ name: 'N', widths: [9], columns: ['n'], rows }], 3)]),
  );
  expect(sheets.map(({ sheet, data }) => [sheet, data.flat()])).toEqual([
    ['N', ['n', 1, 2]],
    ['N 2', ['n', 3, 4]],
    ['N 3', ['n', 5]],
  ]);
});

it('exports OpenHTF records, the same bytes each time', async () => {
  const { root } = await playStory();
  const [first, second] = [
    await cli('export', '--format', 'openhtf', '--data', root),
    await cli('export', '--data', root),
  ];
  const records = JSON.parse(first.stdout);
  expect([first.stdout === second.stdout, records.map(({ outcome }) => outcome[0]).join('')]).toEqual([
    true,
    'FPPFPEPFEPP',
  ]);
  expect(records[3]).toMatchObject({
    dut_id: serialNumbered(3),
    start_time_millis: Date.parse('2026-03-10T15:30:00Z'),
    code_info: { name: '' },
    metadata: { operated_by: OPERATOR, part_number: MODEL, simulated: true },
  });
  expect(records[3].phases[1]).toMatchObject({
    outcome: 'FAIL',
    result: { phase_result: 'CONTINUE' },
    codeinfo: { name: '' },
  });
  expect(records[3].phases[1].measurements['icc-black']).toMatchObject({
    outcome: 'FAIL',
    validators: ['0.445 <= x <= 1.07'],
    units: { code: 'AMP' },
    docstring: 'Assumed limit: min',
  });
  expect(records[3].phases.at(-1).outcome).toBe('SKIP');
  expect([
    (await cliJson('export', '--out', path.join(root, 'out'), '--job', 'WO2', '--data', root)).json.runs,
    fs.readdirSync(path.join(root, 'out')).length,
  ]).toEqual([1, 1]);
});

it('writes each ended shift by itself, catches up, and retries a missing share or a blocked file while testing goes on', async () => {
  const share = path.join(tempFolder(), 'share');
  const bench = await playStory({ name: '../线 1', reports: { folder: share, formats: ['csv', 'json'] } });
  const later = async (instant) => {
    bench.clock.setWall(Date.parse(instant));
    await new Promise((resolve) => bench.clock.at(bench.clock.now() + 31_000, resolve));
    await bench.station.tick();
    await bench.station.maintenance.idle();
    return bench.state().warnings.filter(({ key }) => key === 'trouble.report').length;
  };
  expect(await later('2026-03-11T07:00:00+08:00')).toBe(1);
  expect((await bench.test(MODEL, { serial: serialNumbered(9) })).run.outcome).toBe('pass');

  const blocked = path.join(share, '_线_1_2026-03-10_B_simulated.csv');
  fs.mkdirSync(blocked, { recursive: true });
  expect([await later('2026-03-11T08:00:00+08:00'), fs.readdirSync(share).length]).toEqual([1, 4]);
  fs.rmdirSync(blocked);
  expect(await later('2026-03-14T08:00:00+08:00')).toBe(0);
  expect(
    fs
      .readdirSync(share)
      .filter((name) => !name.endsWith('json'))
      .map((name) => name.slice(5, 17)),
  ).toEqual(['2026-03-10_B', '2026-03-10_C', '2026-03-11_A']);
  expect(JSON.parse(fs.readFileSync(blocked.replace(/B_simulated.csv/, 'C_simulated.json'), 'utf8'))).toMatchObject(
    FIGURES,
  );
});
