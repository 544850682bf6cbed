import type { AfterFailure } from "../engine/machine.js";
import { checkChoice, checkInteger } from "../support/validate.js";

/**
 * What a run does when a call of the objective fails.
 * @category Options
 */
export interface FailureOptions {
  /**
   * What to do when an evaluation throws, times out or gives no valid score: `"stop"` with a {@link RunError}
   * (the default), `"retry"` and then stop, or `"rankLast"`, which gives it the worst fitness and an infinite
   * violation.
   */
  readonly onError?: "stop" | "retry" | "rankLast";
  /** Further tries after a failure; each counts as an evaluation. Default 3 with `"retry"`, else 0. */
  readonly retries?: number;
}

export interface FailurePolicy {
  readonly retries: number;
  /** What a failure means once its retries are spent: the worst score, or the end of the run. */
  readonly ranksLast: boolean;
}

export const FAILURE_OPTIONS = ["onError", "retries"] as const;
const DEFAULT_RETRIES = 3;

export function readFailurePolicy({ onError = "stop", retries }: FailureOptions): FailurePolicy {
  checkChoice("onError", onError, ["stop", "retry", "rankLast"]);
  return {
    retries: checkInteger("retries", retries ?? (onError === "retry" ? DEFAULT_RETRIES : 0), 0),
    ranksLast: onError === "rankLast",
  };
}

/** Counts the failures of each call that is being tried again. */
export class Retries {
  private readonly failures = new Map<number, number>();

  constructor(private readonly policy: FailurePolicy) {}

  /** What follows from one more failure of this call. */
  afterFailure(id: number): AfterFailure {
    const count = (this.failures.get(id) ?? 0) + 1;
    if (count <= this.policy.retries) {
      this.failures.set(id, count);
      return "retry";
    }
    this.failures.delete(id);
    return this.policy.ranksLast ? "rankLast" : "stop";
  }

  afterSuccess(id: number): void {
    if (this.failures.size > 0) this.failures.delete(id);
  }
}
