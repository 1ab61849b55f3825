// A broad patch hides in the shading's fit, most of all near a corner. So the two are fitted together.
import { LeastSquares } from './numbers.ts';
import { emptyPlane, type Plane } from './plane.ts';

const SQUARES_A_SIDE = 42;
/** A band's, along it. */
const ENDLESS = 1000;
/** In squares: from 4 to 22 % of the panel wide at half the height. */
const SIGMAS = [0.7, 1.2, 2, 2.9, 4, ENDLESS];
const MOST_BELLS = 6;
/** Of luminance. A good panel's clouds are lower. */
const LEAST_HEIGHT = 0.015;
/** Of what is still unexplained. */
const LEAST_SHARE = 0.25;
/** A bell that a polynomial nearly matches must not be made tall to explain a little. */
const CAUTION = 0.04;

/** A bell along one side of the panel. One across times one down makes a patch. */
interface Curve {
  middle: number;
  sigma: number;
  values: Float32Array;
  energy: number;
  /** The part of it that each polynomial has. */
  energyByOrder: number[];
}

interface Side {
  polynomials: Float32Array[];
  curves: Curve[];
}

function dot(one: Float32Array, other: Float32Array, from = 0): number {
  let sum = 0;
  for (let at = 0; at < one.length; at++) sum += (one[at] as number) * (other[from + at] as number);
  return sum;
}

function addTo(sum: Float32Array, times: number, values: Float32Array, from = 0): void {
  for (let at = 0; at < values.length; at++) (sum[from + at] as number) += times * (values[at] as number);
}

/** `others` are orthonormal. */
function without(values: Float32Array, others: readonly Float32Array[]): Float32Array {
  const rest = values.slice();
  for (const other of others) addTo(rest, -dot(rest, other), other);
  return rest;
}

function product(across: Float32Array, down: Float32Array): Float32Array {
  const values = new Float32Array(across.length * down.length);
  down.forEach((times, y) => addTo(values, times, across, y * across.length));
  return values;
}

/** At `count` places along a side of so many `squares`. */
const sampled = ({ middle, sigma }: Pick<Curve, 'middle' | 'sigma'>, squares: number, count: number) =>
  new Float32Array(count).map((_, at) => Math.exp(-((((at + 0.5) * squares) / count - middle) ** 2) / sigma ** 2 / 2));

function curveOf(middle: number, sigma: number, polynomials: readonly Float32Array[]): Curve {
  const squares = polynomials[0]?.length ?? 0;
  const values = sampled({ middle, sigma }, squares, squares);
  const energyByOrder = polynomials.map((polynomial) => dot(values, polynomial) ** 2);
  return { middle, sigma, values, energy: dot(values, values), energyByOrder };
}

function sideOf(squares: number, degree: number): Side {
  const polynomials: Float32Array[] = [];
  for (let order = 0; order <= degree; order++) {
    const power = new Float32Array(squares).map((_, at) => ((2 * at + 1) / squares - 1) ** order);
    const own = without(power, polynomials);
    const length = Math.sqrt(dot(own, own));
    polynomials.push(own.map((value) => value / length));
  }
  const curves = SIGMAS.flatMap((sigma) =>
    Array.from({ length: sigma === ENDLESS ? 1 : squares }, (_, square) => curveOf(square + 0.5, sigma, polynomials)),
  );
  return { polynomials, curves };
}

/** The same side, with only the curves that lie between one and its neighbours in the first search. */
function closeTo({ middle, sigma }: Curve, { polynomials }: Side): Side {
  const curves = [-0.5, -0.25, 0, 0.25, 0.5].flatMap((shift) =>
    [0.8, 0.9, 1, 1.1, 1.2, 1.35].map((times) => curveOf(middle + shift, sigma * times, polynomials)),
  );
  return { polynomials, curves };
}

function inSquares({ width, height, data }: Plane, columns: number, rows: number): Float32Array {
  const [sums, counts] = [new Float32Array(columns * rows), new Float32Array(columns * rows)];
  for (let y = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * rows) / height) * columns;
    for (let x = 0; x < width; x++) {
      const square = row + Math.floor(((x + 0.5) * columns) / width);
      (sums[square] as number) += data[y * width + x] as number;
      (counts[square] as number)++;
    }
  }
  return sums.map((sum, square) => sum / (counts[square] as number));
}

/** The part of a patch that no polynomial can stand in for. */
function ownEnergy(across: Curve, down: Curve): number {
  const orders = across.energyByOrder.length;
  let energy = across.energy * down.energy * (1 + CAUTION);
  for (let x = 0; x < orders; x++) {
    for (let y = 0; x + y < orders; y++)
      energy -= (across.energyByOrder[x] as number) * (down.energyByOrder[y] as number);
  }
  return energy;
}

/** The one that explains most of `rest`, if that is enough. */
function bestBell(rest: Float32Array, columns: Side, rows: Side): [Curve, Curve] | undefined {
  let best: [Curve, Curve] | undefined;
  let [explained, height] = [LEAST_SHARE * dot(rest, rest), 0];
  for (const across of columns.curves) {
    const { length } = across.values;
    const byRow = new Float32Array(rest.length / length);
    for (let y = 0; y < byRow.length; y++) byRow[y] = dot(across.values, rest, y * length);
    for (const down of rows.curves) {
      const match = dot(down.values, byRow);
      // Most could not explain more even at the least energy, which is quicker to tell.
      if (match * match <= explained * CAUTION * across.energy * down.energy) continue;
      const energy = ownEnergy(across, down);
      if (match * match <= explained * energy) continue;
      [best, explained, height] = [[across, down], (match * match) / energy, match / energy];
    }
  }
  return Math.abs(height) >= LEAST_HEIGHT ? best : undefined;
}

/** The few bells and bands that stand out of a plane, whatever polynomial of `degree` it also holds. */
export function bellsIn(plane: Plane, degree: number): Plane | undefined {
  const cellsASquare = Math.max(1, Math.max(plane.width, plane.height) / SQUARES_A_SIDE);
  const [width, height] = [Math.round(plane.width / cellsASquare), Math.round(plane.height / cellsASquare)];
  if (Math.min(width, height) <= 2 * degree) return undefined;
  const [columns, rows] = [sideOf(width, degree), sideOf(height, degree)];
  const polynomials = columns.polynomials.flatMap((across, order) =>
    rows.polynomials.slice(0, degree + 1 - order).map((down) => product(across, down)),
  );
  const seen = without(inSquares(plane, width, height), polynomials);

  const bells: { across: Curve; down: Curve; own: Float32Array }[] = [];
  let heights: number[] = [];
  for (let rest = seen; bells.length < MOST_BELLS;) {
    const rough = bestBell(rest, columns, rows);
    if (!rough) break;
    const [across, down] = bestBell(rest, closeTo(rough[0], columns), closeTo(rough[1], rows)) ?? rough;
    bells.push({ across, down, own: without(product(across.values, down.values), polynomials) });
    const fit = new LeastSquares(bells.length);
    const termsAt = (square: number) => bells.map(({ own }) => own[square] as number);
    seen.forEach((value, square) => fit.add(termsAt(square), value));
    heights = fit.solve();
    rest = seen.slice();
    for (const [index, { own }] of bells.entries()) addTo(rest, -(heights[index] as number), own);
  }
  if (bells.length === 0) return undefined;

  const drawn = emptyPlane(plane.width, plane.height);
  for (const [index, { across, down }] of bells.entries()) {
    const bell = product(sampled(across, width, plane.width), sampled(down, height, plane.height));
    addTo(drawn.data, heights[index] as number, bell);
  }
  return drawn;
}
