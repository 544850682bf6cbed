import type { RawScore } from "../core/members.js";
import type { ConcurrentMachine } from "../engine/machine.js";
import { RunError } from "../engine/run-error.js";
import type { Trial } from "../engine/trial.js";
import { Alarm } from "./alarm.js";
import type { Autosaver } from "./autosave.js";
import type { Attempt, Evaluator } from "./evaluator.js";
import { Patience } from "./patience.js";
import { callsAtOnce } from "./slots.js";
import { TimeSlice } from "./time-slice.js";

/** How often a busy run looks whether workers have joined. */
const SLOTS_POLL_MS = 250;
export interface FailurePolicy {
  readonly timeoutMs: number;
  readonly retries: number;
  /** What a failure means once its retries are spent: the worst score, or the end of the run. */
  readonly ranksLast: boolean;
}

export interface DispatchSettings extends FailurePolicy {
  readonly concurrency: number | undefined;
  readonly signal: AbortSignal | undefined;
  readonly autosaver?: Autosaver;
  readonly keepBusy?: boolean;
  /** Called whenever the run has to wait. */
  readonly watch?: () => void;
}

/** Feeds a machine's trials to an evaluator, a bounded number at a time, and its answers back. */
export class Dispatcher {
  private readonly inFlight = new Set<readonly Trial[]>();
  private landed: { trial: Trial; attempt: Attempt }[] = [];
  private readonly failures = new Map<number, number>();
  private readonly ending = new AbortController();
  private readonly alarm = new Alarm();
  private breakdown: { cause: unknown } | undefined;
  private readonly patience = new Patience();

  constructor(
    private readonly machine: ConcurrentMachine,
    private readonly evaluator: Evaluator<unknown, unknown>,
    private readonly settings: DispatchSettings,
  ) {}

  /** Resolves when the machine is done or cancelled. */
  async run(): Promise<void> {
    const { machine, alarm } = this;
    const { state } = machine;
    const { signal, autosaver } = this.settings;
    const slice = new TimeSlice();
    const wake = (): void => alarm.ring();
    signal?.addEventListener("abort", wake);
    try {
      while (machine.advance() || (state.pause && !signal?.aborted)) {
        if (signal?.aborted) machine.halt("cancelled");
        else if (state.pause) await alarm.waitFor(state.pause);
        else if (this.landed.length > 0) this.settleLanded();
        else if (this.breakdown) throw new RunError(machine, this.breakdown.cause);
        else if (!this.launch() && this.mustWait) await this.sleep();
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

  private get hasFreeSlot(): boolean {
    const { concurrency, keepBusy } = this.settings;
    const { evaluator } = this;
    return (
      this.inFlight.size <
      (keepBusy ? callsAtOnce(evaluator, concurrency) : (concurrency ?? evaluator.concurrency))
    );
  }

  /** False when the machine can move on by itself, as when the cache knew a whole generation. */
  private get mustWait(): boolean {
    return this.inFlight.size > 0 && !(this.hasFreeSlot && this.machine.canComplete);
  }

  /** Sends one batch, if there is room and work. */
  private launch(): boolean {
    const { machine, evaluator, inFlight } = this;
    const { timeoutMs, keepBusy } = this.settings;
    if (!this.hasFreeSlot) return false;
    const size = keepBusy
      ? (evaluator.valuesPerCall ?? 1)
      : evaluator.batchSize(machine.waiting, inFlight.size);
    const trials: Trial[] = [];
    for (let trial = machine.next(); trial; trial = trials.length < size ? machine.next() : undefined)
      trials.push(trial);
    if (trials.length === 0) return false;

    const answered = this.settings.keepBusy ? this.patience.noteCall() : undefined;
    const land = (attempts: Attempt[]): void => {
      inFlight.delete(trials);
      for (let i = 0; i < trials.length; i++) this.landed.push({ trial: trials[i], attempt: attempts[i] });
      answered?.();
      this.alarm.ring();
    };
    const answer = evaluator.evaluate(trials, { timeoutMs, signal: this.ending.signal });
    if (Array.isArray(answer)) land(answer);
    else {
      inFlight.add(trials);
      answer.then(land, (cause) => {
        this.breakdown ??= { cause };
        this.alarm.ring();
      });
    }
    return true;
  }

  /** Waits for an answer, a cancellation, the time limit or a save that falls due. */
  private async sleep(): Promise<void> {
    const { machine } = this;
    const { autosaver, keepBusy, watch } = this.settings;
    const { stop } = machine.state.algorithm;
    watch?.();
    const patience = this.patienceMs();
    if (patience <= 0) return this.abandonCalls();
    const left = 1000 * (stop.seconds - machine.state.seconds);
    // Past the limit, a run with no score yet can only wait for one.
    const untilLimit = left > 0 || machine.hasResult ? left : Infinity;
    const untilPoll = keepBusy && this.evaluator.slots ? SLOTS_POLL_MS : Infinity;
    await this.alarm.sleep(Math.min(untilLimit, untilPoll, patience, autosaver?.dueInMs ?? Infinity));
  }

  /** How much longer a busy run that can start nothing waits for calls that may have hung. */
  private patienceMs(): number {
    const { keepBusy, timeoutMs } = this.settings;
    const { evaluations, state } = this.machine;
    const canStartMore =
      !this.hasFreeSlot && evaluations + this.inFlight.size < state.algorithm.stop.evaluations;
    return !keepBusy || timeoutMs < Infinity || canStartMore
      ? Infinity
      : this.patience.leftMs(this.inFlight.size);
  }

  /** They count as failures, and a resumed run makes them again. */
  private abandonCalls(): void {
    const { machine } = this;
    const error = new Error("it had not answered long after all the others. Give timeoutMs to wait longer.");
    for (const trials of this.inFlight) for (const trial of trials) machine.fail(trial, error, "retry");
    machine.halt(
      machine.evaluations >= machine.state.algorithm.stop.evaluations ? "evaluations" : "exhausted",
    );
  }

  /** Records every good score before it gives up on a bad one. */
  private settleLanded(): void {
    const { machine, failures } = this;
    const { retries, ranksLast } = this.settings;
    let fatal: { trial: Trial; error: unknown } | undefined;
    for (const { trial, error } of this.recordLanded()) {
      const failed = (failures.get(trial.id) ?? 0) + 1;
      const next = failed <= retries ? "retry" : ranksLast ? "rankLast" : "stop";
      failures.delete(trial.id);
      machine.fail(trial, error, next);
      if (next === "retry") failures.set(trial.id, failed);
      if (next === "stop") fatal ??= { trial, error };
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
    const thrown: unknown[] = [];
    const { landed } = this;
    this.landed = [];
    for (const { trial, attempt } of landed) {
      let score: RawScore;
      try {
        if ("error" in attempt) throw attempt.error;
        score = this.machine.judge(trial, attempt.score);
      } catch (error) {
        failed.push({ trial, error });
        continue;
      }
      this.failures.delete(trial.id);
      try {
        this.machine.tell(trial, score);
      } catch (error) {
        // The other scores are paid for too, and must be there when the run is saved.
        thrown.push(error);
      }
    }
    if (thrown.length > 0) throw thrown[0];
    return failed;
  }
}
