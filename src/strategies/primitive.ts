import { simpleReduction } from "../reduction/simple.js";
import { tournamentSelection } from "../selection/tournament.js";
import { checkOptions } from "../support/validate.js";
import type { Preset } from "./preset.js";

/**
 * Primitive evolution (Schaffer and others): selection and mutation, with no crossover. Here tournaments of two
 * select, and the children replace their parents. Run it beside an algorithm to see what its crossover is worth.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   ...primitiveEvolution(),
 *   encoding: bits(20),
 *   maximize: (genes) => genes.filter(Boolean).length,
 *   stop: { generations: 50 },
 * });
 * ```
 * @category Presets
 */
export function primitiveEvolution(options: Record<string, never> = {}): Preset {
  checkOptions("primitiveEvolution()", options, []);
  return { selection: tournamentSelection(), crossoverRate: 0, reduction: simpleReduction() };
}
