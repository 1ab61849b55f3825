import { LeastSquares, scatter } from './numbers.ts';
import { emptyPlane, type Plane } from './plane.ts';

const SAMPLES = 1400;
const ROUNDS = 4;

/** Chebyshev's polynomials at each of `count` places, which keep the fit well conditioned. */
const polynomials = (count: number, degree: number) =>
  Array.from({ length: count }, (_, at) => {
    const angle = Math.acos((2 * at + 1) / count - 1);
    return Array.from({ length: degree + 1 }, (_, order) => Math.cos(order * angle));
  });

/**
 * The lens's and the backlight's slow shading, as a polynomial fitted to the picture itself; so no calibration is needed.
 * Places that miss by more than is usual lose their weight,
 * and those in `ignored` keep only enough to hold a supple fit in place.
 */
export function shadingOf(
  { width, height, data }: Plane,
  degree: number,
  ignored?: Uint8Array,
  usualMiss = 1e-6,
): Plane {
  const [across, down] = [polynomials(width, degree), polynomials(height, degree)];
  const orders = Array.from({ length: degree + 1 }, (_, x) =>
    Array.from({ length: degree + 1 - x }, (_, y) => [x, y] as const),
  ).flat();
  const step = Math.max(1, Math.round(Math.sqrt((width * height) / SAMPLES)));
  const samples: { terms: Float64Array; value: number; weight: number }[] = [];
  const allTerms = new Float64Array(Math.ceil(width / step) * Math.ceil(height / step) * orders.length);
  for (let top = 0; top < height; top += step) {
    for (let left = 0; left < width; left += step) {
      // Blocks of an odd size have a cell at their middle; the last ones are moved in, to reach the edge.
      const side = Math.min(step | 1, width, height);
      const [x, y] = [Math.min(left, width - side) + (side >> 1), Math.min(top, height - side) + (side >> 1)];
      let sum = 0;
      for (let row = y - (side >> 1); row <= y + (side >> 1); row++) {
        for (let column = x - (side >> 1); column <= x + (side >> 1); column++)
          sum += data[row * width + column] as number;
      }
      const terms = allTerms.subarray(samples.length * orders.length, (samples.length + 1) * orders.length);
      const [ofColumn, ofRow] = [across[x] as number[], down[y] as number[]];
      for (let at = 0; at < orders.length; at++) {
        const order = orders[at] as [number, number];
        terms[at] = (ofColumn[order[0]] as number) * (ofRow[order[1]] as number);
      }
      samples.push({ terms, value: sum / side ** 2, weight: ignored?.[y * width + x] ? (degree > 5 ? 0.1 : 1e-4) : 1 });
    }
  }

  let coefficients: number[] = [];
  let [first, usual] = [0, 0];
  let trust = samples.map(() => 1);
  for (let round = 0; round < ROUNDS; round++) {
    const fit = new LeastSquares(orders.length);
    samples.forEach(({ terms, value, weight }, at) => fit.add(terms, value, weight * (trust[at] as number)));
    const solved = (coefficients = fit.solve());
    const misses = samples.map(({ terms, value }) => {
      for (let at = 0; at < terms.length; at++) value -= (terms[at] as number) * (solved[at] as number);
      return value;
    });
    // The scale only ever narrows to half the first, or a fit would give up on steep corners for a better middle.
    usual = Math.max(round ? first / 2 : 0, 2.5 * scatter(new Float32Array(misses)), usualMiss);
    if (!round) first = usual;
    trust = misses.map((miss) => 1 / (1 + (miss / usual) ** 2) ** (degree > 2 ? 1 : 2));
  }

  const shading = emptyPlane(width, height);
  down.forEach((ofRow, y) => {
    const byOrder = new Float64Array(degree + 1);
    orders.forEach(
      (order, at) => ((byOrder[order[0]] as number) += (coefficients[at] as number) * (ofRow[order[1]] as number)),
    );
    for (let x = 0; x < width; x++) {
      const ofColumn = across[x] as number[];
      let sum = 0;
      for (let order = 0; order <= degree; order++) sum += (byOrder[order] as number) * (ofColumn[order] as number);
      shading.data[y * width + x] = sum;
    }
  });
  return shading;
}

export function difference(plane: Plane, other: Plane): Plane {
  const out = emptyPlane(plane.width, plane.height);
  for (let at = 0; at < out.data.length; at++) out.data[at] = (plane.data[at] as number) - (other.data[at] as number);
  return out;
}
