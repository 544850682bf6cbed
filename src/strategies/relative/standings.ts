import type { Scored } from "../../core/members.js";
import type { StrategyContext } from "../../core/strategy.js";
import { bestFirst } from "../../support/lists.js";

// All that is learnt from a round is how its members rank among themselves.

/** µ / λ: the share of a round that breeds, ties apart. */
const PARENT_SHARE = 0.3;

export interface Standings {
  /** Each member's share in the next round. They add up to 1. */
  readonly weights: readonly number[];
  /** µeff: how many equal parents those weights amount to. */
  readonly muEff: number;
  /** The round told nothing. */
  readonly isTied: boolean;
}

/**
 * Weights that fall with the logarithm of the rank, as in CMA-ES. Members that tie split the weights of their ranks.
 * Those that tie for last get none, unless all do, so that when a person picks one favourite, only that one breeds.
 */
export function standingsOf(round: readonly Scored[], compare: StrategyContext["compare"]): Standings {
  const ranking = bestFirst(round, compare);
  const mu = Math.max(1, PARENT_SHARE * ranking.length);
  const byMember = new Map<Scored, number>();
  let total = 0;
  for (let first = 0, end = 0; first < ranking.length; first = end) {
    let weight = 0;
    for (; end < ranking.length && compare(ranking[first], ranking[end]) === 0; end++)
      weight += Math.max(0, Math.log((mu + 0.5) / (end + 1)));
    if (first > 0 && end === ranking.length) break;
    for (const member of ranking.slice(first, end)) byMember.set(member, weight / (end - first));
    total += weight;
  }
  const weights = round.map((member) => (byMember.get(member) ?? 0) / total);
  return {
    weights,
    muEff: 1 / weights.reduce((sum, weight) => sum + weight * weight, 0),
    isTied: byMember.size === round.length,
  };
}

/** A way to make children that suits only some encodings. What it learns is in the run's memory. */
export interface Stepper {
  /** Follows each round, which is the context's population. */
  learn(standings: Standings, context: StrategyContext): void;
  /** The child after a step, or nothing if this child is left to the moves. */
  step(genome: unknown, standings: Standings, context: StrategyContext): unknown;
}
