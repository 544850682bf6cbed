import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { Worker } from "node:worker_threads";

/** The names that Node gives to requests to files, pipes and sockets that are under way. */
const REQUEST = /^FSReq|CloseReq$|WriteWrap$/;
/** Most writes are done within this, which is sooner than a timer would fire. */
const QUICK_MS = 2;
const PATIENCE_MS = 1000;

function countRequests(): number {
  return process.getActiveResourcesInfo?.().filter((name) => REQUEST.test(name)).length ?? 0;
}

/** Resolves once the main thread has all that was written so far, however long it is busy. */
function handedOver(stream: NodeJS.WriteStream): Promise<unknown> | undefined {
  return stream.writableLength > 0 ? new Promise((resolve) => stream.write("", resolve)) : undefined;
}

/**
 * Makes a function that waits for what this thread has written to streams and to the console. A thread that is
 * ended, or whose process exits, loses what it has not yet handed over.
 */
export function outputFlusher(): () => Promise<void> {
  // A request that outlasts the wait, such as a read from a pipe, is not waited for again.
  let lasting = 0;
  return async () => {
    // By the next turn, a new stream has begun to open its file, and a stray rejection has been noticed.
    await nextTurn();
    const startedAt = performance.now();
    let pending = countRequests();
    for (let waited = 0; pending > lasting && waited < PATIENCE_MS; waited = performance.now() - startedAt) {
      await (waited < QUICK_MS ? nextTurn() : sleep(1));
      pending = countRequests();
    }
    lasting = pending;
    await handedOver(process.stdout);
    await handedOver(process.stderr);
  };
}

/**
 * The main thread's side. Node would leave a thread's output in the thread while the reader is slow, where it is
 * lost when the thread ends. This queues it here, as `console.log` does, and like that ignores a reader that has gone.
 */
export function relayOutput(worker: Worker): void {
  for (const name of ["stdout", "stderr"] as const) {
    const target = process[name];
    const ignoreError = (error: unknown): void => {
      if (error && target.listenerCount("error") === 0) target.once("error", () => undefined);
    };
    // Bun's threads have no such streams, and write by themselves.
    worker[name]
      ?.unpipe(target)
      .on("data", (chunk) => target.write(chunk, ignoreError))
      .resume();
  }
}
