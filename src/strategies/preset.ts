import type { Rate, Reduction, Selection } from "../core/operators.js";
import type { NamedOperators, Problem, RunStrategy } from "../core/strategy.js";

/**
 * A named algorithm, as options to spread into a run's. It suits every encoding, whose crossover and mutation
 * it uses unless you name others.
 * @category Presets
 */
export interface Preset {
  /** fsel. */
  readonly selection: Selection;
  /** The share of matings that cross. */
  readonly crossoverRate: Rate;
  /** fred, which also decides how many children a generation has. */
  readonly reduction: Reduction;
}

/**
 * A search method with memory of its own, as options to spread into a run's.
 * @category Presets
 */
export interface StrategyPreset {
  /** The method, which fills the 10-tuple's slots anew in each generation. */
  readonly strategy: {
    /** What `result.strategy` calls it. */
    readonly name: string;
    /** @internal The operators that a user may name beside it. */
    readonly takes: readonly (keyof NamedOperators)[];
    /** @internal Throws, by name, if the problem lacks what the method needs. */
    readonly fit: (problem: Problem) => RunStrategy;
  };
}

export function definePreset(
  name: string,
  fit: (problem: Problem) => RunStrategy,
  takes: readonly (keyof NamedOperators)[] = [],
): StrategyPreset {
  return { strategy: { name, takes, fit } };
}
