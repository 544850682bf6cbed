import { worstFitness } from "../core/members.js";
import type { Penalty } from "../core/operators.js";
import { defineOperator } from "../operators/define.js";
import { checkOptions, checkPositive } from "../support/validate.js";

/**
 * Options of {@link dividingPenalty} and {@link additivePenalty}. The charge is weight · violation ^ exponent.
 * @category Constraints
 */
export interface PenaltyOptions {
  /** The charge for a violation of 1. Default 1. */
  readonly weight?: number;
  /** Above 1, large violations cost more than their share. Default 1. */
  readonly exponent?: number;
}

/** `lower` works on a gain: the fitness turned so that higher is better. */
function chargingPenalty(
  name: string,
  options: PenaltyOptions,
  lower: (gain: number, charge: number) => number,
): Penalty {
  checkOptions(`${name}()`, options, ["weight", "exponent"]);
  const weight = checkPositive(`${name}: weight`, options.weight ?? 1);
  const exponent = checkPositive(`${name}: exponent`, options.exponent ?? 1);
  return defineOperator<Penalty>(name, "penalty", (fitness, violation, { goal }) => {
    const charge = weight * violation ** exponent;
    const worst = worstFitness(goal);
    if (charge === Infinity || fitness === worst) return worst;
    const sign = goal === "maximize" ? 1 : -1;
    // No charge would make an infinitely good score worse.
    return sign * lower(Math.min(sign * fitness, Number.MAX_VALUE), charge);
  });
}

/**
 * The death penalty: a member that breaks a constraint gets the worst score there is. All such members then
 * look alike, so choose it only when feasible ones are common.
 * @category Constraints
 */
export function deathPenalty(options: Record<string, never> = {}): Penalty {
  checkOptions("deathPenalty()", options, []);
  return defineOperator<Penalty>("deathPenalty", "penalty", (_fitness, _violation, { goal }) =>
    worstFitness(goal),
  );
}

/**
 * Divides the score by 1 + the charge. Report as the violation the number of broken constraints, or the expected
 * cost of repair. Choose it when you do not know the scale of the scores.
 *
 * Dividing only worsens a positive score that is maximised or a negative one that is minimised. Any other is
 * multiplied instead, and one nearer to 0 than 1 moves by the charge, so that every score gets worse.
 * @category Constraints
 */
export function dividingPenalty(options: PenaltyOptions = {}): Penalty {
  return chargingPenalty("dividingPenalty", options, (gain, charge) =>
    gain > 0 ? gain / (1 + charge) : gain - charge * Math.max(1, -gain),
  );
}

/**
 * Worsens the score by the charge. Choose it when the best solutions lie on the edge of what is allowed, with a
 * weight just above what a unit of violation can gain.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: reals(2, { min: 0, max: 1 }),
 *   maximize: ([x = 0, y = 0]) => x * y,
 *   violation: ([x = 0, y = 0]) => Math.max(0, x + y - 1),
 *   penalty: additivePenalty({ weight: 2 }),
 *   stop: { generations: 50 },
 * });
 * ```
 * @category Constraints
 */
export function additivePenalty(options: PenaltyOptions = {}): Penalty {
  return chargingPenalty("additivePenalty", options, (gain, charge) => gain - charge);
}
