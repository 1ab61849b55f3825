import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { parseYaml, yamlText } from '../../app/files/yaml-file.ts';
import { MAX_SCAN_LENGTH } from '../../app/labels/clean.ts';
import { composeLabel } from '../../app/labels/compose.ts';
import { decodeLabel } from '../../app/labels/decode.ts';
import { LABEL_KINDS, labelsSchema, lengthOf } from '../../app/labels/scheme.ts';
import { profileFileSchema } from '../../app/profile-files/profile-file.ts';
import { profileFrom } from '../../app/profile-files/released-keys.ts';
import { Wedge } from '../../app/scanning/wedge.ts';
import { Refusal } from '../../app/text/errors.ts';
import { codeIn, frameFor, vcomChipSchema } from '../../app/vcom/descriptor.ts';
import { loadProfiles } from '../../main/settings/load-settings.ts';
import { MODELS } from '../support/datasheets.ts';
import { ROOT, shippedProfile } from '../support/folders.ts';
import { anyCharacter, mutated, runs } from '../support/fuzz.ts';

const TODAY = '2026-03-10';
const profiles = loadProfiles();

/** Undefined for a refusal. Any other error fails the test. */
function unlessRefused(attempt) {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return undefined;
  }
}

const schemes = profiles.flatMap(({ labels }) => LABEL_KINDS.flatMap((kind) => labels[kind] ?? []));
const facts = fc.record({
  date: fc.nat(2200).map((days) => new Date(Date.UTC(2020, 0, 1 + days)).toISOString().slice(0, 10)),
  sequence: fc.nat(9999),
});
const label = fc.tuple(fc.constantFrom(...schemes), facts).map(([scheme, given]) => composeLabel(scheme, given));
const labelPiece = fc.oneof(
  fc.constantFrom(...'0129ACDIOUTYZaz'),
  fc.constantFrom(...'*]- \t\r\x02\x03é啊Ａß\u200B\uD800', ']C0', 'REV.', 'A'.repeat(250)),
  anyCharacter,
);

describe('labels', () => {
  it('are read as a known kind with a date in the window, or refused', () => {
    const text = mutated(
      fc.oneof({ weight: 5, arbitrary: label }, { weight: 1, arbitrary: fc.constantFrom(...MODELS) }),
      labelPiece,
    );
    const kinds = new Set();
    const property = fc.property(text, fc.constantFrom(undefined, ...profiles), (raw, profile) => {
      const context = { profiles, profile, today: TODAY };
      const read = unlessRefused(() => decodeLabel(raw, context));
      kinds.add(read?.kind);
      if (!read) return;
      expect(read.id).toMatch(/^[0-9A-Z.]+$/);
      expect(decodeLabel(read.id, context)).toEqual({ ...read, raw: read.id });
      expect(read.dateCandidates.filter((date) => date < '2008' || date > '2026-03-11')).toEqual([]);
    });
    fc.assert(property, runs(5000));
    expect(kinds).toEqual(new Set([...LABEL_KINDS, 'model', undefined]));
  });

  it('of any scheme that a plant can write give back the date that they were composed for', () => {
    const digits = (length) => ({ length, alphabet: '0123456789' });
    const odd = [
      {},
      { literal: '7' },
      { literal: '26' },
      { alphabet: 'AAB' },
      { alphabet: '123' },
      digits(1),
      digits(20),
    ];
    const forms = (name, ...usual) => fc.constantFrom(...usual, ...usual, ...odd).map((shape) => ({ name, ...shape }));
    const fields = fc.tuple(
      forms('year', digits(1), digits(2), digits(4), { alphabet: 'ABCDEFGHJKLMN', epoch: 2011 }),
      forms('month', digits(2), digits(3), { alphabet: '123456789ABC' }),
      forms('day', digits(2), digits(3), { alphabet: '123456789ABCDEFGHJKLMNPQRSTVWXY' }),
      forms('sequence', digits(4), { length: 3 }, { literal: 'X' }),
    );
    let accepted = 0;
    const property = fc.property(fields, facts, (given, { date, sequence }) => {
      const labels = labelsSchema.safeParse({
        firstYear: { value: 2019, section: 1 },
        serial: { section: 1, fields: given },
      }).data;
      if (!labels) return;
      accepted++;
      const text = composeLabel(labels.serial, { date, sequence });
      expect(text).toHaveLength(lengthOf(labels.serial));
      expect(decodeLabel(text, { profiles: [{ ...profiles[0], labels }], today: TODAY }).dateCandidates).toContain(
        date,
      );
    });
    fc.assert(property, runs(2000));
    expect(accepted).toBeGreaterThan(100);
  });
});

describe('a keyboard wedge', () => {
  const PLAIN = { type: 'keydown', altKey: false, ctrlKey: false, shiftKey: false, metaKey: false };
  const rarely = fc.nat(5).map((n) => n === 5);
  const anyKey = fc.record({
    type: fc.constantFrom('keydown', 'keydown', 'keyup'),
    key: fc.oneof(fc.constantFrom('Enter', 'Tab', 'Alt', 'Dead', 'Process', 'Shift', ' ', 'y', 'Z', ''), anyCharacter),
    code: fc.constantFrom('KeyB', 'KeyJ', 'KeyY', 'Digit1', 'DigitX', 'Numpad0', 'Numpad9', 'Space', 'constructor', ''),
    ...{ altKey: fc.boolean(), ctrlKey: rarely, shiftKey: rarely, metaKey: rarely },
  });
  const typed = (key) => [
    { ...PLAIN, key, code: /\d/.test(key) ? `Digit${key}` : `Key${key}`, shiftKey: !/\d/.test(key) },
  ];
  const altCode = (key) => [
    ...[...String(key.charCodeAt(0)).padStart(3, '0')].map((digit) => ({
      ...PLAIN,
      altKey: true,
      key: digit,
      code: `Numpad${digit}`,
    })),
    { ...PLAIN, type: 'keyup', key: 'Alt', code: 'AltLeft' },
  ];
  const terminator = fc.constantFrom(
    [{ ...PLAIN, key: 'Enter', code: 'Enter' }],
    [{ ...PLAIN, key: 'Tab', code: 'Tab' }],
    [{ ...PLAIN, key: 'j', code: 'KeyJ', ctrlKey: true }],
    altCode('\r'),
  );

  it('holds a bounded text under any keys, and reads the next scan exactly', () => {
    const noise = fc
      .tuple(fc.array(anyKey, { maxLength: 30 }), fc.constantFrom(1, 1, 1, 60))
      .map(([keys, times]) => Array(times).fill(keys).flat());
    const ending = fc.array(terminator, { minLength: 1, maxLength: 2 });
    const property = fc.property(
      noise,
      fc.boolean(),
      label,
      fc.constantFrom(typed, altCode),
      ending,
      (keys, physicalKeys, text, send, ends) => {
        const wedge = Object.assign(new Wedge(), { physicalKeys });
        let timeStamp = 0;
        const scansOf = (events) =>
          events
            .map((event) => wedge.feed({ ...event, timeStamp: (timeStamp += 7) }))
            .flatMap((meaning) => (meaning.kind === 'scan' ? [meaning.text] : []));
        for (const held of [...scansOf(keys), wedge.pending])
          expect([...held].length).toBeLessThanOrEqual(MAX_SCAN_LENGTH + 1);
        expect(wedge.pauseMs).toBeLessThanOrEqual(1500);
        wedge.take((timeStamp += wedge.pauseMs));
        expect(scansOf([...[...text].flatMap(send), ...ends.flat()])).toEqual([text]);
      },
    );
    fc.assert(property, runs(1000));
  });
});

const pathsIn = (node) =>
  typeof node === 'object' && node !== null
    ? Object.entries(node).flatMap(([key, value]) => [[key], ...pathsIn(value).map((rest) => [key, ...rest])])
    : [];

const oddValue = fc.oneof(
  fc.constantFrom(
    undefined,
    null,
    true,
    '',
    'constructor',
    '__proto__',
    [],
    {},
    [0],
    [0x12, 0x40, 0],
    -1,
    0.5,
    NaN,
    Infinity,
  ),
  fc.constantFrom(0, 1, 2, 8, 0x12, 128, 1024, 0x4000, 0x8000, 2 ** 31, 2 ** 53 - 1),
  fc.nat(16),
);

/** A shipped file with some values replaced, dropped or added. */
function withOddValues(text, added = []) {
  const data = JSON.stringify(parse(text));
  const places = fc.constantFrom(...pathsIn(JSON.parse(data)), ...added);
  return fc.array(fc.tuple(places, oddValue), { minLength: 1, maxLength: 3 }).map((edits) => {
    const copy = JSON.parse(data);
    for (const [keys, value] of edits) {
      const parent = keys.slice(0, -1).reduce((node, key) => node?.[key], copy);
      if (typeof parent === 'object' && parent !== null && !Array.isArray(parent) === Number.isNaN(Number(keys.at(-1))))
        parent[keys.at(-1)] = structuredClone(value);
    }
    return stringify(copy);
  });
}

const yamlPiece = fc.oneof(
  fc.constantFrom(...'[]{}:,&*!|>#"\'%?-\n\t 09', '&a [*a]', '<<: ', '---\n', '!!binary ', '['.repeat(5000)),
  anyCharacter,
);
const load = (text, schema) =>
  unlessRefused(() => parseYaml('plant.yaml', yamlText('plant.yaml', Buffer.from(text)), schema));

describe.each(['BUF08821', 'ISL45041'])('a changed descriptor of the %s', (name) => {
  const text = fs.readFileSync(path.join(ROOT, 'profiles', 'vcom-chips', `${name}.yaml`), 'utf8');
  const changed = fc.oneof(
    withOddValues(text, [
      ['read', 'pointer'],
      ['set', 'prefix'],
      ['set', 'shift'],
    ]),
    mutated(fc.constant(text), yamlPiece),
  );

  it('is refused, or carries every code and never commits by accident', () => {
    let accepted = 0;
    const property = fc.property(changed, fc.nat(), (yaml, number) => {
      const chip = load(yaml, vcomChipSchema);
      if (!chip) return;
      accepted++;
      const code = number % 2 ** chip.bits;
      for (const frame of [chip.set, chip.commit]) expect(codeIn(chip, frame, frameFor(frame, code))).toBe(code);
      expect(codeIn(chip, chip.commit, frameFor(chip.set, code))).toBeUndefined();
    });
    fc.assert(property, runs(600));
    expect(accepted).toBeGreaterThan(50);
  });
});

it.each(MODELS)('refuses a changed profile of %s, or keeps its supply within the absolute maximum', (model) => {
  const text = shippedProfile(model);
  let accepted = 0;
  const property = fc.property(fc.oneof(withOddValues(text), mutated(fc.constant(text), yamlPiece)), (yaml) => {
    const profile = load(yaml, profileFileSchema);
    if (!profile) return;
    accepted++;
    for (const { volts } of Object.values(profileFrom(profile).rails))
      expect(Math.abs(volts.typ)).toBeLessThanOrEqual(Math.abs(volts.absoluteMax ?? Infinity));
    if (!profile.labels.serial) return;
    expect(composeLabel(profile.labels.serial, { date: TODAY, sequence: 1 })).toHaveLength(
      lengthOf(profile.labels.serial),
    );
  });
  fc.assert(property, runs(60));
  expect(accepted).toBeGreaterThan(0);
});
