import { spaceOf } from "../../operators/space.js";
import { checkInteger, checkOptions, refuse } from "../../support/validate.js";
import type { StrategyPreset } from "../preset.js";
import { definePreset } from "../preset.js";
import { sweepLength } from "./climber.js";
import { LINKAGE_GA, MOST_LINKED_GENES, optimalMixing } from "./mixing.js";
import { withPatience } from "./patience.js";

/** A run with no `stop` makes at least this many sweeps' worth of tries. */
const LEAST_SWEEPS = 200;

/**
 * The GA that learns its building blocks: the parameter-less population pyramid (Goldman and Punch, 2014), with
 * optimal mixing (Thierens and Bosman, 2011). It finds which genes vary together among good genomes, wherever they
 * lie, and exchanges those groups whole. Choose it for deceptive or hierarchical problems, on `bits`, `symbols` or
 * `integers` of up to 4,096 genes. It needs about a hundred evaluations for each change that one gene can make.
 *
 * @example
 * ```ts
 * // Each block of four bits leads away from its best value, 1111.
 * const trap = (ones: number) => (ones === 4 ? 4 : 3 - ones);
 * const block = (genes: readonly number[], k: number) => genes.filter((bit, i) => bit && i % 8 === k).length;
 * const { best } = evolve({
 *   ...linkageGa(),
 *   encoding: bits(32),
 *   maximize: (genes) => [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, k) => sum + trap(block(genes, k)), 0),
 *   stop: { target: 32, evaluations: 20_000 },
 * });
 * ```
 * @category Presets
 */
export function linkageGa(options: Record<string, never> = {}): StrategyPreset {
  checkOptions("linkageGa()", options, []);
  return definePreset(LINKAGE_GA, (problem) => {
    const { encoding, hasFront, moves } = problem;
    if (hasFront) throw new TypeError("linkageGa() takes one objective, so it cannot go with objectives.");
    if (moves) throw new TypeError("linkageGa() mixes genes by position, so it cannot go with move.");
    if (!spaceOf(encoding)?.isPositional) {
      const expected = "bits, symbols or integers, and have no operators of your own";
      refuse("The encoding of linkageGa()", expected, encoding.name ?? encoding);
    }
    checkInteger("The length of the encoding of linkageGa()", encoding.length, 1, MOST_LINKED_GENES);
    const strategy = withPatience(optimalMixing(problem, true), LEAST_SWEEPS * sweepLength(encoding));
    return { ...strategy, name: LINKAGE_GA, founders: problem.leastChildren, avoidsRepeats: true };
  });
}
