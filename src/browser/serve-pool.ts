import { isObject, refuse } from "../support/validate.js";
import { islandRunner } from "../workers/island-runner.js";
import { crashError, exitError } from "../workers/platform.js";
import type { WorkerContext } from "../workers/pool.js";
import { type Port, type Reports, serve } from "../workers/serve.js";

/** A function that ends the worker, and the object that has it. */
type Exit<Name extends string> = Partial<Record<Name, (code?: number) => void>> | undefined;

/**
 * The worker's side of {@link webWorkerPool}: call it once in the worker's script, after any loading. It takes the
 * objective or, for `islandWorkers`, the run's options or a function from `data` to them.
 *
 * @example
 * ```ts no-run
 * // sphere.js
 * servePool((x: readonly number[]) => Math.hypot(...x));
 * ```
 * @category Threads
 */
export function servePool<V, Data = unknown>(
  work: ((value: V, context: WorkerContext<Data>) => unknown) | object,
): void {
  if (typeof work !== "function" && !isObject(work)) {
    refuse("The argument of servePool", "the objective or the run's options", work);
  }
  if (typeof globalThis.postMessage !== "function" || "document" in globalThis) {
    throw new Error("servePool must be called in the script of a web worker that webWorkerPool starts.");
  }
  const port: Port = {
    post: (data) => postMessage(data),
    listen: (onMessage) => addEventListener("message", ({ data }) => onMessage(data)),
  };
  reportTrouble(serve(port, { given: work, name: "argument of servePool" }, islandRunner));
}

/** A web worker outlives an uncaught error, and closes without a word. The pool takes both as a thread's death. */
function reportTrouble({ death: report, stray, unreadable }: Reports): void {
  const crash = (event: Event, cause: unknown): void => {
    event.preventDefault();
    report(crashError(cause));
  };
  addEventListener("error", (event) => crash(event, event.error ?? event.message));
  addEventListener("unhandledrejection", (event) =>
    stray(event.reason) ? event.preventDefault() : crash(event, event.reason),
  );
  addEventListener("messageerror", () => unreadable("the worker cannot read it."));

  const announce = <Name extends string>(owner: Exit<Name>, name: Name): void => {
    const exit = owner?.[name];
    if (!owner || !exit) return;
    owner[name] = (code) => {
      report(exitError(code ?? 0));
      exit.call(owner, code);
    };
  };
  announce(globalThis, "close");
  announce((globalThis as { Deno?: Exit<"exit"> }).Deno, "exit");
}
