import type { Mutation, OperatorHooks, Scaling } from "../core/operators.js";
import type { Operators, Problem, RunStrategy } from "../core/strategy.js";
import { anyMove } from "../encodings/any-move.js";
import { scaledSelection } from "../fitness/scaled-selection.js";
import { equalMoves, movesOf } from "../operators/space.js";
import { elitistReduction } from "../reduction/elitist.js";
import { tournamentsOf } from "../selection/tournament.js";
import { universalSelection } from "../selection/universal.js";

/**
 * The share of children that get a move, where the GA is ours to choose. Crossover alone makes new children while
 * the parents differ. Later those are copies, and are bred again.
 */
export const MOVE_RATE = 0.5;

/** A strategy whose operators are the same in every generation. */
export function fixedStrategy(operators: Operators): RunStrategy {
  const { name, populationSize } = operators;
  return { name, founders: populationSize, operators: () => operators };
}

/** fmut from the user's moves, or else the encoding's: one of them, in the share `rate` of the children. */
export function moveMutation({ encoding, moves }: Problem, rate = 1, isAdaptive = true): Mutation<unknown> {
  if (moves?.length === 1 && rate === 1) return moves[0];
  return anyMove(moves ? equalMoves(moves) : movesOf(encoding), rate, isAdaptive);
}

/** Whether there is any move, mutation or crossover to breed with. */
export function canVary({ encoding, named, moves }: Problem): boolean {
  return Boolean(moves || named.crossover || named.mutation || encoding.crossover || encoding.mutation);
}

/** The operators that the user named, and the usual ones in the other slots. */
export function classicOperators(problem: Problem): Operators {
  const { encoding, named, moves, classicSize } = problem;
  const { scaling = [] } = named;
  // Weights matter only to a proportional selection, which a fully elitist reduction would overrule.
  const isScaled = scaling.length > 0;
  const weighted = (scaling[0] as Partial<Scaling> | undefined)?.selection;
  const selection = named.selection ?? weighted ?? (isScaled ? universalSelection() : tournamentsOf(2));
  const reduction = named.reduction ?? elitistReduction(isScaled ? { elites: 1 } : {});
  // A built-in operator could break what the user's moves preserve.
  const ownOnly = <T extends OperatorHooks>(operator?: T): T | undefined =>
    moves && operator?.isStandard ? undefined : operator;
  return {
    name: "classicGa",
    populationSize: classicSize,
    childCount: reduction.childCount ?? ((populationSize) => populationSize),
    selection: isScaled ? scaledSelection(selection, scaling) : selection,
    crossover: named.crossover ?? ownOnly(encoding.crossover),
    crossoverRate: named.crossoverRate ?? 0.9,
    mutation: named.mutation ?? (moves ? moveMutation(problem) : encoding.mutation),
    mutationRate: named.mutationRate,
    extension: named.extension,
    reduction,
  };
}

/** The GA of the textbook: tournaments, crossover, mutation, and the best of parents and children surviving. */
export function classicGa(problem: Problem): RunStrategy {
  return fixedStrategy(classicOperators(problem));
}
