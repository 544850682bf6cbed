import type { Move } from "../../core/space.js";
import type { Problem, StrategyContext } from "../../core/strategy.js";
import { equalMoves, movesOf } from "../../operators/space.js";
import type { Round } from "./round.js";

/** How much longer each round is than the last. With no end in sight, the answer should improve often. */
const GROWTH = 8;
const OPEN_ENDED_GROWTH = 2;
/** It keeps the effort finite in a run of countless rounds. */
const MOST_EFFORT = 2 ** 30;
/** The share of the budget that is kept for a last descent, and how far short of it a round may end. */
const RESERVE = 0.02;
const RESERVE_SLACK = 1.5;
/** A run with no `stop` ends when it has gone on this many times as long as its best took, and at least the least. */
const PATIENCE = 8;
const LEAST_PATIENCE = 10_000;

/** The user's moves, or else the encoding's. */
export function movesFor({ moves, named, encoding }: Problem): readonly Move<unknown>[] {
  const own = moves ?? (named.mutation && [named.mutation]);
  return own ? equalMoves(own) : movesOf(encoding);
}

/**
 * Rounds grow, so that an easy problem is solved early and a hard one gives most of its budget to the last. Each but
 * the first has a new start. The end of the budget goes to a descent from the best member.
 */
export function nextRound(past: readonly Round[], problem: Problem, context: StrategyContext): Round {
  const left = context.budgetLeft();
  const last = past.at(-1);
  const budget = Infinity;
  if (left < Infinity && left <= RESERVE_SLACK * RESERVE * (left + context.budgetUsed))
    return { budget, start: "best", effort: last?.effort === 0 ? GROWTH : 0, reserve: 0 };
  const growth = left === Infinity || problem.endsWhenStalled ? OPEN_ENDED_GROWTH : GROWTH;
  if (!last) return { budget, start: "best", effort: growth, reserve: RESERVE };
  // A user's moves may work only on the user's own starts. Else every other round looks elsewhere.
  const isGiven =
    problem.starts.length > 0 && (last.start !== "given" || problem.moves || problem.named.mutation);
  const effort = Math.min(MOST_EFFORT, growth * (last.effort || 1));
  return { budget, start: isGiven ? "given" : "drawn", effort, reserve: RESERVE };
}

export function patienceAfter(improvedAt: number): number {
  return Math.max(LEAST_PATIENCE + improvedAt, PATIENCE * improvedAt);
}
