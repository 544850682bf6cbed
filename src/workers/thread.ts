import { timeoutError } from "../run/evaluator.js";
import { fromErrorData, toErrorData } from "../support/error-data.js";
import { messageOf } from "../support/validate.js";
import { CallMarker, sharedMemory } from "./call-marker.js";
import type { Platform, ThreadHandle } from "./platform.js";
import { type FromThread, type Parcel, type Task, type ToThread, unwrap, wrap } from "./protocol.js";
import { watchCalls } from "./watchdog.js";

/** How long an objective has to act on its aborted signal before its thread is ended. */
const GRACE_MS = 50;

/** A task that took its thread down with it. `id` is the evaluation to blame, if one was under way. */
export interface Loss {
  readonly error: Error;
  readonly id: number | undefined;
}

export type TaskResult<Reply> =
  { readonly reply: Reply } | { readonly loss: Loss } | { readonly unreadable: Error };

/** The pool's side of one thread, which runs one task at a time and is never used again once it has hung or died. */
export class Thread {
  /** Resolves once the thread has stopped. */
  readonly exited: Promise<unknown>;
  isAlive = true;
  private hasLoaded = false;
  private readonly memory = sharedMemory();
  private readonly marker = new CallMarker(this.memory);
  private handle: ThreadHandle | undefined;
  private awaited: { resolve(result: TaskResult<unknown>): void; reject(error: Error): void } | undefined;
  private onExit: (exit: unknown) => void = () => undefined;

  /** `onStray` is told of an error that belongs to no evaluation. */
  constructor(
    private readonly onEnd: () => void,
    private readonly onStray: (error: Error) => void,
  ) {
    this.exited = new Promise((resolve) => {
      this.onExit = resolve;
    });
  }

  async load(platform: Platform, data: Parcel): Promise<void> {
    this.handle = platform.start({
      onMessage: (message) => this.receive(unwrap(message)),
      onUnreadable: (cause) => {
        const unreadable = new TypeError(`the score cannot be read from its thread: ${messageOf(cause)}`, {
          cause,
        });
        this.awaited?.resolve({ unreadable });
      },
      onDeath: (error) => this.die(error, this.marker.read()?.id),
    });
    const result = await this.answer();
    if ("loss" in result) {
      const { error } = result.loss;
      throw new Error(platform.explainLoadFailure(error.cause ?? error), { cause: error });
    }
    this.hasLoaded = true;
    this.post({ kind: "setup", data, memory: this.memory });
    this.rest();
  }

  /** Runs a task, and ends the thread if one of its evaluations takes longer than `timeoutMs`. */
  async run<Reply>(task: Task, timeoutMs: number): Promise<TaskResult<Reply>> {
    const isTimed = timeoutMs < Infinity;
    this.post({ kind: "task", task, isTimed });
    this.handle?.keepProcessAlive(true);
    const onTimeout = (id: number): void => this.end(timeoutError(timeoutMs), id);
    const stopWatching = isTimed ? watchCalls(this.marker, timeoutMs, onTimeout) : undefined;
    try {
      return (await this.answer()) as TaskResult<Reply>;
    } finally {
      stopWatching?.();
      this.rest();
    }
  }

  /** Gives up the task at once, aborts the objective's signal, and then stops the thread. */
  end(error: Error, id?: number): void {
    if (!this.isAlive) return;
    const mayBeScoring = this.memory ? this.marker.read() !== undefined : this.awaited !== undefined;
    this.retire({ error, id });
    if (mayBeScoring) {
      this.post({ kind: "abort", reason: toErrorData(error) });
      setTimeout(() => this.terminate(), GRACE_MS);
    } else this.terminate();
  }

  private receive(message: FromThread | undefined): void {
    if (message === undefined) return;
    if (message.kind === "call") this.marker.mark(message.id);
    else if (message.kind === "death") this.die(fromErrorData(message.error), message.id);
    else if (message.kind === "stray") this.onStray(fromErrorData(message.error));
    else if (message.kind === "failure") this.awaited?.reject(fromErrorData(message.error));
    else this.awaited?.resolve({ reply: message.kind === "reply" ? message.reply : undefined });
  }

  private answer(): Promise<TaskResult<unknown>> {
    return new Promise((resolve, reject) => {
      this.awaited = { resolve, reject };
    });
  }

  private post(message: ToThread): void {
    this.handle?.post(wrap(message));
  }

  private rest(): void {
    this.awaited = undefined;
    if (this.isAlive) this.handle?.keepProcessAlive(false);
  }

  private die(error: Error, id: number | undefined): void {
    if (!this.isAlive) return;
    if (id === undefined && this.hasLoaded) this.onStray(error);
    this.retire({ error, id });
    this.terminate();
  }

  private retire(loss: Loss): void {
    this.isAlive = false;
    this.awaited?.resolve({ loss });
    this.onEnd();
  }

  private terminate(): void {
    this.onExit(this.handle?.terminate());
  }
}
