import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { findLanguage } from '../../app/config/settings.ts';
import { english } from '../../app/text/message.ts';
import { translator } from '../../app/translation/translator.ts';
import { DataFolder } from '../../main/data/folder.ts';
import { loadLanguages } from '../../main/settings/load-languages.ts';
import { openBench, tempFolder } from '../support/bench.ts';
import { cli } from '../support/cli.ts';

const loaded = (files) =>
  loadLanguages(
    new DataFolder(
      tempFolder(Object.fromEntries(Object.entries(files).map(([name, text]) => [`languages/${name}`, text]))),
    ),
  );
const wordsIn = (files, code) =>
  translator(
    (
      (language) => () =>
        language
    )(findLanguage(loaded(files), code)),
  );

it('adds a language, which falls back to English and has its own plurals', () => {
  const pl =
    'outcome: { pass: Zaliczony }\ncarton.missing: "Brak {count, plural, one {# sztuki} few {# sztuk (kilku)} other {# sztuk}}"\nmeasurement.my-gap: Szczelina';
  const { t, measurementName } = wordsIn({ 'pl.yaml': pl }, 'pl');
  expect([t('outcome.pass'), t('outcome.fail'), measurementName('my-gap')]).toEqual(['Zaliczony', 'Fail', 'Szczelina']);
  expect([1, 3, 5].map((count) => t('carton.missing', { count }))).toEqual([
    'Brak 1 sztuki',
    'Brak 3 sztuk (kilku)',
    'Brak 5 sztuk',
  ]);
  expect(loaded({ 'pl.yaml': pl }).languages.at(-1)).toMatchObject({ code: 'pl', name: 'polski' });
});

it.each([
  ['zh-TW.yaml', 'zh-TW', '已中止', 3],
  ['zh_Hant.json', 'zh-tw', '已中止', 3],
  ['zh-CN.yml', 'zh', '已中止', 3],
  ['en.yaml', 'en', 'Aborted', 3],
  ['zh-HK.yaml', 'zh-HK', '已中止', 4],
])('takes %s as a correction, and keeps the other texts', (name, code, aborted, count) => {
  const files = { [name]: '{ "outcome.pass": "OK" }' };
  const { t } = wordsIn(files, code);
  expect([t('outcome.pass'), t('outcome.aborted'), loaded(files).languages.length]).toEqual(['OK', aborted, count]);
});

it.each([
  ['hold.none: "{seriall} is free"', /\{seriall\} is never filled in. Allowed: \{serial\}/],
  ['hold.none: "{serial is free"', /no ICU message/],
  ['hold.none: {serial}', /double quotes/],
  ['hold.nun: Free', /no such text/],
  ['hold.none: Free\n\thold.held: x', /tab.*not used/],
  ['outcome.fail: pass', /would read the same/],
  ['- a list', /one text a line/],
])('warns of %j, and falls back', (text, why) => {
  const files = { 'vi.yaml': `# Tiếng Việt\n${text}` };
  expect(loaded(files).warnings).toMatchObject([{ message: expect.stringMatching(why) }]);
  expect(wordsIn(files, 'vi').t('hold.none', { serial: 'X' })).toBe('X is not on hold.');
});

it('lets no file blank a text, and names the files that it ignores', () => {
  const files = { 'vi.yaml': 'paper.simulated: " "', 'vi.yml': '', 'Vietnamese.yaml': '', 'th.yaml.txt': '' };
  expect(wordsIn(files, 'vi').t('paper.simulated')).toMatch(/SIMULATED/);
  expect(loaded(files).warnings.map(({ file }) => path.basename(file))).toEqual([
    'Vietnamese.yaml',
    'th.yaml.txt',
    'vi.yml',
  ]);
});

it('keeps users’ braces and quotes as text, and shows a value that an old record lacks by name', () => {
  expect(english({ key: 'hold.none', params: { serial: "'{x}' <b>" } })).toBe("'{x}' <b> is not on hold.");
  expect(english({ key: 'hold.none' })).toBe('{serial} is not on hold.');
});

it('prints a language as a file that it reads back without a warning', async () => {
  const { stdout } = await cli('language', 'show', 'zh-Hant', '--data', tempFolder());
  expect(loaded({ 'zh-HK.yaml': stdout })).toMatchObject({
    warnings: [],
    languages: [{}, {}, {}, { note: expect.stringMatching(/Model-made/) }],
  });
});

it('follows the plant’s file while the station runs, and audits it', async () => {
  const bench = await openBench({
    files: { 'languages/vi.yaml': 'outcome.pass: Đạt' },
    config: { language: 'zh-Hant' },
  });
  await bench.call('bench.act-as', { role: 'operator' });
  await bench.call('language', { language: 'vi' });
  expect([bench.state().language, (await bench.call('language.texts', { language: 'vi' })).own]).toEqual([
    'vi',
    { 'outcome.pass': 'Đạt' },
  ]);
  await expect(bench.call('language', { language: 'th' })).rejects.toThrow(/Allowed: en, zh, zh-TW, vi/);
  fs.rmSync(path.join(bench.root, 'languages', 'vi.yaml'));
  await bench.station.tick();
  expect(bench.state().language).toBe('zh-TW');
  expect(bench.station.records.audit.latest(1)).toMatchObject([
    { action: 'file-edited', subject: 'languages/vi.yaml' },
  ]);
});
