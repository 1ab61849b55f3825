// Each expected value is worked out from the waveform's formula.
import { describe, expect, it } from 'vitest';
import { misreadLevel } from '../../app/optics/lvds-mapping.ts';
import { layOutTrace } from '../../app/reports/trace-chart.ts';
import { periodOf } from '../../app/waveforms/period.ts';
import { currentIn, riseIn, steadinessIn, steadyOf } from '../../app/waveforms/power-on.ts';
import { responseIn } from '../../app/waveforms/response.ts';
import { traceOf } from '../../app/waveforms/trace.ts';

/** With `resolution`, as a converter with a step of noise gives it. With `parts`, each sample is a mean. */
function waveOf(at, { lengthMs = 1200, stepMs = 0.1, resolution = 0, parts = 1 } = {}) {
  let state = 7;
  const noise = () => (state = (state * 16807) % 2147483647) / 2147483647 - 0.5;
  const values = Float32Array.from({ length: Math.round(lengthMs / stepMs) }, (_, index) => {
    let sum = 0;
    for (let part = 0; part < parts; part++) sum += at((index + part / parts) * stepMs);
    return resolution ? resolution * Math.round(sum / parts / resolution + noise() + noise()) : sum / parts;
  });
  return { values, stepMs, resolution: resolution || 1e-6, clipped: false };
}

const clamp = (share) => Math.max(0, Math.min(1, share));
const within = (share, expected) =>
  expect.toSatisfy((found) => Math.abs(found / expected - 1) <= share, `${expected} ± ${100 * share} %`);

/** From 0 to 1, starting at 0 ms, with the time that each takes from 10 % to 90 %. */
const EDGES = {
  ramp: [(ms, length) => clamp(ms / length), 0.8],
  exponential: [(ms, length) => (ms < 0 ? 0 : 1 - Math.exp(-ms / length)), Math.log(9)],
  cosine: [
    (ms, length) => (1 - Math.cos(Math.PI * clamp(ms / length))) / 2,
    (Math.acos(-0.8) - Math.acos(0.8)) / Math.PI,
  ],
};
const edgeOf = (shape, timeMs, startMs) => (ms) => EDGES[shape][0](ms - startMs, timeMs / EDGES[shape][1]);

describe('a power-up', () => {
  const fine = { lengthMs: 400, stepMs: 0.02 };

  it.each(Object.keys(EDGES).flatMap((shape) => [0.47, 2, 10].map((ms) => [shape, ms])))(
    'times a %s edge of %f ms',
    (shape, ms) => {
      const volts = (at) => 12 * edgeOf(shape, ms, 50)(at);
      expect(riseIn(waveOf(volts, fine)).riseMs).toEqual(within(0.01, ms));
      expect(riseIn(waveOf(volts, { ...fine, resolution: 0.09 })).riseMs).toEqual(within(0.04, ms));
    },
  );

  it('has no edge if it starts high', () => expect(riseIn(waveOf(() => 12, fine)).riseMs).toBeNaN());

  it('finds the peak that charges a capacitor, above the probe’s own zero', () => {
    // I = C·dV/dt: 100 µF along a cosine edge of 12 V in 1 ms peaks at 100e-6 × 12 × π/2 / 1e-3 A.
    const amps = (ms) => 0.3 + (ms > 51 ? 0.5 : ms > 50 ? 0.6 * Math.PI * Math.sin(Math.PI * (ms - 50)) : 0);
    const wave = waveOf(amps, fine);
    expect(currentIn(wave)).toMatchObject({ peak: expect.closeTo(1.885, 3), peakAtMs: expect.closeTo(50.5, 2) });
    expect(steadyOf(wave)).toBeCloseTo(0.5, 5);
  });

  it('finds ripple, and the depth and length of a dip', () => {
    // A triangle 2 V deep and 20 ms wide is 1.2 V down, at 10.8 V, for 8 ms.
    const dip = (ms) => 2 * clamp(1 - Math.abs(ms - 120) / 10);
    const ripple = (ms) => (ms > 200 ? 0.25 * Math.sin(2 * Math.PI * ms) : 0);
    const found = steadinessIn(
      waveOf((ms) => 12 * clamp((ms - 50) / 2) - dip(ms) + ripple(ms), fine),
      10.8,
    );
    expect(found).toEqual({
      ...{ rippleV: expect.closeTo(0.5, 2), lowestV: expect.closeTo(10, 3) },
      ...{ highestV: expect.closeTo(12.25, 2), dipMs: expect.closeTo(8, 1) },
    });
  });
});

const pwm =
  (hz, duty, floor = 0) =>
  (ms) =>
    ((ms * hz) / 1000) % 1 < duty ? 1 : floor;
const eightBits = { resolution: 0.015, parts: 8 };

describe('a change of grey', () => {
  const lightOf =
    (shape, timeMs, from, to, lamp = () => 1, startMs = 400) =>
    (ms) =>
      0.01 + (from + (to - from) * edgeOf(shape, timeMs, startMs)(ms)) * lamp(ms);

  it.each(Object.keys(EDGES).flatMap((shape) => [4.5, 9.5, 40].map((ms) => [shape, ms])))(
    'times a %s of %f ms, either way and of either sign',
    (shape, ms) => {
      for (const [from, to] of [
        [0, 2],
        [2, 0.5],
        [0, -2],
      ])
        expect(responseIn(waveOf(lightOf(shape, ms, from, to))).timeMs).toEqual(within(0.012, ms));
    },
  );

  // A moving mean over one period of 160 Hz would make these 4.5 ms into more than 6.
  it.each([
    [480, 0.5, 0],
    [240, 0.8, 0],
    [160, 0.9, 0],
    [150, 0.5, 0.7],
    [97.3, 0.85, 0],
  ])('takes out a PWM of %f Hz at a duty of %f, through an 8-bit converter', (hz, duty, floor) => {
    const times = [...Array(8).keys()].flatMap((phase) =>
      [
        [0.2, 2],
        [2, 1.5],
      ].map(([from, to]) => {
        const light = lightOf('exponential', 4.5, from, to, pwm(hz, duty, floor), 400 + (125 * phase) / hz);
        return responseIn(waveOf(light, eightBits)).timeMs;
      }),
    );
    // The dark part of each period hides the edge's corner, so it errs long: against the panel, and never for it.
    expect(times.reduce((sum, ms) => sum + ms) / times.length / 4.5).toSatisfy((share) => share > 0.99 && share < 1.1);
  });

  it('stops at the first 90 %, where overdrive goes on past the level', () => {
    // A ramp to 130 % in 13 ms takes 8 ms from 10 % to 90 %.
    const light = (ms) => (ms < 413 ? clamp((ms - 400) / 13) * 1.3 : 1 + 0.3 * Math.exp((413 - ms) / 8));
    expect(responseIn(waveOf(light)).timeMs).toEqual(within(0.01, 8));
  });

  it.each([
    ['steady light', waveOf(pwm(240, 0.8), eightBits), 'no-change'],
    ['a change at the capture’s very end', waveOf(lightOf('ramp', 5, 0, 2, undefined, 1100)), 'no-change'],
    ['a step of a few codes', waveOf(lightOf('ramp', 5, 1, 1.07), eightBits), 'too-noisy'],
    ['a backlight that is mostly dark', waveOf(lightOf('ramp', 5, 0, 2, pwm(100, 0.3)), eightBits), 'too-dark'],
  ])('gives no time for %s', (_what, wave, flaw) => expect(responseIn(wave)).toEqual({ flaw }));
});

it.each([95, 160, 169.5, 480])('finds a period of %f Hz to a part in a thousand, and none in noise', (hz) => {
  const options = { ...eightBits, lengthMs: 600, stepMs: 0.05 };
  expect(20_000 / periodOf(waveOf(pwm(hz, 0.5), options).values, 500)).toEqual(within(0.001, hz));
  expect(periodOf(waveOf(() => 1, options).values, 500)).toBeUndefined();
});

it('keeps a peak of one sample in a trace, and draws it above its limit', () => {
  const wave = waveOf((ms) => (Math.abs(ms - 700) < 0.01 ? 5 : 1));
  const trace = traceOf(wave, { name: 'x', unit: 'A', zeroMs: 100, fromMs: -Infinity, toMs: Infinity, limits: [3] });
  expect(trace).toMatchObject({ startMs: -100, endMs: 1100, low: Array(200).fill(1) });
  expect(trace.high.filter((amps) => amps > 1)).toEqual([5]);
  const { outline, limits } = layOutTrace(trace);
  expect(Math.min(...outline.split(' ').map((point) => Number(point.split(',')[1])))).toBeLessThan(limits[0].y);
});

// V400HJ6-PE1 4.2: VESA's R0 to R5 stand where JEIDA has R2 to R7, and its R6 and R7 where JEIDA has R0 and R1.
it.each([
  [0b00011011, 8, 'vesa', 0b01101100],
  [0b11000000, 8, 'vesa', 0b00000011],
  [0b00011011, 8, 'jeida', 0b11000110],
  // At 10 bits, VESA's R0 to R5 are JEIDA's R4 to R9; R6 and R7 are R2 and R3; R8 and R9 are R0 and R1.
  [0b00011011, 10, 'vesa', 0b1011000100 / 4],
  [0b00010000, 10, 'jeida', 0b0000000100 / 4],
])('reads level %i of %i bits, sent as %s, as %i', (level, bits, sent, shown) =>
  expect(misreadLevel(level, bits, sent)).toBe(shown),
);
