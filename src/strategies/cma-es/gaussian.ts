import type { Random } from "../../random/random.js";
import type { Rates } from "./rates.js";
import { learningRates } from "./rates.js";

/** The distribution that CMA-ES samples: mean + scales · N(0, correlations). */
export interface Gaussian {
  readonly mean: Float64Array;
  /** The standard deviation along each axis, step size included. */
  readonly scales: Float64Array;
  /** Absent in the form that is linear in time and memory. */
  readonly shape: Shape | undefined;
  /** The recent steps of the mean: whitened, for the step size; and in units of the scales, for the shape. */
  readonly sizePath: Float64Array;
  readonly shapePath: Float64Array;
}

interface Shape {
  /** The lower triangle, row by row. */
  readonly correlations: Float64Array;
  /** Their Cholesky factor (Krause et al., 2016), and about how much they have changed since it was taken. */
  readonly factor: Float64Array;
  staleness: number;
  /** The least entry on the factor's diagonal: 1 with no correlation. */
  thinness: number;
}

const diagonalAt = (i: number): number => (i * (i + 3)) / 2;

export function createGaussian(mean: Float64Array, scales: Float64Array, isCorrelated: boolean): Gaussian {
  const n = mean.length;
  const factor = isCorrelated ? new Float64Array(diagonalAt(n) - n) : undefined;
  if (factor) for (let i = 0; i < n; i++) factor[diagonalAt(i)] = 1;
  const shape = factor && { correlations: factor.slice(), factor, staleness: 0, thinness: 1 };
  return { mean, scales, shape, sizePath: new Float64Array(n), shapePath: new Float64Array(n) };
}

export function sample({ mean, scales, shape }: Gaussian, random: Random): Float64Array {
  const point = new Float64Array(mean.length);
  for (let i = 0; i < point.length; i++) point[i] = random.gaussian();
  // From the last row up, so that each row reads deviates that are still white.
  for (let i = point.length - 1; i >= 0; i--) {
    const scaled = shape ? dot(shape.factor, diagonalAt(i) - i, point, 0, i + 1) : point[i];
    point[i] = mean[i] + scales[i] * scaled;
  }
  return point;
}

function dot(a: Float64Array, aFrom: number, b: Float64Array, bFrom: number, length: number): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[aFrom + i] * b[bFrom + i];
  return sum;
}

function lengthOf(vector: Float64Array): number {
  return Math.sqrt(dot(vector, 0, vector, 0, vector.length));
}

/** Undoes the correlations of `scaled`, into `white`. */
function whiten(scaled: Float64Array, shape: Shape | undefined, white: Float64Array): void {
  white.set(scaled);
  for (let i = 0, row = 0; shape && i < white.length; row += ++i)
    white[i] = (white[i] - dot(shape.factor, row, white, 0, i)) / shape.factor[row + i];
}

function addOuterProduct({ correlations }: Shape, vector: Float64Array, weight: number): void {
  for (let i = 0, at = 0; i < vector.length; i++) {
    const weighted = weight * vector[i];
    for (let j = 0; j <= i; j++) correlations[at++] += weighted * vector[j];
  }
}

/** Moves the variances into the scales, and factors what is left. */
function refactor({ scales, shapePath }: Gaussian, shape: Shape): void {
  const { correlations, factor } = shape;
  const deviations = scales.map((_, i) => Math.sqrt(Math.max(correlations[diagonalAt(i)], Number.EPSILON)));
  shape.staleness = 0;
  shape.thinness = 1;
  for (let i = 0, row = 0; i < scales.length; row += ++i) {
    scales[i] *= deviations[i];
    shapePath[i] /= deviations[i];
    for (let j = 0, column = 0; j <= i; column += ++j) {
      correlations[row + j] /= deviations[i] * deviations[j];
      const rest = correlations[row + j] - dot(factor, row, factor, column, j);
      factor[row + j] = j < i ? rest / factor[column + j] : Math.sqrt(Math.max(rest, Number.EPSILON));
    }
    shape.thinness = Math.min(shape.thinness, factor[row + i]);
  }
}

/** What a generation's steps add up to, by their weights. */
interface Sums {
  /** Of the better half: in units of the scales, and whitened. */
  readonly shift: Float64Array;
  readonly whiteShift: Float64Array;
  /** How much longer than expected they were along each axis. */
  readonly excess: Float64Array;
}

/** Sums the steps to the points, and gives the correlations their rank-µ update on the way. */
function weighSteps({ mean, scales, shape }: Gaussian, points: readonly Float64Array[], rates: Rates): Sums {
  const n = mean.length;
  const [shift, whiteShift, excess, scaled, white] = [0, 0, 0, 0, 0].map(() => new Float64Array(n));
  const { rankOne, rankMu } = rates.correlations;
  const kept = 1 - rankOne - rankMu * rates.totalWeight;
  if (shape) for (let at = 0; at < shape.correlations.length; at++) shape.correlations[at] *= kept;
  for (let rank = 0; rank < points.length; rank++) {
    const weight = rates.weights[rank];
    for (let i = 0; i < n; i++) scaled[i] = (points[rank][i] - mean[i]) / scales[i];
    whiten(scaled, shape, white);
    const length = lengthOf(white);
    if (!(length > 0 && length < Infinity)) continue;
    // Bad steps count alike, which keeps the shape positive. A point of an earlier distribution may lie anywhere.
    const stretch = weight < 0 ? Math.sqrt(n) / length : Math.min(1, (Math.sqrt(n) + 2) / length);
    const pull = Math.max(0, weight) * stretch;
    for (let i = 0; i < n; i++) {
      excess[i] += weight * ((stretch * white[i]) ** 2 - 1);
      shift[i] += pull * scaled[i];
      whiteShift[i] += pull * white[i];
    }
    if (shape) addOuterProduct(shape, scaled, rankMu * weight * stretch * stretch);
  }
  return { shift, whiteShift, excess };
}

function extendPath(path: Float64Array, step: Float64Array, rate: number, mass: number): void {
  const gain = Math.sqrt(rate * (2 - rate) * mass);
  for (let i = 0; i < path.length; i++) path[i] = (1 - rate) * path[i] + gain * step[i];
}

/** Learns from a generation's points, best first. */
export function adapt(gaussian: Gaussian, points: readonly Float64Array[]): void {
  const { mean, scales, shape, sizePath, shapePath } = gaussian;
  const n = mean.length;
  const rates = learningRates(n, points.length, shape !== undefined);
  const { shift, whiteShift, excess } = weighSteps(gaussian, points, rates);

  extendPath(sizePath, whiteShift, rates.sizePath, rates.mass);
  const overshoot = lengthOf(sizePath) / Math.sqrt(n) / (1 - 1 / (4 * n) + 1 / (21 * n * n)) - 1;
  const growth = Math.min(1, (rates.sizePath / rates.damping) * overshoot);
  // While the step size is far too small, the path says nothing of the shape.
  extendPath(shapePath, shift, rates.shapePath, overshoot < 0.4 + 2 / (n + 1) ? rates.mass : 0);

  const whitePath = new Float64Array(n);
  whiten(shapePath, shape, whitePath);
  // Scales that changed quickly would turn a thin, slanted shape out of its valley.
  const pace = (shape?.thinness ?? 1) ** 6 / 2;
  const { rankOne, rankMu } = rates.scales;
  for (let i = 0; i < n; i++) {
    mean[i] += scales[i] * shift[i];
    scales[i] *= Math.exp(growth + pace * (rankOne * (whitePath[i] ** 2 - 1) + rankMu * excess[i]));
  }
  if (!shape) return;
  addOuterProduct(shape, shapePath, rates.correlations.rankOne);
  // Factoring only now and then keeps the cost of a sample quadratic.
  shape.staleness += (rates.correlations.rankOne + rates.correlations.rankMu) * n;
  if (shape.staleness > 0.5) refactor(gaussian, shape);
}
