import type { Scored } from "../../core/members.js";
import type { Operators, Problem, RunStrategy, StrategyContext } from "../../core/strategy.js";
import type { Genes } from "../../genome/genes.js";
import { spaceOf } from "../../operators/space.js";
import { Wheel } from "../../selection/wheel.js";
import { firstBest, tabulate } from "../../support/lists.js";
import { classicOperators, MOVE_RATE, moveMutation } from "../classic.js";
import { plansOf } from "../plan/plans.js";
import { producing } from "../slots.js";
import { standingsOf } from "./standings.js";

/** The best of the latest round. It stands first in the next, so a tie leaves it its title. */
export function championOf({ population, compare }: StrategyContext): Scored {
  return firstBest(population, compare);
}

/** fprod for genes that stand alone: each comes from a parent of its own (Mühlenbein and Voigt, 1996). */
function genePool(wheel: Wheel, { population, random }: StrategyContext): Operators["crossover"] {
  return producing(({ genome }) =>
    (genome as readonly number[]).map((_, i) => (population[wheel.spin(random)].genome as Genes)[i]),
  );
}

/**
 * A GA for scores that hold only within a round. The next round is the champion, to be scored again, and children of
 * the better members. No score is ever compared with one of another round.
 */
export function relativeGa(problem: Problem): RunStrategy {
  const { encoding, named, moves } = problem;
  const classic = classicOperators(problem);
  const isNamed = Object.values(named).some((operator) => operator !== undefined);
  const stepper = isNamed ? undefined : plansOf([encoding]).relative?.(problem);
  const poolsGenes = !moves && spaceOf(encoding)?.isPositional;
  // A child's score cannot be compared with its parent's, so nothing says which moves pay.
  const move = classic.mutation && moveMutation(problem, MOVE_RATE, false);

  function learn(context: StrategyContext): object {
    stepper?.learn(standingsOf(context.population, context.compare), context);
    return {};
  }

  return {
    name: "relativeGa",
    founders: problem.classicSize,
    start: learn,
    update: (_state, _round, context) => learn(context),
    operators(_state, context) {
      const { population, compare, random } = context;
      const standings = standingsOf(population, compare);
      const wheel = new Wheel(standings.weights);
      return {
        ...classic,
        name: "relativeGa",
        // The only reduction that can be named is the simple one, under which no parent survives.
        survivors: named.reduction ? [] : [championOf(context)],
        ...(!(named.selection ?? named.scaling) && {
          selection: (_population, count) => tabulate(count, () => wheel.spin(random)),
        }),
        ...(!isNamed && {
          crossover: poolsGenes ? genePool(wheel, context) : classic.crossover,
          crossoverRate: 1,
          mutation: move && ((genome) => stepper?.step(genome, standings, context) ?? move(genome, context)),
        }),
        extension: (_parents, children) => children,
        reduction: (round) => round,
      };
    },
  };
}
