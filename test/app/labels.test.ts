import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { composeLabel } from '../../app/labels/compose.ts';
import { decodeLabel } from '../../app/labels/decode.ts';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { loadProfiles } from '../../main/settings/load-settings.ts';
import { MODELS, SERIAL, SHEETS } from '../support/datasheets.ts';

const profiles = loadProfiles();
const decode = (text, model = '', today = '2026-03-10', earliestDate = undefined) =>
  decodeLabel(text, { profiles, profile: model ? findProfile(profiles, model) : undefined, today, earliestDate });

describe('a serial', () => {
  it('gives its fields and every possible decade, and takes the latest', () => {
    expect(decode(SERIAL, 'V400DJ1-KS5')).toMatchObject({
      ...{ kind: 'serial', id: SERIAL, revision: '12', line: '1', sequence: '0042' },
      ...{ date: '2025-11-18', dateCandidates: ['2015-11-18', '2025-11-18'] },
    });
    expect(decode(SERIAL, 'S500DJ2-KS5').dateCandidates).toEqual(['2025-11-18']);
  });

  it.each([
    ['H', 17],
    ['J', 18],
    ['N', 22],
    ['P', 23],
    ['T', 27],
    ['V', 28],
    ['Y', 31],
  ])('reads day %s as %i', (code, day) => {
    expect(decode(`AB12C345C${code}10042`).date).toBe(`2025-12-${day}`);
  });

  it('may be dated tomorrow but no later', () => {
    expect(decode(SERIAL, 'V400DJ1-KS5', '2025-11-17').date).toBe('2025-11-18');
    expect(decode(SERIAL, 'V400DJ1-KS5', '2025-11-16').date).toBe('2015-11-18');
  });

  it('keeps only leap years for 29 February', () => {
    expect(decode('AB12C3442W10042', 'V400H1-LH9').dateCandidates).toEqual(['2024-02-29']);
  });

  it('keeps to the plant’s narrower window', () => {
    expect(decode(SERIAL, 'V400DJ1-KS5', '2026-03-10', '2020-01-01').dateCandidates).toEqual(['2025-11-18']);
  });

  it.each([
    'ab12c345bj10042',
    ' AB-12-C-34-5BJ-1-0042 ',
    'ＡＢ１２Ｃ３４５ＢＪ１００４２',
    `]C0${SERIAL}`,
    `*${SERIAL}*`,
    `\x02${SERIAL}\x03\r\n`,
  ])('is the same when it arrives as %j, and the raw text is kept', (raw) =>
    expect(decode(raw)).toMatchObject({ id: SERIAL, raw }),
  );

  it.each(MODELS)('round-trips every date of %s', (model) => {
    const days = [...'123456789ABCDEFGHIJKLMNOPQRSTUVWXY'].filter((code) => !'IOU'.includes(code));
    for (let ms = Date.UTC(SHEETS[model].firstYear); ms < Date.UTC(2036); ms += 86_400_000) {
      const day = new Date(ms);
      const date = day.toISOString().slice(0, 10);
      const code = `${day.getUTCFullYear() % 10}${(day.getUTCMonth() + 1).toString(16).toUpperCase()}${days[day.getUTCDate() - 1]}`;
      expect(decode(`AB12C34${code}10042`, model, date).date).toBe(date);
    }
  });

  it('that was composed for any date, is found among the candidates at any later day', () => {
    const day = (from, to) =>
      fc
        .integer({ min: Date.UTC(from) / 864e5, max: Date.UTC(to) / 864e5 })
        .map((n) => new Date(n * 864e5).toISOString().slice(0, 10));
    const property = fc.property(
      fc.constantFrom(...profiles),
      day(2020, 2040),
      day(2040, 2060),
      fc.nat(9999),
      (profile, date, today, sequence) => {
        const label = decode(composeLabel(profile.labels.serial, { date, sequence }), profile.model, today);
        expect(label.dateCandidates).toContain(date);
        expect(Number(label.sequence)).toBe(sequence);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('other labels', () => {
  it('reads a carton, both panel IDs and a model name', () => {
    expect(decode('AB12C345BJ0007')).toMatchObject({ kind: 'carton', revision: '12', date: '2025-11-18' });
    expect(decode('T3ABCDEFGH12')).toMatchObject({ kind: 'panel-id', model: 'V400HJ6-PE1', fields: { fab: '3' } });
    expect(decode('T9ABCDEFGH123')).toMatchObject({ kind: 'panel-id', model: 'V420DK1-PS1' });
    expect(decode('v400dj1-ks5 Rev. C1')).toMatchObject({
      kind: 'model',
      model: 'V400DJ1-KS5',
      revision: 'C1',
      fields: { suffix: 'KS5' },
    });
  });

  it('reads every field of a customer barcode, and warns of an unknown site', () => {
    const label = decode('CM-40H19-I-6-C-TN-0-XX-C-0BJ-0042');
    expect(label).toMatchObject({ kind: 'customer', model: 'V400H1-LH9', revision: 'C9', line: 'C', sequence: '0042' });
    expect(label.dateCandidates).toEqual(['2010-11-18', '2020-11-18']);
    expect(label.fields).toMatchObject({
      sourceIc: 'Himax',
      gateIc: 'Novatec',
      cellSite: 'TN',
      cellLine: '0',
      moduleSite: 'XX',
    });
    expect(label.warnings).toEqual([
      { key: 'label.unknown-code', params: { position: 14, field: 'moduleSite', found: 'XX' } },
    ]);
  });
});

it.each([
  ['AB12C345BI10042', '', /Position 10 \(day\) is “I”. Allowed: 1–9, A–H, J–N, P–T, V–Y/],
  ['AB12C345BO10042', '', /Position 10/],
  ['AB12C345BU10042', '', /Position 10/],
  ['AB12C345DJ10042', '', /Position 9 \(month\).*1–9, A–C/],
  ['AB12C3452X10042', '', /Position 10: there is no day 30 in month 2/],
  ['AB12C348BJ10042', 'S500DJ2-KS5', /Position 8.*from 2020-01-01 to 2026-03-11/],
  ['AB12C345BJ1004X', '', /Position 15/],
  ['T9ABCDEFGH12', 'V400HJ6-PE1', /Position 2 \(fab\).*1–8/],
  ['AB12', 'V400DJ1-KS5', /4 characters. Allowed: 15, 14/],
  [`QB&éC"'(BJ&àà'é`, '', /French/],
  ['AB12C345CZ10042', '', /German/],
  ['啊B12C345BJ10042', '', /input method/],
  ['CM40H19A6CTN0TN10BJ0042', 'V400DJ1-KS5', /belongs to a V400H1-LH9/],
  ['A'.repeat(100_000), '', /longer than 4096/],
])('refuses bad label %# and says why', (text, model, why) => expect(() => decode(text, model)).toThrow(why));
