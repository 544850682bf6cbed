import type { Problem, Strategy } from "../../core/strategy.js";
import { spaceOf } from "../../operators/space.js";
import { tournamentsOf } from "../../selection/tournament.js";
import { classicOperators, MOVE_RATE, moveMutation } from "../classic.js";
import type { Phase } from "../sequencer.js";

/** Stronger than the classic 2, as the GA has only a part of the budget in which to converge. */
const TOURNAMENT_SIZE = 3;
/** The GA's share of the budget. One walker makes more of the rest, on most problems. */
const BUDGET_SHARE = 0.2;
/** However small the budget, it has this many generations: enough to watch a population converge. */
const LEAST_GENERATIONS = 20;
/** It has had its day when this many generations in a row bring no new best. */
const PATIENCE = 8;

/** Someone who names a `populationSize` expects a population, so the plan opens with a GA of that size. */
export function populationPhase(problem: Problem): Phase | undefined {
  const { populationSize = 1 } = problem;
  if (populationSize === 1) return undefined;
  const named = { selection: tournamentsOf(TOURNAMENT_SIZE), mutation: moveMutation(problem, MOVE_RATE) };
  const operators = classicOperators({ ...problem, named });
  // Until every neighbour of the best has had a fair chance, easy gains may be left.
  const patience = Math.max(PATIENCE * populationSize, 2 * (spaceOf(problem.encoding)?.neighbours ?? 0));
  // Generations are counted in children, so that a `childCount` changes nothing.
  const ga: Strategy<{ fruitless: number }> = {
    start: () => ({ fruitless: 0 }),
    operators: () => operators,
    update(state, children, { leaders }) {
      state.fruitless = children.includes(leaders[0]) ? 0 : state.fruitless + children.length;
    },
    hasStalled: ({ fruitless }) => fruitless >= patience,
  };
  return {
    next(past, { budgetLeft }) {
      if (past.length > 0) return undefined;
      return { budget: Math.max(LEAST_GENERATIONS * populationSize, BUDGET_SHARE * budgetLeft()) };
    },
    strategyFor: () => ga,
  };
}
