import type { Encoding } from "../core/encoding.js";
import { simulatedBinaryCrossover } from "../crossover/real/simulated-binary.js";
import { type BoundsOptions, checkLength, readBounds, validateGenes } from "../encodings/array.js";
import { realMoves } from "../encodings/moves/reals.js";
import { realSpread } from "../encodings/real-spread.js";
import { geneVector } from "../encodings/vectors.js";
import { polynomialMutation } from "../mutation/real/polynomial.js";
import { standard } from "../operators/define.js";
import { frontSteps } from "../strategies/objectives/front-steps.js";
import { modelPhase } from "../strategies/plan/model.js";
import { numbersPhase } from "../strategies/plan/numbers.js";
import { gaussianSteps } from "../strategies/relative/gaussian-steps.js";
import { tabulate } from "../support/lists.js";
import { checkNumber } from "../support/validate.js";

/**
 * Real numbers between inclusive bounds.
 *
 * @example
 * ```ts
 * const point = reals(2, { min: [-180, -90], max: [180, 90] });
 * ```
 * @category Encodings
 */
export function reals(
  length: number,
  options: BoundsOptions,
): Encoding<readonly number[], readonly number[], "reals"> {
  const { bounds, name } = readBounds("reals", checkLength("reals", length), options, checkNumber);
  return {
    name,
    kind: "reals",
    length,
    bounds,
    create: ({ random }) => tabulate(length, (gene) => random.real(bounds.min(gene), bounds.max(gene))),
    validate: (genes) => validateGenes(genes, length, bounds, checkNumber),
    ...realSpread(length, bounds),
    crossover: standard(simulatedBinaryCrossover()),
    mutation: standard(polynomialMutation()),
    plans: { model: modelPhase, numbers: numbersPhase, frontSteps, relative: gaussianSteps },
    space: { moves: realMoves(), neighbours: 2 * length, vector: geneVector(length, bounds, "reals") },
  };
}
