import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import type { EvaluationContext } from "../core/objective.js";
import type { EpochJob, IslandWorkers } from "../run/epochs.js";
import type { Evaluator } from "../run/evaluator.js";
import { toErrorData } from "../support/error-data.js";
import { checkInteger, checkOptions, messageOf, refuse } from "../support/validate.js";
import { Batches } from "./batches.js";
import { Crew } from "./crew.js";
import { checkPortable } from "./portable.js";
import type { Epoch } from "./protocol.js";

const MAX_THREADS = 1024;

/**
 * Options of {@link workerPool}.
 * @category Threads
 */
export interface WorkerPoolOptions {
  /** The most threads that run at once. Default: one for each core. */
  readonly threads?: number;
  /**
   * Plain data that is copied once to each thread, where the objective reads it as `context.data`. The memory of
   * a `SharedArrayBuffer` is shared, not copied.
   */
  readonly data?: unknown;
}

/**
 * The second argument of an objective that runs in a {@link workerPool}.
 * @category Threads
 */
export interface WorkerContext<Data = unknown> extends EvaluationContext {
  /** This thread's copy of the pool's `data`. Do not change it. */
  readonly data: Data;
}

/**
 * Threads for `evolveAsync`, to give as `minimize`, `maximize`, `objectives` or `islandWorkers`. Several runs
 * can share them, in turn or at once.
 * @category Threads
 */
export interface WorkerPool extends Evaluator<unknown, never>, IslandWorkers {
  /** How many batches a run keeps in flight: two a thread, so that one is always waiting. */
  readonly concurrency: number;
  /** Ends the threads, and fails any run that still uses them. An idle pool lets the process exit without it. */
  close(): Promise<void>;
}

/**
 * Runs an objective on worker threads, with the same result as on one. The objective is the default export of
 * `module`: a URL or a path of JavaScript or, with tsx installed, of TypeScript. For `islandWorkers` the default
 * export is the run's options, or a function from `data` to them.
 *
 * Threads start when a run needs them. One that dies or passes `timeoutMs` is replaced, and only the evaluation
 * that it was in fails.
 *
 * @example
 * ```ts
 * // Usually a file: new URL("./objective.js", import.meta.url).
 * const sphere = new URL("data:text/javascript,export default (x) => Math.hypot(...x)");
 * const pool = workerPool(sphere, { threads: 2 });
 * const { best } = await evolveAsync({
 *   encoding: reals(5, { min: -5, max: 5 }),
 *   minimize: pool,
 *   stop: { evaluations: 2000 },
 * });
 * await pool.close();
 * ```
 * @category Threads
 */
export function workerPool(module: URL | string, options: WorkerPoolOptions = {}): WorkerPool {
  const url = toUrl(module);
  checkOptions("workerPool", options, ["threads", "data"]);
  const { threads = availableParallelism(), data } = options;
  checkInteger("workerPool: threads", threads, 1, MAX_THREADS);
  const crew = new Crew({ module: url, data: snapshot(data) }, threads);
  const batches = new Batches(crew, threads);
  return {
    concurrency: 2 * threads,
    batchSize: (waiting, inFlight) => batches.pace.batchSize(waiting, threads - inFlight),
    evaluate: (trials, limits) => batches.score(trials, limits),
    runEpoch: (job, signal) => runEpochOn(crew, job, signal),
    close: () => crew.close(),
  };
}

function toUrl(module: unknown): string {
  if (module instanceof URL) return module.href;
  if (typeof module !== "string" || module === "") {
    refuse(
      "workerPool: the module",
      "the URL or path of a file whose default export is the objective",
      module,
    );
  }
  return /^(file|data):/.test(module) ? module : pathToFileURL(module).href;
}

/** A thread that starts late must get the same data as the first, whatever the caller has done with it since. */
function snapshot(data: unknown): unknown {
  try {
    checkPortable(data);
    return structuredClone(data);
  } catch (cause) {
    throw new TypeError(`workerPool: data cannot be sent to a thread: ${messageOf(cause)}`, { cause });
  }
}

/** An epoch that loses its thread is run again. It takes the same course, and the guilty call then just fails. */
async function runEpochOn(crew: Crew, job: EpochJob, signal: AbortSignal): Promise<unknown> {
  const limits = { timeoutMs: job.timeoutMs ?? Infinity, signal };
  for (let casualties: Epoch["casualties"] = []; ; ) {
    const delivery = await crew.run("runEpoch", { job, casualties }, limits);
    if ("reply" in delivery) return delivery.reply;
    casualties = [...casualties, { id: delivery.id, error: toErrorData(delivery.error) }];
  }
}
