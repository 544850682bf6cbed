import type { Seed } from "../random/random.js";
import type { EpochJob } from "../run/epochs.js";
import type { ErrorData } from "../support/error-data.js";

export { type ErrorData, fromErrorData, toErrorData } from "../support/error-data.js";

/** What every thread of a pool loads. */
export interface Workload {
  /** The URL of the user's module. */
  readonly module: string;
  readonly data: unknown;
}

/** A thread's first message. */
export interface Setup extends Workload {
  /** The memory of its {@link Stopwatch}. */
  readonly stopwatch: SharedArrayBuffer;
}

/** Trials by column, which clones faster than an object for each. */
export interface Batch {
  readonly ids: readonly number[];
  readonly values: readonly unknown[];
  readonly generations: readonly number[];
  readonly seeds: readonly Seed[];
}

/** A bare number is a score. */
export type Outcome = number | { readonly score: unknown } | { readonly error: ErrorData };

export interface BatchReply {
  readonly outcomes: readonly Outcome[];
  readonly milliseconds: number;
}

export interface Epoch {
  readonly job: EpochJob;
  /** Calls that ended a thread in earlier tries of this epoch. Each now fails, once, without being made. */
  readonly casualties: readonly { readonly id: number; readonly error: ErrorData }[];
}
