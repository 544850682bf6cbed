import type { Problem, Strategy } from "../../core/strategy.js";
import { tunedGa } from "../tuned/tuning.js";

/** The plan for any space that has moves. */
export function planForMoves(problem: Problem): Strategy {
  return tunedGa(problem);
}
