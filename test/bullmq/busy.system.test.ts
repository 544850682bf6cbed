import { describe, expect, onTestFinished, test, vi } from "vitest";
import { evolveAsync } from "../../src/index.js";
import { gated, redisServer, startCluster, until } from "./cluster.js";
import { problems } from "./programs/problems.mjs";

const { encoding, minimize } = problems.plain;

describe.skipIf(!redisServer)("with keepBusy", () => {
  test("a hung call costs one slot, and a worker that joins is filled", async () => {
    const cluster = await startCluster();
    // Calls wait to be let go, so the test sees exactly how many are running.
    const held = [];
    let isFree = false;
    const objective = async (x, { signal }) => {
      if (!isFree) await new Promise((release) => held.push({ release, signal }));
      return isFree ? -1 : minimize(x);
    };
    cluster.worker({ objective, concurrency: 4 });
    await cluster.hasWorkers(1);
    const stop = { target: -1, evaluations: 20_000 };
    const run = evolveAsync({ encoding, minimize: cluster.queue(), keepBusy: true, stop, seed: 1 });
    await until(() => held.length === 4);
    const hung = held.shift();
    const fill = async (slots) => {
      for (let round = 0; round < 8; round++) {
        await until(() => held.length === slots);
        expect(await cluster.redis.llen("chiasma:test:wait")).toBe(0);
        for (const { release } of held.splice(0)) release();
      }
    };
    await fill(3);
    cluster.worker({ objective, concurrency: 19 });
    await fill(22);
    isFree = true;
    for (const { release } of held) release();
    expect((await run).stopReason).toBe("target");
    await until(async () => hung.signal.aborted && (await cluster.leftovers()).length === 0);
  });

  test("a run may start before its workers, and keeps to its budget", async () => {
    const cluster = await startCluster();
    const run = evolveAsync({
      encoding,
      minimize: cluster.queue(),
      keepBusy: true,
      stop: { evaluations: 200 },
    });
    await until(() => cluster.redis.llen("chiasma:test:wait"));
    const gate = gated(problems.plain, 0);
    cluster.worker({ options: gate.options, concurrency: 6 });
    expect([(await run).evaluations, gate.calls]).toEqual([200, 200]);
  });
});

test.skipIf(!redisServer)("without it, a run says once that it cannot fill its workers", async () => {
  const cluster = await startCluster();
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  cluster.worker({ objective: minimize, concurrency: 64 });
  await cluster.hasWorkers(1);
  await evolveAsync({ ...problems.plain, minimize: cluster.queue() });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/64 evaluations can run at once.*keepBusy/)]]);
});
