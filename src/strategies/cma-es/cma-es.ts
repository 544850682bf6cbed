import { checkBoolean, checkOptions } from "../../support/validate.js";
import { requireBox } from "../numbers/box.js";
import { withFindings } from "../numbers/findings.js";
import type { StrategyPreset } from "../preset.js";
import { definePreset } from "../preset.js";
import { inSequence } from "../sequencer.js";
import type { CmaSettings } from "./search.js";
import { CmaStarts } from "./starts.js";

/**
 * Options of {@link cmaEs}.
 * @category Presets
 */
export interface CmaEsOptions {
  /**
   * Learns each number's scale and no correlations, so that time and memory are linear in the genes. Default: true
   * beyond 200 numbers.
   */
  readonly diagonal?: boolean;
}

/**
 * CMA-ES (Hansen and Ostermeier, 2001), with active updates and diagonal decoding (Akimoto and Hansen, 2020). It
 * samples a Gaussian whose shape follows the better samples, so choose it when numbers depend on each other. When
 * it stalls it starts again with twice the samples (Auger and Hansen, 2005). It searches `reals`, `integers` and the
 * numbers of a `record`, whose other fields change by their moves.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   ...cmaEs(),
 *   encoding: reals(2, { min: -5, max: 5 }),
 *   minimize: ([x = 0, y = 0]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2,
 *   stop: { target: 1e-10, evaluations: 5000 },
 * });
 * ```
 * @category Presets
 */
export function cmaEs(options: CmaEsOptions = {}): StrategyPreset {
  checkOptions("cmaEs()", options, ["diagonal"]);
  const { diagonal } = options;
  const isCorrelated = diagonal === undefined ? undefined : !checkBoolean("cmaEs: diagonal", diagonal);
  return definePreset("cmaEs", (problem) => {
    const box = requireBox("cmaEs", problem);
    const starts = new CmaStarts(problem, box, isCorrelated);
    const restarts = withFindings<CmaSettings>(problem, box, {
      founders: starts.leastLambda,
      next: (past, context) =>
        past.length === 0 ? starts.first(context) : starts.wide(2 ** past.length, context),
      strategyFor: (settings) => starts.strategyFor(settings),
    });
    return inSequence("cmaEs", [restarts]);
  });
}
