import type { EncodingShape } from "../../core/encoding-shape.js";
import type { Mutation, Suits } from "../../core/operators.js";
import { defineOperator } from "../../operators/define.js";
import { checkCityCount, type Tour } from "../cycle.js";
import { neighbourListsOf } from "../neighbours/neighbour-lists.js";
import type { TspProblem } from "../problem.js";
import { Descent, type Moves } from "./descent.js";

function localSearch(name: string, problem: TspProblem, moves: Moves): Mutation<Tour> & Suits<"permutation"> {
  const lists = neighbourListsOf(`${name}()`, problem);
  const descent = new Descent(lists, moves);
  const checkSymmetry = (isSymmetric: boolean): void => {
    if (isSymmetric || moves.orOpt) return;
    throw new TypeError(`${name}() reverses paths, so it needs symmetric distances. Use orOptSearch().`);
  };
  const search: Mutation<Tour> = (tour, context) => {
    if (lists.prepare(context)) checkSymmetry(lists.metric.symmetric);
    return descent.improve(tour, context);
  };
  checkSymmetry(problem.symmetric !== false);
  const check = (encoding: EncodingShape): void => checkCityCount(`${name}()`, lists.metric, encoding);
  return defineOperator(
    name,
    "mutation",
    Object.assign(search, { check, suits: { permutation: true } } as const),
  );
}

/**
 * 2-opt: reverses stretches of a tour for as long as that joins near cities and shortens it. Give it as
 * `localSearch` or as `mutation`. The distances must be symmetric.
 *
 * @example
 * ```ts
 * const problem = pointsProblem(Array.from({ length: 60 }, (_, i) => [(i * 37) % 101, (i * i) % 89]));
 * const { best } = evolve({
 *   encoding: permutation(problem.size),
 *   minimize: (tour) => tourLength(problem, tour),
 *   localSearch: twoOptSearch(problem),
 *   stop: { generations: 10 },
 * });
 * ```
 * @category Parts
 */
export function twoOptSearch(problem: TspProblem): Mutation<Tour> & Suits<"permutation"> {
  return localSearch("twoOptSearch", problem, { orOpt: false });
}

/**
 * Or-opt: moves stretches of any length to other places in a tour, for as long as that joins near cities and
 * shortens it. With symmetric distances it also reverses them, and so includes 2-opt. Give it as `localSearch` or
 * as `mutation`.
 * @category Parts
 */
export function orOptSearch(problem: TspProblem): Mutation<Tour> & Suits<"permutation"> {
  return localSearch("orOptSearch", problem, { orOpt: true });
}
