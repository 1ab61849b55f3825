import * as XLSX from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { FREE_MODEL, read, rowsOf, spelt, workbook } from '../support/list-files.ts';

const bySerial = (rows) => rows.toSorted((a, b) => a.serial.localeCompare(b.serial));
const keysOf = (notes) => [...new Set(notes.map(({ reason }) => reason.key.replace('list.', '')))].join(' ');
const bytesOf = (content) => (typeof content === 'string' ? spelt(content) : content);

const PLAIN = 's1, s2, s3, s4';
const BOXED = 's1 c1, s2 c1, s3 c2, s4 c2';
const WHOLE = 's1 c1 m1, s2 c1 m1, s3 c2 m1, s4 c2 m1';
const TABLE = 'Serial No,Carton No,Model\ns1,c1,m1\ns2,c1,m1\ns3,c2,m1\ns4,c2,m1';
const merge =
  (...ranges) =>
  (book) =>
    (book.Sheets.L['!merges'] = ranges.map(XLSX.utils.decode_range));
const hideFirst = (book) => (book.Workbook = { Sheets: [{ Hidden: 1 }, { Hidden: 0 }] });
const formulaAt = (address, f, v) => (book) => (book.Sheets.L[address] = { t: 'n', f, v });

// The file, its rows, and then the guesses and the warnings that it must show.
const LAYOUTS = {
  'serials across columns': ['Carton No,Model,SN1,SN2\nc1,m1,s1,s2\nc2,m1,s3,s4', WHOLE],
  'a grid under one heading': ['Carton,Serial No,\nc1,s1,s2\nc2,s3,s4', BOXED, 'by-content'],
  'a grid under numbers': ['Carton,Model,1,2,3\nc1,m1,s1,s2,-\nc2,m1,s3,s4', WHOLE, 'by-content'],
  'a bare grid': ['s1,s2\ns3,s4', PLAIN, 'by-content'],
  'blocks with the carton after': ['No,Serial,Carton,No,Serial,Carton\n1,s1,c1,3,s3,c2\n2,s2,c1,4,s4,c2', BOXED],
  'blocks with the carton before': ['Carton,Serial,,Carton,Serial\nc1,s1,,c2,s3\n,s2,,,s4', BOXED, 'filled-down'],
  'blocks without headings': ['s1,c1,s3,c2\ns2,c1,s4,c2', BOXED, 'by-content'],
  'blocks under their own titles': [
    'Carton:,c1,,Carton:,c2\nNo,Serial,,No,Serial\n1,s1,,1,s3\n2,s2,,2,s4',
    BOXED,
    'from-title',
  ],
  'a carton over each column': ['c1,c2\ns1,s3\ns2,s4', BOXED, 'from-title by-content'],
  'box numbers over the columns': ['Box 1,Box 2\ns1,s2', 's1 1, s2 2', 'from-title by-content'],
  'a table on its side': ['Serial,s1,s2,s3,s4\nCarton,c1,c1,c2,c2\nModel,m1,m1,m1,m1', WHOLE, 'from-below'],
  'several to a cell': ['Carton,Serial Numbers,Model\nc1,"s1, s2",m1\nc2,"s3\ns4",m1', WHOLE],
  'several to a cell, between other signs': ['箱号;序列号\nc1;s1、s2\nc2;s3 / s4', BOXED],
  'several to a cell, unquoted': ['Carton\tSerials\nc1\ts1,s2\nc2\ts3;s4', BOXED],
  'several after their carton': ['c1: s1 s2\nc2: s3 s4', BOXED, 'by-content'],
  'only the last digits of the others': ['Serial\ns1/0502/03\ns4', PLAIN, 'tails'],
  'a chain of hyphens': ['Serial\ns1-s3-s5', 's1, s3, s5'],
  'serials among words': ['Please hold s1 and s2 (scratched).\nAlso SN:s3; s4 - 2 dark dots', PLAIN, 'by-content'],
  'lines with spaces': ['s1  c1  m1\ns2  c1  m1\ns3  c2  m1\ns4  c2  m1', WHOLE, 'by-content carton-among'],
  'labels as printed or scanned': ['Serial\nkd-07-r21-5ah-2-0501\nSKD07R215AH20502\n(21)s3\nKD07 R215 AH20 504', PLAIN],
  ...Object.fromEntries(
    ['-', ' ~ ', '～', ' to ', '..', ' – ', '至'].map((sign) => [
      `a range with “${sign}”`,
      [`Carton,Serial,Qty\nc1,s1${sign}s2,2\nc2,s3${sign}s4,2`, BOXED],
    ]),
  ),
  ...Object.fromEntries(
    [
      'S/N s1 to S/N s4',
      'From: s1 To: s4',
      "'s1' up to and including 's4'",
      'between s1 and s4',
      '从s1开始到s4结束',
      's1至04号',
      's1 till 0504',
    ].map((text) => [`the range “${text}”`, [`Serial\n${text}`, PLAIN]]),
  ),
  'a range that wraps': ['Serial\nfrom s1 to\ns4', PLAIN, '', 'unread'],
  'a range in unknown words': ['Serial\ns1 jusqu’à s4', 's1, s4', '', 'unread'],
  ...Object.fromEntries(
    ['s1 onwards', '>=s1', 's1以后全部', 's1 (+4)'].map((text) => [
      `the open end “${text}”`,
      [`Serial\n${text}`, 's1', '', 'unread'],
    ]),
  ),
  'a range with an exception': ['Serial,Note\ns1-s4,except 0503', PLAIN, '', 'range-except'],
  'a short end after a sign': ['Serial\ns1,~,0504', PLAIN],
  'the letter O for a zero': ['Serial\ns1\nKDO7R215AH20502', 's1, KDO7R215AH20502', '', 'letter-for-digit'],
  'To before From': ['Serial To,Carton,Serial From\ns2,c1,s1\ns4,c2,s3', BOXED],
  'Min and Max': ['Min SN,Max SN\ns1,s4', PLAIN],
  'one heading over a range’s ends': ['Serial range,\ns1,s4', PLAIN],
  'S/N as the running number': ['S/N,Panel S/N\n1,s1\n2,s2\nS/N,Panel S/N\n3,s3\n4,s4', PLAIN],
  'a form with a name and a reason': ['From S/N,s1\nTo S/N,s4\nReason,Mura\nChecked by,Wang', PLAIN],
  'a label in groups among words': ['Serial\nhold s1 and KD07-R21-5AH-20502 or KD07R21 5AH2 0503 and s4', PLAIN],
  'a summary of models': ['Model,Qty\nm1,1\nm2,1\n\nCarton,Serial\nc1,s1\nc2,s2', 's1 c1, s2 c2', '', 'several-models'],
  'a summary of cartons and models': [
    'Carton,Model\nc1,m1\nc2,m2\n\nCarton,Serial\nc1,s1\nc2,s2',
    's1 c1 m1, s2 c2 m2',
    'model-by-carton',
  ],
  'blocks that start on different rows': [
    'Carton: c1,,Carton: c2\ns1,,s3\ns2,,Carton: c3\n,,s4',
    's1 c1, s2 c1, s3 c2, s4 c3',
    'from-title by-content',
  ],
  'loose panels after a carton': ['Carton,Serial\nc1,s1\nLoose pieces,\n,s2', 's1 c1, s2', '', 'no-carton'],
  'cartons in their subtotals': [
    'Serial\ns1\ns2\nSubtotal carton c1\ns3\ns4\nSubtotal carton c2',
    BOXED,
    'cartons-below',
  ],
  'box numbers that would merge': ['C/No,Serial\n1-11,s1\n11-1,s2', 's1 111, s2 111', 'box-hyphen', 'same-box'],
  'an address, and a total weight': ['"Ship to: P.O. Box 1234"\nSerial,Weight\ns1,10\nTotal,10', 's1'],
  'a row with a panel ID alone': ['Serial,Panel ID\ns1,T1234567890AB\n,T1234567890AC', 's1', '', 'no-serial'],
  'serials that a cell’s format makes': [
    workbook(
      { L: 'Serial,Box\n501,7' },
      'xlsx',
      ({ Sheets: { L } }) => ([L.A2.z, L.B2.z] = ['"KD07R215AH2"0000', '000']),
    ),
    's1 007',
  ],
  'a range with a short end': ['Serial,Qty\ns1~0503,3\ns4,1', PLAIN],
  'ranges and serials in a cell': ['Serial\n"s1-s3, s4 (4 pcs)"', PLAIN],
  'From and To': ['Carton No,Serial From,Serial To,Qty,Model\nc1,s1,s2,2,m1\nc2,s3,s4,2,m1', WHOLE],
  'Serial and To': ['Serial,To\ns1,s3\ns4,', PLAIN],
  'a short To': ['Start S/N,End S/N\ns1,0504', PLAIN],
  'From and To under Serial': ['Carton,Serial No,,Qty\n,From,To,\nc1,s1,s4,4', 's1 c1, s2 c1, s3 c1, s4 c1'],
  'From and To in Chinese': ['起始序列号,结束序列号,数量\ns1,s4,4', PLAIN],
  'From and To as captions': ['From:,s1\nTo:,s4', PLAIN],
  'a sign between the ends': ['Serial,,\ns1,~,s4', PLAIN],
  'a start and a quantity': ['First serial,Qty\ns1,4', PLAIN, 'range-by-quantity'],
  'two ends that only the quantity shows': ['Desde,Hasta,Qty\ns1,s4,4', PLAIN, 'range-by-pair by-content'],
  'two ends that nothing shows': ['Desde,Hasta\ns1,s3\ns4,s6', 's1, s3, s4, s6', 'by-content', 'range-maybe'],
  'one quantity for two ranges': [
    'Carton,Serial,Qty\nc1,s1-s2,4\n,s3-s4,',
    's1 c1, s2 c1, s3 c1, s4 c1',
    'filled-down',
  ],
  'the carton’s quantity on each row': ['Serial,Carton,Qty\ns1,c1,2\ns2,c1,2\ns3,c2,2\ns4,c2,2', BOXED],
  'a quantity that disagrees': ['Carton,Serial,Qty\nc1,s1 s2,3\nc2,s3 s4,2', BOXED, '', 'quantity'],
  'details on the first row only': ['Serial,Carton,Model\ns1,c1,m1\ns2,,\ns3,c2,\ns4,,', WHOLE, 'filled-down'],
  'the carton on the last row only': [
    'Serial,Carton\ns1,\ns2,c1\ns3,\ns4,c2',
    BOXED,
    'cartons-below filled-down',
    'no-carton',
  ],
  'a gap in a full column': ['Serial,Carton\ns1,c1\ns2,c1\ns3,\ns4,N/A', 's1 c1, s2 c1, s3, s4', '', 'no-carton'],
  'ditto marks': ['Serial,Carton,Model\ns1,c1,m1\ns2,"""",〃\ns3,c2,同上\ns4,-do-,ditto', WHOLE],
  'ditto marks typed into the text': ['Serial,Carton,Model\ns1,c1,m1\ns2,","\ns3,c2,"\ns4,",m1', WHOLE],
  'cartons on rows of their own': ['Carton,Serial\nc1,\n,s1\n,s2\nc2,\n,s3\n,s4', BOXED, 'filled-down'],
  'captioned rows among the serials': [
    'Serial\nModel: m1\nCarton No: c1\ns1\ns2\nCarton c2 (2 pcs)\ns3\ns4',
    WHOLE,
    'from-title',
  ],
  'bare cartons among the serials': ['c1\ns1\ns2\nc2\ns3\ns4', BOXED, 'from-title by-content', 'carton-among'],
  'cartons after their serials': ['Serial\ns1\ns2\nCarton: c1\ns3\ns4\nCarton: c2', BOXED, 'cartons-below from-title'],
  'a title block': ['Carton No:,c1\nModel:,m1\nQty:,2\n\nNo,Serial No\n1,s1\n2,s2', 's1 c1 m1, s2 c1 m1', 'from-title'],
  'a title block in one cell': ['PACKING LIST  Model: m1  C/No: 7\nSerial\ns1', 's1 7 m1', 'from-title'],
  'a title block for each carton': [
    'Model,m1\nC/No,1\nSerial\ns1\n\nModel,m2\nC/No,2\nSerial\ns2',
    's1 1 m1, s2 2 m2',
    'from-title',
  ],
  'box numbers': ['C/No,Serial No\n1,s1\n,s2\n2,s3\n2,s4', 's1 1, s2 1, s3 2, s4 2', 'filled-down'],
  'box numbers beside carton IDs': ['C/No,Label,Serial\n1,c1,s1\n1,c1,s2\n2,c2,s3\n2,c2,s4', BOXED, 'by-content'],
  'a pallet ID in a carton’s form': ['Pallet No,Serial,Carton\nc9,s1,c1\nc9,s2,c1\nc9,s3,c2\nc9,s4,c2', BOXED],
  'headings in two languages': ['序列号 Serial No.,箱号/Carton,型号(Model)\ns1,B7,m1', 's1 B7 m1'],
  'a model among other words': ['Serial,Model\ns1,"42"" LCD PANEL m1 Rev.C1"\ns2,模组s500dj2ks5', 's1 - m1, s2 - m2'],
  'a model in the description': ['Serial,Description\ns1,OPEN CELL m1\ns2,spare', 's1 - m1, s2', 'by-content'],
  'totals that agree': [
    'Serial,Carton,Qty\ns1,c1,1\ns2,c1,1\nSubtotal,,2\ns3,c2,1\ns4,c2,1\n,,2\n"Total: 2 cartons, 4 pcs"\n合计,,4',
    BOXED,
  ],
  'a total that disagrees': [`${TABLE}\nTotal: 5 pcs`, WHOLE, '', 'total-differs'],
  'a total above that disagrees': [`Total Qty:,5\n${TABLE}`, WHOLE, '', 'total-differs'],
  signatures: [`${TABLE}\n\nPrepared by:,,Checked by:\nWang,,Li\n2026-03-01\nPage 1 of 1\nTel 037-586393`, WHOLE],
  'an end mark': [`${TABLE}\n*** END ***\nEND`, WHOLE],
  'a title on each page': [
    'PL-2026-000123\nSerial,Carton\ns1,c1\n\nPL-2026-000123\nPACKING LIST (continued)\nSerial,Carton\ns2,\ns3,c2\ns4,',
    BOXED,
    'filled-down',
  ],
  'a summary above': ['Carton,Qty\nc1,2\nc2,2\nTotal,4\n\nSerial,Carton\ns1,c1\ns2,c1\ns3,c2\ns4,c2', BOXED],
  'a range above its own serials': ['Serial range: s1 - s4\nSerial,Carton\ns1,c1\ns2,c1\ns3,c2\ns4,c2', BOXED],
  'a serial in a remark': ['Serial,Remarks\ns1,replaces s9\ns2,\nNote: s8 was removed', 's1, s2', '', 'aside'],
  'a damaged serial in another column': ['Serial,Old\ns1,KD07R215AI20509', 's1', '', 'lookalike'],
  'a customer barcode beside the serial': ['Serial,Barcode\ns1,CM40H19A6CTN0TN10BJ0042', 's1'],
  'merged cells': [
    workbook({ L: 'Serial,Carton,Model\ns1,c1,m1\ns2\ns3,c2\ns4' }, 'xlsx', merge('B2:B3', 'B4:B5', 'C2:C5')),
    WHOLE,
  ],
  'a sheet for each pallet': [
    workbook({ Notes: 'Thank you', P1: 'Serial,Carton\ns1,c1\ns2,c1', P2: 's3,c2\ns4,c2' }),
    BOXED,
    'by-content',
  ],
  'a sheet named for each carton': [workbook({ c1: 'SN\ns1\ns2', c2: 'SN\ns3\ns4' }), BOXED, 'from-sheet'],
  'a summary sheet': [workbook({ Summary: 'Carton,From,To\nc1,s1,s2\nc2,s3,s4\nTotal,4', L: TABLE }), WHOLE],
  'a carton with no serials': [
    workbook({ Summary: 'Carton,Qty\nc1,2\nc2,2\nc3,2', L: TABLE }),
    WHOLE,
    '',
    'empty-carton',
  ],
  'a serial in a cell’s note': [
    workbook({ L: TABLE }, 'xlsx', (book) => (book.Sheets.L.A2.c = [{ a: 'QA', t: spelt('also s9') }])),
    WHOLE,
    '',
    'comment',
  ],
  'a sum with no result': [workbook({ L: `${TABLE}\nTotal,1` }, 'xlsx', formulaAt('B6', 'COUNTA(A2:A5)')), WHOLE],
  ...Object.fromEntries(
    ['xlsx', 'xlsb', 'biff8', 'biff5', 'ods', 'fods', 'xlml', 'html'].map((type) => [
      `the format ${type}`,
      [workbook({ L: TABLE }, type), WHOLE],
    ]),
  ),
  ...Object.fromEntries(
    ['xlsx', 'xlsb', 'biff8', 'xlml'].map((type) => [
      `a hidden sheet in ${type}`,
      [workbook({ Old: 'Serial\ns9', L: TABLE }, type, hideFirst), WHOLE, '', 'hidden-serials'],
    ]),
  ),
  'HTML with words outside its tables': [
    '<html><body><h1>Model: m1</h1><p>Carton: c1</p><table><tr><th>Serial</th></tr><tr><td>s1<br>s2</td></tr></table>Carton: c2<table><tr><td>s3<tr><td><b>s4</b></table>',
    WHOLE,
    'from-title',
  ],
};

it.each(Object.entries(LAYOUTS))('reads %s', async (_name, [content, rows, guesses = '', warnings = '']) => {
  const list = await read(bytesOf(content));
  expect(list.problems.map(({ message }) => message)).toEqual([]);
  expect(bySerial(list.rows)).toEqual(rowsOf(rows));
  expect([keysOf(list.guesses).split(' ').sort(), keysOf(list.warnings)]).toEqual([
    guesses.split(' ').sort(),
    warnings,
  ]);
});

it.each(Object.entries(LAYOUTS))('holds at least the same serials in %s', async (_name, [content, rows]) => {
  const list = await read(bytesOf(content), 'hold');
  expect(list.problems).toEqual([]);
  expect(list.rows.map(({ serial }) => serial)).toEqual(
    expect.arrayContaining(rowsOf(rows).map(({ serial }) => serial)),
  );
});

it('holds a serial in a remark, under an unknown model, and by either label', async () => {
  const list = await read(spelt('Serial,Model,Remarks,Barcode\ns1,V999,also s2,CM40H19A6CTN0TN10BJ0042'), 'hold');
  expect([list.rows.length, keysOf(list.warnings)]).toEqual([3, 'model.unknown']);
});

it.each([
  's1,KD07R215AH2052,s3',
  'Serial,Remark\ns1,also KD07R215AH2052',
  'Hold s1 and the whole carton c1',
  'Held serials,Held cartons\ns1,c1',
])('warns that %j holds no carton', async (text) =>
  expect(keysOf((await read(spelt(text), 'hold')).warnings)).toBe('carton-not-held'),
);

it('skips a hidden sheet of an ods file', async () => {
  const parts = unzipSync(workbook({ Old: 'Serial\ns9', L: TABLE }, 'ods'));
  const hidden =
    '<style:style style:name="h" style:family="table"><style:table-properties table:display="false"/></style:style>';
  const xml = strFromU8(parts['content.xml'])
    .replace('</office:automatic-styles>', `${hidden}$&`)
    .replace(/(table:name="Old" table:style-name=")\w+/, '$1h');
  expect((await read(zipSync({ ...parts, 'content.xml': strToU8(xml) }))).rows).toEqual(rowsOf(WHOLE));
});

it('says what it read, and what it skipped', async () => {
  const sheets = { Old: 'Serial\ns9', Notes: 'Thanks', L: 'PACKING LIST\nNo,S/N,Box\n1,s1,c1\n2,s2,c1\nTotal,2' };
  const list = await read(workbook(sheets, 'xlsx', hideFirst));
  expect(list.read).toEqual([
    { sheet: 'L', column: 'B', heading: 'S/N', as: 'serial', count: 2 },
    { sheet: 'L', column: 'C', heading: 'Box', as: 'carton', count: 2 },
  ]);
  expect(list.skipped.map(({ message }) => message).sort()).toEqual([
    'Sheet “L”, column A: “No” is not used.',
    'Sheet “L”, row 1: No serial: “PACKING LIST”.',
    'Sheet “L”, row 5: A total: “Total | 2”.',
    'Sheet “Notes”, row 1: No serial: “Thanks”.',
    'Sheet “Notes”: This sheet has no serials.',
    'Sheet “Old”: This sheet is hidden.',
  ]);
});

describe.each(['packing', 'hold'])('a %s list', (kind) => {
  const SHORT = 'KD07R215AH2050';
  it.each([
    ['Serial,Qty\ns1-s4,5', 2, 'range-quantity'],
    ['From,To,Qty\ns1,s4,3', 2, 'range-quantity'],
    ['Serial\ns1-s4 (5 pcs)', 2, 'range-quantity'],
    ['From,To\ns4,s1', 2, 'range-backwards'],
    ['From,To\ns1,KD07R215AJ20504', 2, 'range-apart'],
    ['From,To\ns1,KD07R215AH30001', 2, 'range-apart'],
    ['From,To\ns1,KD07R215AI20504', 2, 'label.character'],
    [`From,To\ns1,${SHORT}`, 2, 'not-a-serial'],
    ['Serial\ns1\n...\ns4', 3, 'length'],
    ['Serial\ns1\n\n#N/A', 4, 'error-value'],
    ['SN1,SN2\ns1,#REF!', 2, 'error-value'],
    [`Serial\ns1\n${SHORT}*`, 3, 'label.character'],
    [`Serial\ns1\n${SHORT}\ns3`, 3, 'not-a-serial'],
    [`Serial\n${SHORT}\ns2`, 2, 'not-a-serial'],
    [`${SHORT}\ns2`, 1, 'not-a-serial'],
    [`Carton: c1\nNo,Serial\n1,s1\n2,${SHORT}\n3,s3`, 4, 'not-a-serial'],
    [`Serial,Carton\ns1,c1\n${SHORT},c1\ns3,c1`, 3, 'not-a-serial'],
    [`s1,${SHORT}\ns3,s4`, 1, 'not-a-serial'],
    [`s1,s2\ns3,${SHORT}`, 2, 'not-a-serial'],
    [`Serials\n"s1, ${SHORT}"`, 2, 'not-a-serial'],
    ['Serials\n"s1, KD07R215AI20502"', 2, 'label.character'],
    ['SN1,SN2\ns1,s2\ns3,КD07R215AH20504', 3, 'odd-serial'],
    ['Serial\ns1\n\nKD07R215AH205022 scratched', 4, 'length'],
    ['Serial,Carton\ns1,c1\nmissing,c1', 3, 'length'],
    ['Serial,Carton\ns1,c1\n,c1\ns3,c1', 3, 'no-serial'],
    ['Serial,Carton\ns1,c1\n,c2', 3, 'no-serial'],
    ['Carton,Qty\nc1,15', 1, 'no-column'],
    ['Serial,Carton\n', 1, 'empty'],
    [workbook({ Old: 'Serial\ns9', L: 'Nothing' }, 'xlsx', hideFirst), 1, 'no-column'],
    [workbook({ L: TABLE }, 'xlsx', formulaAt('A3', 'D1&"2"')), 3, 'formula'],
    [workbook({ L: TABLE }, 'xlsx', formulaAt('B3', 'B2')), 3, 'formula'],
    [workbook({ L: TABLE }, 'xlsx', formulaAt('B3', 'B2', 0)), 3, 'formula'],
    [workbook({ L: 's1\ns2' }, 'xlsx', formulaAt('A2', 'Other!A1')), 2, 'formula'],
  ])('is refused for problem %#, naming its row', async (content, row, key) => {
    const { problems } = await read(bytesOf(content), kind);
    expect(problems.map((one) => [one.row, keysOf([one])])).toEqual([[row, key]]);
  });

  it.each([
    [`Serial\n${'KD07R215AH20001-KD07R215AH29999\n'.repeat(51)}`, /more than 500000 rows/],
    ['Serial,Note\ns1,"open\ns2,x', /quotation mark in row 2/],
    ['%PDF-1.7 s1', /PDF/],
    [workbook({ L: TABLE }).subarray(0, 900), /cannot be read/],
    [`${'s1,'.repeat(70_000)}`, /million characters/],
  ])('is refused whole for trouble %#', (content, why) => expect(read(bytesOf(content), kind)).rejects.toThrow(why));
});

it('refuses a serial that two sheets pack differently', async () => {
  const { problems } = await read(workbook({ A: 'Serial,Carton\ns1,c1', B: 'Serial,Carton\ns1,c2' }));
  expect(problems).toMatchObject([{ sheet: 'B', row: 2, message: expect.stringMatching(/row 2 of sheet “A”/) }]);
});

it('reads serials with no fields by their heading and their model', async () => {
  const text = `Model: ${FREE_MODEL}\nCarton,Serial,\nB1,"NB-0001, NB-0002",NB-0003\nB2,NB000004-NB000006\nTotal 6\n\nPage 1 of 1`;
  const { rows, problems, warnings } = await read(text, 'packing', true);
  expect([problems, warnings]).toEqual([[], []]);
  expect(rows.map(({ serial, carton }) => `${serial} ${carton}`)).toEqual([
    ...['NB0001 B1', 'NB0002 B1', 'NB0003 B1'],
    ...['NB000004 B2', 'NB000005 B2', 'NB000006 B2'],
  ]);
  expect(keysOf((await read('Serial\nNB000001', 'hold', true)).problems)).toBe('needs-model');
});

it('keeps every serial of long ranges apart, and finds the one that comes twice', async () => {
  const ranges = ['1', '2', '3'].map((line) => `KD07R215AH${line}0001,KD07R215AH${line}9999,${line}`);
  const { rows, problems } = await read(`From,To,Box\n${ranges.join('\n')}\nKD07R215AH25000,,4`);
  expect([rows.length, new Set(rows.map(({ serial }) => serial)).size]).toEqual([29_997, 29_997]);
  expect(rows[20_000]).toEqual({ serial: 'KD07R215AH30003', carton: '3', model: null });
  expect(problems).toMatchObject([{ row: 5, message: expect.stringMatching(/KD07R215AH25000 is also in row 3/) }]);
});
