import { boundsOf } from "../../genome/bounds.js";
import { copyGenes } from "../../genome/genes.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import { clamp } from "../../support/numbers.js";
import { checkNumber, checkOptions } from "../../support/validate.js";

/**
 * Options of {@link simulatedBinaryCrossover}.
 * @category Crossover
 */
export interface SimulatedBinaryOptions {
  /** The distribution index: the higher, the nearer children stay to their parents. Default 15. */
  readonly eta?: number;
}

/** β: the children's distance over the parents', at the quantile `u`. `exponent` is 1 / (η + 1). */
export function spreadFactor(u: number, exponent: number): number {
  // Quicker than `**`, which works harder for its last digit.
  return Math.exp(exponent * Math.log(u < 0.5 ? 2 * u : 1 / (2 - 2 * u)));
}

/**
 * Simulated binary crossover (SBX, Deb and Agrawal): each gene, with probability ½, is spread about the
 * parents' midpoint in proportion to their distance, and clamped to its bounds. Choose it when the genes
 * can be improved one by one.
 * @category Crossover
 */
export function simulatedBinaryCrossover(options: SimulatedBinaryOptions = {}): GeneCrossover<"reals"> {
  checkOptions("simulatedBinaryCrossover()", options, ["eta"]);
  const exponent = 1 / (checkNumber("simulatedBinaryCrossover: eta", options.eta ?? 15, 0) + 1);
  return defineCrossover(
    "simulatedBinaryCrossover",
    ["reals"],
    (parents, { random, encoding }) => {
      const { min, max } = boundsOf(encoding);
      const a = parents[0].genome;
      const b = parents[1].genome;
      const first = copyGenes(a);
      const second = copyGenes(b);
      for (let i = 0; i < a.length && i < b.length; i++) {
        const side = random.next();
        if (side < 0.5 || a[i] === b[i]) continue;
        const beta = spreadFactor(random.next(), exponent);
        const middle = a[i] / 2 + b[i] / 2;
        const spread = (side < 0.75 ? beta : -beta) * (a[i] / 2 - b[i] / 2);
        first[i] = clamp(middle + spread, min(i), max(i));
        second[i] = clamp(middle - spread, min(i), max(i));
      }
      return [first, second];
    },
    { check: boundsOf },
  );
}
