import { STEPS_A_CODE, type Levels } from './levels.ts';
import { absolute, LeastSquares, quantile, scatter } from './numbers.ts';

/** Tells a pixel from six pairs around it. Its weights are learnt on the spot, and so cancel the moiré that is there. */
export interface Predictor {
  weights: number[];
  /** No pixel of a good panel misses its prediction by so many steps. */
  threshold: number;
}

export const PREDICTOR_REACH_PX = 5;
/** Each pair lies this far before and after the pixel. */
const pairsFor = (width: number) => [3, 3 * width, 3 * width + 3, 3 * width - 3, 5, 5 * width] as const;

const PAIRS = 6;
/** Normal noise passes this once in 10¹⁰ pixels. */
const LEAST_SIGMAS = 6.5;
/** Three quarters of normal noise, and 98 % of it, lie within so many σ. */
const [BODY_SIGMAS, TAIL_SIGMAS] = [1.15, 2.326];

/** Follows the tail from two quantiles: what is left of moiré ends sooner than noise does, and a JPEG's blocks later. */
function thresholdOf(misses: Float32Array): number {
  const sizes = absolute(misses);
  const [body, tail] = [quantile(sizes, 0.75), quantile(sizes, 0.98)];
  const normal = (LEAST_SIGMAS * body) / BODY_SIGMAS;
  const followed = tail + ((tail - body) * (LEAST_SIGMAS - TAIL_SIGMAS)) / (TAIL_SIGMAS - BODY_SIGMAS);
  // A large dot makes a tail of its own. So few samples may also shorten one by chance.
  return Math.min(2 * normal, followed > 0.8 * normal ? Math.max(normal, followed) : followed * 1.1);
}

export function learnPredictor({ width, data }: Levels, samples: Int32Array): Predictor {
  const pairs = pairsFor(width);
  const gaps = new Float32Array(samples.length * PAIRS);
  for (let sample = 0; sample < samples.length; sample++) {
    const at = samples[sample] as number;
    for (let pair = 0; pair < PAIRS; pair++) {
      const step = pairs[pair as 0];
      gaps[sample * PAIRS + pair] =
        (data[at] as number) - ((data[at - step] as number) + (data[at + step] as number)) / 2;
    }
  }
  // The weights sum to one, so the last follows from the others. A defect must not teach them.
  const usual = scatter(gaps);
  const fit = new LeastSquares(PAIRS - 1);
  const terms = new Float64Array(PAIRS - 1);
  for (let at = 0; at < gaps.length; at += 2 * PAIRS) {
    const last = gaps[at + PAIRS - 1] as number;
    let largest = Math.abs(last);
    for (let pair = 0; pair < PAIRS - 1; pair++) {
      terms[pair] = last - (gaps[at + pair] as number);
      largest = Math.max(largest, Math.abs(gaps[at + pair] as number));
    }
    if (largest <= 5 * usual) fit.add(terms, last);
  }
  // A little noise in every pair keeps the weights even where the picture has none.
  const noise = (samples.length / 2) * ((0.045 * STEPS_A_CODE) ** 2 + (0.02 * usual) ** 2);
  for (let pair = 0; pair < PAIRS - 1; pair++) fit.add(terms.fill(0).fill(1, pair, pair + 1), 0, noise);
  fit.add(terms.fill(1), 1, noise);
  const others = fit.solve();
  const weights = [...others, others.reduce((rest, weight) => rest - weight, 1)];

  const misses = new Float32Array(samples.length);
  for (let sample = 0; sample < samples.length; sample++) {
    let miss = 0;
    for (let pair = 0; pair < PAIRS; pair++)
      miss += (weights[pair] as number) * (gaps[sample * PAIRS + pair] as number);
    misses[sample] = miss;
  }
  return { weights, threshold: thresholdOf(misses) };
}

/** By how many steps a pixel is brighter than predicted. */
export function missAt({ width, data }: Levels, at: number, { weights }: Predictor): number {
  const pairs = pairsFor(width);
  let miss = data[at] as number;
  for (let pair = 0; pair < PAIRS; pair++) {
    const step = pairs[pair as 0];
    miss -= ((weights[pair] as number) * ((data[at - step] as number) + (data[at + step] as number))) / 2;
  }
  return miss;
}

/** Of every fifth pixel, those that miss by a third of the threshold. It is `missAt` written out, as millions pass through. */
export function hintsIn({ width, data }: Levels, first: number, last: number, predictor: Predictor): number[] {
  const [a, b, c, d, e, f] = pairsFor(width);
  const half = (pair: number) => (predictor.weights[pair] as number) / 2;
  const [ofA, ofB, ofC, ofD, ofE, ofF] = [half(0), half(1), half(2), half(3), half(4), half(5)];
  const least = predictor.threshold / 3;
  const hints: number[] = [];
  for (let at = first; at <= last; at += 5) {
    const miss =
      (data[at] as number) -
      ofA * ((data[at - a] as number) + (data[at + a] as number)) -
      ofB * ((data[at - b] as number) + (data[at + b] as number)) -
      ofC * ((data[at - c] as number) + (data[at + c] as number)) -
      ofD * ((data[at - d] as number) + (data[at + d] as number)) -
      ofE * ((data[at - e] as number) + (data[at + e] as number)) -
      ofF * ((data[at - f] as number) + (data[at + f] as number));
    if (Math.abs(miss) >= least) hints.push(at);
  }
  return hints;
}
