import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";
import type { Rates } from "./rates.js";
import { learningRates } from "./rates.js";

/** The distribution that CMA-ES samples: mean + scales · N(0, correlations). */
export interface Gaussian {
  readonly mean: number[];
  /** The standard deviation along each axis. */
  readonly scales: number[];
  /** The lower triangle, row by row; absent in the form that is linear in time and memory. */
  readonly correlations: Float64Array | undefined;
  /** Their Cholesky factor, as of `staleness` ago. */
  readonly factor: Float64Array | undefined;
  staleness: number;
  /** How thin the factor is at its thinnest: 1 with no correlation. */
  thinness: number;
  /** The recent steps of the mean: whitened, for the step size; and in units of the scales, for the shape. */
  readonly sizePath: number[];
  readonly shapePath: number[];
}

/** A sample as seen from the mean: in units of the scales, and whitened as well. */
interface Step {
  readonly scaled: number[];
  readonly white: number[];
  readonly weight: number;
}

const zeros = (length: number): number[] => tabulate(length, () => 0);

function squaredLength(vector: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i] * vector[i];
  return sum;
}

export function createGaussian(mean: number[], scales: number[], isCorrelated: boolean): Gaussian {
  const n = mean.length;
  const factor = isCorrelated ? new Float64Array((n * (n + 1)) / 2) : undefined;
  if (factor) for (let i = 0; i < n; i++) factor[(i * (i + 3)) / 2] = 1;
  const paths = { sizePath: zeros(n), shapePath: zeros(n) };
  return { mean, scales, correlations: factor?.slice(), factor, staleness: 0, thinness: 1, ...paths };
}

export function sample({ mean, scales, factor }: Gaussian, random: Random): number[] {
  const white = mean.map(() => random.gaussian());
  let at = 0;
  return mean.map((centre, i) => {
    let scaled = factor ? 0 : white[i];
    if (factor) for (let j = 0; j <= i; j++) scaled += factor[at++] * white[j];
    return centre + scales[i] * scaled;
  });
}

function whiten(scaled: readonly number[], factor: Float64Array | undefined): number[] {
  const white = scaled.slice();
  for (let i = 0, at = 0; factor && i < white.length; i++) {
    let rest = white[i];
    for (let j = 0; j < i; j++) rest -= factor[at++] * white[j];
    white[i] = rest / factor[at++];
  }
  return white;
}

function stepTo(point: readonly number[], weight: number, { mean, scales, factor }: Gaussian): Step {
  const n = mean.length;
  const scaled = point.map((x, i) => (x - mean[i]) / scales[i]);
  const white = whiten(scaled, factor);
  const length = Math.sqrt(squaredLength(white));
  // A point from an earlier distribution may lie anywhere. Bad steps count alike, which keeps the shape positive.
  const stretch = weight < 0 ? Math.sqrt(n) / (length || 1) : Math.min(1, (Math.sqrt(n) + 2) / length);
  for (let i = 0; i < n; i++) {
    scaled[i] *= stretch;
    white[i] *= stretch;
  }
  return { scaled, white, weight };
}

/** Moves the variances into the scales, and factors what is left. */
function refactor(gaussian: Gaussian, correlations: Float64Array, factor: Float64Array): void {
  const { scales, shapePath } = gaussian;
  const deviations = scales.map((_, i) => Math.sqrt(correlations[(i * (i + 3)) / 2]));
  gaussian.staleness = 0;
  gaussian.thinness = 1;
  for (let i = 0, row = 0; i < scales.length; row += ++i) {
    scales[i] *= deviations[i];
    shapePath[i] /= deviations[i];
    for (let j = 0, column = 0; j <= i; column += ++j) {
      correlations[row + j] /= deviations[i] * deviations[j];
      let rest = correlations[row + j];
      for (let k = 0; k < j; k++) rest -= factor[row + k] * factor[column + k];
      factor[row + j] = j < i ? rest / factor[column + j] : Math.sqrt(Math.max(rest, Number.EPSILON));
    }
    gaussian.thinness = Math.min(gaussian.thinness, factor[row + i]);
  }
}

function adaptCorrelations(gaussian: Gaussian, steps: readonly Step[], rates: Rates): void {
  const { correlations, factor, shapePath, mean } = gaussian;
  if (!correlations || !factor) return;
  const { rankOne, rankMu } = rates.correlations;
  const kept = 1 - rankOne - rankMu * steps.reduce((sum, { weight }) => sum + weight, 0);
  for (let at = 0; at < correlations.length; at++) correlations[at] *= kept;
  const add = (vector: readonly number[], weight: number): void => {
    for (let i = 0, at = 0; i < vector.length; i++) {
      const weighted = weight * vector[i];
      for (let j = 0; j <= i; j++) correlations[at++] += weighted * vector[j];
    }
  };
  add(shapePath, rankOne);
  for (const { scaled, weight } of steps) add(scaled, rankMu * weight);
  // Factoring only when the shape may have changed keeps the cost of a sample quadratic.
  gaussian.staleness += (rankOne + rankMu) * mean.length;
  if (gaussian.staleness > 0.5) refactor(gaussian, correlations, factor);
}

/** Learns from a generation's points, best first. */
export function adapt(gaussian: Gaussian, points: readonly (readonly number[])[]): void {
  const { mean, scales, sizePath, shapePath, factor } = gaussian;
  const n = mean.length;
  const rates = learningRates(n, points.length, factor !== undefined);
  const { mass, sizeMemory, shapeMemory } = rates;
  const steps = points.map((point, rank) => stepTo(point, rates.weights[rank], gaussian));

  const [shift, whiteShift, spread] = [zeros(n), zeros(n), zeros(n)];
  for (const { scaled, white, weight } of steps) {
    for (let i = 0; i < n; i++) {
      spread[i] += weight * (white[i] * white[i] - 1);
      if (weight < 0) continue;
      shift[i] += weight * scaled[i];
      whiteShift[i] += weight * white[i];
    }
  }
  const extend = (path: number[], step: readonly number[], rate: number): void => {
    const gain = Math.sqrt(rate * (2 - rate) * mass);
    for (let i = 0; i < n; i++) path[i] = (1 - rate) * path[i] + gain * step[i];
  };
  extend(sizePath, whiteShift, sizeMemory);
  const excess = Math.sqrt(squaredLength(sizePath) / n) / (1 - 1 / (4 * n) + 1 / (21 * n * n)) - 1;
  // While the step size is far too small, the path says nothing of the shape.
  extend(shapePath, excess < 0.4 + 2 / (n + 1) ? shift : zeros(n), shapeMemory);

  const growth = Math.min(1, (sizeMemory / rates.damping) * excess);
  // Scales that changed quickly would turn a thin, slanted shape out of its valley.
  const pace = gaussian.thinness ** 6 / 2;
  const { rankOne, rankMu } = rates.scales;
  const whitePath = whiten(shapePath, factor);
  for (let i = 0; i < n; i++) {
    mean[i] += scales[i] * shift[i];
    const stretch = Math.exp(pace * (rankOne * (whitePath[i] ** 2 - 1) + rankMu * spread[i]));
    scales[i] *= Math.exp(growth) * stretch;
  }
  adaptCorrelations(gaussian, steps, rates);
}
