import type { Scored } from "../../core/members.js";
import type { Problem, Strategy } from "../../core/strategy.js";
import { applyMutation } from "../../operators/mutate.js";
import { movesOf } from "../../operators/space.js";
import { tournamentsOf } from "../../selection/tournament.js";
import { clamp } from "../../support/numbers.js";
import type { FrontSteps } from "./front-steps.js";

/** A run has about this many generations, if its budget allows. Small ones put what they find to use sooner. */
const GENERATIONS = 200;
/** Tournaments are of two, as in NSGA-II, only where the budget is large enough for full generations. */
const HASTY_TOURNAMENT = 4;
/** The children that NSGA's own operators breed, and of the others those that step by a difference of neighbours. */
const CLASSIC_SHARE = 0.5;
const STEP_SHARE = 0.6;
/** When this many tries for each child have mostly given known genomes, the rest are drawn from the whole space. */
const TRIES_BEFORE_DRAWING = 10;

/**
 * NSGA-II or NSGA-III with more ways to breed, which suit a front that is partly found. The population grows to its full
 * size as members are scored, so a small budget is not spent on founders.
 */
export function frontFilling(problem: Problem, nsga: Strategy, steps: FrontSteps | undefined): Strategy {
  const { encoding, moves, classicSize, leastChildren } = problem;
  return {
    operators(state, context) {
      const { random } = context;
      const budget = context.budgetUsed + context.budgetLeft();
      const childCount =
        problem.childCount ?? clamp(Math.ceil(budget / GENERATIONS), leastChildren, classicSize);
      const classic = nsga.operators(state, context);
      const { crossover, mutation, mutationRate = 1 } = classic;
      const step = steps?.(context);
      // Too few founders for a generation of this size are topped up by draws.
      let tries = context.population.length < childCount / 2 ? Infinity : 0;
      const breed = (parents: readonly Scored[]): unknown => {
        if (++tries > TRIES_BEFORE_DRAWING * childCount) return problem.draw(context);
        const [parent] = parents;
        if (moves || random.chance(CLASSIC_SHARE)) {
          const genome = crossover?.(parents, context)[0] ?? parent.genome;
          return mutation && random.chance(mutationRate as number)
            ? applyMutation(mutation, genome, false, context)
            : genome;
        }
        if (step && random.chance(STEP_SHARE)) return step(parent);
        return applyMutation(random.pick(movesOf(encoding)).mutation, parent.genome, false, context);
      };
      return {
        ...classic,
        populationSize: Math.min(classicSize, context.population.length + childCount),
        childCount,
        selection: tournamentsOf(childCount < classicSize / 2 ? HASTY_TOURNAMENT : 2),
        crossover: Object.assign((parents: readonly Scored[]) => [breed(parents)], crossover, {
          childCount: 1,
          fresh: false,
        }),
        crossoverRate: 1,
        // `breed` applies the mutation. It stays in its slot so that it can learn.
        mutationRate: 0,
        stage: -1,
        takesAnyChild: true,
      };
    },
  };
}
