import type { Encoding } from "../core/encoding.js";
import { uniformCrossover } from "../crossover/mask.js";
import { uniformMutation } from "../mutation/uniform.js";
import { standard } from "../operators/define.js";
import { tabulate } from "../support/lists.js";
import { checkInteger, refuse } from "../support/validate.js";
import { type BoundsOptions, checkLength, readBounds, validateGenes } from "./array.js";
import { integerMoves } from "./moves/integers.js";
import { geneVector } from "./vectors.js";

/** The space of `integers`, on which `symbols` builds. */
export function wholeNumbers(
  length: number,
  options: BoundsOptions,
): Encoding<readonly number[], readonly number[], "integers"> {
  const { bounds, name } = readBounds("integers", checkLength("integers", length), options, checkInteger);
  let size = 1;
  let neighbours = 0;
  for (let gene = 0; gene < length; gene++) {
    const values = bounds.max(gene) - bounds.min(gene) + 1;
    if (!Number.isSafeInteger(values))
      refuse("integers: the number of values of a gene", "below 2^53", values);
    size *= values;
    // Steps of every magnitude, up and down, search a wide range about as fast as its binary digits would.
    neighbours += 2 * Math.log2(values);
  }
  return {
    name,
    kind: "integers",
    length,
    bounds,
    size,
    create: ({ random }) => tabulate(length, (gene) => random.integer(bounds.min(gene), bounds.max(gene))),
    validate: (genes) => validateGenes(genes, length, bounds, checkInteger),
    crossover: standard(uniformCrossover()),
    mutation: standard(uniformMutation()),
    space: {
      moves: integerMoves(),
      neighbours,
      isPositional: true,
      vector: geneVector(length, bounds, "integers"),
    },
  };
}
