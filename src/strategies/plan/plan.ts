import type { Problem, RunStrategy } from "../../core/strategy.js";
import { classicGa } from "../classic.js";
import { inSequence } from "../sequencer.js";
import { coveringSpace } from "./cover.js";
import { movesPhase } from "./moves.js";
import { noisePhase } from "./noise.js";
import { planForObjectives } from "./objectives.js";
import { plansOf } from "./plans.js";
import { populationPhase } from "./population.js";

/**
 * What runs when the user names no algorithm. It reads the encoding, the budget and the scores, never the
 * problem's identity. docs/defaults.md explains each phase.
 */
export function defaultPlan(problem: Problem): RunStrategy {
  if (problem.hasFront) return planForObjectives(problem, defaultPlan);
  // One population holds the whole of a tiny space.
  if (!problem.moves && (problem.encoding.size ?? Infinity) <= Math.min(problem.classicSize, problem.budget))
    return { ...classicGa(problem), avoidsRepeats: true };
  const { model, numbers, linkage } = plansOf([problem.encoding]);
  const numeric = numbers?.(problem);
  const phases = [
    numeric ? undefined : populationPhase(problem), // A named size opens with a GA. Numbers have their own.
    model?.(problem), // While evaluations are few, a model screens the children.
    numeric, // Numbers are searched one at a time, and then all together.
    noisePhase(problem), // Where noise hides what a move does, a population averages it out.
    movesPhase(problem, linkage?.(problem)), // Anything else is searched by small moves.
  ];
  return inSequence("plan", coveringSpace(problem, phases));
}
