import type { Axis } from "../../core/space.js";
import type { Point } from "./unit-box.js";

/** Two names count as half a range apart. */
const NAME_GAP = 0.25;

/** The squared distance along one axis. Its cap puts all names equally far apart. */
function gapOf(step: number): number {
  return Math.min(step * step, 1);
}

/**
 * How alike the scores of two points are expected to be: Matérn's 5/2 kernel over all the axes together, plus a
 * term for each axis alone, as parameters often act apart. Its settings are logarithms: each axis's relevance,
 * then the weight of the separate terms, then the noise.
 */
export class Kernel {
  readonly relevance: Float64Array;
  readonly noise: number;
  private readonly separateWeight: number;

  constructor(axes: readonly Axis[], settings: Float64Array) {
    this.relevance = Float64Array.from(
      axes,
      ({ isOrdered }, i) => Math.exp(settings[i]) * (isOrdered ? 1 : NAME_GAP),
    );
    this.separateWeight = Math.exp(settings[axes.length]) / axes.length;
    this.noise = Math.exp(settings[axes.length + 1]);
  }

  distance(a: Point, b: Point): number {
    let squared = 0;
    for (let axis = 0; axis < a.length; axis++) squared += this.relevance[axis] * gapOf(a[axis] - b[axis]);
    return Math.sqrt(squared);
  }

  covariance(a: Point, b: Point): number {
    let squared = 0;
    let separate = 0;
    const { relevance } = this;
    for (let axis = 0; axis < relevance.length; axis++) {
      const gap = relevance[axis] * gapOf(a[axis] - b[axis]);
      squared += gap;
      separate += 1 / (1 + gap);
    }
    const r = Math.sqrt(squared);
    return (1 + r + squared / 3) * Math.exp(-r) + this.separateWeight * separate;
  }

  /** Adds `weight` times the covariance's derivative by each setting. */
  addSlopes(a: Point, b: Point, weight: number, slopes: Float64Array): void {
    const r = this.distance(a, b);
    const joint = ((1 + r) * Math.exp(-r)) / 6;
    for (let axis = 0; axis < a.length; axis++) {
      const gap = this.relevance[axis] * gapOf(a[axis] - b[axis]);
      const term = 1 / (1 + gap);
      slopes[axis] -= weight * gap * (joint + this.separateWeight * term * term);
      slopes[a.length] += weight * this.separateWeight * term;
    }
    if (a === b) slopes[a.length + 1] += weight * this.noise;
  }
}
