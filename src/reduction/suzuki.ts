import type { Reduction } from "../core/operators.js";
import { checkOptions } from "../support/validate.js";
import { bestOf, defineReduction } from "./parts.js";

/**
 * Suzuki's reduction: the best member of the previous generation, and λ − 1 children. It is the least elitism
 * that never loses the best. With fewer children the best other parents stay, and a population of one keeps
 * the better of parent and child.
 * @category Reduction
 */
export function suzukiReduction(options: Record<string, never> = {}): Reduction {
  checkOptions("suzukiReduction()", options, []);
  const childCount = (populationSize: number): number => Math.max(1, populationSize - 1);
  return defineReduction("suzukiReduction", childCount, (pool, count, { isParent, compare }) => {
    const parents = pool.filter(isParent);
    const bred = pool.filter((member) => !isParent(member));
    if (count === 1) return bestOf([...bred, ...parents], 1, compare);
    const children = bestOf(bred, count - Math.min(1, parents.length), compare);
    return [...bestOf(parents, count - children.length, compare), ...children];
  });
}
