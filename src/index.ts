/**
 * The engine, encodings, operators, islands, several objectives and schemata. It uses no Node API.
 *
 * @example
 * ```ts
 * import { evolve, reals } from "chiasma";
 *
 * const { best } = evolve({
 *   encoding: reals(10, { min: -5, max: 5 }),
 *   minimize: (x) => x.reduce((sum, xi) => sum + xi * xi, 0),
 * });
 * ```
 * @module chiasma
 */

export { CheckpointError } from "./checkpoint/format.js";
export type { Checkpoint } from "./core/checkpoint.js";
export type { Context, ReductionContext } from "./core/context.js";
export type { Encoding } from "./core/encoding.js";
export type { EncodingShape } from "./core/encoding-shape.js";
export type { Detailed, Goal, Individual, Member, Score } from "./core/members.js";
export type { Candidate, Evaluation, EvaluationContext, Objective } from "./core/objective.js";
export type * from "./core/operators.js";
export type {
  HistoryRow,
  ParetoHistoryRow,
  ParetoReport,
  ParetoResult,
  Report,
  ReportBase,
  Result,
  ResultBase,
  StopReason,
} from "./core/results.js";
export * from "./crossover/index.js";
export * from "./crossover/permutation/index.js";
export * from "./crossover/real/index.js";
export { RunError } from "./engine/run-error.js";
export * from "./factories/index.js";
export * from "./fitness/index.js";
export type { Genes } from "./genome/genes.js";
export * from "./islands/index.js";
export * from "./mixing/index.js";
export * from "./mutation/index.js";
export * from "./mutation/permutation/index.js";
export * from "./mutation/real/index.js";
export type { GeneCrossover, GeneMutation, Positional } from "./operators/define.js";
export * from "./pareto/index.js";
export { createRandom, type Random, type Seed } from "./random/random.js";
export * from "./reduction/index.js";
export {
  type AutosaveOptions,
  type CheckpointStore,
  type CheckpointStoreOptions,
  checkpointStore,
} from "./run/autosave.js";
export type { Breed } from "./run/breed.js";
export { createRun, type Run, type RunOptions } from "./run/create-run.js";
export type { IslandWorkers } from "./run/epochs.js";
export { type BatchOptions, batchObjective, type Evaluator } from "./run/evaluator.js";
export { evolve } from "./run/evolve.js";
export {
  type AsyncObjective,
  type AsyncOptions,
  type BreedOption,
  type EvolveAsyncOptions,
  evolveAsync,
  type WithoutEncoding,
} from "./run/evolve-async.js";
export type { FailureOptions } from "./run/failure-policy.js";
export type { KnownScore } from "./run/known.js";
export type {
  BreedingOptions,
  CommonOptions,
  Direction,
  EvolveOptions,
  IslandModel,
  Objectives,
  ParetoOptions,
  SingleOptions,
} from "./run/options.js";
export * from "./schema/index.js";
export * from "./selection/index.js";
export type { Stop } from "./stop/stop.js";
export * from "./strategies/index.js";
export * from "./watch/index.js";
