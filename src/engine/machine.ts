import type { Checkpoint } from "../core/checkpoint.js";
import type { RawScore } from "../core/members.js";
import type { AnyResult, StopReason } from "../core/results.js";
import type { RunState } from "./run-state.js";
import type { Trial } from "./trial.js";

/** What follows a failed call: the end of the run, another try, or the worst score. */
export type AfterFailure = "stop" | "retry" | "rankLast";

/** Calls that a driver makes for a run, and what becomes of their answers. */
export interface Calls<Answer> {
  /** Hands out a trial, or nothing while the run waits for those already out. */
  next(): Trial | undefined;
  /** Validates an answer to a trial, without recording it. */
  judge(trial: Trial, answer: unknown): Answer;
  /** Records an answer. The last score of a generation completes it. */
  tell(trial: Trial, answer: Answer): void;
  /** Records a failed call. One that stops the run is not counted, as it is made again on resume. */
  fail(trial: Trial, error: unknown, next: AfterFailure): void;
}

/** A run as its drivers see it: a state machine with no I/O that hands out trials and takes their scores. */
export interface Machine extends Calls<RawScore> {
  readonly state: RunState;
  /** Calls of the objective so far, this generation's included. */
  readonly evaluations: number;
  /** With `breed`: its calls so far. */
  readonly breedCalls?: number;
  /** Whether any member has been scored, so that there is a result. */
  readonly hasResult: boolean;
  /** The calls that failed without ending the run. */
  readonly failures: AnyResult["failures"];
  /**
   * Moves the run on by at most one generation, which it may begin. False once the run has stopped. There may then
   * still be no trial, when the cache knew every child or a callback is awaited.
   */
  advance(): boolean;
  halt(reason: StopReason): void;
  result(): AnyResult;
  checkpoint(): Checkpoint;
}

/** A machine that can have many trials out at once. */
export interface ConcurrentMachine extends Machine {
  /** About how many more trials can be handed out before a score must come back. */
  readonly waiting: number;
  /** Whether `advance` would complete a generation, although trials are out. */
  readonly canComplete?: boolean;
  /** How many trials the generation under way has in all. */
  readonly width: number;
}

/** A machine whose generations are scored whole, so that it can list what one still needs. */
export interface GenerationalMachine extends ConcurrentMachine {
  /** Every unscored trial of this generation that the budget allows, handed out or not. */
  pending(): Trial[];
}
