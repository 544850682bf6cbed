import type { Goal, Scored } from "../core/members.js";
import type { NamedOperators, Problem, RunStrategy } from "../core/strategy.js";
import { toCosts } from "../pareto/costs.js";
import { frontsOf } from "../pareto/fronts.js";
import { thinByNiches } from "../pareto/niching.js";
import { canVary, classicOperators, fixedStrategy } from "./classic.js";
import { definePreset, type StrategyPreset } from "./preset.js";

const VARIATION: readonly (keyof NamedOperators)[] = [
  "crossover",
  "crossoverRate",
  "mutation",
  "mutationRate",
];

/** With several objectives the classic GA is NSGA-II, since the criterion ranks by front and then by crowding. */
export function byCrowding(problem: Problem): RunStrategy {
  return fixedStrategy({ ...classicOperators(problem), name: "nsga2" });
}

/** Each member's `fitness` is the index of its front. */
function rankByFront(pool: readonly Scored[], goals: readonly Goal[]): Scored[] {
  const costs = pool.map(({ raw }) => toCosts(raw.fitness, goals));
  const ranked = pool.slice();
  frontsOf(pool, costs).forEach((front, fitness) => {
    for (const index of front)
      if (pool[index].fitness !== fitness) ranked[index] = { ...pool[index], fitness };
  });
  return ranked;
}

/** Whole fronts survive while they fit, and the next is thinned to the places left. */
function reduceByNiches(pool: readonly Scored[], count: number, goals: readonly Goal[]): Scored[] {
  const lastFront = new Int32Array(pool.map(({ fitness }) => fitness)).sort()[count - 1];
  const settled = pool.filter(({ fitness }) => fitness < lastFront);
  // A child wins a tie, so the population can drift across a plateau.
  const contenders = [...settled, ...pool.filter(({ fitness }) => fitness === lastFront).reverse()];
  if (contenders.length === count) return contenders;
  const costs = contenders.map(({ raw }) => toCosts(raw.fitness, goals));
  const standIns = thinByNiches(costs, count, settled.length);
  return contenders.filter((_, index) => standIns[index] === index);
}

/** NSGA-III. */
export function byDirections(problem: Problem): RunStrategy {
  const { goals } = problem;
  return fixedStrategy({
    ...classicOperators(problem),
    name: "nsga3",
    rank: (pool) => rankByFront(pool, goals),
    reduction: (pool, count) => reduceByNiches(pool, count, goals),
  });
}

function paretoPreset(name: string, strategyFor: (problem: Problem) => RunStrategy): StrategyPreset {
  const checked = (problem: Problem): RunStrategy => {
    const { goals } = problem;
    if (goals.length < 2)
      throw new TypeError(`${name}() needs objectives with at least two goals, but the run has one.`);
    if (!canVary(problem))
      throw new TypeError(`${name}() needs a move, a mutation or a crossover, but the encoding has none.`);
    return strategyFor(problem);
  };
  return definePreset(name, checked, VARIATION);
}

/**
 * NSGA-II (Deb, Pratap, Agarwal and Meyarivan): members rank by non-dominated front, then by the room around them.
 * It is the default for two objectives and a `populationSize`. A crossover, a mutation and their rates may be named beside it.
 *
 * @example
 * ```ts
 * const { front } = evolve({
 *   ...nsga2(),
 *   encoding: reals(1, { min: -5, max: 5 }),
 *   objectives: ([x = 0]) => [x ** 2, (x - 2) ** 2],
 *   goals: ["minimize", "minimize"],
 *   stop: { generations: 30 },
 * });
 * ```
 * @category Presets
 */
export function nsga2(): StrategyPreset {
  return paretoPreset("nsga2", byCrowding);
}

/**
 * NSGA-III (Deb and Jain): members rank by non-dominated front, and the last front to fit is spread over reference
 * directions, which follow from λ. Unlike the paper's, it gives the places of empty directions to the members that
 * add most, not to random ones. It is the default for three objectives or more and a `populationSize`. A crossover,
 * a mutation and their rates may be named beside it.
 *
 * @example
 * ```ts
 * const { front } = evolve({
 *   ...nsga3(),
 *   encoding: reals(2, { min: 0, max: 1 }),
 *   objectives: ([x = 0, y = 0]) => [x, 1e9 * y, x + y],
 *   goals: ["minimize", "minimize", "maximize"],
 *   mutation: gaussianMutation(),
 *   stop: { generations: 30 },
 * });
 * ```
 * @category Presets
 */
export function nsga3(): StrategyPreset {
  return paretoPreset("nsga3", byDirections);
}
