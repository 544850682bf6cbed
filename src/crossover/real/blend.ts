import type { Context } from "../../core/context.js";
import { boundsOf } from "../../genome/bounds.js";
import { copyGenes, type Draft, type Genes } from "../../genome/genes.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import { clamp } from "../../support/numbers.js";
import { checkNumber, checkOptions, checkProbability } from "../../support/validate.js";

/** Two children about the parents' midpoint. A spread of 1 gives the parents' genes, and −1 exchanges them. */
function spreadAbout(a: Genes, b: Genes, nextSpread: () => number, { encoding }: Context): Draft[] {
  const { min, max } = boundsOf(encoding);
  const first = copyGenes(a);
  const second = copyGenes(b);
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i] === b[i]) continue;
    // Halving first keeps the widest ranges finite.
    const middle = a[i] / 2 + b[i] / 2;
    const offset = nextSpread() * (a[i] / 2 - b[i] / 2);
    first[i] = clamp(middle + offset, min(i), max(i));
    second[i] = clamp(middle - offset, min(i), max(i));
  }
  return [first, second];
}

/**
 * Options of {@link blendCrossover}.
 * @category Crossover
 */
export interface BlendOptions {
  /** α: how far a child can lie beyond either parent, as a share of their distance. Default 0.5. */
  readonly alpha?: number;
}

/**
 * Blend crossover (BLX-α): each gene is drawn evenly from the parents' interval, widened by α at both ends, and
 * clamped to its bounds. The second child mirrors the first about the midpoint. It explores more than SBX.
 * @category Crossover
 */
export function blendCrossover(options: BlendOptions = {}): GeneCrossover<"reals"> {
  checkOptions("blendCrossover()", options, ["alpha"]);
  const reach = Math.min(
    Number.MAX_VALUE,
    1 + 2 * checkNumber("blendCrossover: alpha", options.alpha ?? 0.5, 0),
  );
  return defineCrossover(
    "blendCrossover",
    ["reals"],
    ([a, b], context) =>
      spreadAbout(a.genome, b.genome, () => reach * (2 * context.random.next() - 1), context),
    { check: boundsOf },
  );
}

/**
 * Options of {@link arithmeticCrossover}.
 * @category Crossover
 */
export interface ArithmeticOptions {
  /** The share of a child that comes from its own parent. Default: drawn from 0 to 1 for each mating. */
  readonly weight?: number;
}

/**
 * Arithmetic crossover: the children are the weighted means w·a + (1 − w)·b and (1 − w)·a + w·b. They lie on the
 * line between their parents, so they meet any linear constraint that both parents meet.
 * @category Crossover
 */
export function arithmeticCrossover(options: ArithmeticOptions = {}): GeneCrossover<"reals"> {
  checkOptions("arithmeticCrossover()", options, ["weight"]);
  const { weight } = options;
  if (weight !== undefined) checkProbability("arithmeticCrossover: weight", weight);
  return defineCrossover(
    "arithmeticCrossover",
    ["reals"],
    ([a, b], context) => {
      const spread = 2 * (weight ?? context.random.next()) - 1;
      return spreadAbout(a.genome, b.genome, () => spread, context);
    },
    { check: boundsOf },
  );
}
