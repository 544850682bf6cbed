import type { Checkpoint } from "../core/checkpoint.js";
import type { RawScore } from "../core/members.js";
import type { AnyResult, StopReason } from "../core/results.js";
import type { RunState } from "./run-state.js";
import type { Trial } from "./trial.js";

/** A run as its drivers see it: a state machine with no I/O that hands out trials and takes their scores. */
export interface Machine {
  readonly state: RunState;
  /** Calls of the objective so far, this generation's included. */
  readonly evaluations: number;
  /** Whether any member has been scored, so that there is a result. */
  readonly hasResult: boolean;
  /** Moves the run on until some trial is unscored, which may begin a generation. False once the run has stopped. */
  advance(): boolean;
  /** Hands out a trial, or nothing while the run waits for those already out. */
  next(): Trial | undefined;
  /** Validates a score for a trial, without recording it. */
  judge(trial: Trial, score: unknown): RawScore;
  /** Records a score. The last one of a generation completes it. */
  tell(id: number, score: RawScore): void;
  halt(reason: StopReason): void;
  result(): AnyResult;
  checkpoint(): Checkpoint;
}

/** A machine that can have many trials out at once. */
export interface ConcurrentMachine extends Machine {
  /** About how many more trials can be handed out before a score must come back. */
  readonly waiting: number;
  /** Every unscored trial of this generation that the budget allows, handed out or not. */
  pending(): Trial[];
  /** Counts a failed call, and puts its trial back to be handed out again. */
  retry(id: number): void;
}
