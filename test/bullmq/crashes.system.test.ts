import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { checkpointStore, evolve, evolveAsync } from "../../src/index.js";
import { essence, gated, launchProgram, redisServer, startCluster, testFolder, until } from "./cluster.js";
import { problems } from "./programs/problems.mjs";

const throughQueue = (options, queue) => ({
  ...options,
  ...(options.islands ? { islandWorkers: queue } : { minimize: queue }),
});

describe.skipIf(!redisServer).for(["noisy", "islands"])("the %s run has the same result", (problem) => {
  const options = problems[problem];
  const expected = essence(evolve(options));

  test("after SIGKILL of a worker in the middle of a job", async () => {
    const cluster = await startCluster();
    const doomed = cluster.workerProcess({ problem, slowCall: 100, lockMs: 1000 });
    const run = evolveAsync(throughQueue(options, cluster.queue()));
    await until(() => doomed.output.length === 100);
    await doomed.kill();
    cluster.worker({ options, lockMs: 1000 });
    expect(essence(await run)).toEqual(expected);
    await until(async () => (await cluster.leftovers()).length === 0);
  });

  test.for(["nothing", "an old snapshot"])("after Redis restarts with %s", async (kept) => {
    const cluster = await startCluster();
    const early = gated(options, 50);
    const late = gated(early.options, 250);
    cluster.worker({ options: late.options, lockMs: 1000 });
    const run = evolveAsync(throughQueue(options, cluster.queue()));
    await until(() => early.isReached);
    if (kept !== "nothing") await cluster.redis.save();
    early.open();
    await until(() => late.isReached);
    await cluster.stop();
    late.open();
    await sleep(300);
    await cluster.start();
    expect(essence(await run)).toEqual(expected);
  });

  test("after SIGKILL of the coordinator, which autosaves", async () => {
    const cluster = await startCluster();
    const gate = gated(options, 250);
    cluster.worker({ options: gate.options });
    const settings = { connection: cluster.connection, problem, file: join(testFolder(), "run.json") };
    const first = launchProgram("coordinator", settings);
    await until(() => gate.isReached);
    await first.kill();
    gate.open();
    const second = launchProgram("coordinator", settings);
    expect(await second.exited).toBe(0);
    expect(essence(JSON.parse(second.output))).toEqual(JSON.parse(JSON.stringify(expected)));
    expect(gate.calls).toBeLessThan(expected.evaluations + 200);
    // All that the dead run left will expire.
    await until(async () =>
      (await cluster.leftovers()).every((key) => /:(wanted:|replies:|leases$)/.test(key)),
    );
    for (const key of await cluster.leftovers()) expect(await cluster.redis.pttl(key)).toBeGreaterThan(0);
  });

  test("after a cancellation, which withdraws its jobs and aborts the running one", async () => {
    const cluster = await startCluster();
    const gate = gated(options, 100);
    cluster.worker({ options: gate.options });
    const queue = cluster.queue();
    const cancel = new AbortController();
    let saved: unknown;
    const autosave = checkpointStore({
      load: () => saved,
      save(checkpoint) {
        saved = checkpoint;
      },
    });
    const run = evolveAsync({ ...throughQueue(options, queue), autosave, signal: cancel.signal });
    await until(() => gate.isReached);
    cancel.abort();
    await run.catch((reason) => expect(reason).toBe(cancel.signal.reason));
    await until(async () => gate.signal.aborted && (await cluster.leftovers()).length === 0);
    expect(essence(await evolveAsync({ ...throughQueue(options, queue), autosave }))).toEqual(expected);
  });
});

describe.skipIf(!redisServer)("workers", () => {
  const { plain } = problems;
  const expected = essence(evolve(plain));

  test.for([1, 4])(
    "one that blocks for much longer than its lock keeps its job (concurrency %i)",
    async (concurrency) => {
      const cluster = await startCluster();
      const slow = cluster.workerProcess({
        problem: "plain",
        lockMs: 1500,
        slowCall: 1,
        slowMs: 6000,
        concurrency,
      });
      await cluster.hasWorkers(1);
      const run = evolveAsync({ ...plain, minimize: cluster.queue({ patienceMs: 2000 }) });
      await until(() => slow.output.length === 1);
      await sleep(4000);
      // This one looks for stalled jobs, and would take any.
      const gate = gated(plain, 0);
      cluster.worker({ options: gate.options, lockMs: 500 });
      expect(essence(await run)).toEqual(expected);
      expect(await slow.kill("SIGTERM")).toBe(0);
      expect(slow.output.length + gate.calls).toBe(expected.evaluations);
      expect(slow.errors).toBe("");
    },
  );

  test("one that freezes loses its job, and does no harm when it wakes", async () => {
    const cluster = await startCluster();
    const frozen = cluster.workerProcess({ problem: "plain", lockMs: 500, slowCall: 20, slowMs: 1000 });
    const onGeneration = ({ generation }) => generation === 4 && void frozen.kill("SIGCONT");
    const run = evolveAsync({ ...plain, minimize: cluster.queue(), onGeneration });
    await until(() => frozen.output.length >= 20);
    frozen.kill("SIGSTOP");
    cluster.worker({ options: plain, lockMs: 500 });
    expect(essence(await run)).toEqual(expected);
    expect(await frozen.kill("SIGTERM")).toBe(0);
    expect(await cluster.leftovers()).toEqual([]);
  });

  test("one that closes finishes its job first, so nothing is done twice", async () => {
    const cluster = await startCluster();
    const gate = gated(plain, 40);
    const leaving = cluster.worker({ options: gate.options });
    const run = evolveAsync({ ...plain, minimize: cluster.queue() });
    await until(() => gate.isReached);
    const closed = leaving.close();
    gate.open();
    await closed;
    expect(await cluster.redis.zcard("chiasma:test:workers")).toBe(0);
    cluster.worker({ options: gate.options });
    expect(essence(await run)).toEqual(expected);
    expect(gate.calls).toBe(expected.evaluations);
  });

  test("they and the run may start before Redis does", async () => {
    const cluster = await startCluster();
    await cluster.stop();
    cluster.worker({ options: plain });
    const run = evolveAsync({ ...plain, minimize: cluster.queue() });
    await until(() => cluster.warnings.length === 2);
    expect(cluster.warnings).toEqual([
      expect.stringMatching(/^Cannot use Redis at 127.0.0.1:\d+: .*ECONNREFUSED.* Retrying/),
      expect.stringMatching(/^Cannot reach Redis at 127.0.0.1:\d+: .*ECONNREFUSED.* Waiting/),
    ]);
    await cluster.start();
    expect(essence(await run)).toEqual(expected);
  });

  test("one may close before it has connected", async () => {
    const cluster = await startCluster();
    await cluster.worker({ options: plain }).close();
    await until(async () => (await cluster.redis.client("LIST")).trim().split("\n").length === 1);
    expect(cluster.warnings).toEqual([]);
  });

  test("one closes, and its process exits, while Redis is away", async () => {
    const cluster = await startCluster();
    const worker = cluster.workerProcess({ problem: "plain" });
    await evolveAsync({ ...plain, minimize: cluster.queue() });
    await cluster.stop();
    await until(() => worker.errors.includes("ECONNREFUSED"));
    expect(await worker.kill("SIGTERM")).toBe(0);
  });
});
