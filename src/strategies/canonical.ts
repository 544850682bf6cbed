import type { Rate } from "../core/operators.js";
import { onePointCrossover } from "../crossover/point.js";
import type { GeneRateOptions } from "../mutation/gene-rate.js";
import { uniformMutation } from "../mutation/uniform.js";
import { rateReader } from "../operators/check.js";
import type { GeneCrossover, GeneMutation, Positional } from "../operators/define.js";
import { simpleReduction } from "../reduction/simple.js";
import { rouletteSelection } from "../selection/roulette.js";
import { checkOptions } from "../support/validate.js";
import type { Preset } from "./preset.js";

/**
 * Options of {@link canonicalGa}.
 * @category Presets
 */
export interface CanonicalGaOptions extends GeneRateOptions {
  /** pc: the share of matings that cross. Default 0.8. */
  readonly crossoverRate?: Rate;
}

/**
 * A {@link Preset} that also names its crossover and mutation, and so suits only strings of independent genes.
 * @category Presets
 */
export interface PositionalPreset extends Preset {
  /** fprod. */
  readonly crossover: GeneCrossover<Positional>;
  /** fmut. */
  readonly mutation: GeneMutation<Positional>;
}

/**
 * The canonical, or simple, GA (SGA, Holland): roulette selection, one-point crossover with probability pc,
 * each gene changed with probability pm, and children that replace their parents. It is the algorithm of the
 * schema theorem: choose it to teach or to compare. Its classic ending is `stop: { converged: true }`, which needs
 * a small pm. At the default of 1 / l every child has about one gene changed, so the genes never agree, and such a run
 * ends with a warning. This is the simple GA on x², in a version that converges:
 *
 * @example
 * ```ts
 * const { best, stopReason } = evolve({
 *   ...canonicalGa({ crossoverRate: 0.8, geneRate: 0.001 }),
 *   encoding: bits(5),
 *   maximize: (genes) => Number.parseInt(genes.join(""), 2) ** 2,
 *   populationSize: 30,
 *   stop: { converged: true },
 *   seed: 1,
 * });
 * console.log(best.fitness, stopReason); // 961 converged
 * ```
 * @category Presets
 */
export function canonicalGa(options: CanonicalGaOptions = {}): PositionalPreset {
  checkOptions("canonicalGa()", options, ["crossoverRate", "geneRate"]);
  const { crossoverRate = 0.8, geneRate } = options;
  rateReader("canonicalGa: crossoverRate", crossoverRate);
  return {
    selection: rouletteSelection(),
    crossover: onePointCrossover(),
    crossoverRate,
    mutation: uniformMutation({ geneRate }),
    reduction: simpleReduction(),
  };
}
