import type { Problem, Strategy } from "../../core/strategy.js";

/** The plan for a budget so small that each evaluation is worth much thought, if this is one. */
export function planForFewEvaluations(_problem: Problem): Strategy | undefined {
  return undefined;
}
