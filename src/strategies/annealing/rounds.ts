import type { Move } from "../../core/space.js";
import type { Problem, StrategyContext } from "../../core/strategy.js";
import { equalMoves, movesOf } from "../../operators/space.js";
import type { PastStage, Stage } from "../sequencer.js";
import type { Round } from "./round.js";

/** How much longer each round is than the last. With no end in sight, the answer should improve often. */
const GROWTH = 8;
const OPEN_ENDED_GROWTH = 2;
/** The share of the budget that is kept for the best member: more if its cost has been ignored so far. */
const RESERVE = 0.02;
const RESERVE_WHILE_INFEASIBLE = 0.1;
/** Feasibility was dear if the budget left could buy it fewer times than this. */
const DEAR = 30;
/** A run with no `stop` goes on for at least this many evaluations after its last gain, or this many for each genome. */
const PATIENCE = 10_000;
const PATIENCE_FOR_EACH_GENOME = 3;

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
  const seeksFeasibility = context.leaders[0].violation > 0;
  const reserve = seeksFeasibility ? RESERVE_WHILE_INFEASIBLE : RESERVE;
  const budget = Infinity;
  if (left < Infinity && left <= 1.5 * reserve * (left + context.budgetUsed)) {
    const effort = seeksFeasibility || last?.effort === 0 ? GROWTH : 0;
    return { budget, start: "best", effort, reserve: 0, seeksFeasibility: false };
  }
  const growth = left === Infinity || problem.endsWhenStalled ? OPEN_ENDED_GROWTH : GROWTH;
  if (last?.seeksFeasibility !== seeksFeasibility) {
    // Where feasibility was dear, a restart would have to pay for it again.
    const takesAll = last && growth === GROWTH && left < DEAR * context.budgetUsed;
    // A walker that merely had to shed an excess took a try or two for each gene.
    const isFeasibilityDear = takesAll && context.budgetUsed > 10 * (problem.encoding.length ?? 10);
    const effort = takesAll ? Infinity : growth;
    return { budget, start: "best", effort, reserve, seeksFeasibility, isFeasibilityDear };
  }
  // A user's moves may work only on the user's own starts. Else every other round looks elsewhere.
  const isKnown =
    problem.starts.length > 0 && (last.start !== "known" || problem.moves || problem.named.mutation);
  const effort = Math.min(2 ** 30, growth * (last.effort || 1));
  return { budget, start: isKnown ? "known" : "drawn", effort, reserve, seeksFeasibility };
}

/** Whether two stages or more have brought nothing, in as many evaluations as a search deserves. */
export function hasGivenUp(past: readonly PastStage<Stage>[], { encoding }: Problem): boolean {
  const fruitless = past.slice(past.findLastIndex(({ hasImproved }) => hasImproved) + 1);
  const spent = fruitless.reduce((sum, { used }) => sum + used, 0);
  return (
    fruitless.length > 1 &&
    spent >= Math.min(PATIENCE, PATIENCE_FOR_EACH_GENOME * (encoding.size ?? Infinity))
  );
}
