import { type Member, worstFitness } from "../core/members.js";
import type { Scaling } from "../core/operators.js";
import { proportionalWeights } from "../selection/weights.js";
import { checkNumber, checkOptions, checkPositive } from "../support/validate.js";
import { defineScaling } from "./define-scaling.js";

/**
 * A scaling that maps each g, given as a share of the greatest so that no sum or power overflows. Infeasible and
 * infinitely bad members stay at 0 and out of the statistics, unless there are no others.
 */
function scalingOfShares(
  name: string,
  rule: (shares: readonly number[]) => (share: number) => number,
): Scaling {
  return defineScaling(name, (population, { goal }) => {
    const weights = proportionalWeights(population, goal);
    const greatest = weights.reduce((a, b) => Math.max(a, b));
    const isSound = ({ fitness, violation }: Member): boolean =>
      violation === 0 && fitness !== worstFitness(goal);
    const takesPart = population.map((member, i) => weights[i] > 0 || isSound(member));
    const shares = weights.map((weight) => weight / greatest);
    const scale = rule(shares.filter((_, i) => takesPart[i]));
    return shares.map((share, i) => (takesPart[i] ? Math.max(0, scale(share)) : 0));
  });
}

function meanOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
}

/**
 * Options of {@link linearScaling}.
 * @category Scaling and sharing
 */
export interface LinearScalingOptions {
  /** The best member's weight, an average member's being 1. At least 1. Default 2. */
  readonly pressure?: number;
}

/**
 * Linear scaling (Goldberg): a · g + b, such that an average member weighs 1 and the best weighs `pressure`, or
 * as much as leaves the worst at 0. It compresses the range early in a run, against premature convergence, and
 * expands it late, against slow convergence.
 * @category Scaling and sharing
 */
export function linearScaling(options: LinearScalingOptions = {}): Scaling {
  checkOptions("linearScaling()", options, ["pressure"]);
  const pressure = checkNumber("linearScaling: pressure", options.pressure ?? 2, 1);
  return scalingOfShares("linearScaling", (shares) => {
    const mean = meanOf(shares);
    const least = shares.reduce((a, b) => Math.min(a, b));
    const slope = least < mean && mean < 1 ? Math.min((pressure - 1) / (1 - mean), 1 / (mean - least)) : 0;
    return (share) => 1 + slope * (share - mean);
  });
}

/**
 * Options of {@link sigmaScaling}.
 * @category Scaling and sharing
 */
export interface SigmaScalingOptions {
  /** c: a member this many standard deviations worse than the mean weighs 0. Fewer is more pressure. Default 2. */
  readonly deviations?: number;
}

/**
 * Sigma scaling, or sigma truncation (Forrest): the weight is 1 + (g − ḡ) / (c · σ), and never below 0. Choose
 * it for a steady pressure that one very bad member cannot flatten.
 * @category Scaling and sharing
 */
export function sigmaScaling(options: SigmaScalingOptions = {}): Scaling {
  checkOptions("sigmaScaling()", options, ["deviations"]);
  const deviations = checkPositive("sigmaScaling: deviations", options.deviations ?? 2);
  return scalingOfShares("sigmaScaling", (shares) => {
    const mean = meanOf(shares);
    const reach = deviations * Math.sqrt(meanOf(shares.map((share) => (share - mean) ** 2)));
    return (share) => (reach === 0 ? 1 : 1 + (share - mean) / reach);
  });
}

/**
 * Options of {@link powerScaling}.
 * @category Scaling and sharing
 */
export interface PowerScalingOptions {
  /** k: above 1 expands the differences, and below 1 compresses them. Default 2. */
  readonly exponent?: number;
}

/**
 * Power scaling: the weight is g ^ k, relative to the best member's. Choose it to raise or lower the pressure
 * throughout a run, or to sharpen the peaks before {@link sharingScaling}.
 * @category Scaling and sharing
 */
export function powerScaling(options: PowerScalingOptions = {}): Scaling {
  checkOptions("powerScaling()", options, ["exponent"]);
  const exponent = checkPositive("powerScaling: exponent", options.exponent ?? 2);
  return scalingOfShares("powerScaling", () => (share) => share ** exponent);
}
