import { Queue, Worker } from "bullmq";
import { describe, expect, onTestFinished, test } from "vitest";
import { evolve, evolveAsync, islandModel } from "../../src/index.js";
import { essence, redisServer, startCluster, until } from "./cluster.js";
import { problems } from "./programs/problems.mjs";

const options = { ...problems.plain, islands: islandModel({ count: 2, interval: 2 }) };

/** A stand-in that says and does in Redis what a worker of release 9818e38 does with a newer island. */
async function earlierWorker({ redis }) {
  const returned = [];
  const fail = ({ id, data }) => {
    returned.push(id);
    const failure =
      "The worker on old cannot do the job: The checkpoint has format version 3, newer than 2. Upgrade chiasma.";
    return redis.rpush(`chiasma:test:replies:${data.run}`, JSON.stringify({ id, failure }));
  };
  const worker = new Worker("test", fail, { connection: redis, prefix: "chiasma" });
  onTestFinished(() => worker.close());
  await redis.zadd("chiasma:test:workers", Date.now() + 600_000, '1:{"id":"old","host":"old"}');
  return returned;
}

describe.skipIf(!redisServer)("islands across releases", () => {
  test("an earlier worker is passed over, and both ends are told why", async () => {
    const cluster = await startCluster();
    const returned = await earlierWorker(cluster);
    const running = evolveAsync({ ...options, islandWorkers: cluster.queue() });
    await until(() => returned.length > 2 && cluster.redis.get("chiasma:test:notice:old"));
    expect(await cluster.redis.get("chiasma:test:notice:old")).toContain("another release of chiasma");
    expect(cluster.warnings[0]).toMatch(/on old takes no job: it has another release/);
    cluster.worker({ options });
    expect(essence(await running)).toEqual(essence(evolve(options)));
  });

  test("a run with only earlier workers gives up after patienceMs", async () => {
    const cluster = await startCluster();
    await earlierWorker(cluster);
    await expect(
      evolveAsync({ ...options, islandWorkers: cluster.queue({ patienceMs: 1500 }) }),
    ).rejects.toThrow(/No worker serves .*another release.*Gave up/);
  });

  test("a worker leaves an earlier run's island in the queue, and goes on serving its own release", async () => {
    const cluster = await startCluster();
    const queue = new Queue("test", { connection: cluster.redis, prefix: "chiasma" });
    onTestFinished(() => queue.close());
    await cluster.redis.sadd("chiasma:test:wanted:old", "old-0");
    await queue.add("epoch", { protocol: 1, run: "old", task: {} }, { jobId: "old-0" });
    cluster.worker({ options });
    await until(async () =>
      /"fault":"it has another release/.test(await cluster.redis.zrange("chiasma:test:workers", 0, -1)),
    );
    const result = await evolveAsync({ ...options, islandWorkers: cluster.queue() });
    expect(essence(result)).toEqual(essence(evolve(options)));
    expect(cluster.warnings).toEqual([expect.stringContaining("This worker takes none of the islands")]);
    expect(await cluster.redis.exists("chiasma:test:old-0", "chiasma:test:replies:old")).toBe(1);
    await cluster.redis.del("chiasma:test:wanted:old");
    await until(async () => !(await cluster.redis.exists("chiasma:test:old-0")));
  });
});
