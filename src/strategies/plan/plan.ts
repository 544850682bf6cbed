import type { Problem, Strategy } from "../../core/strategy.js";
import { classicGa } from "../classic.js";
import { planForFewEvaluations } from "./few-evaluations.js";
import { planForMoves } from "./moves.js";
import { planForNumbers } from "./numbers.js";
import { planForObjectives } from "./objectives.js";

/**
 * What runs when the user names no algorithm. It reads the encoding, the budget and the scores, never the
 * problem's identity. docs/defaults.md explains it.
 */
export function defaultPlan(problem: Problem): Strategy {
  if (problem.hasFront) return planForObjectives(problem);
  // One population holds the whole of a tiny space.
  if (!problem.moves && (problem.encoding.size ?? Infinity) <= Math.min(problem.classicSize, problem.budget))
    return classicGa(problem);
  const ordinary = planForNumbers(problem) ?? planForMoves(problem);
  return planForFewEvaluations(problem, ordinary) ?? ordinary;
}
