import type { Worker } from "node:worker_threads";
import { Tinypool } from "tinypool";
import { timeoutError } from "../run/evaluator.js";
import { toErrorData } from "../support/error-data.js";
import { messageOf } from "../support/validate.js";
import { findTsx, isTypeScript } from "./find-tsx.js";
import type { Workload } from "./protocol.js";
import { Stopwatch } from "./stopwatch.js";

/** How long an objective has to act on its aborted signal before its thread is ended. */
const GRACE_MS = 50;

/** A task that took its thread down with it. `id` is the evaluation to blame, if one was under way. */
export interface Loss {
  readonly error: Error;
  readonly id: number | undefined;
}

export type TaskName = "score" | "runEpoch";
export type TaskResult<Reply> = { readonly reply: Reply } | { readonly loss: Loss };

/**
 * One worker thread, which runs one task at a time and is never used again once it has hung or died. It has a
 * Tinypool to itself: a larger one neither says which thread has a task nor notices one that exits.
 */
export class Thread {
  /** Resolves once the thread has stopped. */
  readonly exited: Promise<void>;
  isAlive = true;
  private readonly stopwatch = new Stopwatch();
  private readonly pool = new Tinypool({
    filename: new URL("./worker-entry.js", import.meta.url).href,
    name: "load",
    minThreads: 1,
    maxThreads: 1,
    // The second place is for `abort`.
    concurrentTasksPerWorker: 2,
    // Node refuses to start a file under this flag, which a thread would inherit.
    execArgv: process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined,
  });
  private onLoss: ((loss: Loss) => void) | undefined;

  constructor(private readonly onEnd: () => void) {
    const [worker] = this.pool.threads;
    const { thread } = worker as unknown as { thread: Worker };
    const die = (error: Error): void => {
      this.retire({ error, id: this.stopwatch.read()?.id });
      this.destroy();
    };
    // Tinypool reports errors again on the pool, where they must have a listener.
    this.pool.on("error", ignore);
    thread.on("error", (cause) => die(new Error(`the thread died: ${messageOf(cause)}`, { cause })));
    this.exited = new Promise((resolve) => {
      thread.once("exit", (code) => {
        die(new Error(`the thread exited with code ${code}.`));
        resolve();
      });
    });
  }

  async load(workload: Workload): Promise<void> {
    const { module } = workload;
    const tsx = findTsx(module);
    try {
      const setup = { ...workload, stopwatch: this.stopwatch.memory };
      const result = await this.send("load", { setup, tsx });
      if ("loss" in result) throw result.loss.error;
    } catch (cause) {
      const hint =
        isTypeScript(module) && tsx.length === 0 ? " A TypeScript module needs tsx: npm install tsx" : "";
      throw new Error(`A thread could not load ${module}: ${messageOf(cause)}${hint}`, { cause });
    }
  }

  /** Runs a task, and ends the thread if one of its evaluations takes longer than `timeoutMs`. */
  async run<Reply>(name: TaskName, task: object, timeoutMs: number): Promise<TaskResult<Reply>> {
    let timer: NodeJS.Timeout | undefined;
    const watch = (): void => {
      const { id, milliseconds = 0 } = this.stopwatch.read() ?? {};
      if (milliseconds >= timeoutMs) this.end(timeoutError(timeoutMs), id);
      else timer = setTimeout(watch, Math.ceil(timeoutMs - milliseconds));
    };
    if (timeoutMs < Infinity) watch();
    try {
      return await this.send<Reply>(name, task);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Gives up the task at once, aborts the objective's signal, and then stops the thread. */
  end(error: Error, id?: number): void {
    if (!this.isAlive) return;
    const isScoring = this.stopwatch.read() !== undefined;
    this.retire({ error, id });
    if (isScoring) {
      this.pool.run(toErrorData(error), { name: "abort" }).catch(ignore);
      setTimeout(() => this.destroy(), GRACE_MS);
    } else this.destroy();
  }

  private send<Reply>(name: string, task: object): Promise<TaskResult<Reply>> {
    return new Promise((resolve, reject) => {
      this.onLoss = (loss) => resolve({ loss });
      this.pool.run(task, { name }).then((reply) => resolve({ reply }), reject);
    });
  }

  private retire(loss: Loss): void {
    if (!this.isAlive) return;
    this.isAlive = false;
    this.onLoss?.(loss);
    this.onEnd();
  }

  private destroy(): void {
    this.pool.destroy().catch(ignore);
  }
}

function ignore(): void {}
