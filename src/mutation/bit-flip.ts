import type { GeneMutation } from "../operators/define.js";
import { checkOptions } from "../support/validate.js";
import { type GeneRateOptions, perGeneMutation } from "./gene-rate.js";

/**
 * Flips each bit with probability `geneRate`.
 * @category Mutation
 */
export function bitFlipMutation(options: GeneRateOptions = {}): GeneMutation<"bits"> {
  checkOptions("bitFlipMutation()", options, ["geneRate"]);
  return perGeneMutation("bitFlipMutation", ["bits"], options.geneRate, (bit) => bit ^ 1);
}
