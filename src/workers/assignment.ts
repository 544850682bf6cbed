import type { Trial } from "../engine/trial.js";

/** What the user gave a thread: the objective, the run's options, or a function from data to them. */
export interface Work {
  readonly given: unknown;
  /** Where it came from, for error messages. */
  readonly name: string;
}

/** A thread's work and data, and the call that it is in. It makes one at a time, so a hang has one suspect. */
export class Assignment {
  /** Set once the thread is about to be ended. */
  ending: Error | undefined;
  private current: readonly Trial[] = [];

  /** `mark` is told each call's id as it starts, and undefined as it ends. */
  constructor(
    readonly work: Work,
    readonly data: unknown,
    private readonly mark: (id: number | undefined) => void,
  ) {}

  beginCall(trials: readonly Trial[]): void {
    for (const trial of trials as readonly (Trial & { data?: unknown })[]) trial.data = this.data;
    this.current = trials;
    this.mark(trials[0].id);
  }

  endCall(): void {
    this.mark(undefined);
    this.current = [];
  }

  /** The objective's last chance to stop what it has started. */
  abort(reason: Error): void {
    this.ending = reason;
    for (const trial of this.current) trial.abort(reason);
  }
}
