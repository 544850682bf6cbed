import type { Calls, ConcurrentMachine } from "../engine/machine.js";
import { RunError } from "../engine/run-error.js";
import type { Trial } from "../engine/trial.js";
import { callText } from "../engine/trial.js";
import { Alarm } from "./alarm.js";
import type { Autosaver } from "./autosave.js";
import { type Attempt, type Evaluator, tiesOf } from "./evaluator.js";
import { type FailurePolicy, Retries } from "./failure-policy.js";
import { Patience } from "./patience.js";
import { callsAtOnce } from "./slots.js";
import { TimeSlice } from "./time-slice.js";

/** How often a busy run looks whether workers have joined. */
const SLOTS_POLL_MS = 250;

export interface DispatchSettings extends FailurePolicy {
  readonly timeoutMs: number;
  /** If given, it limits the calls of the objective and of `breed` together. */
  readonly concurrency: number | undefined;
  readonly signal: AbortSignal | undefined;
  readonly autosaver?: Autosaver;
  readonly keepBusy?: boolean;
  /** With `breed`: its calls, and what makes them. */
  readonly breeding?: Pick<Lane, "calls" | "evaluator">;
  /** Called whenever the run has to wait. */
  readonly watch?: () => void;
}

/** One kind of call on its way: to the objective, or to `breed`. */
interface Lane {
  readonly calls: Calls<unknown>;
  readonly evaluator: Evaluator<unknown, unknown>;
  readonly inFlight: Set<readonly Trial[]>;
  readonly retries: Retries;
}

interface Landing {
  readonly lane: Lane;
  readonly trial: Trial;
  readonly attempt: Attempt;
}

/** Feeds a machine's trials to an evaluator, a bounded number at a time, and its answers back. */
export class Dispatcher {
  private readonly scoring: Lane;
  private readonly breeding: Lane | undefined;
  private landed: Landing[] = [];
  private readonly ending = new AbortController();
  private readonly alarm = new Alarm();
  private breakdown: { cause: unknown } | undefined;
  /** None once the user has been told of a long wait, or if a time-out will end it. */
  private patience: Patience | undefined;

  constructor(
    private readonly machine: ConcurrentMachine,
    evaluator: Evaluator<unknown, unknown>,
    private readonly settings: DispatchSettings,
  ) {
    const { breeding, timeoutMs } = settings;
    this.scoring = { calls: machine, evaluator, inFlight: new Set(), retries: new Retries(settings) };
    this.breeding = breeding && { ...breeding, inFlight: new Set(), retries: new Retries(settings) };
    this.patience = timeoutMs === Infinity ? new Patience() : undefined;
  }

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
        else if (!this.launchScoring() && !this.launchBreeding() && this.mustWait) await this.sleep();
        autosaver?.saveIfDue();
        if (slice.isUsedUp) await slice.yieldToEventLoop();
      }
      this.keepLateScores();
    } finally {
      signal?.removeEventListener("abort", wake);
      const reason = signal?.reason ?? new Error("The run has ended.");
      for (const trial of this.trialsOut()) trial.abort(reason);
      this.ending.abort(reason);
    }
  }

  private trialsOut(): Trial[] {
    return [...this.scoring.inFlight, ...(this.breeding?.inFlight ?? [])].flat();
  }

  private get callsOut(): number {
    return this.scoring.inFlight.size + (this.breeding?.inFlight.size ?? 0);
  }

  private hasFreeSlot({ evaluator, inFlight }: Lane): boolean {
    const { concurrency, keepBusy } = this.settings;
    if (concurrency !== undefined) return this.callsOut < concurrency;
    return inFlight.size < (keepBusy ? callsAtOnce(evaluator, concurrency) : evaluator.concurrency);
  }

  /** False when the machine can move on by itself, as when the cache knew a whole generation. */
  private get mustWait(): boolean {
    return this.callsOut > 0 && !(this.hasFreeSlot(this.scoring) && this.machine.canComplete);
  }

  private launchScoring(): boolean {
    const { scoring, breeding } = this;
    const { evaluator, inFlight } = scoring;
    if (!this.hasFreeSlot(scoring)) return false;
    if (this.settings.keepBusy) return this.launch(scoring, evaluator.valuesPerCall ?? 1);
    // A batch objective gets the children of a generation together, so it waits until all are bred.
    if (breeding && evaluator.valuesPerCall !== undefined) {
      if (this.launchBreeding()) return true;
      if (breeding.inFlight.size > 0) return false;
    }
    return this.launch(scoring, evaluator.batchSize(this.machine.waiting, inFlight.size));
  }

  private launchBreeding(): boolean {
    const { breeding } = this;
    return breeding !== undefined && this.hasFreeSlot(breeding) && this.launch(breeding, 1);
  }

  /** Sends one batch of at most `size` trials, if there is work. */
  private launch(lane: Lane, size: number): boolean {
    const { calls, evaluator, inFlight } = lane;
    const trials: Trial[] = [];
    for (let trial = calls.next(); trial; trial = trials.length < size ? calls.next() : undefined)
      trials.push(trial);
    if (trials.length === 0) return false;

    const answered = this.patience?.noteCall();
    const land = (attempts: Attempt[]): void => {
      inFlight.delete(trials);
      for (let i = 0; i < trials.length; i++)
        this.landed.push({ lane, trial: trials[i], attempt: attempts[i] });
      answered?.();
      this.alarm.ring();
    };
    const answer = evaluator.evaluate(trials, {
      timeoutMs: this.settings.timeoutMs,
      signal: this.ending.signal,
      ...tiesOf(this.machine.state.algorithm),
    });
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

  /** Waits for an answer, a cancellation, the time limit, or a save or a warning that falls due. */
  private async sleep(): Promise<void> {
    const { machine } = this;
    const { autosaver, keepBusy, watch } = this.settings;
    watch?.();
    const left = 1000 * (machine.state.algorithm.stop.seconds - machine.state.seconds);
    // Past the limit, a run with no score yet can only wait for one.
    const untilLimit = left > 0 || machine.hasResult ? left : Infinity;
    const untilPoll = keepBusy && this.scoring.evaluator.slots ? SLOTS_POLL_MS : Infinity;
    await this.alarm.sleep(
      Math.min(untilLimit, untilPoll, this.warnOfLongWait(), autosaver?.dueInMs ?? Infinity),
    );
  }

  /** Tells the user what the run waits for, if that is due. Returns how long it is until then. */
  private warnOfLongWait(): number {
    const { patience } = this;
    if (patience === undefined) return Infinity;
    const { leftMs } = patience;
    if (leftMs > 0) return leftMs;
    this.patience = undefined;
    const trials = this.trialsOut();
    this.machine.state.algorithm.warn(
      "long wait",
      `No call has answered for ${Math.round(patience.silentMs / 1000)} s, and the run is waiting for ` +
        `${trials.length}. ${callText(trials[0])} is one. If calls can hang, give timeoutMs to give up on them, ` +
        'and onError: "rankLast" to go on without them.',
    );
    return Infinity;
  }

  /** Records every good answer before it gives up on a bad one. */
  private settleLanded(): void {
    let fatal: { trial: Trial; error: unknown } | undefined;
    for (const { lane, trial, error } of this.recordLanded()) {
      const next = lane.retries.afterFailure(trial.id);
      lane.calls.fail(trial, error, next);
      if (next === "stop") fatal ??= { trial, error };
    }
    if (fatal) throw new RunError(this.machine, fatal.error, fatal.trial);
  }

  /** Scores that came in as the run was cancelled or ran out of time are paid for, so they are kept. */
  private keepLateScores(): void {
    const { state } = this.machine;
    const { stopReason } = state;
    this.recordLanded();
    if (state.stopReason === "running") this.machine.halt(stopReason);
  }

  /** Tells the machine the valid answers that have come in, and returns the failures. */
  private recordLanded(): { lane: Lane; trial: Trial; error: unknown }[] {
    const failed = [];
    const thrown: unknown[] = [];
    const { landed } = this;
    this.landed = [];
    for (const { lane, trial, attempt } of landed) {
      let answer: unknown;
      try {
        if ("error" in attempt) throw attempt.error;
        answer = lane.calls.judge(trial, attempt.score);
      } catch (error) {
        failed.push({ lane, trial, error });
        continue;
      }
      lane.retries.afterSuccess(trial.id);
      try {
        lane.calls.tell(trial, answer);
      } catch (error) {
        // The other answers are paid for too, and must be there when the run is saved.
        thrown.push(error);
      }
    }
    if (thrown.length > 0) throw thrown[0];
    return failed;
  }
}
