import { clamp, median, scatter } from './numbers.ts';
import { rowMedians } from './plane.ts';

export interface Step {
  /** From the profile's middle, away from the panel, in pixels. */
  out: number;
  /** In codes, and negative where the outside is darker. */
  rise: number;
  inner: number;
  sigmaPx: number;
}

export const LIT_CODE = 50;
/** A Gaussian blur rises from a quarter to three quarters within so many σ. */
const QUARTILES_APART = 1.349;

function meanOf(values: Float32Array, from: number, count: number): number {
  let sum = 0;
  for (let at = from; at < from + count; at++) sum += values[at < 0 ? 0 : at] as number;
  return sum / count;
}

function greatestOf(values: Float32Array, from: number, to: number): number {
  let greatest = -Infinity;
  for (let at = from; at < to; at++) greatest = Math.max(greatest, values[at] as number);
  return greatest;
}

/** How much higher the `span` after each place is than that before it. Off a lit panel, only a fall counts in full. */
function risesIn(profile: Float32Array, span: number, lit: boolean) {
  const [rises, sizes] = [new Float32Array(profile.length), new Float32Array(profile.length)];
  const sums = new Float64Array(profile.length + 1);
  for (let at = 0; at < profile.length; at++) sums[at + 1] = (sums[at] as number) + (profile[at] as number);
  for (let at = span; at <= profile.length - span; at++) {
    const rise = ((sums[at + span] as number) - 2 * (sums[at] as number) + (sums[at - span] as number)) / span;
    rises[at] = rise;
    sizes[at] = lit && rise > 0 ? rise / 4 : Math.abs(rise);
  }
  return { rises, sizes };
}

function noiseIn(profile: Float32Array): number {
  const steps = new Float32Array(profile.length - 1);
  for (let at = 0; at < steps.length; at++) steps[at] = (profile[at + 1] as number) - (profile[at] as number);
  return scatter(steps);
}

/** Where a profile leaves the panel: a lit one at its greatest fall, a dark one at its first clear step, or if `faint` its greatest. */
export function stepIn(seen: Float32Array, faint: boolean): Step | undefined {
  const reach = (seen.length - 1) / 2;
  const lit = median(seen.subarray(0, reach >> 1)) > LIT_CODE;
  // On black, a line that runs beside the edge would be the first step.
  const profile = lit ? seen : rowMedians(seen, reach < 20 ? 4 : 6);
  const span = Math.max(2, Math.round(reach / (lit || faint ? 3 : 6)));
  const { rises, sizes } = risesIn(profile, span, lit);
  const noise = noiseIn(seen) / Math.sqrt(span);
  const greatest = greatestOf(sizes, span, sizes.length - span);
  const least = faint ? Math.max(0.5, 3 * noise, greatest) : Math.max(0.5, 5 * noise, lit ? greatest : greatest / 12);
  const isPeak = (size: number, at: number) => size >= greatestOf(sizes, at - span, at + span);
  const at = sizes.findIndex((size, at) => at >= span && at < sizes.length - span && size >= least && isPeak(size, at));
  if (at < 0) return undefined;

  const rise = rises[at] as number;
  const far = lit ? 2 * span : span;
  const near = Math.max(1, span >> 1);
  const inner = meanOf(profile, at - far, near);
  const beyond = profile.subarray(at, at + far);
  const outer = rise < 0 ? Math.min(...beyond) : Math.max(...beyond);
  const reaches = (share: number) => {
    const past = (index: number) => ((profile[index] as number) - inner) / (outer - inner) - share;
    let index = at;
    while (index > 1 && past(index - 1) >= 0) index--;
    while (index < profile.length - 1 && past(index) < 0) index++;
    return index - clamp(past(index) / (past(index) - past(index - 1)) || 0, 0, 1);
  };
  // A narrow bezel may hold the level above the last quarter, so the inner half is the measure then.
  const widthPx = Math.min(reaches(0.75) - reaches(0.25), 2.5 * (reaches(0.5) - reaches(0.25)));
  return { out: reaches(0.5) - reach, rise, inner, sigmaPx: widthPx / QUARTILES_APART };
}
