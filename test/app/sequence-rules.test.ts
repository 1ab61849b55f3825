import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { parseYaml } from '../../app/files/yaml-file.ts';
import { profileFileSchema } from '../../app/profile-files/profile-file.ts';
import { profileSlips } from '../../app/profile-files/slips.ts';
import { edgesOf, openBench } from '../support/bench.ts';
import { GLASS, inventedProfile, NOTEBOOK, plantProfile, shippedProfile } from '../support/folders.ts';
import { runs } from '../support/fuzz.ts';
import { inventedSerial } from '../support/invented.ts';
import { endOf } from '../support/rig.ts';

const span = (min, max = undefined) => ({ min, max, section: 1 });
const swap = (list, a, b) => ([list[a], list[b]] = [list[b], list[a]]);

function load(model, change) {
  const profile = parse(inventedProfile(model));
  change({ ...profile, ...profile.sequence });
  return parseYaml('plant.yaml', stringify(profile), profileFileSchema);
}

it.each([
  [GLASS, ({ down }) => down.pop(), /sequence.down: Add \{ off: dvdd \}/],
  [GLASS, ({ up }) => up.splice(2, 1), /sequence.up: Add \{ on: vgl \}/],
  [GLASS, ({ up }) => up.push({ on: 'vgh' }), /"vgh" is in this list twice/],
  [
    GLASS,
    ({ up }) => up.push({ on: 'pwm' }),
    /This panel has no "pwm". Allowed: dvdd, avdd, vgl, vgh, video, backlight, panelBus/,
  ],
  [GLASS, ({ up }) => up.splice(5, 0, { on: 'panelBus' }), /Add \{ off: panelBus \}/],
  [GLASS, ({ up }) => swap(up, 0, 4), /unpowered part: put "avdd" before "video"/],
  [GLASS, ({ down }) => swap(down, 1, 5), /put "video" before "dvdd"/],
  [GLASS, ({ up }) => swap(up, 4, 5), /put "video" before "backlight"/],
  [GLASS, ({ down }) => swap(down, 0, 1), /put "backlight" before "video"/],
  [NOTEBOOK, ({ up }) => swap(up, 2, 3), /put "vled" before "pwm"/],
  [NOTEBOOK, ({ down }) => swap(down, 1, 2), /put "pwm" before "vled"/],
  [NOTEBOOK, ({ backlight }) => delete backlight.rail, /There is no rail "vbl". Allowed: vcc, vled/],
  [GLASS, ({ up }) => (up[1].after = { vdd: span(1) }), /sequence.up.1.after.vdd: The sequence has no "vdd"/],
  [GLASS, ({ up }) => (up[0].after = { dvdd: span(500) }), /write "dvdd-off"/],
  [GLASS, ({ up }) => (up[1].after = { vgh: span(1) }), /starts from an earlier edge/],
  [GLASS, ({ up }) => (up[0].after['dvdd-off'].max = 2000), /cannot keep a max/],
  [GLASS, ({ up }) => (up[2].after.avdd.name = 't1'), /The name "t1" is taken/],
  [
    GLASS,
    ({ up }) => (up[4].after.dvdd = span(0, 44)),
    /after.dvdd.max: The other waits between these edges leave no room in 44 ms/,
  ],
  [GLASS, ({ rails }) => Object.assign(rails.vgl.volts, { min: -6.3, max: -7.7 }), /min is the more negative/],
  [GLASS, ({ rails }) => (rails.vgl.volts.typ = 7), /the same sign/],
  [GLASS, ({ rails }) => (rails.vgl.volts.absoluteMax = -7.5), /-7.7 V is above the absolute maximum/],
  [GLASS, ({ rails }) => (rails.video = rails.vgh), /the name of a signal/],
  [GLASS, ({ limits }) => (limits['vgh-current-black'].unit = 'mA'), /measures this in A/],
  [GLASS, ({ limits }) => (limits['vhg-current-black'] = limits.contrast), /No step measures "vhg-current-black"/],
  [GLASS, ({ limits }) => (limits.contrast.min = 'TBD'), /Leave out a bound that the sheet leaves open/],
  [
    GLASS,
    ({ limits }) => delete limits['transmittance-uniformity'],
    /needs "transmittance-variation" or "transmittance-uniformity"/,
  ],
  [NOTEBOOK, ({ recipes }) => (recipes.audit[3].points = 9), /No step measures "white-variation-13"/],
  [NOTEBOOK, ({ recipes }) => (recipes.audit[3].points = 7), /Give 5, 9 or 13/],
  [GLASS, ({ up }) => (up[1].after.dvdd.max = 20), /no room in 20 ms/],
  [GLASS, ({ up }) => delete up[1].after.dvdd.min, /0 if the sheet gives none/],
  [GLASS, ({ limits }) => (limits['vgl-current-black'] = { ...span(-0.001, 0.001), unit: 'A' }), /without their sign/],
  [NOTEBOOK, ({ labels }) => delete labels.firstYear, /needs the model’s first year/],
  [NOTEBOOK, ({ labels }) => (labels.lastYear.value = 2010), /before firstYear/],
])('refuses %s after %s', (model, change, why) => expect(() => load(model, change)).toThrow(why));

it.each([
  [GLASS, ({ up }) => (up[5].after.video.min = 0.2), 'sequence.up.5.after.video.min: 0.2 looks like seconds'],
  [GLASS, ({ up }) => delete up[0].after, 'sequence.up.0: Nearly every sheet gives a wait here, after "dvdd-off"'],
  [
    GLASS,
    ({ down }) => delete down[1].after,
    'sequence.down.1: Nearly every sheet gives a wait here, after "backlight"',
  ],
  [
    GLASS,
    ({ rails }) => (rails.vgh.fallMs = span(0.001, 0.02)),
    'rails.vgh.fallMs.min: min 0.001, max 0.02 look like seconds',
  ],
  [
    GLASS,
    ({ limits }) => (limits['vgh-current-black'] = { max: 1, unit: 'A', section: 1 }),
    'rails.vgh.tripA.value: A good panel may draw 1 A',
  ],
  [NOTEBOOK, ({ limits }) => (limits['white-uniformity-5'].min = 0.8), 'in %: write 80'],
  [
    NOTEBOOK,
    ({ limits }) => (limits['white-uniformity-5'] = { max: 80, unit: '%', section: 1 }),
    'Write "min" for "max"',
  ],
  [
    GLASS,
    ({ limits }) => (limits['white-variation'] = { max: 1.3, unit: '', section: 1 }),
    'white-variation: No step of any',
  ],
  [GLASS, ({ limits }) => (limits['avdd-current-white'] = limits['avdd-current-black']), 'judges no panel'],
  [NOTEBOOK, ({ limits }) => (limits['white-variation-13'].max = 62.5), 'write 1.6'],
])('warns of %s after %s', (model, change, words) => {
  expect(profileSlips(load(model, change)).map(({ path, message }) => `${path.join('.')}: ${message}`)).toEqual([
    expect.stringContaining(words),
  ]);
});

it.each([
  [({ down }) => (down[1].after.backlight.max = 400), /goes off while an option pin changes, for longer than this max/],
  [({ up }) => swap(up, 5, 6), /goes off while an option pin changes: put "pwm" before "backlight"/],
])('refuses a panel whose option pin changes after %s', (change, why) => {
  const profile = parse(shippedProfile('V400DJ1-KS5'));
  change(profile.sequence);
  expect(() => parseYaml('plant.yaml', stringify(profile), profileFileSchema)).toThrow(why);
});

describe('any sequence that some timeline keeps', () => {
  const RAILS = ['avdd', 'vgl', 'vgh'];
  const orders = fc.record({
    up: fc
      .shuffledSubarray([...RAILS, 'video', 'backlight'], { minLength: 5 })
      .filter((order) => order.indexOf('video') < order.indexOf('backlight')),
    down: fc
      .shuffledSubarray([...RAILS, 'video', 'backlight'], { minLength: 5 })
      .filter((order) => order.indexOf('backlight') < order.indexOf('video')),
  });
  const gaps = fc.array(fc.integer({ min: 110, max: 600 }), { minLength: 6, maxLength: 6 });
  const pairs = fc.array(
    fc.record({ a: fc.nat(5), b: fc.nat(5), slack: fc.integer({ min: 70, max: 110 }), bounded: fc.boolean() }),
    { maxLength: 7 },
  );

  /** Intervals that hold, with some room, for edges that come these gaps apart. */
  function listFor(key, order, gapsMs, wanted) {
    const list = order.map((signal) => ({ [key]: signal, after: {} }));
    for (const { a, b, slack, bounded } of wanted.filter((pair) => pair.a !== pair.b)) {
      const [from, to] = [Math.min(a, b), Math.max(a, b)];
      const ms = gapsMs.slice(from, to).reduce((sum, gap) => sum + gap);
      list[to].after[order[from]] = span(ms - slack, bounded ? ms + slack : undefined);
    }
    return list;
  }

  it('is kept by the station, as the referee sees it', async () => {
    const property = fc.asyncProperty(orders, gaps, pairs, pairs, async ({ up, down }, gapsMs, upPairs, downPairs) => {
      const sequence = {
        up: listFor('on', ['dvdd', ...up], gapsMs, upPairs),
        down: listFor('off', [...down, 'dvdd'], gapsMs, downPairs),
      };
      const files = plantProfile(
        GLASS,
        (profile) => {
          profile.sequence = sequence;
          profile.recipes = { whole: profile.recipes.line, line: profile.recipes.line.slice(0, 1) };
        },
        inventedProfile,
      );
      const bench = await openBench({ files });
      const { run, trace, violations } = await bench.test(GLASS, { serial: inventedSerial(GLASS) });
      await bench.station.close();
      expect([endOf(run), violations]).toEqual(['pass', []]);
      expect(edgesOf(trace)).toEqual([
        ...sequence.up.map(({ on }) => `${on}+`),
        ...sequence.down.map(({ off }) => `${off}-`),
      ]);
    });
    await fc.assert(property, runs(25));
  });
});
