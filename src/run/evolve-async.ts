import type { Score } from "../core/members.js";
import type { Objective } from "../core/objective.js";
import type { Initial } from "../core/operators.js";
import type { AnyResult, ParetoResult, Result } from "../core/results.js";
import { BreedingEngine, BusyBreedingEngine } from "../engine/breeding-engines.js";
import { BusyEngine } from "../engine/busy-engine.js";
import { ConcurrentEngine } from "../engine/concurrent-engine.js";
import { RunError } from "../engine/run-error.js";
import {
  checkBoolean,
  checkFunction,
  checkInteger,
  checkNumber,
  isObject,
  refuse,
} from "../support/validate.js";
import { MAX_TIMER_MS } from "./alarm.js";
import { endWith } from "./autosave.js";
import { type Breed, breedEvaluator, optionsForBreed } from "./breed.js";
import { Dispatcher, type DispatchSettings } from "./dispatcher.js";
import { driveEpochs, type IslandMachine, type IslandWorkers } from "./epochs.js";
import { type Evaluator, functionEvaluator } from "./evaluator.js";
import { type FailureOptions, readFailurePolicy } from "./failure-policy.js";
import type { ByForm, OneObjective } from "./forms.js";
import type { KnownScore } from "./known.js";
import { Observer } from "./observer.js";
import type { AnyOptions, Direction, Objectives, ParetoOptions, SingleOptions } from "./options.js";
import { followLog } from "./recall.js";
import { countBusySlots, idleWorkerNotice } from "./slots.js";
import { ASYNC_OPTIONS, checkDriverOptions, OBJECTIVE_OPTIONS, objectiveOf, startRun } from "./start.js";

/**
 * An objective that may take its time: a function that returns a score or a promise of one, or an
 * {@link Evaluator}.
 * @category Options
 */
export type AsyncObjective<V, S = Score> = Objective<V, S | PromiseLike<S>> | Evaluator<V, S>;

/**
 * What {@link evolveAsync} takes beyond the options of {@link evolve}. Only `keepBusy` changes the result of a run
 * in which no evaluation fails.
 * @category Options
 */
export interface AsyncOptions extends FailureOptions {
  /** The most calls in flight at once. Default 8 for a function; a pool or a queue sets its own. */
  readonly concurrency?: number;
  /**
   * Gives a slot that comes free a new child at once, bred from the scores that have come, so that no worker waits
   * for the slowest call of a generation. The result then depends on the order in which scores arrive, and a seed
   * does not repeat it. It cannot go with `islands` or `rescore`. Default false.
   */
  readonly keepBusy?: boolean;
  /** An evaluation that takes longer has failed, and its `signal` aborts. */
  readonly timeoutMs?: number;
  /** Aborting ends the run with the best so far, or rejects with the reason if nothing has been scored. */
  readonly signal?: AbortSignal;
  /** Runs each island's epochs on this pool or queue, whose module exports these same options. */
  readonly islandWorkers?: IslandWorkers;
}

/**
 * The `breed` option of {@link evolveAsync}.
 * @category Options
 */
export interface BreedOption<V, F = number, D = unknown> {
  /**
   * Makes each child, in place of the crossover and the mutation, and may take its time, as a call to a language
   * model does. `concurrency`, `timeoutMs` and `onError` hold for its calls too. With no `stop`, the run ends after
   * 300 evaluations. Write it after the objective, for the type of `details` to be inferred.
   */
  readonly breed?: Breed<V, F, D>;
}

/**
 * Options with `breed` and no encoding. The values are any plain data, of the type that `initial` or `known` has.
 * @category Options
 */
export type WithoutEncoding<Options, V> = Omit<Options, "encoding" | "initial" | "known"> & {
  /** None is needed. */
  readonly encoding?: undefined;
  /** The values to start from. One is enough. */
  readonly initial?: Initial<V>;
  /** Values whose scores you already have. */
  readonly known?: readonly KnownScore<V>[];
};

/**
 * The options of {@link evolveAsync} with one objective.
 * @category Options
 */
export type EvolveAsyncOptions<
  G,
  V = G,
  K extends string = string,
  D = unknown,
  Seen = unknown,
> = SingleOptions<G, V, K, D, Seen> &
  Direction<AsyncObjective<NoInfer<V>, Score<number, D>>> &
  AsyncOptions &
  BreedOption<NoInfer<V>, number, NoInfer<Seen>>;

function readAsyncOptions(options: AnyOptions & AsyncOptions): DispatchSettings {
  const { concurrency, signal, islandWorkers, timeoutMs = Infinity } = options;
  if (timeoutMs !== Infinity) checkNumber("timeoutMs", timeoutMs, 1, MAX_TIMER_MS);
  if (concurrency !== undefined && concurrency !== Infinity) checkInteger("concurrency", concurrency, 1);
  if (signal !== undefined && !signal?.addEventListener) refuse("signal", "an AbortSignal", signal);
  if (islandWorkers !== undefined) {
    if (!islandWorkers?.runEpoch) refuse("islandWorkers", "a pool or a queue", islandWorkers);
    if (!options.islands) throw new TypeError("islandWorkers needs the islands option.");
  }
  const keepBusy = checkBoolean("keepBusy", options.keepBusy ?? false);
  return { ...readFailurePolicy(options), timeoutMs, concurrency, signal, keepBusy };
}

export function evaluatorOf(options: AnyOptions): Evaluator<unknown, unknown> {
  const { name, objective } = objectiveOf(options);
  if (typeof objective === "function") return functionEvaluator(objective as Objective<unknown, unknown>);
  if (isObject(objective) && typeof objective.evaluate === "function")
    return objective as unknown as Evaluator;
  return refuse(name, "a function, a batch objective, a pool or a queue", objective);
}

/**
 * Runs a genetic algorithm whose scores come from promises, threads or other machines. It gives the same result
 * as {@link evolve} from the same seed, in whatever order they arrive, and it yields to the event loop as it goes.
 *
 * @example
 * ```ts
 * const { best } = await evolveAsync({
 *   encoding: reals(2, { min: -5, max: 5 }),
 *   minimize: async (x) => Math.hypot(...x),
 *   concurrency: 4,
 *   signal: AbortSignal.timeout(60_000),
 *   stop: { evaluations: 500 },
 * });
 * ```
 * @throws {@link RunError} when an evaluation fails, unless `onError` says otherwise.
 * @category Running
 */
export function evolveAsync<
  G,
  V = G,
  K extends string = string,
  D = unknown,
  Names extends PropertyKey = never,
  Seen = D,
>(
  options: EvolveAsyncOptions<G, V, K, D, Seen> & OneObjective<Names>,
): Promise<ByForm<Names, Result<G, V, D>, ParetoResult<G, V, D>>>;
/**
 * Evolves the trade-offs between several objectives that take their time.
 * @category Running
 */
export function evolveAsync<G, V = G, K extends string = string, D = unknown, Seen = D>(
  options: ParetoOptions<G, V, K, D, Seen> &
    Objectives<AsyncObjective<NoInfer<V>, Score<readonly number[], D>>> &
    AsyncOptions &
    BreedOption<NoInfer<V>, readonly number[], NoInfer<Seen>>,
): Promise<ParetoResult<G, V, D>>;
/** The form for one objective. @hidden */
export function evolveAsync<G, V = G, K extends string = string, D = unknown, Seen = D>(
  options: EvolveAsyncOptions<G, V, K, D, Seen>,
): Promise<Result<G, V, D>>;
/**
 * Evolves any plain data, such as prompts or programs, with a `breed` of your own and no encoding.
 *
 * @example
 * ```ts
 * const { best } = await evolveAsync({
 *   initial: ["a"],
 *   maximize: async (text) => new Set(text).size - text.length / 2,
 *   breed: async ([parent], { random }) => parent.value + random.pick("abcdef"),
 *   stop: { evaluations: 30 },
 * });
 * ```
 * @category Running
 */
export function evolveAsync<V, D = unknown, Seen = D>(
  options: WithoutEncoding<SingleOptions<NoInfer<V>, NoInfer<V>, string, D, Seen>, V> &
    Direction<AsyncObjective<V, Score<number, D>>> &
    AsyncOptions &
    Required<BreedOption<NoInfer<V>, number, NoInfer<Seen>>>,
): Promise<Result<V, V, D>>;
/** The same with several objectives. @hidden */
export function evolveAsync<V, D = unknown, Seen = D>(
  options: WithoutEncoding<ParetoOptions<NoInfer<V>, NoInfer<V>, string, D, Seen>, V> &
    Objectives<AsyncObjective<V, Score<readonly number[], D>>> &
    AsyncOptions &
    Required<BreedOption<NoInfer<V>, readonly number[], NoInfer<Seen>>>,
): Promise<ParetoResult<V, V, D>>;
/** Places the error of a faulty call at its option. @hidden */
export function evolveAsync<
  G,
  V = G,
  K extends string = string,
  D = unknown,
  Names extends PropertyKey = never,
  Seen = D,
>(
  options: "breed" extends ("encoding" extends Names ? never : Names)
    ? ByForm<
        Names,
        WithoutEncoding<SingleOptions<NoInfer<V>, NoInfer<V>, string, D, Seen>, V> &
          Direction<AsyncObjective<V, Score<number, D>>> &
          AsyncOptions &
          Required<BreedOption<NoInfer<V>, number, NoInfer<Seen>>>,
        WithoutEncoding<ParetoOptions<NoInfer<V>, NoInfer<V>, string, D, Seen>, V> &
          Objectives<AsyncObjective<V, Score<readonly number[], D>>> &
          AsyncOptions &
          Required<BreedOption<NoInfer<V>, readonly number[], NoInfer<Seen>>>
      >
    : ByForm<
        Names,
        EvolveAsyncOptions<G, V, K, D, Seen>,
        ParetoOptions<G, V, K, D, Seen> &
          Objectives<AsyncObjective<NoInfer<V>, Score<readonly number[], D>>> &
          AsyncOptions &
          BreedOption<NoInfer<V>, readonly number[], NoInfer<Seen>>
      >,
): Promise<Result<G, V, D>>;
export async function evolveAsync(given: object): Promise<AnyResult> {
  checkDriverOptions("evolveAsync", given, [...OBJECTIVE_OPTIONS, ...ASYNC_OPTIONS]);
  const { breed } = given as BreedOption<unknown>;
  const options: AnyOptions & AsyncOptions =
    breed === undefined ? (given as AnyOptions) : optionsForBreed(given as AnyOptions);
  const { signal, islandWorkers } = options;
  const evaluator = evaluatorOf(options);
  const breeder = breed === undefined ? undefined : breedEvaluator(breed, options);
  const settings = readAsyncOptions(options);
  const { keepBusy, concurrency } = settings;
  const busySlots = keepBusy ? await countBusySlots(options, evaluator) : 0;
  const observer = options.onEvaluation && new Observer(checkFunction("onEvaluation", options.onEvaluation));
  const [Generational, Busy] = breeder
    ? [BreedingEngine, BusyBreedingEngine]
    : [ConcurrentEngine, BusyEngine];
  const { machine, autosaver } = startRun<BusyEngine | ConcurrentEngine>(
    { ...options, onEvaluation: observer?.observe },
    keepBusy ? Busy : Generational,
    { busySlots, isAsync: true },
  );

  try {
    if (autosaver && machine instanceof BusyEngine) followLog(machine, autosaver, given as AnyOptions);
    if (islandWorkers) {
      const { timeoutMs, retries, ranksLast } = settings;
      const policy = { retries, ranksLast, timeoutMs: timeoutMs === Infinity ? null : timeoutMs };
      await driveEpochs(machine as IslandMachine, islandWorkers, policy, signal, autosaver);
    } else {
      await new Dispatcher(machine, evaluator, {
        ...settings,
        // `breed` shares the slots of a function. A pool or a queue has its own.
        concurrency:
          concurrency ??
          (breeder && typeof objectiveOf(options).objective === "function"
            ? evaluator.concurrency
            : undefined),
        autosaver,
        breeding: breeder && { calls: (machine as BreedingEngine).matings, evaluator: breeder },
        watch: keepBusy ? undefined : idleWorkerNotice(machine, evaluator, concurrency),
      }).run();
    }
    if (!signal?.aborted) await observer?.finish();
  } catch (error) {
    throw endWith(error, machine, autosaver);
  }
  autosaver?.save();
  if (machine.hasResult) return machine.result();
  signal?.throwIfAborted();
  throw new RunError(machine, new Error(`No call of the objective succeeded. ${machine.failures?.first}`));
}
