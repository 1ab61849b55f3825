import { strFromU8, unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { layOutPareto, paretoBars } from '../../app/reports/pareto-chart.ts';
import { findOnPath } from '../../build/browser.js';
import { Lettering } from '../../main/reports/fonts.ts';
import { openBench } from '../support/bench.ts';
import { cliJson } from '../support/cli.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { MODEL, playStory } from '../support/shift-story.ts';

const textIn = (file) => fs.readFileSync(file, 'utf8');

it('writes names for people in the station’s language or another, and ids for programs', async () => {
  const { write } = await playStory({ language: 'zh-TW' });
  expect(textIn(await write('html'))).toMatch(/lang="zh-TW".*班次報表.*模擬資料.*電源電流（黑色）.*Model-made/s);
  const english = textIn(await write('html', '--language', 'en'));
  expect([english.includes('Supply current, black'), english.match(/icc-|supply-current|Model-made/)]).toEqual([
    true,
    null,
  ]);

  const sheets = await readWorkbook(await write('xlsx', '--language', 'zh'));
  expect(sheets.map(({ sheet, data }) => [sheet, data[0][0]])).toEqual([
    ['概要', '班次报表'],
    ['测试次数', '序列号'],
    ['测量值', '序列号'],
  ]);
  expect(JSON.stringify(sheets)).not.toMatch(/icc-|supply-current|"pass"/);

  expect(textIn(await write('csv', '--table', 'summary'))).toMatch(/^\uFEFFShift report.*\r\nicc-black,1,/s);
  expect(textIn(await write('csv'))).toContain('supply-current: icc-black');
  expect(JSON.parse(textIn(await write('json'))).pareto.map(({ name }) => name)).toContain('icc-black');
});

it('makes a valid workbook whatever a plant calls its sheets, with a view for their frozen rows', async () => {
  const { write, root } = await playStory();
  fs.mkdirSync(path.join(root, 'languages'));
  fs.writeFileSync(
    path.join(root, 'languages', 'de.yaml'),
    'paper.summary: "A/B <&>"\npaper.runs: Läufe\npaper.measurements: läufe',
  );
  const file = await write('xlsx', '--language', 'de');
  expect((await readWorkbook(file)).map(({ sheet }) => sheet)).toEqual(['A B <&>', 'Läufe', 'läufe 2']);
  expect(strFromU8(unzipSync(fs.readFileSync(file))['xl/workbook.xml'])).toMatch(
    /<bookViews><workbookView [^>]*\/><\/bookViews><sheets>/,
  );
});

it('gives the Pareto five named bars, the rest as one, and a line that ends at the whole', () => {
  const cumulative = [0.4, 0.6, 0.75, 0.85, 0.9, 0.95, 1];
  const causes = [8, 4, 3, 2, 1, 1, 1].map((count, index) => ({
    name: `c${index}`,
    count,
    cumulative: cumulative[index],
  }));
  const bars = paretoBars(causes, ({ name }) => name, 'Other');
  expect(bars.map(({ label, count }) => `${label} ${count}`)).toEqual([
    'c0 8',
    'c1 4',
    'c2 3',
    'c3 2',
    'c4 1',
    'Other 2',
  ]);
  const { columns, levels } = layOutPareto(bars);
  expect(columns.map(({ percent }) => parseInt(percent))).toEqual([40, 60, 75, 85, 90, 100]);
  expect([columns[0].point.y, columns[5].point.y]).toEqual([columns[0].box.y, levels[2].y]);
  expect(paretoBars(causes.slice(0, 5), ({ name }) => name, 'Other')).toHaveLength(5);
});

it('chooses the reader’s own Chinese font, and sets Arabic words from the right', () => {
  const fontsOf = (language, text) => new Lettering(language).runsOf(text).map(({ font }) => font.slice(8));
  expect(['zh', 'zh-TW', 'ja', 'en'].map((code) => fontsOf(code, '骨')[0])).toEqual(['SC', 'TC', 'JP', 'SC']);
  expect(new Lettering('en').runsOf('فاحص أول').map(({ text }) => text)).toEqual(['أول', ' ', 'فاحص']);
});

it('draws every letter that it has a font for, and warns of the others', async ({ skip }) => {
  skip(!findOnPath(['pdftotext']), 'it needs poppler-utils');
  // Words for "tester", and loose letters.
  const drawn = ['ŁŞő ệ ị Ж Ω', '시험원', 'ทดสอบ', 'जाँचक', 'فاحص', 'អ្នក', '𠮷試験'];
  const bench = await openBench();
  const pdf = async (operators) => {
    for (const operator of operators)
      await bench.test(MODEL, { serial: serialNumbered(operator.codePointAt(0) % 9000), operator });
    const out = path.join(bench.root, 'report.pdf');
    const { json } = await cliJson('report', '--date', '2026-03-10', '--out', out, '--data', bench.root);
    return { warnings: json.warnings, text: execFileSync('pdftotext', [out, '-'], { encoding: 'utf8' }) };
  };
  const whole = await pdf(drawn);
  expect([...drawn.join('')].filter((letter) => !whole.text.includes(letter))).toEqual([]);
  expect(whole.text).toContain('Final yield');
  expect([whole.warnings, whole.text.includes('\uFFFD')]).toEqual([[], false]);
  expect(await pdf(['စ'])).toEqual({
    warnings: [expect.stringMatching(/no font.*U\+1005/)],
    text: expect.stringMatching(/no font.*U\+1005/),
  });

  await bench.call('bench.act-as', { role: 'operator' });
  await bench.call('report.export', { scope: {}, format: 'pdf' });
  expect(bench.state().notice.message.key).toBe('paper.no-font');
});
