import { checkLength } from "../encodings/array.js";
import { checkNumber, checkOptions } from "../support/validate.js";

/**
 * Options of {@link alanderPopulationSize}.
 * @category Presets
 */
export interface AlanderOptions {
  /** Members for each gene, from 1 to 2. Default 1.5. */
  readonly factor?: number;
}

/**
 * Alander's rule for λ: between l and 2l members for a genome of l bits.
 *
 * @example
 * ```ts
 * const options = { encoding: bits(40), populationSize: alanderPopulationSize(40) }; // 60
 * ```
 * @category Presets
 */
export function alanderPopulationSize(length: number, options: AlanderOptions = {}): number {
  checkLength("alanderPopulationSize", length);
  checkOptions("alanderPopulationSize", options, ["factor"]);
  return Math.round(length * checkNumber("alanderPopulationSize: factor", options.factor ?? 1.5, 1, 2));
}
