import type { Rgb, Size } from '../patterns/pattern.ts';
import type { Picture } from './picture.ts';

/** One value for each place, row by row. */
export interface Plane extends Size {
  data: Float32Array;
}

export const emptyPlane = (width: number, height: number): Plane => ({
  width,
  height,
  data: new Float32Array(width * height),
});

/** A weighted mean of the channels, over squares of `bin` pixels a side. Large squares are only sampled. */
export function shrunk({ width, height, channels, data }: Picture, weights: Rgb, bin: number): Plane {
  const plane = emptyPlane(Math.floor(width / bin), Math.floor(height / bin));
  const stride = Math.ceil(bin / 4);
  const samples = Math.ceil(bin / stride);
  const first = (bin - 1 - (samples - 1) * stride) >> 1;
  const total = (weights[0] + weights[1] + weights[2]) * samples ** 2;
  const [red, green, blue] = [weights[0] / total, weights[1] / total, weights[2] / total];
  const next = channels === 1 ? 0 : 1;
  const out = plane.data;
  for (let y = 0; y < plane.height; y++) {
    for (let down = first; down < bin; down += stride) {
      for (let across = first; across < bin; across += stride) {
        let from = ((y * bin + down) * width + across) * channels;
        for (let to = y * plane.width, end = to + plane.width; to < end; to++, from += bin * channels) {
          (out[to] as number) +=
            red * (data[from] as number) +
            green * (data[from + next] as number) +
            blue * (data[from + 2 * next] as number);
        }
      }
    }
  }
  return plane;
}

/** Each row's running mean, written as a column, so that doing it twice blurs both ways. */
function boxAndTurn({ width, height, data }: Plane, radius: number): Plane {
  const turned = emptyPlane(height, width);
  const means = turned.data;
  const shares = new Float64Array(width);
  for (let x = 0; x < width; x++) shares[x] = 1 / (Math.min(width, x + radius + 1) - Math.max(0, x - radius));
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let sum = 0;
    for (let x = 0; x < radius && x < width; x++) sum += data[row + x] as number;
    for (let x = 0, to = y; x < width; x++, to += height) {
      if (x + radius < width) sum += data[row + x + radius] as number;
      means[to] = sum * (shares[x] as number);
      if (x >= radius) sum -= data[row + x - radius] as number;
    }
  }
  return turned;
}

/** Close to a Gaussian blur, by three running means. Nothing is assumed of what lies outside. */
export function blurred(plane: Plane, sigma: number): Plane {
  let left = sigma ** 2;
  for (let passes = 3; passes > 0; passes--) {
    const radius = Math.round(Math.sqrt((3 * Math.max(0, left)) / passes + 0.25) - 0.5);
    left -= (radius * (radius + 1)) / 3;
    if (radius > 0) plane = boxAndTurn(boxAndTurn(plane, radius), radius);
  }
  return plane;
}

function replaceIn(sorted: Float32Array, leaving: number, coming: number): void {
  const last = sorted.length - 1;
  let at = 0;
  while (at < last && sorted[at] !== leaving) at++;
  for (; at > 0 && (sorted[at - 1] as number) > coming; at--) sorted[at] = sorted[at - 1] as number;
  for (; at < last && (sorted[at + 1] as number) < coming; at++) sorted[at] = sorted[at + 1] as number;
  sorted[at] = coming;
}

/** Each row's running median, written as a column. A row's ends are taken to go on as they are. */
function medianAndTurn({ width, height, data }: Plane, radius: number): Plane {
  const turned = emptyPlane(height, width);
  const sorted = new Float32Array(2 * radius + 1);
  for (let y = 0, row = 0; y < height; y++, row += width) {
    sorted.fill(data[row] as number);
    for (let x = -radius; x < width; x++) {
      const leaving = data[row + Math.max(0, x - radius - 1)] as number;
      replaceIn(sorted, leaving, data[row + Math.min(width - 1, x + radius)] as number);
      if (x >= 0) turned.data[x * height + y] = sorted[radius] as number;
    }
  }
  return turned;
}

export const rowMedians = (data: Float32Array, radius: number): Float32Array =>
  medianAndTurn({ width: data.length, height: 1, data }, radius).data;

/** Takes out whatever is at most `radius` thick, and keeps edges where they are. */
export const withoutSpecks = (plane: Plane, radius: number): Plane =>
  medianAndTurn(medianAndTurn(plane, radius), radius);
