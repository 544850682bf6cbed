import type { Context } from "../core/context.js";
import { boundsOf } from "../genome/bounds.js";
import { type GeneMutation, POSITIONAL, type Positional } from "../operators/define.js";
import { checkOptions } from "../support/validate.js";
import { type GeneRateOptions, perGeneMutation } from "./gene-rate.js";

/** Any value in the gene's range but the present one, unless the range holds no other. */
export function redraw(gene: number, position: number, { random, encoding }: Context): number {
  const bounds = boundsOf(encoding);
  const min = bounds.min(position);
  const max = bounds.max(position);
  if (min === max) return gene;
  if (encoding.kind === "reals") return random.real(min, max);
  const other = random.integer(min, max - 1);
  return other < gene ? other : other + 1;
}

/**
 * Changes each gene, with probability `geneRate`, to a different value drawn evenly from its range. Choose it
 * when values have no order.
 * @category Mutation
 */
export function uniformMutation(options: GeneRateOptions = {}): GeneMutation<Positional> {
  checkOptions("uniformMutation()", options, ["geneRate"]);
  return perGeneMutation("uniformMutation", POSITIONAL, options.geneRate, redraw, { check: boundsOf });
}
