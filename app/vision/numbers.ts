/** A normal distribution's σ, over the median of its absolute values. */
const SIGMAS_PER_MEDIAN = 1.4826;

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** Hoare's selection, on a copy. It is 0 for no values. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const copy = new Float32Array(values);
  const wanted = Math.min(copy.length - 1, Math.floor(share * copy.length));
  for (let low = 0, high = copy.length - 1; low < high;) {
    const pivot = copy[wanted] as number;
    let left = low;
    let right = high;
    while (left <= right) {
      while ((copy[left] as number) < pivot) left++;
      while ((copy[right] as number) > pivot) right--;
      if (left > right) break;
      const swapped = copy[left] as number;
      copy[left++] = copy[right] as number;
      copy[right--] = swapped;
    }
    if (right < wanted) low = left;
    if (wanted < left) high = right;
  }
  return copy[wanted] ?? 0;
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

export function absolute(values: Float32Array): Float32Array {
  const sizes = new Float32Array(values.length);
  for (let at = 0; at < sizes.length; at++) sizes[at] = Math.abs(values[at] as number);
  return sizes;
}

/** The σ of values that scatter around zero, unmoved by a few defects among them. */
export function scatter(values: Float32Array): number {
  const step = values.length > 3000 ? Math.floor(values.length / 1500) | 1 : 1;
  const sizes = new Float32Array(Math.floor(values.length / step));
  for (let index = 0; index < sizes.length; index++) sizes[index] = Math.abs(values[index * step] as number);
  return SIGMAS_PER_MEDIAN * median(sizes);
}

/** Sums observations, and gives the coefficients that fit them best. */
export class LeastSquares {
  private readonly count: number;
  private readonly sums: Float64Array;

  constructor(count: number) {
    this.count = count;
    this.sums = new Float64Array(count * (count + 1));
  }

  add(terms: ArrayLike<number>, value: number, weight = 1): void {
    const { count, sums } = this;
    for (let row = 0; row < count; row++) {
      const term = weight * (terms[row] as number);
      const at = row * (count + 1);
      for (let column = row; column < count; column++)
        (sums[at + column] as number) += term * (terms[column] as number);
      (sums[at + count] as number) += term * value;
    }
  }

  solve(): number[] {
    const { count } = this;
    const rows = Array.from({ length: count }, (_, row) => this.sums.slice(row * (count + 1), (row + 1) * (count + 1)));
    // The sums are symmetric, so only the upper triangle is kept. The small addition settles what the data leave open.
    rows.forEach((pivot, at) => {
      pivot[at] = (pivot[at] as number) * (1 + 1e-9) + 1e-9;
      rows.forEach((row, below) => {
        if (below <= at) return;
        const factor = (pivot[below] as number) / (pivot[at] as number);
        for (let column = below; column <= count; column++)
          (row[column] as number) -= factor * (pivot[column] as number);
      });
    });
    const found = new Array<number>(count).fill(0);
    for (let at = count - 1; at >= 0; at--) {
      const row = rows[at] as Float64Array;
      const known = found.reduce((sum, value, column) => sum + value * (row[column] as number), 0);
      found[at] = ((row[count] as number) - known) / (row[at] as number);
    }
    return found;
  }
}

export const GAMMA = 2.2;
/** Below this code a camera's black says nothing of the light. */
const DARKEST_CODE = 4;

/** The contrast of luminance between two codes, for a camera of the usual gamma. */
export function contrastPercent(code: number, surround: number): number {
  const base = Math.max(DARKEST_CODE, surround);
  return 100 * (Math.max(0, 1 + (code - surround) / base) ** GAMMA - 1);
}
