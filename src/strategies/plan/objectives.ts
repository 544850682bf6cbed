import type { Problem, Strategy } from "../../core/strategy.js";
import { classicGa } from "../classic.js";

/** The plan for several objectives. */
export function planForObjectives(problem: Problem): Strategy {
  return classicGa(problem);
}
