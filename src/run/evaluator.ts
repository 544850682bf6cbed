import type { Score } from "../core/members.js";
import type { EvaluationContext, Objective } from "../core/objective.js";
import type { Algorithm } from "../engine/algorithm.js";
import type { Trial } from "../engine/trial.js";
import {
  checkFunction,
  checkInteger,
  checkOptions,
  isList,
  isThenable,
  refuse,
} from "../support/validate.js";

/** What became of one trial: whatever the objective returned, or what it threw. */
export type Attempt = { readonly score: unknown } | { readonly error: unknown };

/** What a pool needs to know of a run, for trouble that belongs to no evaluation. */
export interface RunTies {
  readonly warn?: (topic: string, message: string) => void;
  /** The run's `stop.seconds`; Infinity when there is none. */
  readonly timeLimitMs?: number;
}

export function tiesOf({ warn, stop }: Algorithm): RunTies {
  return { warn, timeLimitMs: 1000 * stop.seconds };
}

export interface EvaluationLimits extends RunTies {
  /** For each evaluation; Infinity when there is none. The evaluator enforces it, with {@link timeoutError}. */
  readonly timeoutMs: number;
  /** Aborts when the run ends, however it ends. Each run has its own. */
  readonly signal: AbortSignal;
}

/**
 * An objective for {@link evolveAsync} that scores many values at a time: a {@link batchObjective}, a pool of
 * threads or a cluster's queue.
 * @category Running
 */
export interface Evaluator<V = unknown, S = Score> {
  /** How many batches are in flight at once, unless the run's `concurrency` says otherwise. */
  readonly concurrency: number;
  /** Never present: it carries the types of value and score. */
  readonly types?: (value: V) => S;
  /** @internal How many evaluations its workers can run at once, as far as is known now: 0 while none is known. */
  readonly slots?: () => number;
  /** @internal Resolves once `slots` is as well known as it soon will be. */
  readonly ready?: () => Promise<void>;
  /** @internal For a batch objective: how many values one call takes at most. */
  readonly valuesPerCall?: number;
  /** @internal How many trials to send together, with about `waiting` left in the generation. */
  readonly batchSize: (waiting: number, inFlight: number) => number;
  /**
   * @internal Gives an attempt for each trial. A rejection means that the evaluator itself is broken, and
   * ends the run whatever `onError` says.
   */
  readonly evaluate: (trials: readonly Trial[], limits: EvaluationLimits) => Attempt[] | Promise<Attempt[]>;
}

const DEFAULT_CONCURRENCY = 8;

export function timeoutError(timeoutMs: number): Error {
  return Object.assign(new Error(`the evaluation timed out after ${timeoutMs} ms.`), {
    name: "TimeoutError",
  });
}

/** Calls `score` for all the trials. If it throws or times out, they have all failed. */
function attempt(
  trials: readonly Trial[],
  { timeoutMs }: EvaluationLimits,
  score: () => unknown,
  toAttempts: (scores: unknown) => Attempt[],
): Attempt[] | Promise<Attempt[]> {
  const failAll = (error: unknown): Attempt[] => trials.map(() => ({ error }));
  let scores: unknown;
  try {
    scores = score();
    if (!isThenable(scores)) return toAttempts(scores);
  } catch (error) {
    return failAll(error);
  }
  const answer = Promise.resolve(scores).then(toAttempts).catch(failAll);
  if (timeoutMs === Infinity) return answer;
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      const error = timeoutError(timeoutMs);
      resolve(failAll(error));
      for (const trial of trials) trial.abort(error);
    }, timeoutMs);
    // A run that ends aborts its trials, and must leave no timer behind.
    trials[0].signal.addEventListener("abort", () => clearTimeout(timer));
    answer.then(resolve).then(() => clearTimeout(timer));
  });
}

export function functionEvaluator(objective: Objective<unknown, unknown>): Evaluator<unknown, unknown> {
  return {
    concurrency: DEFAULT_CONCURRENCY,
    batchSize: () => 1,
    evaluate: (trials, limits) =>
      attempt(
        trials,
        limits,
        () => objective(trials[0].value, trials[0]),
        (score) => [{ score }],
      ),
  };
}

/**
 * Options of {@link batchObjective}.
 * @category Running
 */
export interface BatchOptions {
  /** The most values in one call. Default: a whole generation. */
  readonly size?: number;
}

/**
 * Makes an objective for {@link evolveAsync} from a function that scores many values in one call, as a GPU or
 * a web service prefers. `concurrency` (default 1) and `timeoutMs` then count calls, and `evaluations` values.
 *
 * @example
 * ```ts
 * const result = await evolveAsync({
 *   encoding: bits(30),
 *   maximize: batchObjective(async (batch: readonly (readonly number[])[]) =>
 *     batch.map((genes) => genes.filter(Boolean).length),
 *   ),
 * });
 * ```
 * @category Running
 */
export function batchObjective<V, S>(
  score: (
    values: readonly V[],
    contexts: readonly EvaluationContext[],
  ) => ArrayLike<S> | PromiseLike<ArrayLike<S>>,
  options: BatchOptions = {},
): Evaluator<V, S> {
  checkFunction("The argument of batchObjective", score);
  checkOptions("batchObjective", options, ["size"]);
  const size = options.size === undefined ? Infinity : checkInteger("batchObjective: size", options.size, 1);
  return {
    concurrency: 1,
    valuesPerCall: size,
    batchSize: () => size,
    evaluate: (trials, limits) =>
      attempt(
        trials,
        limits,
        () =>
          score(
            trials.map(({ value }) => value as V),
            trials.slice(),
          ),
        (scores) =>
          isList(scores) && scores.length === trials.length
            ? Array.from(scores, (each) => ({ score: each }))
            : refuse("What the batch objective returns", `${trials.length} scores`, scores),
      ),
  };
}
