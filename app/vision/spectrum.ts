import { emptyPlane, type Plane } from './plane.ts';

/** A fast Fourier transform, in place. The length is a power of two. */
function transform(real: Float32Array, imaginary: Float32Array, cosines: Float32Array): void {
  const count = real.length;
  for (let at = 1, mirrored = 0; at < count; at++) {
    let bit = count >> 1;
    for (; mirrored & bit; bit >>= 1) mirrored ^= bit;
    mirrored ^= bit;
    if (at >= mirrored) continue;
    const [keptReal, keptImaginary] = [real[at] as number, imaginary[at] as number];
    real[at] = real[mirrored] as number;
    imaginary[at] = imaginary[mirrored] as number;
    real[mirrored] = keptReal;
    imaginary[mirrored] = keptImaginary;
  }
  for (let half = 1; half < count; half *= 2) {
    for (let step = 0; step < half; step++) {
      const turn = (step * count) / (2 * half);
      const cos = cosines[turn] as number;
      const sin = cosines[turn + count / 4] as number;
      for (let at = step; at < count; at += 2 * half) {
        const turnedReal = cos * (real[at + half] as number) - sin * (imaginary[at + half] as number);
        const turnedImaginary = cos * (imaginary[at + half] as number) + sin * (real[at + half] as number);
        real[at + half] = (real[at] as number) - turnedReal;
        imaginary[at + half] = (imaginary[at] as number) - turnedImaginary;
        (real[at] as number) += turnedReal;
        (imaginary[at] as number) += turnedImaginary;
      }
    }
  }
}

/**
 * The amplitude of each wave in a plane, by its cycles over `side` cells across and down. Only those that run
 * rightwards are kept, as the rest mirror them: a row for each count across, from 0 to half of `side`.
 */
export function spectrumOf({ width, height, data }: Plane, side: number): Plane {
  const cosines = new Float32Array(side).map((_, at) => Math.cos((2 * Math.PI * at) / side));
  const taper = (count: number) => new Float32Array(count).map((_, at) => Math.sin((Math.PI * (at + 0.5)) / count));
  const [across, down] = [taper(width), taper(height)];
  const [reals, imaginaries] = [emptyPlane(side, side / 2 + 1), emptyPlane(side, side / 2 + 1)];
  const [real, imaginary] = [new Float32Array(side), new Float32Array(side)];
  for (let y = 0; y < height; y++) {
    real.fill(0);
    for (let x = 0; x < width; x++)
      real[x] = (data[y * width + x] as number) * (across[x] as number) * (down[y] as number);
    transform(real, imaginary.fill(0), cosines);
    for (let cycles = 0; cycles < reals.height; cycles++) {
      reals.data[cycles * side + y] = real[cycles] as number;
      imaginaries.data[cycles * side + y] = imaginary[cycles] as number;
    }
  }
  for (let at = 0; at < reals.data.length; at += side) {
    transform(reals.data.subarray(at, at + side), imaginaries.data.subarray(at, at + side), cosines);
  }
  const scale = Math.PI ** 2 / (2 * width * height);
  for (let at = 0; at < reals.data.length; at++) {
    reals.data[at] = scale * Math.sqrt((reals.data[at] as number) ** 2 + (imaginaries.data[at] as number) ** 2);
  }
  return reals;
}
