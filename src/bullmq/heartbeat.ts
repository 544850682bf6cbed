import { Worker } from "node:worker_threads";
import { clamp } from "../support/numbers.js";
import { type Link, PASSING_ANSWER, RECONNECT_MS } from "./link.js";
import { BEAT } from "./scripts.js";
import { SILENCE_MS } from "./watchdog.js";

/** The thread's program. It is text so that it needs no file of its own, in any build. */
const THREAD = `
  const { parentPort, workerData } = require("node:worker_threads");
  const { ioredisPath, options, script, workersKey, lockMs } = workerData;
  const reconnectOnError = (error) => ${PASSING_ANSWER}.test(error.message);
  const redis = new (require(ioredisPath).Redis)({ ...options, reconnectOnError, retryStrategy: () => ${RECONNECT_MS} });
  const locks = new Map();
  let entry, listed;
  // The main thread meets any outage too, and reports it.
  const report = (error) => error.name === "ReplyError" && !reconnectOnError(error) && parentPort.postMessage(error.message);
  const beat = () => {
    if (redis.status !== "ready" || !entry) return;
    const keys = [workersKey, ...locks.values()];
    redis.eval(script, keys.length, ...keys, lockMs, entry, listed ?? entry, ...locks.keys()).catch(report);
    listed = entry;
  };
  redis.on("ready", beat).on("error", (error) => error.command?.name === "select" && redis.stream.destroy());
  setInterval(beat, lockMs / 4);
  parentPort.on("message", (message) => {
    if (message.key) locks.set(message.token, message.key);
    else if (message.token) locks.delete(message.token);
    else if (message.entry) {
      entry = message.entry;
      beat();
    }
  });
  parentPort.postMessage(null);`;

const LEAST_SILENCE_MS = 1000;

/**
 * BullMQ renews a job's lock from a timer, which a synchronous objective starves: the job would count as stalled
 * and go to another worker. This renews the locks, and says that the worker is alive, from a thread of its own.
 */
export class Heartbeat {
  /** Resolves once the thread can be relied on. */
  readonly started: Promise<unknown>;
  /** Every entry that this worker has had in the set of workers. */
  readonly entries = new Set<string>();
  private readonly thread: Worker;

  constructor({ peers, address, keys }: Link, lockMs: number, onRefusal: (reason: string) => void) {
    // A silent connection is reopened in time to save the locks. ioredis's timer will do: this thread is never busy.
    const socketTimeout = clamp(lockMs / 2, LEAST_SILENCE_MS, SILENCE_MS);
    const options = { ...address, socketTimeout, maxRetriesPerRequest: null };
    const workerData = {
      ioredisPath: peers.ioredisPath,
      options,
      script: BEAT,
      workersKey: keys.workers,
      lockMs,
    };
    // The process's own flags, such as a TypeScript loader or --input-type, do not suit this program.
    this.thread = new Worker(THREAD, { eval: true, execArgv: [], workerData });
    this.started = new Promise((resolve) => this.thread.once("message", resolve));
    this.thread.on("message", (reason: unknown) => typeof reason === "string" && onRefusal(reason));
  }

  /** Runs know nothing of the worker before its first entry. */
  announce(entry: string): void {
    this.entries.add(entry);
    this.thread.postMessage({ entry });
  }

  hold(key: string, token: string): void {
    this.thread.postMessage({ token, key });
  }

  release(token: string): void {
    this.thread.postMessage({ token });
  }

  async stop(): Promise<void> {
    await this.thread.terminate();
  }
}
