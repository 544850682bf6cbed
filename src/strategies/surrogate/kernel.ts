import type { Point, Side } from "../numbers/box.js";

/** Two different choices count as this share of a range apart. */
const CHOICE_DISTANCE = 0.5;

/** The squared distance along one side. No range of numbers is wider than 1, so the cap only evens out choices. */
function squared(difference: number): number {
  return Math.min(difference * difference, 1);
}

/**
 * How alike the scores of two points are expected to be: Matérn's kernel with ν = 5/2 over all the sides together,
 * plus a rational quadratic term for each side alone, as parameters often act apart (Duvenaud et al., 2011).
 * θ holds logarithms: 5 / ℓ² for each side's length scale ℓ, then the weight of the separate terms, then σn².
 */
export class Kernel {
  /** For each side, ℓ as a share of its range. */
  readonly lengthScales: Float64Array;
  /** σn², as a share of the signal variance. */
  readonly noise: number;
  /** For each side, what a squared difference of coordinates adds to r². */
  private readonly relevances: Float64Array;
  private readonly separateWeight: number;

  constructor(
    sides: readonly Side[],
    readonly theta: Float64Array,
  ) {
    this.lengthScales = theta.subarray(0, sides.length).map((each) => Math.sqrt(5 / Math.exp(each)));
    this.relevances = this.lengthScales.map(
      (length, i) => 5 * ((sides[i].isOrdered ? 1 / sides[i].width : CHOICE_DISTANCE) / length) ** 2,
    );
    this.separateWeight = Math.exp(theta[sides.length]) / sides.length;
    this.noise = Math.exp(theta[sides.length + 1]);
  }

  /** r: √5 times the distance in length scales. */
  distance(a: Point, b: Point): number {
    let rSquared = 0;
    for (let i = 0; i < a.length; i++) rSquared += this.relevances[i] * squared(a[i] - b[i]);
    return Math.sqrt(rSquared);
  }

  covariance(a: Point, b: Point): number {
    let rSquared = 0;
    let separate = 0;
    const { relevances } = this;
    for (let i = 0; i < relevances.length; i++) {
      const part = relevances[i] * squared(a[i] - b[i]);
      rSquared += part;
      separate += 1 / (1 + part);
    }
    const r = Math.sqrt(rSquared);
    return (1 + r + rSquared / 3) * Math.exp(-r) + this.separateWeight * separate;
  }

  /** Adds `weight` times the covariance's derivative by each entry of θ. */
  addGradient(a: Point, b: Point, weight: number, gradient: Float64Array): void {
    const r = this.distance(a, b);
    const joint = ((1 + r) * Math.exp(-r)) / 6;
    for (let i = 0; i < a.length; i++) {
      const part = this.relevances[i] * squared(a[i] - b[i]);
      const term = 1 / (1 + part);
      gradient[i] -= weight * part * (joint + this.separateWeight * term * term);
      gradient[a.length] += weight * this.separateWeight * term;
    }
    if (a === b) gradient[a.length + 1] += weight * this.noise;
  }
}
