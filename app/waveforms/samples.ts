// Places are in samples, and may lie between two.

export function meanOf(values: Float32Array): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum / values.length;
}

export function rangeOf(values: Float32Array): { low: number; high: number } {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return { low, high };
}

export function spreadOf(values: Float32Array): number {
  const mean = meanOf(values);
  return Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)));
}

/** A moving mean of about this many samples, centred, so that it moves no edge. */
export function smoothed(values: Float32Array, width: number): Float32Array {
  const half = Math.floor(width / 2);
  const sums = new Float64Array(values.length + 1);
  values.forEach((value, at) => (sums[at + 1] = (sums[at] ?? 0) + value));
  return values.map((_, at) => {
    const [from, to] = [Math.max(0, at - half), Math.min(values.length, at + half + 1)];
    return ((sums[to] ?? 0) - (sums[from] ?? 0)) / (to - from);
  });
}

/** Where it first reaches a level. NaN if it never does, or starts there. */
export function firstReaching(values: Float32Array, level: number): number {
  const at = values.findIndex((value) => value >= level);
  const [before = NaN, after = NaN] = [values[at - 1], values[at]];
  return at - 1 + (level - before) / (after - before);
}

/** How long it lies between two levels, along straight lines from sample to sample. Noise neither adds to that nor takes away. */
export function lengthBetween(values: Float32Array, low: number, high: number): number {
  let length = 0;
  for (let at = 1; at < values.length; at++) {
    const [one = 0, next = 0] = [values[at - 1], values[at]];
    const [least, most] = [Math.min(one, next), Math.max(one, next)];
    if (least === most) length += Number(least > low && least < high);
    else length += Math.max(0, Math.min(most, high) - Math.max(least, low)) / (most - least);
  }
  return length;
}

export function longestRunBelow(values: Float32Array, level: number): number {
  let [longest, run] = [0, 0];
  for (const value of values) {
    run = value < level ? run + 1 : 0;
    if (run > longest) longest = run;
  }
  return longest;
}
