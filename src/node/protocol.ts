import type { Seed } from "../random/random.js";
import type { EpochJob } from "../run/epochs.js";
import { isObject, messageOf } from "../support/validate.js";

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

/** Cloning an error loses its name and fields, so it crosses as its message, stack and simple fields. */
export interface ErrorData {
  readonly message: string;
}

export function toErrorData(error: unknown): ErrorData {
  const message = messageOf(error);
  if (!isObject(error)) return { message };
  const { name = "Error", stack } = error;
  const simple = Object.entries({ ...error, name, stack }).filter(([, field]) =>
    ["string", "number", "boolean"].includes(typeof field),
  );
  return { ...Object.fromEntries(simple), message };
}

export function fromErrorData(data: ErrorData): Error {
  return Object.assign(new Error(data.message), data);
}
