import type { Seed } from "../random/random.js";
import type { Checkpoint } from "./checkpoint.js";
import type { Detailed, Goal, Individual } from "./members.js";

/**
 * Why a run ended: the name of a `stop` rule, `"exhausted"` when it could make nothing new, `"cancelled"`
 * through a signal, `"failed"` in a {@link RunError}, or `"running"` when it has not ended.
 * @category Results
 */
export type StopReason =
  | "generations"
  | "evaluations"
  | "seconds"
  | "target"
  | "stagnation"
  | "converged"
  | "when"
  | "exhausted"
  | "cancelled"
  | "failed"
  | "running";

/**
 * One generation of `result.history`.
 * @category Results
 */
export interface HistoryRow {
  /** 0 is the initial population. */
  readonly generation: number;
  /** Calls of the objective so far. */
  readonly evaluations: number;
  /** The best fitness so far. In a `relative` run, that of this round's champion. */
  readonly best: number;
  /** Present while the best so far is infeasible: its violation. */
  readonly violation?: number;
  /** The best fitness in this generation's population. */
  readonly populationBest: number;
  /** The mean fitness of this generation's population. */
  readonly mean: number;
  /** From 0, when all genomes are alike, to 1. */
  readonly diversity: number;
  /** On-line performance: the mean over every member of every population so far. */
  readonly online: number;
  /** Off-line performance: the mean, over the generations so far, of the best so far. */
  readonly offline: number;
}

/**
 * One generation of `result.history` with several objectives.
 * @category Several objectives
 */
export interface ParetoHistoryRow extends Pick<HistoryRow, "generation" | "evaluations" | "diversity"> {
  /** For each objective, its best score on the front. They need not be one member's. */
  readonly best: readonly number[];
  /** Present while the front is infeasible: its violation. */
  readonly violation?: number;
  /** For each objective, the mean of this generation's population. */
  readonly mean: readonly number[];
  /** How many members the front has. */
  readonly frontSize: number;
}

/**
 * What every result has, with one objective or several.
 * @category Results
 */
export interface ResultBase<G, V, F> {
  /** The last complete generation. */
  readonly population: readonly Individual<G, V, F>[];
  /** False when no member that meets the constraints was found. */
  readonly feasible: boolean;
  /** Generations bred after the initial population. */
  readonly generations: number;
  /** Calls of the objective. */
  readonly evaluations: number;
  /** Present with the `breed` option: how many calls of it were made. */
  readonly breedCalls?: number;
  /** Present if calls of the objective or of `breed` failed and the run went on: see `onError`. */
  readonly failures?: {
    /** How many, those that were tried again included. */
    readonly count: number;
    /** The first one's value and cause. */
    readonly first: string;
  };
  /** Present with the `known` option: what became of its entries. */
  readonly known?: {
    /** How many the run took in. */
    readonly used: number;
    /** How many were left out, because the encoding does not have their value or their call had failed. */
    readonly leftOut: number;
  };
  /** Why the run ended. */
  readonly stopReason: StopReason;
  /** Pass it as `seed` to repeat the run. */
  readonly seed: Seed;
  /** Saves the run, to go on later with `resume`. */
  checkpoint(): Checkpoint;
}

/**
 * The outcome of a run with one objective. `JSON.stringify` writes infinite scores as text and compact bits
 * as arrays.
 * @category Results
 */
export interface Result<G = unknown, V = G, D = unknown> extends ResultBase<G, V, number> {
  /** The best member ever seen; with `rescore`, the one whose repeated scores best bear it out. */
  readonly best: Individual<G, V> & Detailed<D>;
  /** The `topCount` best different members, best first. */
  readonly top: readonly (Individual<G, V> & Detailed<D>)[];
  /** What bred the best member: a strategy such as `"cmaEs"`, or else `"known"`, `"initial"` or `"random"`. */
  readonly strategy?: string;
  /** A row a generation with `history: true`; else empty. */
  readonly history: readonly HistoryRow[];
}

/**
 * The outcome of a run with several objectives.
 * @category Several objectives
 */
export interface ParetoResult<G = unknown, V = G, D = unknown> extends ResultBase<G, V, readonly number[]> {
  /**
   * Up to `frontSize` different members, well spread, of all those scored that no other beats on every objective.
   * They stand best first by the first objective.
   */
  readonly front: readonly (Individual<G, V, readonly number[]> & Detailed<D>)[];
  /** A row a generation with `history: true`; else empty, and left out of the JSON. */
  readonly history: readonly ParetoHistoryRow[];
}

/**
 * What every report has, with one objective or several.
 * @category Progress
 */
export interface ReportBase<G, V, F> {
  /** 0 is the initial population. */
  readonly generation: number;
  /** Calls of the objective so far. */
  readonly evaluations: number;
  /** Time spent in the run. */
  readonly seconds: number;
  /** The share used of the nearest limit on generations, evaluations or seconds; undefined without one. */
  readonly progress: number | undefined;
  /** Generations since the last improvement. */
  readonly stagnation: number;
  /** `"running"`, except in the report of a generation that ends the run. */
  readonly stopReason: StopReason;
  /** The current members. */
  readonly population: readonly Individual<G, V, F>[];
  /** From 0, when all genomes are alike, to 1. It is worked out only when read. */
  readonly diversity: number;
  /** Plain data that lasts through the run and its checkpoints, as `context.memory` does for operators. */
  readonly memory: <T extends object>(key: string, create: () => T) => T;
  /** Saves the run. Call it before the callback returns. */
  readonly checkpoint: () => Checkpoint;
}

/**
 * The state of a run with one objective after a generation, as `onGeneration` and `stop.when` get it.
 * @category Progress
 */
export interface Report<G = unknown, V = G, D = unknown> extends ReportBase<G, V, number> {
  /** Which way the fitness is better. */
  readonly goal: Goal;
  /** The best member so far. In a `relative` run, this round's champion. */
  readonly best: Individual<G, V> & Detailed<D>;
  /** The population's mean fitness. */
  readonly mean: number;
}

/**
 * The state of a run with several objectives after a generation.
 * @category Several objectives
 */
export interface ParetoReport<G = unknown, V = G, D = unknown> extends ReportBase<G, V, readonly number[]> {
  /** The front so far, as a result would give it. */
  readonly front: readonly (Individual<G, V, readonly number[]> & Detailed<D>)[];
}

export type AnyHistoryRow = HistoryRow | ParetoHistoryRow;
export type AnyResult = Result | ParetoResult;
export type AnyReport = Report | ParetoReport;
