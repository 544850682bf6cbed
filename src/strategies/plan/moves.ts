import type { Problem, Strategy } from "../../core/strategy.js";
import { equalMoves, movesOf, spaceOf } from "../../operators/space.js";
import type { Round } from "../annealing/anneal.js";
import { anneal } from "../annealing/anneal.js";
import { classicGa } from "../classic.js";
import { inStages } from "./stages.js";

const FIRST_SWEEPS = 4;
const GROWTH = 6;

/** The plan for any space that has moves. */
export function planForMoves(problem: Problem): Strategy {
  if (problem.isNoisy) return classicGa(problem);
  const { encoding } = problem;
  const moves = problem.moves ? equalMoves(problem.moves) : movesOf(encoding);
  const neighbours = spaceOf(encoding)?.neighbours ?? encoding.length ?? 100;
  const first = Math.max(300, FIRST_SWEEPS * neighbours);
  return inStages<Round>({
    name: "annealing",
    founders: problem.leastChildren,
    next(past, context) {
      const left = context.evaluationsLeft();
      const last = past.at(-1);
      const wanted = last ? GROWTH * last.stage.evaluations : first;
      const isLast = !problem.endsWhenStalled && left < GROWTH * wanted;
      return {
        evaluations: isLast ? Math.max(left, 1) : Math.min(wanted, 2 ** 40),
        isFresh: last?.hasImproved === false,
        heat: last || isLast ? 1 : 0.1,
      };
    },
    strategyFor: (round) => anneal(problem, moves, round),
    isDone: (past) => past.length > 1 && past.at(-1)?.hasImproved === false,
  });
}
