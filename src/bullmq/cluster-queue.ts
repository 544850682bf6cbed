import type { IslandWorkers } from "../run/epochs.js";
import type { Evaluator } from "../run/evaluator.js";
import { Pace } from "../run/pace.js";
import { checkNumber } from "../support/validate.js";
import { type ClusterOptions, Link } from "./link.js";
import { type JobKind, readScoreResult, writeScoreTask } from "./protocol.js";
import { glanceAtSlots } from "./roster.js";
import { Session } from "./session.js";

/**
 * Options of {@link clusterQueue}.
 * @category Cluster
 */
export interface ClusterQueueOptions extends ClusterOptions {
  /**
   * How long a run goes on waiting while Redis is unreachable or the queue has no worker, before it fails with a
   * `RunError`. Busy workers are waited for without limit. Default 60,000; it may be `Infinity`.
   */
  readonly patienceMs?: number;
}

/**
 * The coordinator's end of a queue. Give it to `evolveAsync` as the objective, or as `islandWorkers`.
 * @category Cluster
 */
export interface ClusterQueue extends Evaluator<unknown, never>, IslandWorkers {
  /** The most jobs that a run has in the queue at once, unless its own `concurrency` says otherwise. */
  readonly concurrency: number;
  /** Fails any run that still uses the queue. Resolves once its jobs are withdrawn and its connections closed. */
  close(): Promise<void>;
}

const DEFAULT_PATIENCE_MS = 60_000;
/** High, so that a worker which joins in the middle of a generation finds work. */
const JOBS_IN_FLIGHT = 4096;

/**
 * Sends a run's evaluations, or its islands' epochs, through Redis to every {@link clusterWorker} of the same
 * name. The result is the one that `evolve` gives from the same seed, even if workers die or Redis restarts.
 * Many runs can share a queue, and it is connected only while one of them is going.
 *
 * @example
 * ```ts
 * async function coordinate(connection: string) {
 *   const queue = clusterQueue("sphere", { connection });
 *   const { best } = await evolveAsync({ encoding: reals(10, { min: -5, max: 5 }), minimize: queue });
 *   await queue.close();
 *   return best;
 * }
 * ```
 * @category Cluster
 */
export function clusterQueue(name: string, options: ClusterQueueOptions): ClusterQueue {
  const link = new Link("clusterQueue", name, options, ["patienceMs"]);
  const { patienceMs = DEFAULT_PATIENCE_MS } = options;
  if (patienceMs !== Infinity) checkNumber("clusterQueue: patienceMs", patienceMs, 1);
  const pace = new Pace({ share: 0.5, shortestMs: 5, longestMs: 200 });
  const closed = new AbortController();
  // A run is known by its signal, which aborts when it ends.
  const sessions = new Map<AbortSignal, Session>();
  const endings = new Set<Promise<void>>();

  function end(run: AbortSignal, reason: unknown): void {
    const ending = sessions.get(run)?.end(reason);
    if (!ending) return;
    sessions.delete(run);
    endings.add(ending);
    ending.then(() => endings.delete(ending));
  }

  async function request(run: AbortSignal, kind: JobKind, task: unknown): Promise<unknown> {
    closed.signal.throwIfAborted();
    run.throwIfAborted();
    let session = sessions.get(run);
    if (!session) {
      session = new Session(link, pace, patienceMs);
      sessions.set(run, session);
      run.addEventListener("abort", () => end(run, run.reason));
    }
    return session.request(kind, task);
  }

  return {
    concurrency: JOBS_IN_FLIGHT,
    slots: () => pace.slots,
    async ready() {
      // A run that is going keeps the count fresh.
      if (sessions.size === 0 && !closed.signal.aborted) pace.slots = await glanceAtSlots(link);
    },
    batchSize: (waiting) => pace.batchSize(waiting),
    async evaluate(trials, { timeoutMs, signal }) {
      const result = await request(signal, "score", writeScoreTask(trials, timeoutMs));
      const { attempts, milliseconds } = readScoreResult(result, trials.length);
      pace.record(trials.length, milliseconds);
      return attempts;
    },
    runEpoch: (job, signal) => request(signal, "epoch", job),
    async close() {
      closed.abort(new Error(`The queue "${name}" is closed.`));
      for (const run of sessions.keys()) end(run, closed.signal.reason);
      await Promise.all(endings);
    },
  };
}
