import type { Score } from "../core/members.js";
import type { Objective } from "../core/objective.js";
import type { AnyResult, ParetoResult, Result } from "../core/results.js";
import { BusyEngine } from "../engine/busy-engine.js";
import { ConcurrentEngine } from "../engine/concurrent-engine.js";
import { RunError } from "../engine/run-error.js";
import {
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInteger,
  checkNumber,
  isObject,
  refuse,
} from "../support/validate.js";
import { MAX_TIMER_MS } from "./alarm.js";
import { Dispatcher, type FailurePolicy } from "./dispatcher.js";
import { driveEpochs, type IslandMachine, type IslandWorkers } from "./epochs.js";
import { type Evaluator, functionEvaluator } from "./evaluator.js";
import type { ByForm, OneObjective } from "./forms.js";
import { Observer } from "./observer.js";
import type { AnyOptions, Direction, Objectives, ParetoOptions, SingleOptions } from "./options.js";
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
export interface AsyncOptions {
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
  /**
   * What to do when an evaluation throws, times out or gives no valid score: `"stop"` with a {@link RunError}
   * (the default), `"retry"` and then stop, or `"rankLast"`, which gives it the worst fitness and an infinite
   * violation.
   */
  readonly onError?: "stop" | "retry" | "rankLast";
  /** Further tries after a failure; each counts as an evaluation. Default 3 with `"retry"`, else 0. */
  readonly retries?: number;
  /** Runs each island's epochs on this pool or queue, whose module exports these same options. */
  readonly islandWorkers?: IslandWorkers;
}

/**
 * The options of {@link evolveAsync} with one objective.
 * @category Options
 */
export type EvolveAsyncOptions<G, V = G, K extends string = string, D = unknown> = SingleOptions<G, V, K, D> &
  Direction<AsyncObjective<NoInfer<V>, Score<number, D>>> &
  AsyncOptions;

const DEFAULT_RETRIES = 3;

function readPolicy({ timeoutMs = Infinity, onError = "stop", retries }: AsyncOptions): FailurePolicy {
  checkChoice("onError", onError, ["stop", "retry", "rankLast"]);
  return {
    timeoutMs: timeoutMs === Infinity ? timeoutMs : checkNumber("timeoutMs", timeoutMs, 1, MAX_TIMER_MS),
    retries: checkInteger("retries", retries ?? (onError === "retry" ? DEFAULT_RETRIES : 0), 0),
    ranksLast: onError === "rankLast",
  };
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
>(
  options: EvolveAsyncOptions<G, V, K, D> & OneObjective<Names>,
): Promise<ByForm<Names, Result<G, V, D>, ParetoResult<G, V, D>>>;
/**
 * Evolves the trade-offs between several objectives that take their time.
 * @category Running
 */
export function evolveAsync<G, V = G, K extends string = string, D = unknown>(
  options: ParetoOptions<G, V, K, D> &
    Objectives<AsyncObjective<NoInfer<V>, Score<readonly number[], D>>> &
    AsyncOptions,
): Promise<ParetoResult<G, V, D>>;
/** The form for one objective. @hidden */
export function evolveAsync<G, V = G, K extends string = string, D = unknown>(
  options: EvolveAsyncOptions<G, V, K, D>,
): Promise<Result<G, V, D>>;
/** Places the error of a faulty call at its option. @hidden */
export function evolveAsync<
  G,
  V = G,
  K extends string = string,
  D = unknown,
  Names extends PropertyKey = never,
>(
  options: ByForm<
    Names,
    EvolveAsyncOptions<G, V, K, D>,
    ParetoOptions<G, V, K, D> &
      Objectives<AsyncObjective<NoInfer<V>, Score<readonly number[], D>>> &
      AsyncOptions
  >,
): Promise<Result<G, V, D>>;
export async function evolveAsync(given: object): Promise<AnyResult> {
  checkDriverOptions("evolveAsync", given, [...OBJECTIVE_OPTIONS, ...ASYNC_OPTIONS]);
  const options = given as AnyOptions & AsyncOptions;
  const { concurrency, signal, islandWorkers } = options;
  const evaluator = evaluatorOf(options);
  const policy = readPolicy(options);
  if (concurrency !== undefined && concurrency !== Infinity) checkInteger("concurrency", concurrency, 1);
  if (signal !== undefined && !signal?.addEventListener) refuse("signal", "an AbortSignal", signal);
  if (islandWorkers !== undefined) {
    if (!islandWorkers?.runEpoch) refuse("islandWorkers", "a pool or a queue", islandWorkers);
    if (!options.islands) throw new TypeError("islandWorkers needs the islands option.");
  }
  const keepBusy = checkBoolean("keepBusy", options.keepBusy ?? false);
  const busySlots = keepBusy ? await countBusySlots(options, evaluator) : 0;
  const observer = options.onEvaluation && new Observer(checkFunction("onEvaluation", options.onEvaluation));
  const { machine, autosaver } = startRun<BusyEngine | ConcurrentEngine>(
    { ...options, onEvaluation: observer?.observe },
    keepBusy ? BusyEngine : ConcurrentEngine,
    {
      busySlots,
      isAsync: true,
    },
  );

  try {
    if (islandWorkers) {
      const epochPolicy = { ...policy, timeoutMs: policy.timeoutMs === Infinity ? null : policy.timeoutMs };
      await driveEpochs(machine as IslandMachine, islandWorkers, epochPolicy, signal, autosaver);
    } else {
      const watch = keepBusy ? undefined : idleWorkerNotice(machine, evaluator, concurrency);
      await new Dispatcher(machine, evaluator, {
        ...policy,
        concurrency,
        signal,
        autosaver,
        keepBusy,
        watch,
      }).run();
    }
    if (!signal?.aborted) await observer?.finish();
  } catch (error) {
    autosaver?.saveQuietly();
    throw error;
  }
  autosaver?.save();
  if (machine.hasResult) return machine.result();
  signal?.throwIfAborted();
  throw new RunError(machine, new Error(`No call of the objective succeeded. ${machine.failures?.first}`));
}
