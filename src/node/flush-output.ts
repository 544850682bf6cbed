import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";

/** The names that Node gives to requests to files, pipes and sockets that are under way. */
const REQUEST = /^FSReq|CloseReq$|WriteWrap$/;
/** Most writes are done within this, which is sooner than a timer would fire. */
const QUICK_MS = 2;
const PATIENCE_MS = 1000;

function countPending(): number {
  const requests = process.getActiveResourcesInfo?.().filter((name) => REQUEST.test(name)).length ?? 0;
  return requests + Math.sign(process.stdout.writableLength) + Math.sign(process.stderr.writableLength);
}

/**
 * Makes a function that waits for what this thread has written to streams and to the console. A thread that is
 * ended, or whose process exits, loses what it has not yet handed over.
 */
export function outputFlusher(): () => Promise<void> {
  // A request that outlasts the wait, such as a read from a pipe, is not waited for again.
  let lasting = 0;
  return async () => {
    // A new stream opens its file in the next tick.
    await new Promise((resolve) => process.nextTick(resolve));
    const startedAt = performance.now();
    let pending = countPending();
    for (let waited = 0; pending > lasting && waited < PATIENCE_MS; waited = performance.now() - startedAt) {
      await (waited < QUICK_MS ? nextTurn() : sleep(1));
      pending = countPending();
    }
    lasting = pending;
  };
}
