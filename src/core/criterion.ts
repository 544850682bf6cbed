import type { Fitness, Goal, RawScore, Scored } from "./members.js";

/** What "better" means in a run. It is all that differs between one objective and several. */
export interface Criterion {
  /** The direction of each objective. */
  readonly goals: readonly Goal[];
  /** Whether the leaders are a Pareto front, not a ranking. */
  readonly hasFront: boolean;
  /** The direction of the single `fitness` that operators see. */
  readonly goal: Goal;
  /** Describes a valid fitness, for error messages. */
  readonly expected: string;
  readonly worst: Fitness;
  /** The fitness, safe from later changes by the caller, or undefined when it is not valid. */
  readFitness(fitness: unknown): Fitness | undefined;
  /** Gives each member of a pool, in the same order, the `fitness` that operators compare. */
  rank(pool: readonly Scored[]): readonly Scored[];
  /** The members that a result shows: the best so far, or the front, which `population` gives its usual size. */
  lead(
    leaders: readonly Scored[],
    newcomers: readonly Scored[],
    population: readonly Scored[],
  ): readonly Scored[];
  /** Whether the leaders beat an earlier record of them by more than the tolerance. */
  improves(
    leaders: readonly Scored[],
    earlierBest: readonly RawScore[],
    tolerance: number,
    populationSize: number,
  ): boolean;
}
