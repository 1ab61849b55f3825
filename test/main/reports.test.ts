import { parse } from 'csv-parse/sync';
import fs from 'node:fs';
import path from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { workbook } from '../../main/reports/spreadsheet.ts';
import { measurementsOf, openBench, tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { FIGURES, MODEL, NUMERIC, OPERATOR, playStory, SHIFT } from '../support/shift-story.ts';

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
    expect(last).toMatchObject({ Serial: NUMERIC, Attempt: 1, Simulated: true, Operator: OPERATOR });
    expect(Math.abs(last.Started - Date.parse('2026-03-11T05:59:00Z'))).toBeLessThan(2);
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
