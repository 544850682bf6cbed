import type { Context } from "../core/context.js";
import type { Member } from "../core/members.js";
import { bestFirst, firstWhere } from "../support/lists.js";

/** Beyond this many children, one merge is cheaper than an insertion for each. */
const MAX_INSERTIONS = 16;

/** How many members at the head of the pool are known to stand in order. */
function rankedHead(pool: readonly Member[], { isRanked, population }: Context): number {
  if (!isRanked || pool.length - population.length > MAX_INSERTIONS) return 0;
  for (let i = 0; i < population.length; i++) if (pool[i] !== population[i]) return 0;
  return population.length;
}

/**
 * The best `count` of the pool, best first, the younger winning a tie. A few children join a ranked population
 * in O(log λ) comparisons each.
 */
export function keepBest<M extends Member>(pool: readonly M[], count: number, context: Context): M[] {
  const order = (a: M, b: M): number => context.compare(a, b) || b.birth - a.birth;
  const head = rankedHead(pool, context);
  const ranking = head > 0 ? pool.slice(0, head) : bestFirst(pool, order);
  for (const child of pool.slice(ranking.length)) {
    ranking.splice(
      firstWhere(0, ranking.length, (i) => order(ranking[i], child) > 0),
      0,
      child,
    );
  }
  while (ranking.length > count) ranking.pop();
  return ranking;
}
