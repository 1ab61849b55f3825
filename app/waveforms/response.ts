// Grey-to-grey time. The light is the glass's change times the backlight's PWM. A moving mean would take the PWM
// out and slow the edge by as much, so each sample is set against the steady light at its own phase instead.
import type { Waveform } from './oscilloscope.ts';
import { periodOf } from './period.ts';
import { lengthBetween, meanOf, smoothed, spreadOf } from './samples.ts';

/** Around the middle of the change. Beyond these the light counts as steady. */
const LEAD_MS = 70;
const TAIL_MS = 130;
const STEADY_MS = 100;
/** What a capture must hold before the change and after it. */
export const RESPONSE_MARGINS_MS = { before: LEAD_MS + STEADY_MS, after: TAIL_MS + STEADY_MS };

const SLOWEST_PWM_MS = 21;
const NOISE_FILTER_MS = 0.5;
/** With more of the step than this in noise, 10 % and 90 % cannot be told from its ends. */
const MOST_NOISE = 0.04;
/** The glass cannot be seen while the backlight is dark. */
const LONGEST_DARK_MS = 5;
/** Of the step at its brightest phase, and at the phases beside it. */
const [LIT_ABOVE, LEVEL_ABOVE] = [0.25, 0.7];

export type Response =
  { timeMs: number; progress: Float32Array; middleMs: number } | { flaw: 'no-change' | 'too-noisy' | 'too-dark' };

/** The mean of a steady stretch at each phase of the period. */
function fold(values: Float32Array, from: number, to: number, period: number): Float32Array {
  const phases = Math.floor(period);
  const [sums, counts] = [new Float32Array(phases), new Float32Array(phases)];
  for (let at = from; at < to; at++) {
    const phase = phaseOf(at, period);
    sums[phase] = (sums[phase] ?? 0) + (values[at] ?? 0);
    counts[phase] = (counts[phase] ?? 0) + 1;
  }
  return sums.map((sum, phase) => sum / (counts[phase] ?? 0));
}

const phaseOf = (at: number, period: number) => Math.floor(((at % period) / period) * Math.floor(period));

/** Near an edge of the PWM, the least slip of phase would look like a change of the glass. */
function usablePhases(steps: Float32Array): boolean[] {
  const sizes = steps.map(Math.abs);
  const largest = Math.max(...sizes);
  return [...sizes].map((size, phase) => {
    const near = [-2, -1, 0, 1, 2].map((by) => sizes.at((phase + by) % sizes.length) ?? size);
    return size >= LIT_ABOVE * largest && Math.min(...near) >= LEVEL_ABOVE * Math.max(...near);
  });
}

/** Joins the known values by straight lines, and gives the longest gap. */
function bridgeGaps(values: Float32Array): number {
  let [last, longest] = [-1, 0];
  values.forEach((value, at) => {
    if (Number.isNaN(value)) return;
    const from = values[last] ?? value;
    for (let gap = last + 1; gap < at; gap++) values[gap] = from + ((value - from) * (gap - last)) / (at - last);
    [last, longest] = [at, Math.max(longest, at - last - 1)];
  });
  values.fill(values[last] ?? NaN, last + 1);
  return last < 0 ? Infinity : longest;
}

/** From 10 % to 90 % of the one change that a capture holds, whichever way it goes. */
export function responseIn({ values, stepMs, resolution }: Waveform): Response {
  const samples = (ms: number) => Math.round(ms / stepMs);
  const [lead, tail, steady] = [samples(LEAD_MS), samples(TAIL_MS), samples(STEADY_MS)];
  const [start, end] = [meanOf(values.subarray(0, steady)), meanOf(values.subarray(-steady))];
  const rough = smoothed(values, samples(2 * SLOWEST_PWM_MS));
  const middle = rough.reduce((count, value) => count + Number((value - start) / (end - start) < 0.5), 0);
  const [from, to] = [middle - lead - steady, middle + tail + steady];
  if (!(Math.abs(end - start) > 4 * resolution) || from < 0 || to > values.length) return { flaw: 'no-change' };

  const bright = Math.abs(end) > Math.abs(start) ? values.subarray(middle + tail) : values.subarray(0, middle - lead);
  const period = periodOf(bright, samples(SLOWEST_PWM_MS)) ?? 1;
  const before = fold(values, from, from + steady, period);
  const steps = fold(values, to - steady, to, period).map((level, phase) => level - (before[phase] ?? 0));
  const usable = usablePhases(steps);
  const seen = values.subarray(from, to).map((value, at) => {
    const phase = phaseOf(from + at, period);
    return usable[phase] ? (value - (before[phase] ?? 0)) / (steps[phase] ?? 0) : NaN;
  });
  if (bridgeGaps(seen) * stepMs > LONGEST_DARK_MS) return { flaw: 'too-dark' };

  const progress = smoothed(seen, NOISE_FILTER_MS / stepMs);
  if (![progress.subarray(0, steady), progress.subarray(-steady)].every((part) => spreadOf(part) <= MOST_NOISE))
    return { flaw: 'too-noisy' };
  const timeMs = lengthBetween(progress.subarray(steady, -steady), 0.1, 0.9) * stepMs;
  return { timeMs, progress, middleMs: (lead + steady) * stepMs };
}
