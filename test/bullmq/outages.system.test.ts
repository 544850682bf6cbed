import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createServer } from "node:tls";
import { describe, expect, test } from "vitest";
import { evolve, evolveAsync } from "../../src/index.js";
import { program } from "../support/needs.js";
import {
  essence,
  gated,
  launchProgram,
  redisServer,
  startCluster,
  startProxy,
  testFolder,
  until,
} from "./cluster.js";
import { problems } from "./programs/problems.mjs";

const { plain } = problems;
const expected = essence(evolve(plain));
const LEASES = "chiasma:test:leases";

/** A coordinator in its own process, stopped while both of a worker's slots are held. */
async function pausedRun(cluster) {
  const first = gated(plain, 1);
  const second = gated(first.options, 2);
  cluster.worker({ options: second.options, concurrency: 2 });
  const coordinator = launchProgram("coordinator", { connection: cluster.connection, problem: "plain" });
  await until(async () => second.isReached && (await cluster.redis.llen("chiasma:test:wait")) === 14);
  coordinator.kill("SIGSTOP");
  return { first, second, coordinator };
}

describe.skipIf(!redisServer)("a coordinator that is paused", () => {
  test("for longer than its lease takes it up again, and no call is made twice", {
    timeout: 120_000,
  }, async () => {
    const cluster = await startCluster();
    const { first, second, coordinator } = await pausedRun(cluster);
    first.open();
    await sleep(32_000);
    coordinator.kill("SIGCONT");
    await until(async () => Number((await cluster.redis.zrange(LEASES, 0, 0, "WITHSCORES"))[1]) > Date.now());
    expect(second.signal.aborted).toBe(false);
    second.open();
    expect(await coordinator.exited).toBe(0);
    expect(essence(JSON.parse(coordinator.output))).toEqual(expected);
    expect(second.calls).toBe(expected.evaluations);
  });

  test("gives way to a live run once its lease has lapsed, and sends its jobs again later", async () => {
    const cluster = await startCluster();
    const { first, second, coordinator } = await pausedRun(cluster);
    const [run] = await cluster.redis.zrange(LEASES, 0, 0);
    await cluster.redis.zadd(LEASES, Date.now() - 1000, run);
    expect(essence(await evolveAsync({ ...plain, minimize: cluster.queue() }))).toEqual(expected);
    expect(first.signal.aborted || second.signal.aborted).toBe(true);
    expect(second.calls).toBe(2 + expected.evaluations);
    first.open();
    second.open();
    coordinator.kill("SIGCONT");
    expect(await coordinator.exited).toBe(0);
    expect(essence(JSON.parse(coordinator.output))).toEqual(expected);
  });
});

describe.skipIf(!redisServer)("a connection that goes silent is reopened, and no call is made twice", () => {
  test.for([
    ["the one for replies", "blmove"],
    ["all of both ends'", ""],
  ])("%s", async ([, command]) => {
    const cluster = await startCluster();
    const proxy = await startProxy(cluster.port);
    const connection = `redis://127.0.0.1:${proxy.port}`;
    const gate = gated(plain, 40);
    cluster.worker({ connection, options: gate.options, lockMs: 20_000 });
    const run = evolveAsync({ ...plain, minimize: cluster.queue({ connection }) });
    await until(() => gate.isReached);
    expect(proxy.silence(command)).toBeGreaterThan(0);
    gate.open();
    expect(essence(await run)).toEqual(expected);
    expect(gate.calls).toBe(expected.evaluations);
  });
});

describe.skipIf(!redisServer)("Redis is left", () => {
  test("no key without an expiry by a coordinator that is killed with no worker", async () => {
    const { connection, redis } = await startCluster();
    const coordinator = launchProgram("coordinator", { connection, problem: "plain", populationSize: 4000 });
    await until(async () => (await redis.dbsize()) > 100);
    await coordinator.kill();
    const [, keys, expiring] = (await redis.info("keyspace")).match(/keys=(\d+),expires=(\d+)/);
    expect(expiring).toBe(keys);
  });

  test("a short event stream, even if it has lost everything during the run", async () => {
    const cluster = await startCluster();
    const gate = gated(plain, 5);
    cluster.worker({ options: gate.options });
    const options = { ...plain, populationSize: 10, childCount: 1, stop: { evaluations: 600 } };
    const run = evolveAsync({ ...options, minimize: cluster.queue() });
    await until(() => gate.isReached);
    await cluster.redis.flushall();
    gate.open();
    await run;
    expect(await cluster.redis.xlen("chiasma:test:events")).toBeLessThan(300);
  });
});

describe.skipIf(!redisServer)("a hosted Redis", () => {
  const openssl = program("openssl");

  test.skipIf(!openssl)("is given its name in every TLS handshake", async () => {
    const cluster = await startCluster();
    const folder = testFolder();
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost";
    execFileSync(openssl, `${request} -keyout key -out cert`.split(" "), { cwd: folder, stdio: "ignore" });
    const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(folder, name), "utf8"));
    const names = new Set();
    const server = createServer({ key, cert }, (socket) => names.add(socket.servername));
    const { port } = await startProxy(cluster.port, server, "secureConnection");
    const connection = { host: "localhost", port, family: 4, tls: { ca: cert } };
    cluster.worker({ connection, options: plain });
    await cluster.hasWorkers(1);
    expect(essence(await evolveAsync({ ...plain, minimize: cluster.queue({ connection }) }))).toEqual(
      expected,
    );
    expect([...names]).toEqual(["localhost"]);
  });

  test("may have ?family=0 in its URL", async () => {
    const cluster = await startCluster();
    const connection = `${cluster.connection}?family=0`;
    cluster.worker({ connection, options: plain });
    expect(essence(await evolveAsync({ ...plain, minimize: cluster.queue({ connection }) }))).toEqual(
      expected,
    );
  });
});
