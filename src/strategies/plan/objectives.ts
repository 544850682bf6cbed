import type { Problem, RunStrategy } from "../../core/strategy.js";
import { byCrowding, byDirections } from "../nsga.js";

/** Polynomial mutation's steps never shrink, so near the front only the children that it spares can gain. */
const REALS_MUTATION_RATE = 0.5;

/** The plan for several objectives. Crowding spreads members along a curve well, but not over a surface. */
export function planForObjectives(problem: Problem): RunStrategy {
  const crossesReals = problem.encoding.kind === "reals" && !problem.moves;
  const tuned = crossesReals ? { ...problem, named: { mutationRate: REALS_MUTATION_RATE } } : problem;
  return problem.goals.length > 2 ? byDirections(tuned) : byCrowding(tuned);
}
