import { describe, expect, it } from 'vitest';
import { decodeLabel } from '../../app/labels/decode.ts';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { SerialScans } from '../../app/scanning/serial-scans.ts';
import { Wedge } from '../../app/scanning/wedge.ts';
import { sleep } from '../../app/time/clock.ts';
import { loadProfiles } from '../../main/settings/load-settings.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { tempFolder } from '../support/bench.ts';
import { cliJson } from '../support/cli.ts';
import { readyLine } from '../support/line.ts';

const [GS, RS, EOT] = ['\x1d', '\x1e', '\x04'];
const [SERIAL, NEXT, CARTON, MODEL] = ['KD07R215AH20009', 'KD07R215AH20010', 'KD07R215AH0001', 'V420DK1-PS1'];
const GTIN = '04712345678901';
const shipped = loadProfiles();
const FREE = { ...shipped[0], model: 'NB140-X1', labels: {} };
const profiles = [...shipped, FREE];
const decode = (text, model = MODEL, more = {}) =>
  decodeLabel(text, {
    profiles,
    profile: model ? findProfile(profiles, model) : undefined,
    today: '2026-03-10',
    ...more,
  });
const iso = (fields, [rs, gs, eot] = [RS, GS, EOT], format = '06') =>
  `[)>${rs}${format}${gs}${fields.join(gs)}${rs}${eot}`;
const FIELDS = [`1P${MODEL}`, `S${SERIAL}`, 'Q1'];

describe.each([MODEL, ''])('with the job’s model “%s”', (model) => {
  it.each([
    iso(FIELDS),
    `]d1${iso(FIELDS)}\r`,
    iso(FIELDS).toLowerCase(),
    iso(['6P1234', `S${SERIAL}`, '4LTW', `1P${MODEL} Rev. C1`, `3S${CARTON}`, `1T${'7'.repeat(300)}`]),
    iso([`P${MODEL}`, `1S${SERIAL}`]),
    iso([`1P${MODEL}`, `25SUN123456789${SERIAL}`]),
    iso([`01${GTIN}`, `21${SERIAL}`, `240${MODEL}`], undefined, '05'),
    iso([`PNR ${MODEL}`, `SER ${SERIAL}`], undefined, '12'),
    `[)>${RS}06${GS}1P${MODEL}${RS}06${GS}S${SERIAL}${RS}${EOT}`,
    ...[
      ['<RS>', '<GS>', '<EOT>'],
      ['{RS}', '{GS}', '{EOT}'],
      ['[1E]', '[1D]', '[04]'],
      ['␞', '␝', '␄'],
      ['▲', '↔', '♦'],
      ['^^', '^]', '^D'],
      ['\\x1e', '\\x1d', '\\x04'],
      ['~d030', '~d029', '~d004'],
      ['~', '|', '*'],
      ['*', ':', '$'],
      ['@', '#', ''],
      [' ', ' ', ' '],
      ['RS', 'GS', 'EOT'],
      ['', GS, ''],
      ['', '', ''],
    ].map((separators) => iso(FIELDS, separators)),
    FIELDS.join(GS),
    `(01)${GTIN}(21)${SERIAL}(240)${MODEL}`,
    `01${GTIN}240${MODEL}${GS}21${SERIAL}`,
    `01${GTIN}21${SERIAL}240${MODEL}`,
    `${MODEL},${SERIAL}`,
    `${SERIAL} ${MODEL} 2026-03-01`,
    `MODEL:${MODEL};S/N:${SERIAL};BOX:${CARTON}`,
  ])('reads the serial and the model in %j', (raw) =>
    expect(decode(raw, model)).toMatchObject({ kind: 'serial', id: SERIAL, model: MODEL, raw, warnings: [] }),
  );

  it.each([
    `]d201${GTIN}21${SERIAL}`,
    `]C101${GTIN}1125101721${SERIAL}`,
    `${GS}01${GTIN}10LOT21${GS}21${SERIAL}`,
    `01${GTIN}21${SERIAL}${GS}10LOT7`,
    `01${GTIN}10LOT7|21${SERIAL}`,
    `01${GTIN}10LOT7<GS>21${SERIAL}`,
    `01${GTIN}10LOT721${SERIAL}`,
    `01${GTIN}21${SERIAL}10LOT7`,
    `(01)${GTIN}(21)${SERIAL}`,
    `(01) ${GTIN} (11) 251017 (21) ${SERIAL}`,
    `(21)${SERIAL}`,
    `21${SERIAL}`,
    `https://id.example/01/${GTIN}/21/${SERIAL}?11=251017`,
    `]d2${SERIAL}`,
    ...['S', '1S', '3S', 'S/N:', 's/n ', 'SN:', 'SN', '(S) ', 'Serial No.: ', 'Serial No. ', '序列号：', ']C0S'].map(
      (start) => start + SERIAL,
    ),
  ])('reads the serial in %j', (raw) => expect(decode(raw, model)).toMatchObject({ kind: 'serial', id: SERIAL, raw }));

  it.each([
    iso([`3S${CARTON}`, `1P${MODEL}`, 'Q15']),
    iso([`3S${CARTON}`, `S${SERIAL}`, 'Q15']),
    iso([`S${CARTON}`]),
    `(01)${GTIN}(21)${CARTON}`,
    `01${GTIN}21${CARTON}10LOT7`,
    `3S${CARTON}`,
    `1S${CARTON}`,
    `S/N:${CARTON}`,
  ])('reads the carton in %j', (raw) => expect(decode(raw, model)).toMatchObject({ kind: 'carton', id: CARTON }));

  it.each([
    ...[',', ';', ' ', '\r\n', '|', '/', '~', '-', '', GS].map((between) => [SERIAL + between + NEXT, 'scan.several']),
    [iso([`3S${CARTON}`, `S${SERIAL}`, `S${NEXT}`]), 'scan.several'],
    [iso([`S${SERIAL},${NEXT}`]), 'scan.several'],
    [`(21)${SERIAL}(21)${NEXT}`, 'scan.several'],
    [Array.from({ length: 60 }, (_, index) => `KD07R215AH2${1000 + index}`).join(), 'scan.several'],
    [iso([`S${SERIAL}`, 'Q20']), 'scan.several'],
    [`S${CARTON}`, 'scan.two-readings'],
    [`${CARTON} 4`, 'label.not-a-serial'],
    [`${CARTON}-1`, 'label.not-a-serial'],
    ...['LOT:', 'PO: ', 'Carton No: ', '(1T)'].map((caption) => [caption + SERIAL, 'scan.other-caption']),
    ['4712345678901', 'scan.no-serial'],
    [`(01)${GTIN}(10)LOT7`, 'scan.no-serial'],
    [`]C101${GTIN}`, 'scan.no-serial'],
    [iso(['Q1', '4LTW']), 'scan.no-serial'],
    [iso(FIELDS, undefined, '01'), 'scan.format'],
    [iso([`3S${CARTON}`, '1TLOT7'], ['', '', '']), 'scan.no-separators'],
    [iso([`S${SERIAL}`, '1PV430DJ1-Q01'], ['', '', '']), 'scan.no-separators'],
    [`(01)${GTIN}(21)KD07R215AI20009`, 'label.character'],
    ['SKD07R215AI20009', 'label.character'],
    [`(01)${GTIN}(21)12345`, 'label.length'],
    [`${SERIAL} X`, 'label.length'],
    [`${MODEL},${SERIAL},KD07R215AH2`, 'label.length'],
    ['(A)(B)_7', 'label.length'],
  ])('refuses %j as %s', (raw, key) =>
    expect(() => decode(raw, model)).toThrow(expect.objectContaining({ reason: expect.objectContaining({ key }) })),
  );
});

it.each([
  iso(['1PS500DJ2-KS5', `S${SERIAL}`]),
  iso(['1PS500DJ2-KS5', `S${SERIAL}`], ['', '', '']),
  iso([`1P${MODEL}`, 'PS500DJ2-KS5', `S${SERIAL}`]),
  iso(['1PV430DJ1-Q01', `S${SERIAL}`]),
  ...['1PV400HJ6-PE1C1', '1PV420DK1-KS1 C1', 'PV500HJ1-PE8'].map((part) => iso([part, `S${SERIAL}`])),
  `https://id.example/01/${GTIN}/21/${SERIAL}?model=V400HJ6-PE1`,
  iso([`1P${MODEL}2`, `S${SERIAL}`]),
  iso(['1PS500DJ2-KS5', `3S${CARTON}`]),
  `(21)${SERIAL}(240)S500DJ2-KS5`,
  `01${GTIN}240S500DJ2-KS521${SERIAL}`,
  `01${GTIN}21${SERIAL}240S500DJ2-KS5`,
  `S500DJ2-KS5,${SERIAL}`,
  `V430DJ1-Q01,${SERIAL}`,
])('refuses %j, which names another model than the job’s', (raw) => expect(() => decode(raw)).toThrow(/belongs to a/));

it('says when a part number could not be checked, and reads a model behind 1P', () => {
  expect(decode(iso(['1P91.42K01.001', `S${SERIAL}`])).warnings).toEqual([
    { key: 'label.part-unchecked', params: { part: '91.42K01.001' } },
  ]);
  for (const model of [MODEL, FREE.model]) expect(decode(`1P${model}`, model)).toMatchObject({ kind: 'model', model });
});

it('reads a serial with no fields out of a code, and keeps its own S unless the plant says otherwise', () => {
  const ids = [iso(['S77001234']), `(01)${GTIN}(21)77001234`, `01${GTIN}2177001234`, 'S/N:77001234', 'S77001234'];
  expect(ids.map((raw) => decode(raw, FREE.model).id)).toEqual([...Array(4).fill('77001234'), 'S77001234']);
  expect(decode('S77001234', FREE.model, { dataIdentifiers: 'always' }).id).toBe('77001234');
  expect(() => decode('77001234 77001235', FREE.model)).toThrow(/several serials/);
});

it('settles S before a carton ID by the plant’s word, or by the records', () => {
  const kindWith = (more) => decode(`S${CARTON}`, MODEL, more).kind;
  expect([kindWith({ dataIdentifiers: 'always' }), kindWith({ dataIdentifiers: 'never' })]).toEqual([
    'carton',
    'serial',
  ]);
  expect(kindWith({ recordedAs: (id) => (id === CARTON ? 'carton' : undefined) })).toBe('carton');
  expect(kindWith({ recordedAs: (id) => (id === CARTON ? undefined : 'panel') })).toBe('serial');
  expect(decode('SB12C345BJ10042').id).toBe('SB12C345BJ10042');
  // S and a serial that has lost a character.
  expect(() => decode('SKD07R25AH20009', MODEL, { dataIdentifiers: 'always' })).toThrow(/14 characters/);
});

describe('on the line', () => {
  it('tests the panel inside a code, keeps the raw text, and finds it by the code again', async () => {
    const { scan, runs, call } = await readyLine({}, MODEL);
    expect(await scan(iso(['1PS500DJ2-KS5', `S${SERIAL}`]))).toMatch(/belongs to a S500DJ2-KS5/);
    expect(runs(SERIAL)).toEqual([]);
    await scan(iso(FIELDS));
    expect(runs(SERIAL)).toMatchObject([{ outcome: 'pass', raw: iso(FIELDS) }]);
    expect(await call('run.search', { text: iso(FIELDS, ['␞', '␝', '␄']) })).toMatchObject([{ serial: SERIAL }]);
  });

  it('never runs S and a carton ID, and opens the carton once it is listed', async () => {
    const { scan, runs, line, importList } = await readyLine({}, MODEL, 'lead');
    expect(await scan(`S${CARTON}`)).toMatch(/either serial/);
    await importList('packing', `serial,carton\n${SERIAL},${CARTON}\n${NEXT},BOX0007`);
    const opened = async (text) => (await scan(text), line().carton.id);
    expect([await opened(`S${CARTON}`), await opened('3SBOX0007'), await opened(iso([`3S${CARTON}`]))]).toEqual([
      CARTON,
      'BOX0007',
      CARTON,
    ]);
    expect(runs(`S${CARTON}`)).toEqual([]);
  });

  it('takes no pallet’s code for a work order', async () => {
    const { scan, call } = await readyLine({}, MODEL);
    await call('job.end');
    expect(await scan(`${SERIAL},${NEXT}`)).toMatch(/several serials/);
  });

  it('stops the run that the first line of a pallet’s code has started', async () => {
    const { call, scan, runs, clock, slot } = await readyLine({}, MODEL);
    await sleep(clock, 500);
    await call('scan', { text: SERIAL });
    expect([slot.powered, await scan(`${SERIAL}\n${NEXT}`)]).toEqual([true, expect.stringMatching(/several serials/)]);
    expect(runs(SERIAL)).toMatchObject([{ outcome: 'aborted' }]);
  });

  it('is the same from the command line', async () => {
    const data = ['--data', tempFolder({ 'list.csv': `${SERIAL},${CARTON}` })];
    const run = await cliJson('run', '--sim', '--fast', '--model', MODEL, '--serial', `S${CARTON}`, ...data);
    expect(run).toMatchObject({ status: 2, json: { error: { code: 'scan.two-readings' } } });
    await cliJson('import', `${data[1]}/list.csv`, ...data);
    expect((await cliJson('decode', `S${CARTON}`, ...data)).json).toMatchObject({ kind: 'carton', id: CARTON });
  });
});

describe('a scanner', () => {
  const PLAIN = { type: 'keydown', code: '', altKey: false, ctrlKey: false, shiftKey: false, metaKey: false };
  function typed(text, standIns = {}, wedge = new Wedge(), startMs = 5000) {
    const keys = [...text].flatMap((key) => standIns[key] ?? { key: key === '\r' ? 'Enter' : key });
    const meanings = keys.map((key, index) => wedge.feed({ ...PLAIN, ...key, timeStamp: startMs + 5 * index }));
    return {
      scans: meanings.flatMap((one) => one.text ?? []),
      passedOn: meanings.some(({ kind }) => kind === 'other'),
    };
  }
  const control = (key, code) => [
    { key: 'Control', code: 'ControlLeft', ctrlKey: true },
    { key, code, ctrlKey: true },
  ];

  it.each([
    ['Ctrl keys', { [GS]: control(']', 'BracketRight'), [RS]: control('^', 'Digit6'), [EOT]: control('d', 'KeyD') }],
    [
      'the same keys in another layout',
      { [GS]: control('+', 'BracketRight'), [RS]: control('&', 'Digit6'), [EOT]: [] },
    ],
    ['function keys, which then press nothing', { [GS]: { key: 'F2' }, [RS]: { key: 'F9' }, [EOT]: { key: 'F4' } }],
  ])('sends separators as %s', (_how, standIns) => {
    const { scans, passedOn } = typed(`${iso([`3S${CARTON}`, '1TLOT7'])}\r`, standIns);
    expect([scans.map((scan) => decode(scan).id), passedOn]).toEqual([[CARTON], false]);
  });

  it('joins the lines of one code, and no scans that a person could have made', () => {
    const wedge = new Wedge();
    expect(typed(`${SERIAL}\r${NEXT}\r`, {}, wedge).scans).toEqual([SERIAL, `${SERIAL}\n${NEXT}`]);
    expect(typed(`${SERIAL}\r${SERIAL}\r`, {}, wedge, 5300).scans).toEqual([SERIAL, SERIAL]);
  });

  it('on a serial port gives a 2D code whole, however it is cut', async () => {
    const [clock, scans] = [new VirtualClock(0), []];
    const port = new SerialScans(clock, (text) => scans.push(text));
    for (const chunk of `${iso(FIELDS)}\r\n`.match(/.{1,7}/gs)) port.feed(Buffer.from(chunk));
    await sleep(clock, 1000);
    port.feed(Buffer.from(`${SERIAL}\r\n${NEXT}\r\n`));
    expect(scans).toEqual([iso(FIELDS), `${SERIAL}\n${NEXT}`]);
  });
});
