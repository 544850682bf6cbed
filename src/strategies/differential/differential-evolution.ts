import type { Strategy } from "../../core/strategy.js";
import { checkOptions } from "../../support/validate.js";
import { requireBox } from "../numbers/box.js";
import type { StrategyPreset } from "../preset.js";
import { definePreset } from "../preset.js";
import { inSequence, type Phase } from "../sequencer.js";
import type { ShadeSettings } from "./search.js";
import { shadeSearch } from "./search.js";

/** The evaluations for each number that the first population gets, when the run has no end in sight. */
const FIRST_BUDGET = 2000;

/**
 * Differential evolution (Storn and Price, 1997) as L-SHADE (Tanabe and Fukunaga, 2014): a member steps toward one
 * of the best and along the difference of two others, and its child takes its place unless it is worse. F and CR
 * follow their successes, and the population shrinks as the budget runs out. Choose it for many inequalities, or
 * for numbers among choices. It searches `reals`, `integers` and the numbers of a `record`, whose other fields change by their moves.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   ...differentialEvolution(),
 *   encoding: reals(2, { min: -2, max: 2 }),
 *   minimize: ([x = 0, y = 0]) => x + y,
 *   violation: ([x = 0, y = 0]) => Math.max(0, x * x + y * y - 1),
 *   stop: { evaluations: 5000 },
 * });
 * ```
 * @category Presets
 */
export function differentialEvolution(options: Record<string, never> = {}): StrategyPreset {
  checkOptions("differentialEvolution()", options, []);
  return definePreset("differentialEvolution", (problem) => {
    const box = requireBox("differentialEvolution", problem);
    const strategyFor = (settings: ShadeSettings): Strategy & { founders: number } =>
      shadeSearch(problem, box, settings);
    // With no end in sight, each population lives as long as all before it.
    const isOpenEnded = problem.endsWhenStalled || problem.budget === Infinity;
    const lengthAfter = (spent: number): number =>
      isOpenEnded ? Math.max(spent, FIRST_BUDGET * (box.sides.length + 1)) : Infinity;
    const restarts: Phase<ShadeSettings> = {
      founders: strategyFor({ budget: Math.min(problem.budget, lengthAfter(0)), keepsMembers: true })
        .founders,
      next: (past, context) => ({
        budget: Math.min(context.budgetLeft(), lengthAfter(context.budgetUsed)),
        keepsMembers: past.length === 0,
      }),
      strategyFor,
      // Each population ends converged, so a second one is only a second opinion.
      isDone: (past) => past.length > 1,
    };
    return inSequence("differentialEvolution", [restarts]);
  });
}
