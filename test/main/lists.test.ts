import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import path from 'node:path';
import { expect, it } from 'vitest';
import { openBench, tempFolder } from '../support/bench.ts';
import { cliJson } from '../support/cli.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { shippedProfile } from '../support/folders.ts';
import { read } from '../support/list-files.ts';

const ROWS = [1, 2, 3].map((number) => ({
  serial: serialNumbered(number),
  carton: 'AB12C345BJ0007',
  model: 'V400DJ1-KS5',
}));
const body = (separator = ',') => ROWS.map((row) => Object.values(row).join(separator)).join('\n');
const CLEAN = `serial,carton,model\n${body()}\n`;

function workbook(rows, padding = '') {
  const cell = (value, column, row) =>
    `<c r="${'ABCD'[column]}${row}"${typeof value === 'number' ? `><v>${value}</v>` : ` t="inlineStr"><is><t>${value}</t></is>`}</c>`;
  const data = rows
    .map(
      (cells, index) =>
        `<row r="${index + 1}">${cells.map((value, column) => cell(value, column, index + 1)).join('')}</row>`,
    )
    .join('');
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  return zipSync({
    '[Content_Types].xml': strToU8(
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>',
    ),
    'xl/workbook.xml': strToU8(
      `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="${office}"><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': strToU8(
      `<Relationships><Relationship Id="a" Type="${office}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    ),
    'xl/worksheets/sheet1.xml': strToU8(`<worksheet><sheetData>${data}</sheetData>${padding}</worksheet>`),
  });
}

const reordered = (heading) =>
  `${heading}\n${ROWS.map(({ serial, carton, model }, index) => [index + 1, model, serial, 'é x', carton].join()).join('\n')}`;

it.each(
  Object.entries({
    clean: CLEAN,
    'a byte-order mark and CRLF': `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`,
    'UTF-16 with tabs': iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf16le', { addBOM: true }),
    'UTF-16 big-endian, unmarked': iconv.encode(CLEAN, 'utf16be'),
    GBK: iconv.encode(`装箱单\n序列号，箱号，型号\n`.replaceAll('，', ',') + body(), 'gbk'),
    Big5: iconv.encode(`序號,箱號,機種\n${body()}`, 'big5'),
    'Windows-1252': iconv.encode(`Numéro de série;Carton;Modèle\n${body(';')}`, 'windows-1252'),
    'a sep= line': `sep=;\nS/N;Box No.;Model Name\n${body(';')}`,
    'a title': `Serial numbers\nShipment 20260310, line 3\n\n${CLEAN}`,
    'no header': body(),
    'a title and no header': `Packing list\n${body()}`,
    'empty rows and lower case': CLEAN.toLowerCase().replaceAll('\n', '\n,,\n\n'),
    'extra columns in another order': reordered('序号,MODEL,Serial Number,Note,carton_id'),
    'headings that it does not know': reordered('a,b,c,d,e'),
    'cells guarded against Excel': CLEAN.replace(/^(AB\w+)/gm, '="$1"'),
    xlsx: workbook([
      ['Packing list'],
      [],
      ['SN', 'Carton', 'Model', 'Qty'],
      ...ROWS.map((row) => [...Object.values(row), 1]),
    ]),
  }),
)('reads the same rows from a file with %s', async (_name, content) =>
  expect(await read(content)).toMatchObject({ rows: ROWS, problems: [], warnings: [] }),
);

it.each([
  [`${CLEAN}1.21235E+14,,`, 5, /turned “1.21235E\+14” into a number/],
  [`1,21235E+14;;\n${body(';')}`, 1, /into a number/],
  [workbook([['serial'], [ROWS[0].serial], [12123455110042]]), 3, /into a number/],
  [`${CLEAN}\nAB12C345BI10042,,`, 6, /Position 10/],
  [`${CLEAN},AB12C345BJ0007,`, 5, /serial is empty/],
  [CLEAN + body().split('\n')[1], 5, /also in row 3/],
  [`${CLEAN}${serialNumbered(9)},,V999`, 5, /no model “V999”/],
  ['name,age\nx,1', 1, /No column of serials/],
  ['', 1, /No column of serials/],
])('names the row and the cause of problem %#', async (content, row, why) => {
  expect((await read(content)).problems).toMatchObject([{ row, message: expect.stringMatching(why) }]);
});

it('refuses too many rows, and a workbook that unpacks too large', async () => {
  await expect(read(`${ROWS[0].serial}\n`.repeat(500_001))).rejects.toThrow(/more than 500000 rows/);
  await expect(read(workbook([['serial']], ' '.repeat(50_000_001)))).rejects.toThrow(/larger than 50 MB/);
});

it('imports all or nothing from the command line, after a dry run that stores nothing', async () => {
  const folder = tempFolder({ 'good.csv': CLEAN, 'bad.csv': `${CLEAN}nonsense` });
  const importFile = (name, ...flags) =>
    cliJson('import', path.join(folder, name), '--hold', '--data', folder, ...flags);
  const run = async () =>
    (await cliJson('run', '--sim', '--fast', '--model', 'V400DJ1-KS5', '--serial', ROWS[0].serial, '--data', folder))
      .status;
  expect(await importFile('good.csv', '--dry-run')).toMatchObject({
    status: 0,
    json: { rows: ROWS, problems: [], read: [{ column: 'A', count: 3 }, {}, {}] },
  });
  expect(await importFile('bad.csv')).toMatchObject({ status: 2, json: { error: { problems: [{ row: 5 }] } } });
  expect([await run(), (await importFile('good.csv')).json.imported, await run()]).toEqual([0, 3, 2]);
});

it.each(['utf8', 'utf16le', 'utf16be'])(
  'reads station.yaml and a profile in %s, with a mark and CRLF',
  async (encoding) => {
    const saved = (text) => iconv.encode(text.replaceAll('\n', '\r\n'), encoding, { addBOM: true });
    const files = {
      'station.yaml': saved('name: 一号线\nsounds: false\n'),
      'profiles/x.yaml': saved(shippedProfile('V400H1-LH9').replace('model: V400H1-LH9', 'model: X1')),
    };
    const { settings } = (await openBench({ files })).station;
    expect([settings.stationName, settings.profiles.at(-1).limits.luminance.unit]).toEqual(['一号线', 'cd/m²']);
  },
);
