import type { Saved } from "../checkpoint/format.js";
import type { Checkpoint } from "../core/checkpoint.js";
import type { Encoding } from "../core/encoding.js";
import type { Goal, Score } from "../core/members.js";
import type { Evaluation, Objective } from "../core/objective.js";
import type {
  Crossover,
  Extension,
  Initial,
  Mutation,
  Penalty,
  PlainScaling,
  PopulationSize,
  Rate,
  Reduction,
  Selection,
  Suits,
} from "../core/operators.js";
import type { ParetoReport, Report } from "../core/results.js";
import type { Watcher } from "../core/watching.js";
import type { Known } from "../engine/algorithm.js";
import type { GenerationalMachine } from "../engine/machine.js";
import type { Stop } from "../stop/stop.js";
import type { StrategyPreset } from "../strategies/preset.js";
import type { CheckpointStore } from "./autosave.js";
import type { FailureOptions } from "./failure-policy.js";
import type { KnownScore } from "./known.js";

/**
 * How a population breeds. Islands may each have their own. When `selection`, `crossover`, `mutation` and
 * `reduction` are all named, the run is exactly that algorithm, with no default behaviour behind it.
 * @category Options
 */
export interface BreedingOptions<G, V = G, K extends string = string> {
  /**
   * Where to start (P0): a list of values, the rest being drawn at random, or a function that makes each. All are
   * scored, and the best stay. For values whose scores you have, use `known`.
   */
  readonly initial?: Initial<V>;
  /**
   * How many members (λ). The default plan then opens with a population of this size, and goes on to its other methods
   * once that stalls. Without it, the plan chooses its own sizes. A run that names an operator has 100 by default, and
   * a `relative` run up to 50.
   */
  readonly populationSize?: PopulationSize;
  /** Children a generation: how many can be scored at once. Default λ, or fewer when no setting is given. */
  readonly childCount?: number;
  /**
   * Teaches the default search a small change that suits the problem, or several. It has a mutation's shape. No
   * built-in move or crossover joins in, so whatever `initial` and the moves preserve stays true.
   */
  readonly move?: (Mutation<G> & Suits<K>) | readonly (Mutation<G> & Suits<K>)[];
  /** Set by spreading a preset such as `annealing()` or `cmaEs()`. */
  readonly strategy?: StrategyPreset["strategy"];
  /** Chooses the parents (fsel). */
  readonly selection?: Selection<G, V>;
  /** Makes children from parents (fprod). Default: the encoding's. */
  readonly crossover?: Crossover<G> & Suits<K>;
  /** The share of matings that cross; the others give copies. Default 0.9. */
  readonly crossoverRate?: Rate;
  /** Changes a child at random (fmut). Default: the encoding's. */
  readonly mutation?: Mutation<G> & Suits<K>;
  /** The share of children that pass through the mutation. Default 1. */
  readonly mutationRate?: Rate;
  /** Pools the members and their children (fext). Default: the parents, then the children. */
  readonly extension?: Extension<G, V>;
  /** Chooses the next generation from that pool (fred). The default keeps the best member. */
  readonly reduction?: Reduction<G, V>;
  /** Rescales or shares the scores that the selection sees. Several apply in turn. */
  readonly scaling?: PlainScaling<G, V> | readonly PlainScaling<G, V>[];
  /**
   * Improves every new genome after any repair, the initial ones too. It has a mutation's shape, and several apply
   * in turn. Its work is not counted in `evaluations`. Like naming an operator, it swaps the default plan for the
   * classic GA.
   */
  readonly localSearch?: (Mutation<G> & Suits<K>) | readonly (Mutation<G> & Suits<K>)[];
}

/**
 * The options of every run, whatever its objectives and driver. `R` is the kind of report.
 * @category Options
 */
export interface CommonOptions<G, V, K extends string, R>
  extends BreedingOptions<NoInfer<G>, NoInfer<V>, NoInfer<K>> {
  /** What a candidate is (l): `reals`, `permutation`, a `record` of several, or your own. */
  readonly encoding: Encoding<G, V, K>;
  /**
   * When to end (ct), such as `{ evaluations: 5000 }`. It replaces the default rules, which end a run that has
   * stalled or has had 100,000 evaluations.
   */
  readonly stop?: Stop<NoInfer<R>>;
  /**
   * Values whose scores you already have. They cost no evaluations, are not scored again and count toward the best,
   * and the search learns from them. Those that the encoding does not have are left out, and counted in the result.
   */
  readonly known?: readonly KnownScore[];
  /** Fixes every random choice. Default: one is drawn, and reported in the result. */
  readonly seed?: number | string;
  /**
   * Called after every generation, the initial one included. `evolveAsync` waits for a promise that it returns.
   * Write it after the objective, for the type of `details` to be inferred.
   */
  readonly onGeneration?: (report: NoInfer<R>) => void;
  /**
   * Told when the run may not be doing what you meant, once for each cause. Default: `console.warn`. Give
   * `() => {}` to turn warnings off.
   */
  readonly onWarning?: (message: string) => void;
  /** Keeps a row for each generation in `result.history`. Default false. */
  readonly history?: boolean;
  /** How far a value breaks the constraints; 0 is feasible. The less violated member always ranks first. */
  readonly violation?: (value: NoInfer<V>) => number;
  /** Makes every new genome valid, the initial ones too. It has a mutation's shape. */
  readonly repair?: Mutation<NoInfer<G>> & Suits<NoInfer<K>>;
  /** How many times to breed again in place of a child whose `violation` is above 0. Default 0. */
  readonly rebreed?: number;
  /**
   * Breeds again in place of a child that copies a current member or a sibling. The default plan also turns away a
   * child that it remembers having scored, unless `samples` or `rescore` says that scores vary. Default true, unless
   * all four operators are named or `stop.converged` is set.
   */
  readonly distinct?: boolean;
  /**
   * Remembers the scores of this many recent genomes, and does not score those again. `true` is 10,000. Default false.
   * The default plan has a memory of its own, so this matters mainly when you name an operator or use islands.
   */
  readonly cache?: boolean | number;
  /** Approximate evaluation: a member's fitness is the mean of this many calls of the objective. Default 1. */
  readonly samples?: number;
  /** For a noisy objective: scores the survivors again every generation, and ranks them by their means. */
  readonly rescore?: boolean;
  /** Splits the run into islands: see `islandModel`. */
  readonly islands?: IslandModel<BreedingOptions<NoInfer<G>, NoInfer<V>, NoInfer<K>>>;
  /** Goes on from a checkpoint. Give the same options as before; `stop` may change. */
  readonly resume?: Checkpoint;
  /** Saves checkpoints as the run goes, and resumes from the one that the store holds. */
  readonly autosave?: CheckpointStore;
}

/**
 * The options of a run with one objective, less the objective.
 * @category Options
 */
export interface SingleOptions<G, V, K extends string, D = unknown, Seen = unknown>
  extends CommonOptions<G, V, K, Report<G, V, Seen>> {
  /**
   * Called once for each call of the objective, on this thread, as its score comes in. Write it after the objective,
   * for the type of `details` to be inferred.
   */
  readonly onEvaluation?: (evaluation: NoInfer<Evaluation<V, number, D>>) => void;
  /** Shows how each generation is bred, and who migrates between islands: see `watcher`. */
  readonly watch?: Watcher<NoInfer<G>, NoInfer<V>>;
  /** Lets infeasible members compete on a worsened fitness. `best` is still the best feasible one. */
  readonly penalty?: Penalty;
  /**
   * Says that scores hold only within a round: matches, a person's picks, a level that changes. Every round then
   * scores exactly `populationSize` values, the survivors too, and `best` is the latest round's champion.
   */
  readonly relative?: boolean;
  /** How many of the best different members to keep in `result.top`. Default 1. */
  readonly topCount?: number;
}

/**
 * The options of a run with several objectives, less the objectives.
 * @category Options
 */
export interface ParetoOptions<G, V, K extends string, D = unknown, Seen = unknown>
  extends CommonOptions<G, V, K, ParetoReport<G, V, Seen>> {
  /** Called once for each call of the objective, on this thread, as its score comes in. */
  readonly onEvaluation?: (evaluation: NoInfer<Evaluation<V, readonly number[], D>>) => void;
  /** Shows how each generation is bred, and who migrates between islands: see `watcher`. */
  readonly watch?: Watcher<NoInfer<G>, NoInfer<V>, readonly number[]>;
  /** The direction of each objective. */
  readonly goals: readonly Goal[];
  /** The most members that `front` keeps, of all that were scored. Default: λ. */
  readonly frontSize?: number;
}

/**
 * An objective under the name of its direction.
 * @category Options
 */
export type Direction<O> =
  | {
      /** The objective (g), when a lower score is better. Give this or `maximize`. */
      readonly minimize: O;
      /** Only one direction can be given. */
      readonly maximize?: never;
    }
  | {
      /** The objective (g), when a higher score is better. Give this or `minimize`. */
      readonly maximize: O;
      /** Only one direction can be given. */
      readonly minimize?: never;
    };

/**
 * Several objectives as one function.
 * @category Options
 */
export interface Objectives<O> {
  /** Gives one score for each of the `goals`. */
  readonly objectives: O;
}

/**
 * The options of {@link evolve} with one objective.
 * @category Options
 */
export type EvolveOptions<G, V = G, K extends string = string, D = unknown, Seen = unknown> = SingleOptions<
  G,
  V,
  K,
  D,
  Seen
> &
  Direction<Objective<NoInfer<V>, Score<number, D>>> &
  FailureOptions;

/** Any driver's options, before they are validated. */
export interface AnyOptions
  extends Omit<SingleOptions<unknown, unknown, never>, "stop" | "onGeneration" | "onEvaluation"> {
  readonly onEvaluation?: (evaluation: Evaluation) => void;
  readonly stop?: Stop<never>;
  readonly onGeneration?: (report: never) => void;
  readonly minimize?: unknown;
  readonly maximize?: unknown;
  readonly objectives?: unknown;
  readonly goal?: unknown;
  readonly goals?: unknown;
  readonly frontSize?: number;
}

/**
 * The value of the `islands` option. Make it with {@link islandModel}.
 * @category Islands
 */
export interface IslandModel<Settings = never> {
  /** The number of islands. */
  readonly count: number;
  /** What each island does differently from the run's options. */
  readonly settings: readonly Settings[];
  /** @internal */
  readonly start: (
    options: AnyOptions,
    saved: Saved | undefined,
    circumstances: Circumstances,
  ) => GenerationalMachine;
}

/** Where a run stands among others, and how it is driven. */
export interface Circumstances {
  readonly islandCount?: number;
  /** Which island it is, if it is one. */
  readonly island?: number;
  readonly busySlots?: number;
  /** On an island: the run's, which has validated them already. */
  readonly known?: Known;
  /** Whether the driver can wait for the promise of a callback. */
  readonly isAsync?: boolean;
}
