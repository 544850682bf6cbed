import type { RawScore } from "../core/members.js";
import type { ConcurrentMachine } from "../engine/machine.js";
import { RunError } from "../engine/run-error.js";
import type { Trial } from "../engine/trial.js";
import type { Autosaver } from "./autosave.js";
import type { Attempt, Evaluator } from "./evaluator.js";
import { TimeSlice } from "./time-slice.js";

/** The longest delay that a timer accepts. */
export const MAX_TIMER_MS = 2 ** 31 - 1;

export interface FailurePolicy {
  readonly timeoutMs: number;
  readonly retries: number;
  /** What a failure means once its retries are spent: the worst score, or the end of the run. */
  readonly ranksLast: boolean;
}

export interface DispatchSettings extends FailurePolicy {
  readonly concurrency: number | undefined;
  readonly signal: AbortSignal | undefined;
  readonly autosaver: Autosaver | undefined;
}

/** Feeds a machine's trials to an evaluator, a bounded number at a time, and its answers back. */
export class Dispatcher {
  private readonly inFlight = new Set<readonly Trial[]>();
  private landed: { trial: Trial; attempt: Attempt }[] = [];
  private readonly failures = new Map<number, number>();
  private readonly ending = new AbortController();
  private breakdown: { cause: unknown } | undefined;
  private wake = (): void => undefined;

  constructor(
    private readonly machine: ConcurrentMachine,
    private readonly evaluator: Evaluator<unknown, unknown>,
    private readonly settings: DispatchSettings,
  ) {}

  /** Resolves when the machine is done or cancelled. */
  async run(): Promise<void> {
    const { machine } = this;
    const { signal, autosaver } = this.settings;
    const slice = new TimeSlice();
    const wake = (): void => this.wake();
    signal?.addEventListener("abort", wake);
    try {
      while (machine.advance()) {
        if (signal?.aborted) machine.halt("cancelled");
        else if (this.landed.length > 0) this.settleLanded();
        else if (this.breakdown) throw new RunError(machine, this.breakdown.cause);
        else if (!this.launch()) await this.sleep();
        autosaver?.saveIfDue();
        if (slice.isUsedUp) await slice.yieldToEventLoop();
      }
      this.keepLateScores();
    } finally {
      signal?.removeEventListener("abort", wake);
      const reason = signal?.reason ?? new Error("The run has ended.");
      for (const trials of this.inFlight) for (const trial of trials) trial.abort(reason);
      this.ending.abort(reason);
    }
  }

  /** Sends one batch, if there is room and work. */
  private launch(): boolean {
    const { machine, evaluator, inFlight } = this;
    const { concurrency = evaluator.concurrency, timeoutMs } = this.settings;
    if (inFlight.size >= concurrency) return false;
    const size = evaluator.batchSize(machine.waiting, inFlight.size);
    const trials: Trial[] = [];
    for (let trial = machine.next(); trial; trial = trials.length < size ? machine.next() : undefined)
      trials.push(trial);
    if (trials.length === 0) return false;

    const land = (attempts: Attempt[]): void => {
      inFlight.delete(trials);
      for (let i = 0; i < trials.length; i++) this.landed.push({ trial: trials[i], attempt: attempts[i] });
      this.wake();
    };
    const answer = evaluator.evaluate(trials, { timeoutMs, signal: this.ending.signal });
    if (Array.isArray(answer)) land(answer);
    else {
      inFlight.add(trials);
      answer.then(land, (cause) => {
        this.breakdown ??= { cause };
        this.wake();
      });
    }
    return true;
  }

  /** Waits for an answer, a cancellation or the time limit. */
  private async sleep(): Promise<void> {
    const { state } = this.machine;
    const left = 1000 * (state.algorithm.stop.seconds - state.seconds);
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      // Past the limit, a run with no score yet can only wait for one.
      const isTimed = left < Infinity && (left > 0 || this.machine.hasResult);
      if (isTimed) timer = setTimeout(resolve, Math.min(Math.max(1, left), MAX_TIMER_MS));
    });
    clearTimeout(timer);
  }

  /** Records every good score before it gives up on a bad one. */
  private settleLanded(): void {
    const { machine, failures } = this;
    const { retries, ranksLast } = this.settings;
    let fatal: { trial: Trial; error: unknown } | undefined;
    for (const { trial, error } of this.recordLanded()) {
      const failed = (failures.get(trial.id) ?? 0) + 1;
      failures.delete(trial.id);
      if (failed <= retries) {
        failures.set(trial.id, failed);
        machine.retry(trial.id);
      } else if (ranksLast) {
        machine.tell(trial.id, { fitness: machine.state.algorithm.criterion.worst, violation: Infinity });
      } else fatal ??= { trial, error };
    }
    if (fatal) throw new RunError(machine, fatal.error, fatal.trial);
  }

  /** Scores that came in as the run was cancelled or ran out of time are paid for, so they are kept. */
  private keepLateScores(): void {
    const { state } = this.machine;
    const { stopReason } = state;
    this.recordLanded();
    if (state.stopReason === "running") this.machine.halt(stopReason);
  }

  /** Tells the machine the valid scores that have come in, and returns the failures. */
  private recordLanded(): { trial: Trial; error: unknown }[] {
    const failed = [];
    const { landed } = this;
    this.landed = [];
    for (const { trial, attempt } of landed) {
      let raw: RawScore;
      try {
        if ("error" in attempt) throw attempt.error;
        raw = this.machine.judge(trial, attempt.score);
      } catch (error) {
        failed.push({ trial, error });
        continue;
      }
      this.failures.delete(trial.id);
      this.machine.tell(trial.id, raw);
    }
    return failed;
  }
}
