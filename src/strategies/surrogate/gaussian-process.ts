import type { Point } from "../numbers/box.js";
import type { Triangle } from "../numbers/matrix.js";
import { dot, factorRow, solveLower, solveTransposed } from "../numbers/matrix.js";
import type { Kernel } from "./kernel.js";

// Regression as in Algorithm 2.1 of Rasmussen and Williams, "Gaussian Processes for Machine Learning" (2006), whose
// symbols it uses. It departs from the book in these ways:
// - The mean is vᵀ (L \ y), which equals the book's k*ᵀ α. In this form a point with no score yet can be added as one
//   more row of L: it lowers the variance around it, and leaves the mean as it is.
// - The signal variance σf² of each output is not a hyperparameter. It has its likeliest value, yᵀ K⁻¹ y / n.
// - The hyperparameters have priors (fit.ts), as a few dozen points cannot settle them.

/** What is expected of one output at one point. */
export interface Prediction {
  readonly mean: number;
  readonly variance: number;
}

/** Several outputs, observed at the same points X, that share one kernel. */
export class GaussianProcess {
  private readonly X: Point[] = [];
  /** L = cholesky(K + σn² I), line 2. */
  private readonly L: Triangle = [];
  /** L \ y and σf², for each output y. */
  private readonly whitened: Float64Array[];
  private readonly signalVariances: number[];
  private v = new Float64Array(0);

  constructor(
    private readonly kernel: Kernel,
    points: readonly Point[],
    outputs: readonly Float64Array[],
  ) {
    for (const point of points) this.add(point);
    this.whitened = outputs.map((y) => solveLower(this.L, y.slice()));
    this.signalVariances = this.whitened.map((each) => dot(each, each) / each.length || 1);
  }

  add(point: Point): void {
    const { X, L, kernel } = this;
    X.push(point);
    const row = this.covariances(point, new Float64Array(X.length));
    row[L.length] += kernel.noise;
    L.push(factorRow(L, row));
  }

  /** One prediction for each output. */
  predict(point: Point): Prediction[] {
    if (this.v.length !== this.X.length) this.v = new Float64Array(this.X.length);
    const v = solveLower(this.L, this.covariances(point, this.v)); // Line 5.
    const variance = Math.max(0, this.kernel.covariance(point, point) - dot(v, v)); // Line 6.
    return this.whitened.map((each, output) => ({
      mean: dot(each, v), // Line 4.
      variance: variance * this.signalVariances[output],
    }));
  }

  /** The gradient of the log marginal likelihood, ½ tr((α αᵀ − K⁻¹) ∂K/∂θ) (5.9), summed over the outputs. */
  likelihoodGradient(): Float64Array {
    const { X, L, kernel, signalVariances } = this;
    const alphas = this.whitened.map((each) => solveTransposed(L, each.slice())); // Line 3.
    const gradient = new Float64Array(kernel.theta.length);
    for (let i = 0; i < X.length; i++) {
      const inverseRow = solveTransposed(L, solveLower(L, new Float64Array(X.length).fill(1, i, i + 1)));
      for (let j = 0; j <= i; j++) {
        let weight = 0;
        for (let k = 0; k < alphas.length; k++)
          weight += (alphas[k][i] * alphas[k][j]) / signalVariances[k] - inverseRow[j];
        // An entry below the diagonal stands for its mirror image too.
        kernel.addGradient(X[i], X[j], i === j ? weight / 2 : weight, gradient);
      }
    }
    return gradient;
  }

  /** k*: the point's covariance with each of X. */
  private covariances(point: Point, into: Float64Array): Float64Array {
    for (let i = 0; i < into.length; i++) into[i] = this.kernel.covariance(point, this.X[i]);
    return into;
  }
}
