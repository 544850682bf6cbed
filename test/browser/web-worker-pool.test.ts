import { bits, evolveAsync } from "chiasma";
import { servePool, webWorkerPool } from "chiasma/browser";
import { afterEach, expect, it, vi } from "vitest";

const silentWorker = () => Object.assign(new EventTarget(), { postMessage() {}, terminate: vi.fn() });
const runOn = (maximize) => evolveAsync({ encoding: bits(8), maximize, onError: "rankLast" });

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

it("refuses bad arguments", () => {
  expect(() => webWorkerPool(silentWorker())).toThrow("a function, as in () => new Worker");
  expect(() => webWorkerPool(silentWorker, { threads: 0 })).toThrow("webWorkerPool: threads must be");
  expect(() => servePool(undefined)).toThrow("must be the objective or the run's options");
  expect(() => servePool(() => 1)).toThrow("in the script of a web worker");
});

it("fails the run, and still closes, when it is not given a new worker", async () => {
  const worker = silentWorker();
  for (const create of [() => undefined, () => worker]) {
    const pool = webWorkerPool(create, { threads: 2 });
    await expect(runOn(pool)).rejects.toThrow("a new web Worker each time");
    await pool.close();
  }
  expect(worker.terminate).toHaveBeenCalledOnce();
});

it("warns once of scripts that never call servePool", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const create = vi.fn(silentWorker);
  const pool = webWorkerPool(create, { threads: 2 });
  const failure = runOn(pool).catch(({ message }) => message);
  while (create.mock.calls.length < 2) await new Promise(setImmediate);
  vi.advanceTimersByTime(10_100);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("servePool()")]]);
  await pool.close();
  expect(await failure).toContain("The worker pool is closed.");
});

it.each([
  [{ timeoutMs: 100 }, 20_100],
  [{ stop: { seconds: 2 } }, 22_000],
])("gives up on a script that is still loading, under %j", async (limits, limit) => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const create = vi.fn(silentWorker);
  const maximize = webWorkerPool(create, { threads: 1 });
  const run = evolveAsync({ encoding: bits(8), maximize, onWarning() {}, ...limits });
  const failure = run.catch(({ message }) => message);
  while (create.mock.calls.length < 1) await new Promise(setImmediate);
  vi.advanceTimersByTime(limit + 100);
  expect(await failure).toContain(`timed out after ${limit} ms`);
});
