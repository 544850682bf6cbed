import { describe, expect, test } from "vitest";
import { evolve, evolveAsync } from "../../src/index.js";
import { workerPool } from "../../src/node/index.js";
import { essence, gated, redisServer, startCluster, until } from "./cluster.js";
import { problems } from "./programs/problems.mjs";

const { plain, islands } = problems;
const expected = essence(evolve(plain));

describe.skipIf(!redisServer)("a worker of another problem", () => {
  test.for([
    ["today", "yesterday", /it has the problem "yesterday", and the run the problem "today"/],
    ["today", undefined, /it has no problem name, and the run the problem "today"/],
    [undefined, "a:b", /it has the problem "a:b", and the run no problem name/],
  ])("takes no job, and both ends warn once (run: %s, worker: %s)", async ([problem, other, complaint]) => {
    const cluster = await startCluster();
    const heard = [];
    let staleCalls = 0;
    cluster.worker({ problem: other, objective: () => -++staleCalls, onWarning: (text) => heard.push(text) });
    cluster.worker({ problem, objective: plain.minimize });
    await cluster.hasWorkers(2);
    const queue = cluster.queue({ problem });
    expect(essence(await evolveAsync({ ...plain, minimize: queue }))).toEqual(expected);
    await until(() => heard.length > 0);
    expect(staleCalls).toBe(0);
    expect(queue.slots()).toBe(1);
    expect(cluster.warnings).toEqual([expect.stringMatching(complaint)]);
    expect(heard).toEqual([expect.stringMatching(/^A run on "test" has .* takes none of the run's jobs/)]);
    await until(async () => (await cluster.leftovers()).length === 0);
  });

  test("takes no island, and is named when the run gives up", async () => {
    const cluster = await startCluster();
    cluster.worker({ problem: "old", options: islands });
    await cluster.hasWorkers(1);
    const islandWorkers = cluster.queue({ problem: "new", patienceMs: 1500 });
    await expect(evolveAsync({ ...islands, islandWorkers })).rejects.toThrow(
      /No worker serves .* it has the problem "old", and the run the problem "new"/,
    );
  });
});

describe.skipIf(!redisServer)("a worker that cannot work", () => {
  test.for([
    ["info", /BullMQ cannot start: NOPERM.*info/],
    ["bzpopmin", /NOPERM.*bzpopmin/],
    ["sismember", /can't run this command|NOPERM/],
  ])("for want of %s says why at both ends, and works once it may", async ([command, cause]) => {
    const cluster = await startCluster();
    await cluster.redis.acl("SETUSER", "limited", "on", ">secret", "~*", "+@all", `-${command}`);
    const heard = [];
    const connection = { host: "127.0.0.1", port: cluster.port, username: "limited", password: "secret" };
    cluster.worker({ connection, objective: plain.minimize, onWarning: (text) => heard.push(text) });
    await cluster.hasWorkers(1);
    // Without BZPOPMIN, it fails only once it has found the queue empty.
    if (command === "bzpopmin") await until(() => heard.length > 0);
    const error = await evolveAsync({ ...plain, minimize: cluster.queue({ patienceMs: 1500 }) }).catch(
      (e) => e,
    );
    expect(error.message).toMatch(cause);
    expect(heard[0]).toMatch(cause);

    await cluster.redis.acl("SETUSER", "limited", "+@all");
    expect(essence(await evolveAsync({ ...plain, minimize: cluster.queue() }))).toEqual(expected);
  });

  test("in a database that does not exist does not serve database 0", async () => {
    const cluster = await startCluster();
    const connection = `${cluster.connection}/16`;
    let calls = 0;
    cluster.worker({ connection, objective: () => ++calls });
    await until(() => cluster.warnings.length > 0);
    await expect(evolveAsync({ ...plain, minimize: cluster.queue({ connection }) })).rejects.toThrow(
      /\(database 16\) refused: ERR DB index is out of range/,
    );
    expect(await cluster.redis.keys("*")).toEqual([]);
    await expect(evolveAsync({ ...plain, minimize: cluster.queue({ patienceMs: 1500 }) })).rejects.toThrow(
      /No worker serves/,
    );
    expect(calls).toBe(0);
    expect(cluster.warnings).toEqual([expect.stringMatching(/database 16.*DB index is out of range/)]);
  });
});

describe.skipIf(!redisServer)("workers", () => {
  test.for([undefined, 8])(
    "with a pool hold one job for each thread (concurrency %s)",
    async (concurrency) => {
      const cluster = await startCluster();
      const source = "export default () => new Promise(() => setInterval(() => {}, 1000))";
      const pools = [1, 2].map(() => workerPool(new URL(`data:text/javascript,${source}`), { threads: 2 }));
      const workers = [cluster.worker({ objective: pools[0], concurrency })];
      const cancel = new AbortController();
      const queue = cluster.queue();
      const run = evolveAsync({ ...plain, minimize: queue, signal: cancel.signal }).catch(() => undefined);
      const active = () => cluster.redis.llen("chiasma:test:active");
      await until(async () => (await active()) >= 2);
      workers.push(cluster.worker({ objective: pools[1], concurrency }));
      await cluster.hasWorkers(2);
      await until(async () => (await active()) >= 4 && queue.slots() >= 4);
      expect([await active(), queue.slots()]).toEqual([4, 4]);
      cancel.abort();
      await run;
      await Promise.all(workers.map((worker) => worker.close()));
      await Promise.all(pools.map((pool) => pool.close()));
    },
  );

  test("get a dead one's job by its own lockMs, whatever the lockMs of others", async () => {
    const cluster = await startCluster();
    const visitor = cluster.worker({ options: plain, lockMs: 600_000 });
    await until(() => cluster.redis.exists("chiasma:test:stalled-check"));
    await visitor.close();
    const doomed = cluster.workerProcess({ problem: "plain", slowCall: 20, lockMs: 1000 });
    const run = evolveAsync({ ...plain, minimize: cluster.queue() });
    await until(() => doomed.output.length === 20);
    await doomed.kill();
    cluster.worker({ options: plain, lockMs: 600_000 });
    expect(essence(await run)).toEqual(expected);
  });

  test("are counted before a run, and as they come and go during it", async () => {
    const cluster = await startCluster();
    const queue = cluster.queue();
    await queue.ready();
    expect(queue.slots()).toBe(0);
    const gate = gated(plain, 1);
    cluster.worker({ options: gate.options, concurrency: 3 });
    await until(() => queue.ready().then(() => queue.slots() === 3));

    const run = evolveAsync({ ...plain, minimize: queue });
    await until(() => gate.isReached);
    const second = cluster.worker({ options: plain, concurrency: 2 });
    await until(() => queue.slots() === 5);
    await second.close();
    await until(() => queue.slots() === 3);
    gate.open();
    expect(essence(await run)).toEqual(expected);
  });

  test.for(["SIGKILL", "SIGSTOP"])("count as none while Redis is away (%s)", async (signal) => {
    const cluster = await startCluster();
    cluster.signal(signal);
    const queue = cluster.queue();
    await queue.ready();
    expect(queue.slots()).toBe(0);
  });
});
