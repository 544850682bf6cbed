import type { Scaling } from "../core/operators.js";
import { lociOf } from "../genome/diversity.js";
import { proportionalWeights } from "../selection/weights.js";
import { checkFunction, checkOptions, checkPositive, refuse } from "../support/validate.js";
import { defineScaling } from "./define-scaling.js";

/**
 * Options of {@link sharingScaling}.
 * @category Scaling and sharing
 */
export interface SharingOptions<V = unknown> {
  /**
   * K: members nearer than this share their scores. Take about the distance from a peak to its valley. It is
   * needed with `distance`; for the Hamming distance the default is a quarter of the genes.
   */
  readonly radius?: number;
  /** The distance between two values, the same both ways. Default: the Hamming distance of their genomes. */
  readonly distance?: (a: V, b: V) => number;
}

function hammingDistance(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number {
  const common = Math.min(a.length, b.length);
  let differences = Math.abs(a.length - b.length);
  for (let i = 0; i < common; i++) if (a[i] !== b[i]) differences++;
  return differences;
}

/** σ for each point: the sum of K − d over the points within K, itself included. */
function nicheCounts<T>(points: readonly T[], radius: number, distance: (a: T, b: T) => number): number[] {
  const counts = points.map(() => radius);
  for (let i = 0; i < points.length; i++) {
    for (let j = 0; j < i; j++) {
      const apart = distance(points[i], points[j]);
      if (typeof apart !== "number" || !(apart >= 0))
        refuse("sharingScaling: what distance returns", "a number of at least 0", apart);
      if (apart >= radius) continue;
      counts[i] += radius - apart;
      counts[j] += radius - apart;
    }
  }
  return counts;
}

/**
 * Fitness sharing (Goldberg and Richardson): selection sees g / σ, where σ sums K − d over the members within
 * the radius K. Crowds then weigh less, and the population spreads over several peaks. A member counts in its
 * own σ, so an isolated one does not divide by 0. It measures λ(λ − 1) / 2 distances a generation.
 *
 * g is the fitness when maximising scores that are not negative, else the distance from the worst finite one.
 *
 * @example
 * ```ts
 * const { population } = evolve({
 *   encoding: reals(1, { min: 0, max: 1 }),
 *   maximize: ([x = 0]) => Math.sin(5 * Math.PI * x) ** 6,
 *   scaling: sharingScaling({ radius: 0.1, distance: ([a = 0], [b = 0]) => Math.abs(a - b) }),
 *   stop: { generations: 100 },
 * });
 * ```
 * @category Scaling and sharing
 */
export function sharingScaling<V = unknown>(options: SharingOptions<V> = {}): Scaling<unknown, V> {
  checkOptions("sharingScaling()", options, ["radius", "distance"]);
  const { radius, distance } = options;
  if (distance !== undefined) checkFunction("sharingScaling: distance", distance);
  if (radius !== undefined || distance !== undefined) checkPositive("sharingScaling: radius", radius);

  return defineScaling<V>("sharingScaling", (population, { goal }) => {
    let crowding: number[];
    if (distance !== undefined && radius !== undefined) {
      const values = population.map(({ value }) => value);
      crowding = nicheCounts(values, radius, distance);
    } else {
      const rows = population.map(({ genome }) => lociOf(genome));
      crowding = nicheCounts(rows, radius ?? Math.max(1, rows[0].length / 4), hammingDistance);
    }
    return proportionalWeights(population, goal).map((weight, i) => weight / crowding[i]);
  });
}
