import type { Context } from "../../core/context.js";
import { boundsOf } from "../../genome/bounds.js";
import type { GeneMutation } from "../../operators/define.js";
import { clamp } from "../../support/numbers.js";
import { checkNumber, checkOptions } from "../../support/validate.js";
import { type GeneRateOptions, perGeneMutation } from "../gene-rate.js";

/**
 * Options of {@link gaussianMutation}.
 * @category Mutation
 */
export interface GaussianOptions extends GeneRateOptions {
  /** The standard deviation of a step, as a share of the gene's range: fixed, or a schedule. Default 0.1. */
  readonly sigma?: number | ((context: Context) => number);
}

/**
 * Gaussian mutation: adds normal noise to each gene, with probability `geneRate`, and clamps it to its bounds.
 * An integer gene moves by whole steps, at least one, so choose it when near values are alike.
 * @category Mutation
 */
export function gaussianMutation(options: GaussianOptions = {}): GeneMutation<"reals" | "integers"> {
  checkOptions("gaussianMutation()", options, ["sigma", "geneRate"]);
  const { sigma = 0.1 } = options;
  const checkSigma = (value: unknown): number => checkNumber("gaussianMutation: sigma", value, 0);
  if (typeof sigma !== "function") checkSigma(sigma);
  const move = (gene: number, position: number, context: Context): number => {
    const { encoding, random } = context;
    const bounds = boundsOf(encoding);
    const min = bounds.min(position);
    const max = bounds.max(position);
    const share = typeof sigma === "function" ? checkSigma(sigma(context)) : sigma;
    // A step of the whole range reaches a bound from anywhere, and cannot overflow to NaN.
    const portion = clamp(share * random.gaussian(), -1, 1);
    const step = portion * max - portion * min;
    const moved =
      encoding.kind === "integers" ? Math.sign(step) * Math.max(1, Math.round(Math.abs(step))) : step;
    return clamp(gene + moved, min, max);
  };
  return perGeneMutation("gaussianMutation", ["reals", "integers"], options.geneRate, move, {
    check: boundsOf,
  });
}
