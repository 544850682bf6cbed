import type { Random } from "../../random/random.js";
import type { Point } from "../numbers/box.js";
import type { Triangle } from "../numbers/matrix.js";
import { addOuterProduct, cholesky, diagonalMatrix, dot, norm, solveLower } from "../numbers/matrix.js";
import type { Parameters } from "./parameters.js";

// The core of CMA-ES, in the symbols and with the equation numbers of Hansen, "The CMA Evolution Strategy: A Tutorial"
// (2016). It departs from the tutorial in these ways:
// - Diagonal decoding (Akimoto and Hansen, 2020). The covariance is σ² D C D, where C holds only correlations. The
//   diagonal D has n entries, so it can learn much faster than C, and alone it serves a long genome. The rates c1, cµ
//   and cc are that paper's. D shares C's path and weights, where the paper gives it its own, and so its update
//   takes the squared path to have mean 1, where the paper tracks that as γ. (This is not the tutorial's D of (39).)
// - The Cholesky factor A of C stands for C^½ (Krause et al., 2016), as it needs no eigenvectors. So the damping β of
//   D comes from the least entry on A's diagonal, where the paper takes the square root of C's condition.
// - A step that is too long to be a sample is shortened, and σ grows at most e-fold (Hansen, 2011). Under `keepBusy`
//   a point may come from an earlier distribution.
// - The negative weights are not bounded by (51), which binds only for one or two numbers or a small λ. Without C they
//   are not bounded by (52) either, as the update of D keeps it positive whatever they are.
// - The first σ is at most 0.2 of each range, not 0.3, since samples beyond the bounds are wasted (starts.ts).
// search.ts has what we add around the core.

/** C is factored again once it has changed by about this share, which keeps the cost of a sample quadratic. */
const MOST_STALENESS = 0.5;
/** A standard normal vector is hardly ever longer than √n by more than this. */
const LENGTH_MARGIN = 2;
/**
 * A power of 1 would be like the paper's damping. But A's diagonal understates the condition, and with that power
 * CMA-ES fails in a slanted valley of condition 10⁶. This one, found by trial, stops D soon after C takes shape.
 */
const DAMPING_POWER = 6;

/** N(m, σ² D C D). */
export interface Distribution {
  readonly m: Point;
  sigma: number;
  readonly D: Float64Array;
  /** Absent in the form that is linear in time and memory, where C is the identity. */
  readonly correlations: Correlations | undefined;
  /** The evolution paths pσ and pc. The second is in units of D. */
  readonly pSigma: Float64Array;
  readonly pC: Float64Array;
  /** The number of updates so far. */
  g: number;
}

interface Correlations {
  readonly C: Triangle;
  /** C = A Aᵀ, as it was when last factored. */
  A: Triangle;
  staleness: number;
}

export function createDistribution(
  m: Point,
  sigma: number,
  D: Float64Array,
  isCorrelated: boolean,
): Distribution {
  const identity = (): Triangle => diagonalMatrix(m.length, () => 1);
  const correlations = isCorrelated ? { C: identity(), A: identity(), staleness: 0 } : undefined;
  const [pSigma, pC] = [new Float64Array(m.length), new Float64Array(m.length)];
  return { m, sigma, D, correlations, pSigma, pC, g: 0 };
}

/** x = m + σ D y, where y = A z and z is standard normal (38) to (40). */
export function sample({ m, sigma, D, correlations }: Distribution, random: Random): Point {
  const x = new Float64Array(m.length);
  for (let i = 0; i < x.length; i++) x[i] = random.gaussian();
  // From the last row up, so that each row still finds z in x.
  for (let i = x.length - 1; i >= 0; i--)
    x[i] = m[i] + sigma * D[i] * (correlations ? dot(correlations.A[i], x) : x[i]);
  return x;
}

/** Learns from a generation's points, best first. */
export function update(distribution: Distribution, points: readonly Point[], parameters: Parameters): void {
  const { m, sigma, D, correlations, pSigma, pC } = distribution;
  const { weights, muEff, cSigma, cC, dSigma, forC, forD } = parameters;
  const n = m.length;
  const g = ++distribution.g;
  const { yW, zW, rankMuOfD, steps } = weighSteps(distribution, points, weights);

  for (let i = 0; i < n; i++) m[i] += sigma * D[i] * yW[i]; // (42)

  cumulate(pSigma, cSigma, muEff, zW); // (43)
  const chiN = Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n)); // E‖N(0, I)‖
  distribution.sigma *= Math.exp(Math.min(1, (cSigma / dSigma) * (norm(pSigma) / chiN - 1))); // (44)

  // hσ, defined beside (45), holds pc back while σ is growing fast.
  const hSigma = +(norm(pSigma) / Math.sqrt(1 - (1 - cSigma) ** (2 * g)) < (1.4 + 2 / (n + 1)) * chiN);
  const deltaHSigma = (1 - hSigma) * cC * (2 - cC);
  cumulate(pC, cC, hSigma * muEff, yW); // (45)

  // Akimoto and Hansen's update: (47) for a diagonal, in whitened coordinates, and as an exponent to stay positive.
  const beta = correlations ? dampingOfD(correlations.A) : 1;
  const whitePC = whiten(pC.slice(), correlations);
  for (let i = 0; i < n; i++)
    D[i] *= Math.exp((forD.c1 * (whitePC[i] ** 2 - 1) + forD.cMu * rankMuOfD[i]) / (2 * beta));

  if (correlations) {
    const { C } = correlations;
    const { c1, cMu } = forC;
    const kept = 1 + c1 * deltaHSigma - c1 - cMu * weights.reduce((sum, weight) => sum + weight);
    for (const row of C) for (let j = 0; j < row.length; j++) row[j] *= kept; // (47)
    addOuterProduct(C, pC, c1); // The rank-one update.
    for (const { y, weight } of steps) addOuterProduct(C, y, cMu * weight); // The rank-µ update.
    correlations.staleness += (c1 + cMu) * n;
    if (correlations.staleness > MOST_STALENESS) refactor(distribution, correlations);
  }
  normalize(distribution);
}

interface WeightedSteps {
  /** ⟨y⟩w (41), and A⁻¹ ⟨y⟩w. */
  readonly yW: Float64Array;
  readonly zW: Float64Array;
  /** Σ w (z² − 1): how much longer than expected the good steps were along each axis. */
  readonly rankMuOfD: Float64Array;
  /** Each y with its weight w° (46), if there is a C to learn from them. */
  readonly steps: { readonly y: Float64Array; readonly weight: number }[];
}

function weighSteps(
  { m, sigma, D, correlations }: Distribution,
  points: readonly Point[],
  weights: readonly number[],
): WeightedSteps {
  const n = m.length;
  const [yW, zW, rankMuOfD, y, z] = [n, n, n, n, n].map((length) => new Float64Array(length));
  const steps: WeightedSteps["steps"] = [];
  for (let rank = 0; rank < points.length; rank++) {
    const w = weights[rank];
    for (let i = 0; i < n; i++) y[i] = (points[rank][i] - m[i]) / (sigma * D[i]);
    z.set(y);
    const length = norm(whiten(z, correlations));
    if (!(length > 0 && length < Infinity)) continue;
    // A bad step counts as √n long, which keeps C positive definite (46).
    const stretch = w < 0 ? Math.sqrt(n) / length : Math.min(1, (Math.sqrt(n) + LENGTH_MARGIN) / length);
    const share = Math.max(0, w) * stretch;
    for (let i = 0; i < n; i++) {
      yW[i] += share * y[i];
      zW[i] += share * z[i];
      rankMuOfD[i] += w * ((stretch * z[i]) ** 2 - 1);
    }
    if (correlations) steps.push({ y: y.slice(), weight: w * stretch ** 2 });
  }
  return { yW, zW, rankMuOfD, steps };
}

/** Overwrites y with A⁻¹ y. */
function whiten(y: Float64Array, correlations: Correlations | undefined): Float64Array {
  return correlations ? solveLower(correlations.A, y) : y;
}

function cumulate(path: Float64Array, c: number, muEff: number, step: Float64Array): void {
  const gain = Math.sqrt(c * (2 - c) * muEff);
  for (let i = 0; i < path.length; i++) path[i] = (1 - c) * path[i] + gain * step[i];
}

/** β, as a D that changed quickly would turn a thin, slanted C out of its valley. It is 1 with no correlation. */
function dampingOfD(A: Triangle): number {
  return A.reduce((least, row, i) => Math.min(least, row[i]), 1) ** -DAMPING_POWER;
}

/** Moves C's variances into D, and factors the correlations that are left. */
function refactor({ D, pC }: Distribution, correlations: Correlations): void {
  const { C } = correlations;
  const deviations = D.map((_, i) => Math.sqrt(Math.max(C[i][i], Number.EPSILON)));
  for (let i = 0; i < D.length; i++) {
    D[i] *= deviations[i];
    pC[i] /= deviations[i];
    for (let j = 0; j < i; j++) C[i][j] /= deviations[i] * deviations[j];
    C[i][i] = 1;
  }
  correlations.A = cholesky(C);
  correlations.staleness = 0;
}

/** Only the product σ D matters. Keeping D's greatest entry at 1 stops the two from drifting apart until they overflow. */
function normalize(distribution: Distribution): void {
  const { D } = distribution;
  const greatest = D.reduce((most, entry) => Math.max(most, entry));
  for (let i = 0; i < D.length; i++) D[i] /= greatest;
  distribution.sigma *= greatest;
}
