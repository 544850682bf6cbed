import type { Score } from "../core/members.js";
import type { Objective } from "../core/objective.js";
import { MAX_TIMER_MS } from "../run/alarm.js";
import type { Evaluator } from "../run/evaluator.js";
import type { AsyncObjective } from "../run/evolve-async.js";
import type { AnyOptions } from "../run/options.js";
import { objectiveOf } from "../run/start.js";
import { checkInteger, isObject, refuse } from "../support/validate.js";
import { Consumer } from "./consumer.js";
import { interruptibleEvaluator } from "./interrupt.js";
import { type ClusterOptions, Link } from "./link.js";

/**
 * Options of {@link clusterWorker}. Give exactly one of `objective` and `options`.
 * @category Cluster
 */
export interface ClusterWorkerOptions<V = unknown> extends ClusterOptions {
  /** Scores the values that runs send: a function, a batch objective, or a `workerPool` to use every core. */
  readonly objective?: AsyncObjective<V, Score | Score<readonly number[]>>;
  /** The run's own options, objective included. The worker can then run islands too, for `islandWorkers`. */
  readonly options?: object;
  /** How many jobs to do at once. Default 1 for a function. For a pool, its threads are the default and the most. */
  readonly concurrency?: number;
  /**
   * How long this worker may be silent before it counts as dead and its jobs go to others. It does not limit
   * an evaluation, even one that blocks the thread. Default 10,000.
   */
  readonly lockMs?: number;
}

/**
 * The worker's end of a queue. It keeps its process alive until it is closed.
 * @category Cluster
 */
export interface ClusterWorker {
  /** Takes no more jobs, finishes those in hand, and disconnects. A pool that it was given stays open. */
  close(): Promise<void>;
}

const DEFAULT_LOCK_MS = 10_000;
const LEAST_LOCK_MS = 100;

/**
 * Does the jobs of every {@link clusterQueue} of the same name. Start any number, on any machines, before a run
 * or during it. The objective's code lives here: only data crosses the queue.
 *
 * @example
 * ```ts
 * function serve(connection: string) {
 *   const worker = clusterWorker("sphere", {
 *     connection,
 *     objective: (x: readonly number[]) => x.reduce((sum, xi) => sum + xi * xi, 0),
 *   });
 *   process.once("SIGTERM", () => worker.close());
 * }
 * ```
 * @category Cluster
 */
export function clusterWorker<V>(name: string, settings: ClusterWorkerOptions<V>): ClusterWorker {
  const link = new Link("clusterWorker", name, settings, ["objective", "options", "concurrency", "lockMs"]);
  const { options, lockMs = DEFAULT_LOCK_MS } = settings;
  if ((options === undefined) === (settings.objective === undefined)) {
    throw new TypeError("clusterWorker needs exactly one of objective and options.");
  }
  if (options !== undefined && !isObject(options))
    refuse("clusterWorker: options", "a run's options", options);
  const { name: role, objective } = options
    ? objectiveOf(options as object as AnyOptions)
    : { name: "objective", objective: settings.objective };
  const evaluator = readEvaluator(role, objective);
  // A job that waited here for a thread could have been started by another worker.
  const slots = evaluator.slots?.() || undefined;
  const { concurrency = slots ?? (typeof objective === "function" ? 1 : evaluator.concurrency) } = settings;
  const consumer = new Consumer(
    link,
    { evaluator, options: options && { ...options, [role]: evaluator } },
    Math.min(checkInteger("clusterWorker: concurrency", concurrency, 1), slots ?? Infinity),
    checkInteger("clusterWorker: lockMs", lockMs, LEAST_LOCK_MS, MAX_TIMER_MS),
  );
  return { close: () => consumer.close() };
}

function readEvaluator(role: string, objective: unknown): Evaluator<unknown, unknown> {
  if (typeof objective === "function")
    return interruptibleEvaluator(objective as Objective<unknown, unknown>);
  if (isObject(objective) && typeof objective.evaluate === "function")
    return objective as unknown as Evaluator;
  return refuse(`clusterWorker: ${role}`, "a function, a batch objective or a pool", objective);
}
