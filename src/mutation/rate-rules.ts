import type { Context } from "../core/context.js";
import { checkOptions, checkPositive, refuse } from "../support/validate.js";
import type { Schedule } from "./schedules.js";

/**
 * Options of {@link deJongRate} and {@link schafferRate}.
 * @category Rates and schedules
 */
export interface RateRuleOptions {
  /** Multiplies the rule's rate, which never goes above 1. Default 1. */
  readonly factor?: number;
}

function rateRule(
  name: string,
  options: RateRuleOptions,
  rule: (length: number, populationSize: number) => number,
): Schedule {
  checkOptions(`${name}()`, options, ["factor"]);
  const factor = checkPositive(`${name}: factor`, options.factor ?? 1);
  return ({ encoding, populationSize }: Context) => {
    const length = encoding.length ?? refuse(`${name}: the encoding's length`, "a number", encoding.length);
    return Math.min(1, factor * rule(length, populationSize));
  };
}

/**
 * De Jong's rule for a `geneRate`: 1 / l, so one gene of a child changes on average, or `factor` genes.
 * @category Rates and schedules
 */
export function deJongRate(options: RateRuleOptions = {}): Schedule {
  return rateRule("deJongRate", options, (length) => 1 / length);
}

/**
 * Schaffer's rule for a `geneRate`: in proportion to 1 / (λ^0.9318 · l^0.4535), so a larger population mutates
 * less. It follows a λ that varies.
 *
 * @example
 * ```ts
 * const mutation = bitFlipMutation({ geneRate: schafferRate() });
 * ```
 * @category Rates and schedules
 */
export function schafferRate(options: RateRuleOptions = {}): Schedule {
  return rateRule("schafferRate", options, (length, size) => 1 / (size ** 0.9318 * length ** 0.4535));
}
