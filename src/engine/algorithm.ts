import type { Identity, Settings } from "../checkpoint/format.js";
import type { Checkpoint } from "../core/checkpoint.js";
import type { Context } from "../core/context.js";
import type { Criterion } from "../core/criterion.js";
import type { AnyEncoding } from "../core/encoding.js";
import type { Noise, RawScore, Scored } from "../core/members.js";
import type { Evaluation } from "../core/objective.js";
import type { Mutation, Penalty } from "../core/operators.js";
import type { AnyReport, AnyResult, StopReason } from "../core/results.js";
import type { Operators, RunStrategy } from "../core/strategy.js";
import type { Watch } from "../core/witness.js";
import type { Seed } from "../random/random.js";
import type { Trial } from "./trial.js";

/** A run after a complete generation, as stop rules and reports see it. */
export interface RunView {
  readonly algorithm: Algorithm;
  readonly generation: number;
  readonly evaluations: number;
  readonly seconds: number;
  readonly stagnation: number;
  readonly stopReason: StopReason;
  readonly population: readonly Scored[];
  readonly leaders: readonly Scored[];
  readonly noise: Noise | undefined;
  readonly memory: Context["memory"];
  readonly checkpoint: () => Checkpoint;
}

/** ct, resolved. A limit that was not given is Infinity. */
export interface StopRules {
  readonly generations: number;
  readonly evaluations: number;
  readonly seconds: number;
  /** The least gain that resets the stagnation count. */
  readonly tolerance: number;
  /** No rule is sure to fire, so the run must watch for having nothing left to try. */
  readonly openEnded: boolean;
  /** Some rule can be met by generations that make no call of the objective. */
  readonly watchesPopulation: boolean;
  /** `stop.converged` is set, and no limit stands behind it. */
  readonly awaitsConvergence: boolean;
  readonly target: number | undefined;
  /** Judges a complete generation by the rules that look at its members. */
  readonly checkProgress?: (run: RunView) => StopReason;
  /** The user's own rule, which comes next. */
  readonly when?: (report: AnyReport) => unknown;
  /** Then the limits. */
  readonly checkLimits?: (run: RunView) => StopReason;
}

/** The `known` option, validated: scores that were paid for before the run. */
export interface Known {
  /** One for each genome, best first, with no penalty applied. */
  readonly members: readonly Scored[];
  /** By key. */
  readonly scores: ReadonlyMap<number, RawScore>;
  readonly counts: NonNullable<AnyResult["known"]>;
  /** Tells a resumed run whether these are the ones that it has taken in already. */
  readonly digest: number;
}

/** The 10-tuple and its companions: validated, with every default filled in. It holds no state. */
export interface Algorithm {
  readonly seed: Seed;
  readonly identity: Identity;
  readonly settings: Settings;

  /** P0: the genome that the user gave for this place in the initial population, if any. */
  readonly initial: (index: number, context: Context) => { readonly genome: unknown } | undefined;
  /** The {@link Context.origins} of the whole genome. */
  readonly originsIn?: (context: Context) => Context["origins"];
  /** How many genomes were given outright. All are scored, even if the population cannot hold them. */
  readonly startCount: number;
  /** How many members the first generation makes and scores, beside the known ones, for a population of this size. */
  readonly founderCount: (populationSize: number) => number;
  readonly known: Known | undefined;
  /** λ and the number of children for a generation, given what the strategy would like. */
  readonly populationSize: (generation: number, preferred: number) => number;
  readonly childCount: (populationSize: number, preferred: Operators["childCount"]) => number;
  /** l. */
  readonly encoding: AnyEncoding;
  /** fsel, fprod, fmut, fext and fred. */
  readonly strategy: RunStrategy;
  /** Names the strategy, its revision and whatever shapes its state. */
  readonly strategyKey: string;
  /** How the scores of g compare. */
  readonly criterion: Criterion;
  /** ct. */
  readonly stop: StopRules;
  readonly endsWhenStalled: boolean;
  /** How many populations share the limit on evaluations. */
  readonly islandCount: number;

  /** Repairs, then local search: applied in turn to every new genome. */
  readonly refinements: readonly Mutation<unknown>[];
  readonly violation: ((value: unknown) => number) | undefined;
  readonly penalty: Penalty | undefined;
  readonly rebreed: number;
  readonly distinct: boolean;
  /** After this many copies in a row, the operators are taken to have nothing new to give. */
  readonly maxCopies: number;
  /** Whether anything reads the members' fingerprints. */
  readonly needsKeys: boolean;
  readonly keyOf: (genome: unknown) => number;
  /** Whether `keyOf` is a `RunningKey`, whose keys differ from the usual ones. */
  readonly hasRunningKeys: boolean;
  /** Whether the run remembers what it has scored, and turns copies of that away. */
  readonly avoidsRepeats: boolean;
  readonly cacheSize: number;
  readonly samples: number;
  readonly rescore: boolean;
  readonly hasOwnOperators: boolean;
  readonly history: boolean;
  readonly onGeneration: ((report: AnyReport) => unknown) | undefined;
  readonly onEvaluation: ((evaluation: Evaluation, trial: Trial) => void) | undefined;
  readonly watch: Watch | undefined;
  /** Tells the user that the run may not be doing what they meant. Each topic is raised once. */
  readonly warn: (topic: string, message: string) => void;
  /** Whether the driver can wait for the promise of a callback. */
  readonly isAsync: boolean;
}
