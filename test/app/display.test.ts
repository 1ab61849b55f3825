import { describe, expect, it, vi } from 'vitest';
import { chooseDisplay } from '../../app/display/choose-display.ts';
import { Painter } from '../../app/display/painter.ts';
import { PatternLink } from '../../app/display/pattern-link.ts';
import { BUILT_IN_PATTERNS, pixelAt } from '../../app/patterns/pattern.ts';
import { StationFault } from '../../app/text/errors.ts';
import { troublesInRegistry, troublesInXrandr } from '../../native/desktop/levels.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { openBench, plantProfile } from '../support/bench.ts';
import { profileOf } from '../support/rig.ts';

const FULL_HD = { width: 1920, height: 1080 };
const display = (id, label, x) => ({ id, label, bounds: { x, y: 0, ...FULL_HD } });
const [MONITOR, BRIDGE, TWIN] = [display(1, 'Monitor', 0), display(2, 'Bridge', 1920), display(3, 'Bridge', -1920)];

it.each([
  ['by default', [MONITOR, BRIDGE], {}, 2],
  ['by number', [MONITOR, BRIDGE, TWIN], { display: 3 }, 2],
  ['by name, whatever the number', [MONITOR, BRIDGE], { displayName: 'Bridge', display: 1 }, 2],
  ['by name and ID among twins', [MONITOR, BRIDGE, TWIN], { displayName: 'Bridge #3' }, 3],
  ['no twin by the name alone', [MONITOR, BRIDGE, TWIN], { displayName: 'Bridge' }, 'fault.display-name'],
  [
    'no other when the named one has gone',
    [MONITOR, display(4, 'Projector', 1920)],
    { displayName: 'Bridge' },
    'fault.display-name',
  ],
  ['not a number that has become the operator’s', [MONITOR, TWIN], { display: 2 }, 'fault.operators-display'],
  ['not the only one', [MONITOR], { displayName: 'Monitor' }, 'fault.operators-display'],
  ['not a mirror', [MONITOR, display(2, 'Bridge', 0)], {}, 'fault.operators-display'],
])('chooses the panel’s display %s', async (_name, displays, settings, expected) => {
  const choose = async () => chooseDisplay({ displays, primaryId: 1, operatorsId: 1 }, settings).id;
  expect(await choose().catch(({ reason }) => reason.key)).toBe(expected);
});

describe('settling', () => {
  it.each([
    ['V400HJ6-PE1', 60, 100],
    ['V420DK1-PS1', 30, 133.3],
    ['V420DK1-PS1', 24, 166.7],
    ['V420DK1-PS1', undefined, 166.7],
  ])('on %s at %s Hz takes four frames, or the profile’s time', async (model, refreshHz, ms) => {
    const [clock, profile] = [new VirtualClock(), profileOf(model)];
    const painter = new Painter(
      { show: async () => ({ ...profile.video.native, refreshHz }) },
      profile,
      clock,
      () => undefined,
      4,
    );
    await painter.show('white', new AbortController().signal);
    expect(clock.now()).toBeCloseTo(ms, 0);
  });

  it.each([
    [{}, true],
    [{ settleFrames: 0 }, false],
  ])('with %j, a 30 Hz panel shows what the operator is asked about: %s', async (config, shows) => {
    const { sim, test } = await openBench({ config });
    const seen = new Set();
    const ask = sim.operator.ask.bind(sim.operator);
    sim.operator.ask = (...args) => (seen.add(sim.connector.panel.pattern === sim.connector.panel.sent), ask(...args));
    await test('V420DK1-PS1');
    expect([...seen]).toEqual([shows]);
  });
});

describe('a pattern window', () => {
  async function painted(report = FULL_HD) {
    const link = new PatternLink({ ready: async () => 60 }, new VirtualClock(), () => undefined);
    link.onSpoilt = vi.fn();
    const shown = link.show(BUILT_IN_PATTERNS.white);
    link.painted(1, report);
    await shown;
    return link;
  }

  it('that leaves full screen in mid-run ends the run', async () => {
    const bench = await openBench({ config: { simulator: { patternWindow: true } } });
    const { patterns } = bench.slot;
    const show = patterns.show.bind(patterns);
    const report = (size) => bench.call('pattern.painted', { id: patterns.request.id, ...size });
    patterns.show = (pattern) =>
      Promise.all([show(pattern), patterns.painted(patterns.request.id, FULL_HD)]).then(([mode]) => mode);
    const ask = bench.sim.operator.ask.bind(bench.sim.operator);
    bench.sim.operator.ask = (...args) => report({ width: 1200, height: 800 }).then(() => ask(...args));
    const { run, violations } = await bench.test('V400HJ6-PE1');
    expect([run.outcome, run.cause.reason.key, violations]).toEqual(['error', 'fault.picture-lost', []]);
  });

  it('that is found covered ends the run, though the step has a retry', async () => {
    const looks = [];
    const displayHost = {
      ready: async () => {
        const { patterns } = bench.slot;
        patterns.painted(patterns.request.id, FULL_HD);
        if (looks.push(patterns.request.id) === 2) throw new StationFault('fault.picture-lost');
      },
    };
    const retry = ({ recipes }) =>
      (recipes.line = recipes.line.map((step) => (step.type === 'vcom' ? step : { ...step, retries: 1 })));
    const config = { simulator: { patternWindow: true } };
    const bench = await openBench({ config, displayHost, files: plantProfile('V400HJ6-PE1', retry) });
    const { run, violations } = await bench.test('V400HJ6-PE1');
    expect([run.outcome, run.cause.reason.key, violations, looks.length]).toEqual([
      'error',
      'fault.picture-lost',
      [],
      2,
    ]);
  });

  it('is refused in HDR', () => expect(painted({ ...FULL_HD, hdr: true })).rejects.toThrow(/HDR is on/));

  it.each([
    [FULL_HD, 0],
    [{ width: 1919, height: 1079 }, 1],
    [{ width: 0, height: 0 }, 1],
    [{ ...FULL_HD, hdr: true }, 1],
  ])('that later reports %j has spoilt the picture %i times', async (report, times) => {
    const link = await painted();
    link.painted(1, report);
    expect(link.onSpoilt).toHaveBeenCalledTimes(times);
  });
});

describe('the desktop’s levels', () => {
  const output = (name, place, changes = {}) => {
    const { turn, scale, ...properties } = {
      turn: 'normal',
      scale: 1,
      Gamma: '1.0:1.0:1.0',
      Brightness: '1.0',
      ...changes,
    };
    const lines = Object.entries(properties).map(([key, value]) => `\t${key}: ${value} \n`);
    const transform = `\tTransform:  ${scale} 0.0 0.0\n\t  0.0 ${scale} 0.0\n\t  0.0 0.0 1.0\n\t  filter: \n`;
    return `${name} connected 1920x1080+${place} (0x5) ${turn} (normal left) 0mm x 0mm\n${lines.join('')}${transform}`;
  };
  const NIGHT = { Gamma: '1.0:1.3:1.6' };

  it.each([
    [{}, ''],
    [{ Brightness: '0.0', Gamma: '0.0:0.0:0.0' }, ''],
    [{ 'Broadcast RGB': 'Full', dither: 'off' }, ''],
    [NIGHT, 'night light'],
    [{ Brightness: '0.80' }, 'brightness 0.80'],
    [{ scale: 1.25 }, 'scaled'],
    [{ turn: 'inverted' }, 'rotated'],
    [{ turn: 'normal X axis' }, 'mirrored'],
    [{ 'Broadcast RGB': 'Limited 16:235' }, 'limited range'],
    [{ dither: 'on' }, 'dithered'],
  ])('on X11 with %j', (changes, trouble) => {
    const listing = output('DP-1', '0+0', NIGHT) + output('HDMI-1', '1920+0', changes);
    expect(troublesInXrandr(listing, { ...FULL_HD, x: 1920, y: 0 })).toEqual(
      trouble ? [expect.stringContaining(trouble)] : [],
    );
  });

  it('are unknown for a display that xrandr does not list', () =>
    expect(troublesInXrandr('', FULL_HD)).toBeUndefined());

  it('on Windows follow the night light’s record', () => {
    const record = (inner) =>
      `    Data    REG_BINARY    434201000A0201002A06C5D1A2B1062A2B0E${inner}D00A02C614A9F6E2D3EFEAE6ED0100000000`;
    expect([record('15434201001000'), record('1343420100'), ''].map(troublesInRegistry)).toEqual([
      ['Night light is on'],
      [],
      [],
    ]);
  });
});

it('draws the check pattern’s fine lines one pixel apart', () => {
  const at = (x, y) => pixelAt(BUILT_IN_PATTERNS['signal-check'], x, y, FULL_HD).join();
  expect([at(100, 900), at(101, 900), at(900, 900), at(900, 901), at(1500, 900), at(1501, 900)]).toEqual([
    '255,255,255',
    '0,0,0',
    '255,255,255',
    '0,0,0',
    '255,0,0',
    '0,0,255',
  ]);
});
