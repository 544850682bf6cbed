import type { Mutation } from "../../core/operators.js";
import { tabulate } from "../../support/lists.js";
import { clamp } from "../../support/numbers.js";
import { climbReduction } from "./climb.js";
import type { Tuning } from "./types.js";

/** What the defaults need to know about a discrete encoding. */
interface Neighbourhood<G> {
  readonly length: number;
  readonly mutation: Mutation<G>;
  /** About how many genomes lie one move away. */
  readonly neighbours: number;
  /** How readily a climb steps down. The more neighbours a gene has, the longer a wrong step takes to mend. */
  readonly heat: number;
}

/** A population as large as the budget can bring to converge; a climb when a set budget cannot afford one. */
export function discreteTuning<G>({ length, mutation, neighbours, heat }: Neighbourhood<G>): Tuning<G> {
  return {
    populationSize: (budget, isLimit) => {
      const sweeps = budget / neighbours;
      return isLimit && sweeps < length / 3 ? 2 : clamp(Math.round(sweeps / 2), 4, 100);
    },
    operators: (populationSize, budget) =>
      populationSize === 2
        ? {
            selection: (_, count) => tabulate(count, () => 0),
            crossoverRate: 0,
            mutation,
            reduction: climbReduction(budget, heat),
          }
        : { mutation, mutationRate: 0.7 },
  };
}
