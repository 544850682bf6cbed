import type { Seed } from "../random/random.js";
import type { EpochJob } from "../run/epochs.js";
import type { ErrorData } from "../support/error-data.js";
import { isObject } from "../support/validate.js";

/** Trials by column, which clones faster than an object for each. */
export interface Batch {
  readonly kind: "batch";
  readonly ids: readonly number[];
  readonly values: readonly unknown[];
  readonly buffers: readonly object[];
  readonly generations: readonly number[];
  readonly seeds: readonly Seed[];
}

/** Data with the Buffers in it, which a clone alone would turn into something else. */
export interface Parcel {
  readonly content: unknown;
  readonly buffers: readonly object[];
}

/** A bare number is a score, and so is a parcel's content. */
export type Outcome = number | Parcel | { readonly error: ErrorData };

export interface BatchReply {
  readonly outcomes: readonly Outcome[];
  readonly milliseconds: number;
}

export interface Epoch {
  readonly kind: "epoch";
  readonly job: EpochJob;
  /** Calls that ended a thread in earlier tries of this epoch. Each now fails, once, without being made. */
  readonly casualties: readonly { readonly id: number; readonly error: ErrorData }[];
}

export type Task = Batch | Epoch;

export type ToThread =
  /** The answer to `ready`. `memory` is that of the thread's `CallMarker`, where memory can be shared. */
  | { readonly kind: "setup"; readonly data: Parcel; readonly memory: SharedArrayBuffer | undefined }
  | { readonly kind: "task"; readonly task: Task; readonly isTimed: boolean }
  /** The thread is about to be ended. */
  | { readonly kind: "abort"; readonly reason: ErrorData };

export type FromThread =
  /** The user's code has loaded. A message sent to a web worker before this could be lost. */
  | { readonly kind: "ready" }
  | { readonly kind: "reply"; readonly reply: unknown }
  /** The task could not be done at all. A failed evaluation is part of a reply. */
  | { readonly kind: "failure"; readonly error: ErrorData }
  /** A promise was rejected outside any call, and nothing handled that. The thread goes on. */
  | { readonly kind: "stray"; readonly error: ErrorData }
  /** The call under way, if any, from a thread that shares no memory. */
  | { readonly kind: "call"; readonly id: number | undefined }
  /** From a web worker, whose end fires no event. */
  | { readonly kind: "death"; readonly error: ErrorData; readonly id: number | undefined };

/** The user's code and the runtime post on the same channel, so the pool's messages go in an envelope. */
export function wrap(message: ToThread | FromThread): object {
  return { chiasma: message };
}

export function unwrap<Message extends ToThread | FromThread>(data: unknown): Message | undefined {
  return isObject(data) && isObject(data.chiasma) ? (data.chiasma as Message) : undefined;
}
