import { describe, expect, test } from "vitest";
import { evolve, evolveAsync } from "../../src/index.js";
import { closedPort, essence, gated, redisServer, startCluster, startProxy, until } from "./cluster.js";
import { problems } from "./programs/problems.mjs";

const { plain } = problems;
const expected = essence(evolve(plain));
const demote = async ({ redis }) => redis.replicaof("127.0.0.1", await closedPort());

/** Starts a run, and resolves once it is held in the middle. `finish` lets it go on, and gives its result. */
async function heldRun(cluster, settings) {
  const gate = gated(plain, 20);
  cluster.worker({ options: gate.options, lockMs: 2000, ...settings });
  const result = evolveAsync({ ...plain, minimize: cluster.queue(settings) }).then(essence, (error) => error);
  await until(() => gate.isReached);
  return { open: gate.open, result };
}

describe.skipIf(!redisServer)("a run gives one thread's result", () => {
  test("when the address moves to a new primary, and the old one answers READONLY", async () => {
    const [old, next] = [await startCluster(), await startCluster()];
    await old.redis.config("SET", "repl-diskless-sync-delay", "0");
    await next.redis.replicaof("127.0.0.1", old.port);
    await until(async () => (await next.redis.info("replication")).includes("master_link_status:up"));
    const proxy = await startProxy(old.port);
    const { open, result } = await heldRun(old, { connection: `redis://127.0.0.1:${proxy.port}` });
    await next.redis.replicaof("NO", "ONE");
    await old.redis.replicaof("127.0.0.1", next.port);
    open();
    await until(() => old.warnings.some((warning) => /Cannot reach .*READONLY/.test(warning)));
    proxy.moveTo(next.port);
    expect(await result).toEqual(expected);
    expect(old.warnings.length).toBeLessThan(6);
  });

  test("when Redis answers LOADING for a while", async () => {
    const cluster = await startCluster({ flags: ["--enable-debug-command", "local"] });
    const { open, result } = await heldRun(cluster);
    await cluster.redis.call("DEBUG", "POPULATE", 1000, "padding");
    await cluster.redis.config("SET", "key-load-delay", 2000, "loading-process-events-interval-bytes", 1024);
    const reloaded = cluster.redis.call("DEBUG", "RELOAD");
    open();
    await reloaded;
    expect(await result).toEqual(expected);
    expect(await cluster.redis.info("errorstats")).toContain("LOADING");
  });

  test("when Redis is busy with another program's script", async () => {
    const cluster = await startCluster({ flags: ["--lua-time-limit", "50"] });
    const { open, result } = await heldRun(cluster);
    const spin = "local start = redis.call('TIME')[1] while redis.call('TIME')[1] - start < 3 do end";
    const spun = cluster.redis.eval(spin, 0);
    open();
    await spun;
    expect(await result).toEqual(expected);
    expect(await cluster.redis.info("errorstats")).toContain("BUSY");
  });
});

test.skipIf(!redisServer)(
  "a run on a server that stays a replica fails after patienceMs, and says why",
  async () => {
    const cluster = await startCluster();
    await demote(cluster);
    await expect(evolveAsync({ ...plain, minimize: cluster.queue({ patienceMs: 1500 }) })).rejects.toThrow(
      /READONLY.*Gave up after 1500 ms/,
    );
  },
);
