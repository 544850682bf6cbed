import type { EvaluationContext } from "../core/objective.js";
import type { EpochJob, IslandWorkers } from "../run/epochs.js";
import type { EvaluationLimits, Evaluator } from "../run/evaluator.js";
import { toErrorData } from "../support/error-data.js";
import { checkInteger, checkNumber, checkOptions, messageOf } from "../support/validate.js";
import { Batches } from "./batches.js";
import type { Platform } from "./platform.js";
import { checkPortable } from "./portable.js";
import type { Epoch, Parcel } from "./protocol.js";
import { ThreadPool } from "./thread-pool.js";

const MAX_THREADS = 1024;

/**
 * Options of `workerPool` and `webWorkerPool`.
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
  /**
   * How long a thread may take to load the objective's module before the run fails. It may be `Infinity`. Default:
   * 20 seconds more than the run's `timeoutMs` or `stop.seconds`, and no limit if the run has neither.
   */
  readonly loadTimeoutMs?: number;
}

/**
 * The second argument of an objective that runs in a {@link WorkerPool}.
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
  /**
   * Ends the threads, and fails any run that still uses them. An idle pool lets the process exit without it,
   * except for web workers on Deno. It waits at most a second for a thread that is in a blocking system call.
   */
  close(): Promise<void>;
}

/** `owner` is the public function that errors name. */
export function createPool(
  owner: string,
  platform: Platform,
  options: WorkerPoolOptions,
  cores: number,
): WorkerPool {
  checkOptions(owner, options, ["threads", "data", "loadTimeoutMs"]);
  const { threads = cores, data, loadTimeoutMs } = options;
  checkInteger(`${owner}: threads`, threads, 1, MAX_THREADS);
  if (loadTimeoutMs !== Infinity) checkNumber(`${owner}: loadTimeoutMs`, loadTimeoutMs ?? 1, 1);
  const pool = new ThreadPool(platform, snapshot(owner, data), threads, loadTimeoutMs);
  const batches = new Batches(pool, threads);
  return {
    concurrency: 2 * threads,
    slots: () => threads,
    batchSize: (waiting, inFlight) => batches.pace.batchSize(waiting, threads - inFlight),
    evaluate: (trials, limits) => batches.score(trials, limits),
    runEpoch: (job, signal, run) =>
      runEpochOn(pool, job, { ...run, timeoutMs: job.timeoutMs ?? Infinity, signal }),
    close: () => pool.close(),
  };
}

/** A thread that starts late must get the same data as the first, whatever the caller has done with it since. */
function snapshot(owner: string, data: unknown): Parcel {
  try {
    return structuredClone({ content: data, buffers: checkPortable(data) });
  } catch (cause) {
    throw new TypeError(`${owner}: data cannot be sent to a thread: ${messageOf(cause)}`, { cause });
  }
}

/** An epoch that loses its thread is run again. It takes the same course, and the guilty call then just fails. */
async function runEpochOn(pool: ThreadPool, job: EpochJob, limits: EvaluationLimits): Promise<unknown> {
  for (let casualties: Epoch["casualties"] = []; ; ) {
    const delivery = await pool.run({ kind: "epoch", job, casualties }, limits);
    if ("reply" in delivery) return delivery.reply;
    if (delivery.id === undefined) throw delivery.error;
    casualties = [...casualties, { id: delivery.id, error: toErrorData(delivery.error) }];
  }
}
