import type { Random, Seed } from "../random/random.js";
import type { Score } from "./members.js";

/**
 * g: scores a value. `S` is a {@link Score}, or under `evolveAsync` a promise of one. Do not change the value.
 * @category The 10-tuple
 */
export type Objective<V, S = Score> = (value: V, context: EvaluationContext) => S;

/**
 * The objective's second argument.
 * @category The 10-tuple
 */
export interface EvaluationContext {
  /** A stream for this evaluation alone, the same on whichever thread or machine it runs. */
  readonly random: Random;
  /** Aborts when the evaluation times out or the run ends without it. */
  readonly signal: AbortSignal;
  /** The generation that the candidate belongs to. */
  readonly generation: number;
}

/**
 * A value that waits for its score.
 * @category Running
 */
export interface Candidate<V> {
  /** Unique in the run, and the same after a resume. */
  readonly id: number;
  /** What to score. */
  readonly value: V;
  /** The generation that it belongs to. */
  readonly generation: number;
  /** A stream for this evaluation alone: the one that `evolve` would give the objective. */
  readonly random: Random;
}

/**
 * One call of the objective, as `onEvaluation` gets it.
 * @category Progress
 */
export interface Evaluation<V = unknown, F = number | readonly number[], D = unknown> {
  /** Unique in the run but for retries, and the same after a resume. */
  readonly id: number;
  /** The generation that the candidate was bred in. */
  readonly generation: number;
  /** The run's seed. */
  readonly seed: Seed;
  /** What was scored. */
  readonly value: V;
  /** What the objective returned; the worst there is if the call failed. */
  readonly fitness: F;
  /** How far the constraints are broken; Infinity if the call failed. */
  readonly violation: number;
  /** What the objective returned as `details`. A call that failed has none. */
  readonly details: D | undefined;
  /** Present if the call failed: what it threw. */
  readonly error?: unknown;
}
