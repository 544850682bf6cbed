import type { Reduction } from "../core/operators.js";
import { MAX_POPULATION } from "../support/limits.js";
import { checkInteger, checkOptions } from "../support/validate.js";
import { keepBest } from "./keep-best.js";
import { defineReduction } from "./parts.js";

/**
 * Options of {@link steadyStateReduction}.
 * @category Reduction
 */
export interface SteadyStateOptions {
  /** Children bred in each step. Default 1. */
  readonly childCount?: number;
}

/**
 * Steady state (SSGA): each generation is one step, in which a child joins and the worst member leaves. That
 * is the child itself only when it is worse than all the others. Choose it when a good child should breed at
 * once, and limit the run by `stop.evaluations`.
 * @category Reduction
 */
export function steadyStateReduction(options: SteadyStateOptions = {}): Reduction {
  checkOptions("steadyStateReduction()", options, ["childCount"]);
  const children = checkInteger(
    "steadyStateReduction: childCount",
    options.childCount ?? 1,
    1,
    MAX_POPULATION,
  );
  return Object.assign(
    defineReduction("steadyStateReduction", () => children, keepBest),
    { ranks: true },
  );
}
