import type { EncodingShape } from "../../core/encoding-shape.js";
import type { Crossover, Suits } from "../../core/operators.js";
import { defineOperator } from "../../operators/define.js";
import { checkInteger, checkOptions } from "../../support/validate.js";
import { checkCityCount, type Tour } from "../cycle.js";
import { type NeighbourLists, neighbourListsOf } from "../neighbours/neighbour-lists.js";
import type { TspProblem } from "../problem.js";
import { type Effort, Mating } from "./mating.js";

const NAME = "edgeAssemblyCrossover";
const DEFAULT_TRIALS = 30;

export function edgeAssembly(lists: NeighbourLists, effort: Effort): Crossover<Tour> & Suits<"permutation"> {
  let mating: Mating | undefined;
  const cross: Crossover<Tour> = ([parent, other], context) => {
    if (lists.metric.size < 3 || !lists.prepare(context)) return [parent.genome];
    mating ??= new Mating(lists, effort);
    return [mating.mate(parent, other.genome, context)];
  };
  const check = (encoding: EncodingShape): void => checkCityCount(`${NAME}()`, lists.metric, encoding);
  const traits = { childCount: 1, check, suits: { permutation: true } } as const;
  return defineOperator(NAME, "crossover", Object.assign(cross, traits));
}

/**
 * Options of {@link edgeAssemblyCrossover}.
 * @category Parts
 */
export interface EdgeAssemblyOptions {
  /** How many children a mating tries, to return the best. Default 30. */
  readonly trials?: number;
}

/**
 * EAX (Nagata and Kobayashi): replaces a few edges of the first parent with edges of the second. Of the children
 * tried, it returns the one that gains most length for the least of the population's variety, or the first parent
 * if none is shorter. It needs good parents: start from tours improved by local search.
 *
 * @example
 * ```ts
 * const problem = pointsProblem(Array.from({ length: 60 }, (_, i) => [(i * 37) % 101, (i * i) % 89]));
 * const { best } = evolve({
 *   encoding: permutation(problem.size),
 *   minimize: (tour) => tourLength(problem, tour),
 *   crossover: edgeAssemblyCrossover(problem),
 *   localSearch: orOptSearch(problem),
 *   stop: { generations: 10 },
 * });
 * ```
 * @category Parts
 */
export function edgeAssemblyCrossover(
  problem: TspProblem,
  options: EdgeAssemblyOptions = {},
): Crossover<Tour> & Suits<"permutation"> {
  const lists = neighbourListsOf(`${NAME}()`, problem);
  checkOptions(`${NAME}()`, options, ["trials"]);
  const trials = checkInteger(`${NAME}(): trials`, options.trials ?? DEFAULT_TRIALS, 1);
  return edgeAssembly(lists, () => ({ trials, changes: 1 }));
}
