import { messageOf, refuse } from "../support/validate.js";
import {
  crashError,
  exitError,
  type Platform,
  type ThreadEvents,
  type ThreadHandle,
} from "../workers/platform.js";
import { createPool, type WorkerPool, type WorkerPoolOptions } from "../workers/pool.js";

/** For a runtime that does not say how many cores it has. */
const USUAL_CORES = 4;

/** Bun's workers have these two methods. */
type WebWorker = Worker & { ref?(): void; unref?(): void };

/**
 * Runs an objective on web workers, in a browser, Deno or Bun, with the same result as on one thread. `create`
 * makes a new worker, whose script calls {@link servePool}.
 *
 * Workers start when a run needs them. One that closes, throws an uncaught error or passes `timeoutMs` is
 * replaced, and only the evaluation that it was in fails.
 *
 * @example
 * ```ts no-run
 * const pool = webWorkerPool(() => new Worker(new URL("./sphere.js", import.meta.url), { type: "module" }));
 * const { best } = await evolveAsync({ encoding: reals(5, { min: -5, max: 5 }), minimize: pool });
 * await pool.close();
 * ```
 * @category Threads
 */
export function webWorkerPool(create: () => Worker, options: WorkerPoolOptions = {}): WorkerPool {
  if (typeof create !== "function") {
    refuse("webWorkerPool: the first argument", "a function, as in () => new Worker(…)", create);
  }
  const cores = globalThis.navigator?.hardwareConcurrency || USUAL_CORES;
  return createPool("webWorkerPool", webWorkers(create), options, cores);
}

function webWorkers(create: () => Worker): Platform {
  const made = new WeakSet<Worker>();
  return {
    explainLoadFailure: (cause) => `A worker could not load its script: ${messageOf(cause)}`,
    slowLoadWarning: "webWorkerPool is still waiting for a worker's script to call servePool().",
    start(events) {
      const worker = create();
      if (typeof worker?.addEventListener !== "function" || made.has(worker)) {
        refuse("What the function given to webWorkerPool returns", "a new web Worker each time", worker);
      }
      made.add(worker);
      return connect(worker, events);
    },
  };
}

function connect(worker: WebWorker, { onMessage, onUnreadable, onDeath }: ThreadEvents): ThreadHandle {
  worker.addEventListener("message", ({ data }) => onMessage(data));
  worker.addEventListener("messageerror", () => onUnreadable("it may be nested too deeply."));
  worker.addEventListener("error", (event) => {
    // Deno would otherwise end the process.
    event.preventDefault();
    // A browser gives no reason when a script cannot be fetched or parsed.
    onDeath(crashError(event.message || 'check its URL, its imports and the option { type: "module" }.'));
  });
  // Only Bun has this event.
  worker.addEventListener("close", (event) => onDeath(exitError((event as CloseEvent).code)));
  return {
    post: (data) => worker.postMessage(data),
    keepProcessAlive: (isNeeded) => (isNeeded ? worker.ref?.() : worker.unref?.()),
    async terminate() {
      worker.terminate();
    },
  };
}
