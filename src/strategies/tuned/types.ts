import type { Context } from "../../core/context.js";
import type { Crossover, Mutation } from "../../core/operators.js";
import type { NamedOperators } from "../../core/strategy.js";

export type TunedOperators<G> = Omit<NamedOperators, "crossover" | "mutation"> & {
  crossover?: Crossover<G>;
  mutation?: Mutation<G>;
};

/** An encoding's defaults for a budget of evaluations. */
export interface Tuning<G> {
  readonly populationSize: (budget: number, isLimit: boolean) => number;
  readonly operators: (populationSize: number, budget: number) => TunedOperators<G>;
  readonly step?: (genomes: readonly [x: G, leader: G, b: G, c: G], factor: number, context: Context) => G;
}
