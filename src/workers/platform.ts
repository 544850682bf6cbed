import { messageOf } from "../support/validate.js";

/** What a pool needs of `worker_threads` or of web workers. */
export interface Platform {
  /** Starts a thread. It reports through `events`, and not before this returns. */
  start(events: ThreadEvents): ThreadHandle;
  /** What to tell the user of a thread that died before it was ready. */
  explainLoadFailure(cause: unknown): string;
  /** What to tell the user of a thread that takes long to be ready. */
  readonly slowLoadWarning: string;
}

export interface ThreadEvents {
  onMessage(data: unknown): void;
  /** A message has come that cannot be read, such as data nested too deeply for this thread's stack. */
  onUnreadable(cause: unknown): void;
  onDeath(error: Error): void;
}

export interface ThreadHandle {
  post(data: object): void;
  /** Whether the process must wait for this thread before it exits. */
  keepProcessAlive(isNeeded: boolean): void;
  /** Resolves once the thread has stopped, as far as the platform tells. */
  terminate(): Promise<unknown>;
}

export function crashError(cause: unknown): Error {
  return new Error(`the thread died: ${messageOf(cause)}`, { cause });
}

export function exitError(code: number): Error {
  return new Error(`the thread exited with code ${code}.`);
}
