// What one capture of a power-up shows.
import type { Waveform } from './oscilloscope.ts';
import { firstReaching, longestRunBelow, meanOf, rangeOf, smoothed } from './samples.ts';

/** Whole frames at 24, 30, 50 and 60 Hz, or nearly. */
const STEADY_MS = 100;
const BASELINE_MS = 5;
/** The mean is over this share of the edge, which takes the noise down and leaves a ramp as it is. */
const EDGE_SMOOTHING = 0.1;

const samplesIn = ({ stepMs }: Waveform, ms: number) => Math.max(1, Math.round(ms / stepMs));
const tailOf = (wave: Waveform) => wave.values.subarray(-samplesIn(wave, STEADY_MS));
const baselineOf = (wave: Waveform) => meanOf(wave.values.subarray(0, samplesIn(wave, BASELINE_MS)));

/** At the capture's end, above its start. A current probe's zero drifts. */
export const steadyOf = (wave: Waveform): number => meanOf(tailOf(wave)) - baselineOf(wave);

export function currentIn(wave: Waveform) {
  const { high } = rangeOf(wave.values);
  const zero = baselineOf(wave);
  return { zero, peak: high - zero, peakAtMs: wave.values.indexOf(high) * wave.stepMs };
}

/** 10 % to 90 % of where the rail ends up. */
export function riseIn(wave: Waveform): { startMs: number; riseMs: number } {
  const level = meanOf(tailOf(wave));
  const crossings = (values: Float32Array) => [0.1, 0.9].map((share) => firstReaching(values, share * level));
  const [roughFrom = NaN, roughTo = NaN] = crossings(wave.values);
  const [from = NaN, to = NaN] = crossings(smoothed(wave.values, EDGE_SMOOTHING * (roughTo - roughFrom) || 0));
  return { startMs: from * wave.stepMs, riseMs: (to - from) * wave.stepMs };
}

/** A rail that has risen. `leastV` is its minimum, below which it is in a dip. */
export function steadinessIn(wave: Waveform, leastV: number) {
  const { startMs, riseMs } = riseIn(wave);
  // A straight edge is complete an eighth later than its 90 %, and a rounded one is near enough by half.
  const risen = wave.values.subarray(samplesIn(wave, startMs + 1.5 * riseMs));
  const [whole, steady] = [rangeOf(risen), rangeOf(tailOf(wave))];
  return {
    rippleV: steady.high - steady.low,
    lowestV: whole.low,
    highestV: rangeOf(wave.values).high,
    dipMs: longestRunBelow(risen, leastV) * wave.stepMs,
  };
}
