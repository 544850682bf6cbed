import type { Context } from "../core/context.js";
import type { Scored } from "../core/members.js";
import type { Selection } from "../core/operators.js";
import type { Operators } from "../core/strategy.js";
import { keepBest } from "../reduction/keep-best.js";
import { tabulate } from "../support/lists.js";

// Fillings for the slots that several strategies have in common.

/** fsel for a strategy that breeds from its own state, and for which any parent will do. */
export const firstMember: Selection = (_population, count) => tabulate(count, () => 0);

/** fprod that makes one child at a time, by whatever means. */
export function producing(breed: (parent: Scored) => unknown): NonNullable<Operators["crossover"]> {
  return Object.assign((parents: readonly Scored[]) => [breed(parents[0])], {
    parentCount: 1,
    childCount: 1,
  });
}

/** The end of an fred: exactly `count` members, `kept` first and in their order, then the best of the others. */
export function fillUp(
  kept: readonly Scored[],
  pool: readonly Scored[],
  count: number,
  context: Context,
): readonly Scored[] {
  if (kept.length >= count) return kept.length === count ? kept : kept.slice(0, count);
  const taken = new Set(kept);
  const others = pool.filter((member) => !taken.has(member));
  return [...kept, ...keepBest(others, count - kept.length, context)];
}
