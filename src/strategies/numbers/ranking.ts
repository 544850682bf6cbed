import type { Context } from "../../core/context.js";
import type { Compare, Goal, RawScore, Scored } from "../../core/members.js";
import { comparator, costOf } from "../../core/members.js";
import type { StrategyContext } from "../../core/strategy.js";
import { firstBest } from "../../support/lists.js";

/** The share of a search in which ε falls, and the share of its first value that it falls to. */
const RELAXED_SHARE = 0.6;
const LAST_EPSILON = 1e-7;
/** When ε is cut back, it still admits this share of the population. */
const ADMITTED_SHARE = 0.9;

/** The ε to begin with: the violation that this share of a scattered population stays within. */
export function firstEpsilon(scores: readonly RawScore<number>[], share: number): number {
  const violations = scores.map(({ violation }) => violation).sort((a, b) => a - b);
  const epsilon = violations[Math.floor(share * violations.length)];
  return epsilon < Infinity ? epsilon : 0;
}

export function epsilonAt(first: number, progress: number): number {
  return progress < RELAXED_SHARE ? first * LAST_EPSILON ** (progress / RELAXED_SHARE) : 0;
}

/**
 * `first`, or less if ε would leave most of these scores infeasible and yet within it. They would then converge as if
 * there were no constraint, and have no spread left when ε caught up.
 */
export function tightened(first: number, progress: number, scores: readonly RawScore<number>[]): number {
  const epsilon = epsilonAt(first, progress);
  if (epsilon === 0 || scores.some(({ violation }) => violation === 0)) return first;
  return first * Math.min(1, firstEpsilon(scores, ADMITTED_SHARE) / epsilon || 1);
}

/**
 * Takahama and Sakai's ε ranking (2006): a violation within ε counts as none. Strict ranking would freeze a
 * population where it first meets a thin region, such as an equality's.
 */
export function withinEpsilon(epsilon: number, goal: Goal): Compare {
  const compare = comparator(goal);
  if (epsilon === 0) return compare;
  return (a, b) =>
    a.violation > epsilon || b.violation > epsilon
      ? compare(a, b)
      : Math.sign(costOf(a, goal) - costOf(b, goal)) || 0;
}

/** The best member so far. A migrant, or one that a penalty favours, may be ahead of the run's leader. */
export function bestOf({ leaders, population, compare }: StrategyContext): Scored {
  return firstBest(population, compare, leaders[0]);
}

/** The survivors, with the pool's best in the last place if they lack it: a restart or ε may have no use for it. */
export function withBest(
  survivors: readonly Scored[],
  pool: readonly Scored[],
  { compare }: Context,
): readonly Scored[] {
  const better = (best: Scored, member: Scored): Scored => (compare(member, best) < 0 ? member : best);
  const best = pool.reduce(better, survivors.reduce(better));
  return survivors.length === 1 || survivors.includes(best) ? survivors : [...survivors.slice(0, -1), best];
}
