import type { Reduction } from "../core/operators.js";
import { defineOperator } from "../operators/define.js";
import { bestFirst } from "../support/lists.js";
import { checkOptions } from "../support/validate.js";

/**
 * Simple reduction: the children replace the parents, so the best member can be lost. Of more than λ children
 * the best stay; with fewer, the best parents fill the gap.
 * @category Reduction
 */
export function simpleReduction(options: Record<string, never> = {}): Reduction {
  checkOptions("simpleReduction()", options, []);
  return defineOperator<Reduction>("simpleReduction", "reduction", (pool, count, { isParent, compare }) => {
    const children = pool.filter((member) => !isParent(member));
    if (children.length === count) return children;
    if (children.length > count) return bestFirst(children, compare).slice(0, count);
    return [...bestFirst(pool.filter(isParent), compare).slice(0, count - children.length), ...children];
  });
}
