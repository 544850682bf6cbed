import type { Problem, Strategy } from "../../core/strategy.js";
import { tunedGa } from "../tuned/tuning.js";

/** The plan for a space of numbers, if this is one. */
export function planForNumbers(problem: Problem): Strategy | undefined {
  return problem.encoding.kind === "reals" ? tunedGa(problem) : undefined;
}
