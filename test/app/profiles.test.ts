import { describe, expect, it } from 'vitest';
import { parseYaml } from '../../app/files/yaml-file.ts';
import { profileFileSchema } from '../../app/profile-files/profile-file.ts';
import { inReleasedKeys } from '../../app/profile-files/released-keys.ts';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { loadProfiles } from '../../main/settings/load-settings.ts';
import { DEMO_OFF, DEMO_ON, MODELS, SHEETS } from '../support/datasheets.ts';
import { shippedProfile } from '../support/folders.ts';

const profiles = loadProfiles();

it.each(MODELS)('loads %s as its YAML says, though the build has parsed it', (model) => {
  expect(findProfile(profiles, model)).toStrictEqual(parseYaml(model, shippedProfile(model), profileFileSchema));
});

describe.each(MODELS)('the profile of %s', (model) => {
  const { limits, timing, vcc, backlight, video, labels, panelsPerCarton } = inReleasedKeys(
    findProfile(profiles, model),
  );
  const sheet = SHEETS[model];

  it('has the sheet’s supply limits, and marks the guessed bounds', () => {
    expect(vcc.volts).toMatchObject({ min: 10.8, typ: 12, max: 13.2, absoluteMax: 13.5 });
    expect(limits['rush-current'].max).toBe(sheet.rush);
    for (const [pattern, [typ, max]] of Object.entries(sheet.icc)) {
      const limit = limits[`icc-${pattern}`];
      expect(limit).toMatchObject({ typ, min: expect.closeTo(typ / 2, 4), max: expect.closeTo(max ?? 1.3 * typ, 4) });
      expect(Object.keys(limit.assumed)).toEqual(max ? ['min'] : ['min', 'max']);
      expect(limits[`power-${pattern}`]?.max).toBe(sheet.power[pattern]);
    }
  });

  it('has the sheet’s timing, marked where the figure is lost', () => {
    const range = ({ min, max }) => [min, max ?? Infinity];
    const { T1, T2, T3, T4, T5, T6, T13 } = timing;
    expect(range(T1)).toEqual([0.5, 10]);
    expect({ T2: range(T2), T3: range(T3), T4: T4.min, T5: T5.min, T6: T6.min, T13: T13?.min ?? 0 }).toEqual(
      sheet.timing,
    );
    expect('assumed' in T5).toBe(['V420DK1-PS1', 'V400H1-LH9'].includes(model));
  });

  it('has the sheet’s backlight, size, carton and first year', () => {
    expect([video.native.width, video.native.height]).toEqual(sheet.pixels);
    expect([panelsPerCarton.value, labels.firstYear.value]).toEqual([sheet.carton, sheet.firstYear]);
    expect(backlight.kind === 'converter').toBe('converter' in sheet);
    if (!sheet.converter) return;
    const { current, power, inrush, minDuty } = sheet.converter;
    expect(backlight).toMatchObject({
      volts: { min: 22.8, typ: 24, max: 25.2, absoluteMax: 30 },
      pwmHz: { min: 150, max: 170 },
      duty: { min: minDuty, forbidden: [{ above: 97, below: 100 }] },
    });
    expect(limits).toMatchObject({
      'backlight-current': { typ: current[0], max: current[1] },
      'backlight-power': { max: power },
      'backlight-inrush': { max: inrush },
    });
  });

  it('has the sheet’s optical limits', () => {
    const { luminance, transmittance, contrast, response } = sheet.optics;
    expect([limits.luminance?.min, limits.transmittance?.min, limits.contrast.min]).toEqual([
      luminance,
      transmittance,
      contrast,
    ]);
    expect([limits['response-time'].max, limits['viewing-angle-up'].min]).toEqual([response, 80]);
    expect((limits['white-variation'] ?? limits['transmittance-variation']).max).toBe(1.3);
    for (const [colour, xy] of Object.entries(sheet.colours)) {
      xy.forEach((typ, axis) =>
        expect(limits[`${colour}-${'xy'[axis]}`]).toMatchObject({
          min: expect.closeTo(typ - 0.03, 5),
          max: expect.closeTo(typ + 0.03, 5),
        }),
      );
    }
  });
});

it('ships the demo command at 0x70, and no private command', () => {
  const commands = profiles.flatMap(({ model, i2c }) =>
    Object.values(i2c.commands).map(({ address, write }) => [model, address, write]),
  );
  expect(commands).toEqual([
    ['V420DK1-PS1', 0x70, DEMO_ON],
    ['V420DK1-PS1', 0x70, DEMO_OFF],
  ]);
});

it.each([
  ['max: 13.2', 'max: 14', /14 V is above the absolute maximum, 13.5 V/],
  ['typ: 24', 'typ: 31', /above the absolute maximum, 30 V/],
  ['test: 100', 'test: 98', /above 97 % and below 100 % is forbidden/],
  ['T5, min: 2000, section: "6.4" }', 'T5, min: 2000 }', /"section", or an "assumed" reason/],
  ['T6, min: 100,', 'T6, min: 100, mx: 3,', /Unknown key "mx". Allowed: name, min, max, section, assumed/],
  ['type: link-lock', 'type: link-lok', /'supply-current'.*'visual'/],
  ['[black, stripe, white]', '[black, red]', /needs "icc-red"/],
  ['green, blue, grey]', 'green, blue, gray]', /no pattern "gray". Allowed: black, white/],
  ['max: 1.157, unit: A', 'max: 1157, unit: mA', /measures this in A/],
  ['power-white:', 'power-whte:', /No step measures "power-whte"/],
  ['GHJKLMNPQ', 'GHIJKLMNPQ', /alphabet of 31 codes in order, not 32/],
  ['bits: 10', 'bits: [10', /Flow sequence/],
])('refuses a profile with %s changed to %s, at its line', (good, bad, why) => {
  const text = shippedProfile('V400DJ1-KS5');
  const line = text.slice(0, text.indexOf(good)).split('\n').length;
  const attempt = () => parseYaml('plant.yaml', text.replace(good, bad), profileFileSchema);
  expect(attempt).toThrow(why);
  expect(attempt).toThrow(new RegExp(`plant.yaml:(${line}${bad.includes('[10') ? `|${line + 1}` : ''}):`));
});
