import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Redis } from "ioredis";
import { onTestFinished, vi } from "vitest";
import { clusterQueue, clusterWorker } from "../../src/bullmq/index.js";
import { program } from "../support/needs.js";
import { ROOT } from "../support/packed.js";

export const redisServer = program("redis-server");

export const until = (check) => vi.waitUntil(check, { timeout: 40_000, interval: 20 });

/** A loopback port that was free a moment ago. */
export async function closedPort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/**
 * Passes `server`'s connections on to the test's Redis. `silence` makes those that have sent `text` go dead, and
 * `moveTo` sends new ones to another port, as a name does that is given to a new primary.
 */
export async function startProxy(port, server = createServer(), event = "connection") {
  const lines = [];
  let target = port;
  server.on(event, (near) => {
    const far = connect(target, "127.0.0.1");
    const line = { near, far, sent: "", isSilent: false };
    lines.push(line);
    near.on("data", (data) => {
      line.sent += data;
      if (!line.isSilent) far.write(data);
    });
    far.on("data", (data) => line.isSilent || near.write(data));
    near.on("error", () => undefined).on("close", () => line.isSilent || far.destroy());
    far.on("error", () => undefined).on("close", () => line.isSilent || near.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const { near, far } of lines) for (const socket of [near, far]) socket.destroy();
    server.close();
  });
  const silence = (text) => {
    const chosen = lines.filter(({ sent }) => sent.includes(text));
    for (const line of chosen) line.isSilent = true;
    return chosen.length;
  };
  const moveTo = (other) => {
    target = other;
  };
  return { port: server.address().port, silence, moveTo };
}

/** A folder that goes with the test. */
export function testFolder() {
  const folder = mkdtempSync(join(tmpdir(), "chiasma-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A process that ends with the test. */
export function launch(command, args, cwd = ROOT) {
  const child = spawn(command, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
  const exited = once(child, "close").then(([code, signal]) => code ?? signal);
  const kill = (signal = "SIGKILL") => {
    child.kill(signal);
    return exited;
  };
  const running = { output: "", errors: "", exited, kill };
  child.stdout.on("data", (text) => {
    running.output += text;
  });
  child.stderr.on("data", (text) => {
    running.errors += text;
  });
  onTestFinished(() => kill());
  return running;
}

/** Runs one of ./programs on the library's source. */
export function launchProgram(name, settings) {
  const path = fileURLToPath(new URL(`./programs/${name}.mjs`, import.meta.url));
  return launch(process.execPath, ["--import", "tsx", path, JSON.stringify(settings)]);
}

/** The test's own Redis, with makers of queues and workers that are all closed when the test ends. */
export async function startCluster({ password, flags: more = [] } = {}) {
  const port = await closedPort();
  const flags = ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", testFolder(), "--save", "", ...more];
  if (password) flags.push("--requirepass", password);
  const connection = `redis://${password ? `:${encodeURIComponent(password)}@` : ""}127.0.0.1:${port}`;
  const warnings = [];
  const common = { connection, onWarning: (message) => warnings.push(message) };
  let server: ReturnType<typeof launch>;
  const start = async () => {
    server = launch(redisServer, flags);
    await until(() => server.output.includes("Ready to accept connections"));
  };
  await start();
  const redis = new Redis(connection, { maxRetriesPerRequest: null, retryStrategy: () => 50 });
  redis.on("error", () => undefined);
  onTestFinished(() => redis.disconnect());
  const closing = (end) => {
    onTestFinished(() => end.close());
    return end;
  };
  return {
    ...{ connection, port, redis, warnings, start },
    stop: () => server.kill(),
    signal: (name) => void server.kill(name),
    queue: (options) => closing(clusterQueue("test", { ...common, ...options })),
    worker: (options) => closing(clusterWorker("test", { ...common, ...options })),
    workerProcess: (settings) => launchProgram("worker", { connection, ...settings }),
    hasWorkers: (count) => until(async () => (await redis.zcard("chiasma:test:workers")) === count),
    /** Every key but the few, of fixed size, that BullMQ and the heartbeats keep for a queue. */
    leftovers: async () =>
      (await redis.keys("*")).filter((key) => !/:(meta|id|events|marker|stalled-check|workers)$/.test(key)),
  };
}

/** The problem's options for a worker whose call number `at` waits for `open()`. */
export function gated(options, at) {
  const gate = { calls: 0, isReached: false };
  const opened = new Promise((resolve) => {
    gate.open = resolve;
  });
  const minimize = async (value, context) => {
    if (++gate.calls === at) {
      gate.isReached = true;
      gate.signal = context.signal;
      await opened;
    }
    return options.minimize(value, context);
  };
  return Object.assign(gate, { options: { ...options, minimize } });
}

/** All that a result says, less the time that it took. */
export function essence({ best, front, population, generations, evaluations, stopReason, seed }) {
  return { best, front, population, generations, evaluations, stopReason, seed };
}
