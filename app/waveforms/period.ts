import { meanOf } from './samples.ts';

/** Noise alone stays far below this. */
const LEAST_LIKENESS = 0.5;
/** A multiple of the period is as alike as the period itself, but for noise and sampling. */
const NEARLY = 0.8;
const SHORTEST = 4;

/** The period of a steady signal, in samples, by autocorrelation. Undefined if it has none of up to `longest`. */
export function periodOf(values: Float32Array, longest: number): number | undefined {
  const mean = meanOf(values);
  const swing = values.map((value) => value - mean);
  const productAt = (lag: number) => {
    let sum = 0;
    for (let at = lag; at < swing.length; at++) sum += (swing[at] ?? 0) * (swing[at - lag] ?? 0);
    return sum / (swing.length - lag);
  };
  const power = productAt(0);
  const likeness = Array.from({ length: Math.min(Math.ceil(longest) + 2, swing.length >> 1) }, (_, lag) =>
    productAt(lag),
  );
  const parted = likeness.findIndex((product) => product < 0);
  const best = Math.max(...likeness.slice(parted));
  if (parted < 0 || !(best > LEAST_LIKENESS * power)) return undefined;
  const first = likeness.findIndex(
    (product, lag) => lag > parted && product >= NEARLY * best && product >= (likeness[lag + 1] ?? Infinity),
  );
  if (first < SHORTEST) return undefined;

  /** The top of a parabola through the best lag near this one. */
  const peakNear = (guess: number) => {
    const lag = [-1, 0, 1].map((by) => Math.round(guess) + by).reduce((a, b) => (productAt(b) > productAt(a) ? b : a));
    const [before, here, after] = [productAt(lag - 1), productAt(lag), productAt(lag + 1)];
    return lag + Math.max(-0.5, Math.min(0.5, (after - before) / (2 * (2 * here - before - after)) || 0));
  };
  // Each doubling halves the error, so the phase holds across a whole capture.
  let period = peakNear(first);
  for (let cycles = 2; cycles * period < 0.75 * swing.length; cycles *= 2) period = peakNear(cycles * period) / cycles;
  return period;
}
