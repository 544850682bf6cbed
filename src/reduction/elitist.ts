import type { Reduction } from "../core/operators.js";
import { defineOperator } from "../operators/define.js";
import { checkInteger, checkOptions } from "../support/validate.js";
import { keepBest } from "./keep-best.js";

/**
 * Options of {@link elitistReduction}.
 * @category Reduction
 */
export interface ElitistReductionOptions {
  /** λ₁: the places open to parents and children alike. The rest go to the best other children. Default: all. */
  readonly elites?: number;
}

/**
 * Elitist reduction: the best λ of parents and children. A child wins a tie, so the population can drift
 * across a plateau. With `elites`, it lies between this and the simple reduction.
 * @category Reduction
 */
export function elitistReduction(options: ElitistReductionOptions = {}): Reduction {
  checkOptions("elitistReduction()", options, ["elites"]);
  const elites =
    options.elites === undefined ? Infinity : checkInteger("elitistReduction: elites", options.elites, 0);
  const reduce: Reduction = (pool, count, context) => {
    if (elites >= count) return keepBest(pool, count, context);
    const ranking = keepBest(pool, pool.length, context);
    const others = ranking.slice(elites);
    const children = others.filter((member) => !context.isParent(member));
    return [...ranking.slice(0, elites), ...children, ...others.filter(context.isParent)].slice(0, count);
  };
  return defineOperator(
    "elitistReduction",
    "reduction",
    Object.assign(reduce, { ranks: elites === Infinity }),
  );
}
