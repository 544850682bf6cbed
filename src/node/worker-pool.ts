import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { messageOf, refuse } from "../support/validate.js";
import { crashError, exitError, type Platform } from "../workers/platform.js";
import { createPool, type WorkerPool, type WorkerPoolOptions } from "../workers/pool.js";
import { findTsx, isTypeScript } from "./find-tsx.js";
import { relayOutput } from "./flush-output.js";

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
  return createPool("workerPool", workerThreads(toUrl(module)), options, availableParallelism());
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

function workerThreads(module: string): Platform {
  const entry = findEntry();
  const tsx = findTsx(module);
  const hint =
    isTypeScript(module) && tsx.length === 0 ? " A TypeScript module needs tsx: npm install tsx" : "";
  // Node refuses to start a file under this flag, which a thread would inherit.
  const execArgv = process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
  return {
    explainLoadFailure: (cause) => `A thread could not load ${module}: ${messageOf(cause)}${hint}`,
    slowLoadWarning: `workerPool is still waiting for a thread to load ${module}.`,
    start({ onMessage, onUnreadable, onDeath }) {
      const worker = new Worker(entry, { workerData: { module, tsx, argv: argvOfThread(entry) }, execArgv });
      relayOutput(worker);
      worker.on("messageerror", onUnreadable);
      worker.on("message", onMessage);
      worker.on("error", (cause) => onDeath(crashError(cause)));
      worker.on("exit", (code) => onDeath(exitError(code)));
      return {
        post: (data) => worker.postMessage(data),
        keepProcessAlive: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
        terminate: () => worker.terminate(),
      };
    },
  };
}

/**
 * The program's arguments. The script's place holds the thread's own, so that a module which runs a search only
 * when it is the main script does not start one in every thread.
 */
function argvOfThread(entry: URL): string[] {
  const hasScript = !process.execArgv.some((flag) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(flag));
  return process.argv.map((argument, place) => (hasScript && place === 1 ? fileURLToPath(entry) : argument));
}

/** A bundle leaves the file behind, and one in CommonJS has no `import.meta.url`. */
function findEntry(): URL {
  const entry = import.meta.url ? new URL("./worker-entry.js", import.meta.url) : undefined;
  if (entry && existsSync(entry)) return entry;
  throw new Error(
    "workerPool cannot find worker-entry.js, the file in the package that its threads start from. " +
      "If you bundle your program, keep chiasma external.",
  );
}
