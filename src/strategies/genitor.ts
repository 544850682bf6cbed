import { steadyStateReduction } from "../reduction/steady-state.js";
import { rankSelection } from "../selection/rank.js";
import { checkNumber, checkOptions } from "../support/validate.js";
import type { Preset } from "./preset.js";

/**
 * Options of {@link genitor}.
 * @category Presets
 */
export interface GenitorOptions {
  /** How many times likelier the best member is to breed than the median one, from 1 to 2. Default 1.5. */
  readonly pressure?: number;
}

/**
 * GENITOR (Whitley): rank selection picks two parents, they always cross, their one child joins and the worst
 * member leaves. Each child is a generation, so limit the run by `stop.evaluations`.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   ...genitor({ pressure: 1.9 }),
 *   encoding: permutation(12),
 *   crossover: orderCrossover(),
 *   mutation: simpleInversionMutation(),
 *   minimize: (order) => order.filter((item, place) => item !== place).length,
 *   stop: { target: 0, evaluations: 20_000 },
 * });
 * ```
 * @category Presets
 */
export function genitor(options: GenitorOptions = {}): Preset {
  checkOptions("genitor()", options, ["pressure"]);
  const pressure = checkNumber("genitor: pressure", options.pressure ?? 1.5, 1, 2);
  return { selection: rankSelection({ pressure }), crossoverRate: 1, reduction: steadyStateReduction() };
}
