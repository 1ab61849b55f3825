import { parse } from 'csv-parse/sync';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { loosenedIn } from '../../app/config/loosened.ts';
import { resultLabel } from '../../app/line/result-label.ts';
import { wordingIn } from '../../app/reports/wording.ts';
import { findOnPath } from '../../build/browser.js';
import { DataFolder } from '../../main/data/folder.ts';
import { exampleTables } from '../../main/settings/example-tables.ts';
import { loadSettings } from '../../main/settings/load-settings.ts';
import { openBench, tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { MODELS, SERIAL, serialNumbered } from '../support/datasheets.ts';
import { defect, graded, MODULE, TABLE, withScanner } from '../support/inspection.ts';
import { readyLine } from '../support/line.ts';
import { tamper } from '../support/sql-edits.ts';
import { testWith } from '../support/tester.ts';

const OWN_CODES = [
  { code: 'D02', countsAs: 'dark-dot', barcode: '7002', names: { en: 'Dead {sub} pixel’s', zh: '坏点' } },
  { code: 'scratch', names: { 'zh-TW': '刮傷' } },
];

describe('with only a scanner', () => {
  it('marks a dot in three scans, by the plant’s own barcode', async () => {
    const { begin, scans, passRest } = await withScanner(graded({ defects: OWN_CODES }));
    await begin();
    expect(await scans('7002', 'CMDA1', 'CMDC3')).toMatchObject({
      kind: 'visual',
      pattern: 'white',
      marks: [{ code: 'D02', at: { x: 0.1, y: 0.1 } }],
    });
    expect(await passRest()).toMatchObject({ outcome: 'pass', grade: 'A' });
  });

  it('takes no dot without its place, no square without a defect, and an undo', async () => {
    const { begin, scans, passRest } = await withScanner(graded());
    await begin();
    expect([await scans('CMDC3'), await scans('CMDDARKDOT', 'CMDPASS'), await scans('CMDFAIL')]).toEqual([
      'prompt.name-first',
      'prompt.no-place',
      'prompt.no-place',
    ]);
    expect((await scans('CMDC3', 'CMDC3')).marks).toHaveLength(1);
    await scans('CMDUNDO');
    expect((await passRest()).grade).toBe('A');
  });

  it('fails a plant’s own code at once where there is no table, and says so when it comes too late', async () => {
    const { begin, scans, runs } = await withScanner({ inspection: { defects: OWN_CODES } });
    await begin();
    await scans('CMDSCRATCH');
    expect([runs()[0].cause.defect, await scans('7002')]).toEqual(['scratch', 'prompt.late-fail']);
  });

  it('refuses a code that nobody has defined', async () => {
    const { begin, call } = await withScanner(graded());
    const { id } = await begin();
    await expect(call('answer', { id, answer: defect('smudge') })).rejects.toMatchObject({
      code: 'prompt.unknown-defect',
    });
  });

  it('gives each pattern its own viewing time', async () => {
    const { begin, scans } = await withScanner({ inspection: { viewMsByPattern: { black: 1200 } } });
    expect([(await begin()).viewMs, (await scans('CMDPASS')).viewMs]).toEqual([500, 1200]);
  });
});

/** Tests a panel whose operator gives these answers first. */
const marking = (bench, number, answers, request = {}) =>
  testWith(bench, MODULE, (prompt) => (prompt.kind === 'visual' ? answers.shift() : undefined), {
    serial: serialNumbered(number),
    ...request,
  });

describe('a grade', () => {
  it('reaches the carton, the label, the history, the certificate and every export', async () => {
    const line = await readyLine(graded(), MODULE);
    await line.scan('CMDNEWCARTON');
    await line.scan(serialNumbered(1));
    const { operator } = line.sim;
    const answers = [defect('dark-dot', 0.5, 0.25)];
    operator.ask = async () => answers.shift() ?? { kind: 'pass' };
    await line.scan(SERIAL);
    expect(line.line().carton.grades).toEqual(['A', 'B'].map((grade) => ({ grade, count: 1, assumed: true })));
    expect(line.state().run.verdict).toMatchObject({ grade: 'B', gradeAssumed: true });
    expect(resultLabel(line.runs()[0])).toContain('GRADE B (assumed)');

    const data = ['--data', line.root];
    const [run] = (await cliJson('history', SERIAL, ...data)).json;
    expect(run).toMatchObject({ grade: 'B', defects: [{ code: 'dark-dot', x: 0.5, y: 0.25, patterns: ['white'] }] });
    expect(line.station.records.archive.profileOf(run).grading).toMatchObject(TABLE);
    const csv = async (table) =>
      parse((await cli('report', '--date', '2026-03-10', '--format', 'csv', '--table', table, ...data)).stdout, {
        bom: true,
        columns: true,
      });
    expect((await csv('runs')).map(({ grade, grade_assumed, defects }) => [grade, grade_assumed, defects])).toEqual([
      ['A', 'true', ''],
      ['B', 'true', 'dark-dot'],
    ]);
    expect(await csv('defects')).toMatchObject([{ serial: SERIAL, code: 'dark-dot', x: '0.5', y: '0.25' }]);
    expect((await cliJson('export', ...data)).json[1].metadata).toMatchObject({ grade: 'B', grade_assumed: true });
    if (!findOnPath(['pdftotext'])) return;
    const out = path.join(tempFolder(), 'one.pdf');
    await cli('certificate', SERIAL, '--out', out, ...data);
    expect(String(execFileSync('pdftotext', [out, '-']))).toMatch(
      /Grade \(assumed table\)\s+B\b[^]*Dark dot at 50.0 %, 25.0 %/,
    );
  });

  it('cannot be changed unnoticed', async () => {
    const bench = await openBench({ config: graded() });
    await marking(bench, 1, [defect('dark-dot', 0.5, 0.5)]);
    await bench.station.close();
    expect((await cli('verify', '--data', bench.root)).status).toBe(0);
    tamper(path.join(bench.root, 'station.db'), "UPDATE verdicts SET grade = 'A'");
    expect((await cli('verify', '--data', bench.root)).status).toBe(1);
  });

  it('is not won back by a retest on fewer patterns', async () => {
    const bench = await openBench({ config: graded() });
    await marking(bench, 1, [defect('bright-dot', 0.5, 0.5)]);
    expect(bench.station.records.panels.lookUp(serialNumbered(1)).openFailures).toMatchObject([
      { measurement: 'centre-count-bright-dot', asks: expect.arrayContaining(['defects-white', 'defects-grey']) },
    ]);
  });
});

it('reports grades, the map and planted dots, with each panel once', async () => {
  const bench = await openBench({ config: graded() });
  await marking(bench, 1, []);
  await marking(bench, 2, [defect('dark-dot', 0.5, 0.5)]);
  await marking(bench, 2, [defect('dark-dot', 0.5, 0.5), defect('line', 1, 0.5)]);
  await marking(bench, 3, [defect('dark-dot', 0.52, 0.52)]);
  await marking(bench, 4, [defect('no-picture')]);
  await marking(bench, 5, [defect('mura', 1, 1)]);
  await bench.call('bench.act-as', { role: 'engineer' });
  await bench.call('settings.change', { changes: graded({ plantedDots: { everyPanels: 1 } }) });
  await marking(bench, 6, [], { operator: 'Careful' });
  await marking(bench, 7, Array(7).fill({ kind: 'pass' }), { operator: 'Hurried' });
  const report = await bench.call('report.figures', { scope: {} });
  const lot = { model: MODULE, date: '2025-11-18' };
  expect(report).toMatchObject({
    grades: [
      { model: MODULE, grade: 'A', count: 3, assumed: true },
      { grade: 'B', count: 1 },
    ],
    defectMap: {
      unplaced: 1,
      cells: [
        { ...lot, code: 'dark-dot', column: 8, row: 4, count: 2 },
        { ...lot, code: 'mura', column: 15, row: 8, count: 1 },
      ],
    },
    plantedDots: [
      { operator: 'Careful', planted: 1, found: 1 },
      { operator: 'Hurried', planted: 1, found: 0 },
    ],
  });
  expect(report.measurements.filter(({ name }) => /defects|count/.test(name))).toEqual([]);
});

describe('a disposition', () => {
  it('is scanned at the verdict, and keeps scrap off the line until a lead says repair', async () => {
    const { failing, scan, call, line, root, audited, outcomes } = await readyLine();
    expect(await scan('CMDSCRAP')).toMatch(/for a failed panel/);
    await failing(SERIAL, 'line');
    await scan('CMDRETURN');
    await scan('CMDSCRAP');
    expect(line().disposition).toBe('scrap');
    expect(await scan(SERIAL)).toMatch(/marked as scrap/);
    expect(await scan('CMDREPAIR')).toMatch(/a lead can give it/);
    const change = { label: SERIAL, disposition: 'repair', reason: 'New COF' };
    await expect(call('panel.dispose', change)).rejects.toThrow();
    expect((await call('report.figures', { scope: {} })).dispositions).toEqual({ repair: 0, return: 0, scrap: 1 });
    await call('bench.act-as', { role: 'lead' });
    await call('panel.dispose', change);
    await scan(SERIAL);
    expect([outcomes(), audited('disposition').map(({ after }) => after)]).toEqual([
      ['fail', 'pass'],
      ['repair: New COF', 'scrap', 'return'],
    ]);
    expect(await scan('CMDSCRAP')).toMatch(/for a failed panel/);
    expect((await cliJson('panel', 'dispose', SERIAL, '--as', 'scrap', '--data', root)).json.error.code).toBe(
      'disposition.not-failed',
    );
  });

  it('outlasts the restore of an older backup', async () => {
    const data = ['--data', tempFolder()];
    const run = ['run', '--sim', '--fast', '--model', MODULE, '--serial', SERIAL, ...data];
    await cli(...run, '--fault', 'line');
    const { file } = (await cliJson('backup', ...data)).json;
    expect((await cliJson('panel', 'dispose', SERIAL, '--as', 'return', ...data)).json.disposition).toBe('return');
    await cli('restore', file, ...data);
    expect((await cliJson(...run)).json.error.code).toBe('gate.return');
  });
});

describe('the settings', () => {
  const load = (config, files = {}) =>
    loadSettings(new DataFolder(tempFolder({ 'station.yaml': stringify(config), ...files })));
  const withGrade = (grade, table = {}) =>
    graded({ tables: { [MODULE]: { ...TABLE, grades: [{ name: 'A', ...grade }], ...table } } });
  const withCodes = (...defects) => ({ inspection: { defects } });

  it.each([
    ['a line that is allowed', withGrade({ most: { line: 1 } }), /No grade may allow/],
    ['a misspelt defect', withGrade({ most: { 'drak-dot': 1 } }), /There is no defect "drak-dot"/],
    [
      'a misspelt limit for the centre',
      withGrade({ most: { 'dark-dot': 1 }, mostInCentre: { darkdot: 0 } }),
      /Check its spelling/,
    ],
    ['a centre with no zone', withGrade({ mostInCentre: { dots: 0 } }, { centreZone: undefined }), /centreZone/],
    ['a zone in percent', withGrade({}, { centreZone: { width: 50, height: 50 } }), /such as 0.5/],
    ['a size in metres', withGrade({}, { activeAreaMm: { width: 1.1, height: 0.6 } }), /in mm/],
    ['a table from nowhere', withGrade({}, { assumed: undefined }), /"source", or an "assumed"/],
    ['a pair with no dots', withGrade({ most: { 'dark-pair': 1 } }), /counts as two dots/],
    ['a total with no dots', withGrade({ most: { dots: 3 } }), /only limits the total/],
    [
      'grades in the wrong order',
      withGrade({}, { grades: TABLE.grades.toReversed() }),
      /No panel can get grade A, as B/,
    ],
    [
      'a distance that only the worse grade has',
      withGrade({}, { grades: [{ name: 'A', most: { 'dark-dot': 2 }, mostInCentre: { dots: 0 } }, TABLE.grades[1]] }),
      /Grade A allows dots closer together than B/,
    ],
    [
      'a centre that only the worse grade keeps clear',
      withGrade({}, { grades: [{ name: 'A', most: { 'bright-dot': 1 } }, TABLE.grades[1]] }),
      /Grade A allows more of bright-dot in the centre than B/,
    ],
    ['a grade for rejects', withGrade({ name: 'NG', most: { 'dark-dot': 99 } }), /Every grade is a pass/],
    ['a distance in metres', withGrade({ most: { 'dark-dot': 2 }, leastDistanceMm: 0.015 }), /less than one pixel/],
    ['a size in pixels', withGrade({}, { activeAreaMm: { width: 3840, height: 2160 } }), /no size for/],
    ['a size in centimetres', withGrade({}, { activeAreaMm: { width: 109.6, height: 61.6 } }), /no size for 3840×2160/],
    ['a size on its side', withGrade({}, { activeAreaMm: { width: 616, height: 1096 } }), /no size for/],
    ['a table that is both agreed and assumed', withGrade({}, { source: 'IIS 4' }), /not both/],
    [
      'a limit on only one code of a kind',
      {
        inspection: {
          ...withGrade({ most: { mura: 1, M1: 1 } }).inspection,
          defects: ['M1', 'M2'].map((code) => ({ code, countsAs: 'mura' })),
        },
      },
      /Missing: M2/,
    ],
    ['a code whose barcode aborts', withCodes({ code: 'abort' }), /station’s own barcodes/],
    ['an unknown model', { inspection: { tables: { S500: TABLE } } }, /There is no model "S500"/],
    ['a viewing time in seconds', { inspection: { leastViewMs: 2 } }, /in ms/],
    ['an unknown pattern', { inspection: { viewMsByPattern: { gray: 900 } } }, /There is no pattern "gray"/],
    ['a barcode that passes panels', withCodes({ code: 'x1', barcode: 'cmd-pass' }), /station’s own barcodes/],
    ['a code whose barcode is a square’s', withCodes({ code: 'A1' }), /station’s own barcodes/],
    [
      'one barcode twice',
      withCodes({ code: 'x1', barcode: '77' }, { code: 'x2', barcode: '7-7' }),
      /x1 has the same barcode/,
    ],
    ['a sample outside its folder', withCodes({ code: 'x1', sample: '../secrets/a.png' }), /with no folder/],
    ['a camera on a ramp', { camera: { kind: 'usb', onPatterns: ['ramp'] } }, /one plain colour/],
  ])('refuse %s', (_what, config, why) => expect(() => load(config)).toThrow(why));

  it('name a plant’s codes in each language, as plain text', () => {
    const { languages } = load(withCodes(...OWN_CODES));
    expect(
      languages.map((language) => ['D02', 'scratch'].map((code) => wordingIn(language).nameOf('defect', code))),
    ).toEqual([
      ['Dead {sub} pixel’s', '刮傷'],
      ['坏点', '刮傷'],
      ['Dead {sub} pixel’s', '刮傷'],
    ]);
  });

  it('warn of a missing limit sample, and of a table that came in by hand', async () => {
    expect(load(withCodes({ code: 'x1', sample: 'x.png' })).warnings).toMatchObject([
      { path: 'inspection.defects.0.sample' },
    ]);
    const { root, station } = await openBench();
    await station.close();
    fs.appendFileSync(path.join(root, 'station.yaml'), stringify(graded()));
    expect(loadSettings(new DataFolder(root)).warnings[0].message).toContain(`gained inspection.tables.${MODULE}`);
  });

  it.each([
    [{}, { leastViewMs: 0 }, 1],
    [{}, { viewMsByPattern: { grey: 200 } }, 1],
    [{ viewMsByPattern: { grey: 900 } }, { leastViewMs: 800 }, 1],
    [{ viewMsByPattern: { grey: 900 } }, { leastViewMs: 900 }, 0],
  ])('warn of a viewing time that goes from %j to %j: %i', (before, now, count) =>
    expect(loosenedIn({ inspection: before }, { inspection: now })).toHaveLength(count),
  );

  it('take the example, which is assumed, and as large as the datasheets’ pixels make each panel', () => {
    const SUB_PIXEL_MM = {
      'V400DJ1-KS5': 0.076225,
      'S500DJ2-KS5': 0.0951,
      'V420DK1-PS1': 0.0798,
      'V400HJ6-PE1': 0.15245,
      'V400H1-LH9': 0.15375,
    };
    const { profiles } = load({ inspection: { tables: exampleTables() } });
    expect(profiles.map(({ model }) => model).sort()).toEqual(MODELS.toSorted());
    for (const { model, grading, video } of profiles)
      expect([Boolean(grading.assumed), grading.activeAreaMm.width]).toEqual([
        true,
        expect.closeTo(3 * SUB_PIXEL_MM[model] * video.native.width, 0),
      ]);
  });
});
