import type { Context, ReductionContext } from "./context.js";
import type { Criterion } from "./criterion.js";
import type { AnyEncoding } from "./encoding.js";
import type { Goal, Noise, Scored } from "./members.js";
import type {
  Crossover,
  CrossoverTraits,
  Extension,
  Mutation,
  PlainScaling,
  Rate,
  Reduction,
  Selection,
} from "./operators.js";

/**
 * Raise this whenever the state of any strategy changes its shape or meaning. A checkpoint of another revision still
 * opens whole, and its strategy starts afresh from the saved population and best.
 */
export const MEMORY_REVISION = 1;

/**
 * A way to fill the 10-tuple's slots, made for one problem. Whatever it learns goes in its `State`: plain data
 * (typed arrays, maps and sets too) that the run keeps and checkpoints.
 */
export interface Strategy<State extends object = object> {
  /** Begins a search from the scored population at hand. A strategy that learns nothing leaves it out. */
  start?(context: StrategyContext): State;
  /** The slots for the next generation. A resumed run asks again, so it changes nothing and draws nothing. */
  operators(state: State, context: StrategyContext): Operators;
  /** Follows each generation. `children` is empty when nothing new could be bred. */
  update?(state: State, children: readonly Scored[], context: StrategyContext): void;
  /** Whether it has nothing more to give. A plan then hands over, and a run with no `stop` ends. */
  hasStalled?(state: State, context: StrategyContext): boolean;
}

/** The strategy of a whole run: the classic GA, a preset, or a plan of several strategies. */
export interface RunStrategy<State extends object = object> extends Strategy<State> {
  readonly name: string;
  /** The size of the initial population, unless the user named one. */
  readonly founders: number;
  /** The run remembers the genomes that it has scored and turns their copies away, unless scores may vary. */
  readonly avoidsRepeats?: boolean;
  /** λ follows the clock, so a checkpoint is no more tied to it than to a `populationSize` function. */
  readonly sizesByClock?: boolean;
}

/** The slots that may differ from one generation to the next. */
export interface Operators {
  /** What a result calls the strategy that bred these children. */
  readonly name: string;
  /**
   * λ, and how many children to breed. Sizes that the user named go first, and a named λ has as many children
   * unless this is a function. The context has the sizes in force.
   */
  readonly populationSize: number;
  readonly childCount: number | ((populationSize: number) => number);
  /**
   * Members that join the children unchanged, ahead of them, to be scored anew. Such a generation is a round of a
   * game, so it is always filled, with copies if need be.
   */
  readonly survivors?: readonly Scored[];
  /** fsel. */
  readonly selection: (
    population: readonly Scored[],
    count: number,
    context: StrategyContext,
  ) => ArrayLike<number>;
  /** fprod. Absent: each child begins as a copy of one parent. */
  readonly crossover?: CrossoverTraits &
    ((parents: readonly Scored[], context: StrategyContext) => readonly unknown[]);
  /** Default 1. */
  readonly crossoverRate?: Rate;
  /** fmut. */
  readonly mutation?: Mutation<unknown>;
  /** Default 1. */
  readonly mutationRate?: Rate;
  /** fext. Default: the parents, then the children. */
  readonly extension?: Extension;
  /** fred. It returns exactly `count` members of the pool. */
  readonly reduction: Pick<Reduction, "ranks"> &
    ((pool: readonly Scored[], count: number, context: StrategyContext) => readonly Scored[]);
  /** With several objectives: gives the pool its `fitness` before the reduction, in place of the criterion. */
  readonly rank?: Criterion["rank"];
  /** After this many copies in a row, the generation goes on with the children that it has. */
  readonly maxCopies?: number;
  /** Under `keepBusy`, a child that comes back in another stage than it was bred in counts only toward the best. */
  readonly stage?: number;
  /** It learns from a child of any stage, or a late founder, as from its own. */
  readonly takesAnyChild?: boolean;
}

/** What the run tells a strategy. Each run has one, whose fields change as generations pass. */
export interface StrategyContext extends ReductionContext {
  readonly population: readonly Scored[];
  /** Children to breed in this generation. */
  readonly childCount: number;
  /** The best member so far, which need not be in the population; or the front. */
  readonly leaders: readonly Scored[];
  /** The scores paid for so far. A budget counts scores, each of which takes `samples` evaluations. */
  readonly budgetUsed: number;
  /** About how many more scores the limits on evaluations, generations and seconds allow; or Infinity. */
  readonly budgetLeft: () => number;
  /** In `update`: the children that were turned away because the run had scored them before, with those scores. */
  readonly repeats: readonly Scored[];
  /** With `rescore`: the variance of one evaluation, once members have been scored again. */
  readonly noise: Noise | undefined;
  /** Attaches plain data to the child being bred. It is the child's `note` in `update`, and is gone after that. */
  readonly note: (data: unknown) => void;
}

/** All that a strategy may know before the run begins. */
export interface Problem {
  readonly encoding: AnyEncoding;
  /** One for each objective. */
  readonly goals: readonly Goal[];
  /** Whether scores are lists, and the result a front. */
  readonly hasFront: boolean;
  /** The user's `move`, from the options or the encoding. No built-in move or crossover may join them. */
  readonly moves: readonly Mutation<unknown>[] | undefined;
  /** The operators that the user named, validated. */
  readonly named: NamedOperators;
  /** The scores that the first `stop` allowed, as far as they can be known beforehand; or Infinity. */
  readonly budget: number;
  /** The user gave no `stop`, so `budget` is only a cap, and the run ends when the strategy has stalled. */
  readonly endsWhenStalled: boolean;
  /** The user's λ (its first, if it varies) and children a generation. Whatever is named is in force. */
  readonly populationSize: number | undefined;
  readonly childCount: number | undefined;
  /** The λ of the classic GA, for a strategy with no better idea. */
  readonly classicSize: number;
  /** Fewer children than this would idle workers, or short-change someone who counts in generations. */
  readonly leastChildren: number;
  /** What the run does to each child after it is bred, if it has a `repair`. */
  readonly repair: Mutation<unknown> | undefined;
  /** A genome's score cannot vary, so the run need pay for it only once. */
  readonly scoresHold: boolean;
  /** Evaluations that each child costs. */
  readonly samples: number;
  /** `rescore`: every member is scored again in each generation, so a large population is dear. */
  readonly isNoisy: boolean;
  /**
   * How many children may still be out while the next is bred: 0 if every generation is scored before the next.
   * Otherwise a generation's children are those whose scores came next. They may have been bred long before.
   */
  readonly inFlight: number;
  /** The genomes given as `initial`, then the best of `known`. All have scores first, and the best are founders. */
  readonly starts: readonly unknown[];
  /** The members given as `known`, best first; of very many, the best and a sample. They cost no budget. */
  readonly known: readonly Scored[];
  /** A fresh start: at random, or by the user's moves from their `initial` if they gave both. */
  readonly draw: (context: Context) => unknown;
  /** Tells the user that the run may not be doing what they meant. Each topic is raised once. */
  readonly warn: (topic: string, message: string) => void;
}

export interface NamedOperators {
  readonly selection?: Selection;
  readonly crossover?: Crossover<unknown>;
  readonly crossoverRate?: Rate;
  readonly mutation?: Mutation<unknown>;
  readonly mutationRate?: Rate;
  readonly extension?: Extension;
  readonly reduction?: Reduction;
  readonly scaling?: readonly PlainScaling[];
}
