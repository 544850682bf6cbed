import type { Context } from "../../core/context.js";
import { boundsOf } from "../../genome/bounds.js";
import type { GeneMutation } from "../../operators/define.js";
import { clamp } from "../../support/numbers.js";
import { checkNumber, checkOptions } from "../../support/validate.js";
import { type GeneRateOptions, perGeneMutation } from "../gene-rate.js";

/**
 * Options of {@link polynomialMutation}.
 * @category Mutation
 */
export interface PolynomialOptions extends GeneRateOptions {
  /** The distribution index: the higher, the shorter the steps. Default 20. */
  readonly eta?: number;
}

/**
 * Polynomial mutation (PM, Deb and Goyal): moves each gene, with probability `geneRate`, by a share of its
 * range that is mostly small, and clamps it to its bounds. The usual partner of SBX.
 * @category Mutation
 */
export function polynomialMutation(options: PolynomialOptions = {}): GeneMutation<"reals"> {
  checkOptions("polynomialMutation()", options, ["eta", "geneRate"]);
  const exponent = 1 / (checkNumber("polynomialMutation: eta", options.eta ?? 20, 0) + 1);
  const move = (gene: number, position: number, { random, encoding }: Context): number => {
    const { min, max } = boundsOf(encoding);
    const u = random.next();
    const step = u < 0.5 ? (2 * u) ** exponent - 1 : 1 - (2 - 2 * u) ** exponent;
    return clamp(gene + (step * max(position) - step * min(position)), min(position), max(position));
  };
  return perGeneMutation("polynomialMutation", ["reals"], options.geneRate, move, { check: boundsOf });
}
