import type { EvaluationLimits } from "../run/evaluator.js";
import { warningsTo } from "../run/warnings.js";
import { watchLoad } from "./load-watch.js";
import type { Platform } from "./platform.js";
import type { Parcel, Task } from "./protocol.js";
import { type Loss, type TaskResult, Thread } from "./thread.js";

/** How often a task is sent when its threads die outside any evaluation. */
const MAX_TRIES = 3;
/** A thread in a blocking call into the system stops only when that returns, so `close` waits no longer than this. */
const CLOSE_MS = 1000;

/** A task's reply, or the evaluation that hung or killed its thread. With no `id`, the reply could not be read. */
export type Delivery<Reply> = { readonly reply: Reply } | Loss;

interface Job {
  readonly limits: EvaluationLimits;
  readonly start: (thread: Thread) => void;
  readonly fail: (error: unknown) => void;
}

/**
 * Up to `size` threads, started as tasks need them, and the queue of tasks from all the runs that share them. A
 * task goes only to an idle thread, so none waits behind one that hangs.
 */
export class ThreadPool {
  /** Every thread that has not yet exited. */
  private readonly threads = new Set<Thread>();
  private readonly loading = new Set<Thread>();
  private readonly busy = new Map<Thread, Job>();
  private idle: Thread[] = [];
  private queue: Job[] = [];
  /** One listener a run, however many tasks it has. */
  private readonly watched = new WeakSet<AbortSignal>();
  private closure: Error | undefined;
  /** That of the latest run, since a thread's trouble may belong to none. */
  private warn = warningsTo();

  constructor(
    private readonly platform: Platform,
    private readonly data: Parcel,
    private readonly size: number,
    private readonly loadTimeoutMs: number | undefined,
  ) {}

  async run<Reply>(task: Task, limits: EvaluationLimits): Promise<Delivery<Reply>> {
    for (let tries = 1; ; tries++) {
      const result = await this.enqueue<Reply>(task, limits);
      if ("reply" in result) return result;
      if ("unreadable" in result) return { error: result.unreadable, id: undefined };
      const { error, id } = result.loss;
      if (id !== undefined) return { error, id };
      if (tries === MAX_TRIES) throw error;
    }
  }

  async close(): Promise<void> {
    this.closure ??= new Error("The worker pool is closed.");
    this.drop(() => true, this.closure);
    for (const thread of this.threads) thread.end(this.closure);
    await new Promise((resolve) => {
      const timer = setTimeout(resolve, CLOSE_MS);
      Promise.all([...this.threads].map(({ exited }) => exited))
        .finally(() => clearTimeout(timer))
        .then(resolve);
    });
  }

  private enqueue<Reply>(task: Task, limits: EvaluationLimits): Promise<TaskResult<Reply>> {
    const { signal, timeoutMs } = limits;
    if (this.closure) throw this.closure;
    signal.throwIfAborted();
    if (!this.watched.has(signal)) {
      this.watched.add(signal);
      this.warn = limits.warn ?? this.warn;
      signal.addEventListener("abort", () => this.drop((job) => job.limits.signal === signal, signal.reason));
    }
    return new Promise((resolve, fail) => {
      const start = (thread: Thread): void => {
        const running = thread.run<Reply>(task, timeoutMs);
        // The thread gets its next task before the run hears of this one.
        running.finally(() => this.release(thread)).then(resolve, fail);
      };
      this.queue.push({ limits, start, fail });
      this.assign();
    });
  }

  private assign(): void {
    const { loading, busy } = this;
    while (this.queue.length > 0 && this.idle.length > 0) {
      const [thread, job] = [this.idle.pop() as Thread, this.queue.shift() as Job];
      busy.set(thread, job);
      job.start(thread);
    }
    while (loading.size < this.queue.length && loading.size + busy.size < this.size) this.startThread();
  }

  private startThread(): void {
    const onEnd = (): void => {
      this.idle = this.idle.filter((other) => other !== thread);
    };
    const thread: Thread = new Thread(onEnd, ({ message, stack }) =>
      this.warn(
        "stray error",
        `A thread met an error outside any call of the objective, and the run goes on. ${stack ?? message}`,
      ),
    );
    this.threads.add(thread);
    this.loading.add(thread);
    thread.exited.then(() => this.threads.delete(thread));
    const stopWatching = watchLoad(this.queue[0].limits, this.loadTimeoutMs, {
      onSlow: () => this.warn("slow load", this.platform.slowLoadWarning),
      onTimeout: (error) => {
        // Where other threads work, the run can do without this one.
        if (this.busy.size + this.idle.length > 0) this.loading.delete(thread);
        thread.end(error);
      },
    });
    thread
      .load(this.platform, this.data)
      .finally(stopWatching)
      .then(
        () => this.release(thread),
        (error: Error) => {
          // A thread that was ended as it loaded has not failed.
          if (this.loading.delete(thread)) this.drop(() => true, error);
          thread.end(error);
        },
      );
  }

  private release(thread: Thread): void {
    this.loading.delete(thread);
    this.busy.delete(thread);
    if (thread.isAlive) this.idle.push(thread);
    this.assign();
  }

  /** Fails the chosen jobs, and ends the threads that run them or were started for them. */
  private drop(isChosen: (job: Job) => boolean, reason: Error): void {
    for (const [thread, job] of this.busy) {
      if (!isChosen(job)) continue;
      job.fail(reason);
      thread.end(reason);
    }
    const dropped = this.queue.filter(isChosen);
    this.queue = this.queue.filter((job) => !isChosen(job));
    for (const job of dropped) job.fail(reason);
    // A run that ends well leaves a late thread to finish loading, or short runs would never get its help.
    if (dropped.length === 0 || this.queue.length > 0) return;
    for (const thread of this.loading) thread.end(reason);
    this.loading.clear();
  }
}
