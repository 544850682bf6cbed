import { parentPort } from "node:worker_threads";
import { isObject } from "../support/validate.js";
import { type Port, serve } from "../workers/serve.js";
import { outputFlusher } from "./flush-output.js";

/** Serves the pool that started this thread with the default export of the module at `url`. */
export function serveModule(url: string, { default: exported }: { default?: unknown }): void {
  // A module compiled to CommonJS has its default export one level down.
  const given = isObject(exported) && "default" in exported ? exported.default : exported;
  const port: Port = {
    post: (data) => parentPort?.postMessage(data),
    listen: (onMessage) => parentPort?.on("message", onMessage),
    flush: outputFlusher(),
  };
  const reports = serve(port, { given, name: `default export of ${url}` }, async (assignment) => {
    const { islandRunner } = await import("../workers/island-runner.js");
    return islandRunner(assignment);
  });
  parentPort?.on("messageerror", reports.unreadable);
  process.on("unhandledRejection", (reason) => {
    const isHandledByUser = process.listenerCount("unhandledRejection") > 1;
    if (!isHandledByUser && !reports.stray(reason)) throw reason;
  });
}
