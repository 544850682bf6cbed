import type { Goal } from "../core/members.js";
import { expectedCopies } from "../selection/weights.js";
import {
  checkChoice,
  checkInteger,
  checkNumber,
  checkOptions,
  checkProbability,
  refuse,
} from "../support/validate.js";
import {
  type BitString,
  checkSchema,
  definingLength,
  genomesOf,
  matchesSchema,
  schemaOrder,
} from "./schema.js";

/**
 * Strings of bits with their scores, such as the `population` of a result or a report.
 * @category Schemata
 */
export type ScoredPopulation = readonly {
  /** The bits. */
  readonly genome: BitString;
  /** Their score. */
  readonly fitness: number;
  /** How far they break the constraints. Default 0. */
  readonly violation?: number;
}[];

/**
 * Options of {@link expectedSchemaCount}.
 * @category Schemata
 */
export interface SchemaGoalOptions {
  /**
   * Which way the fitness is better. Default `"maximize"`. As in roulette selection, scores that are minimised or
   * negative count as their distance from the worst.
   */
  readonly goal?: Goal;
}

/**
 * The rates of the canonical GA that the schema theorem is applied to.
 * @category Schemata
 */
export interface SchemaTheoremOptions {
  /** pc: the share of matings that cross, at one point. */
  readonly crossoverRate: number;
  /** pm: the probability that each bit flips. */
  readonly geneRate: number;
  /**
   * The chance of survival: `"linear"` is 1 − pc · δ / (l − 1) − o · pm. Slightly tighter are `"factored"`,
   * (1 − pc · δ / (l − 1)) · (1 − o · pm), and `"product"`, (1 − pc · δ / (l − 1)) · (1 − pm)^o. Default `"linear"`.
   */
  readonly form?: "linear" | "factored" | "product";
}

/** Whether each member matches the schema. */
function matchesIn(schema: string, population: ScoredPopulation): boolean[] {
  checkSchema(schema);
  return genomesOf(population).map((genome, i) => {
    const { fitness } = population[i];
    if (typeof fitness !== "number" || Number.isNaN(fitness))
      refuse(`The fitness of member ${i}`, "a number", fitness);
    return matchesSchema(schema, genome);
  });
}

/**
 * eval(Q, t): the mean fitness of the members that match the schema, or undefined when none does.
 * @category Schemata
 */
export function schemaFitness(schema: string, population: ScoredPopulation): number | undefined {
  const matches = matchesIn(schema, population);
  const members = population.filter((_, i) => matches[i]);
  if (members.length === 0) return undefined;
  return members.reduce((mean, { fitness }) => mean + fitness / members.length, 0);
}

/**
 * ξ · eval / ḡ: how many of λ parents are expected to match the schema after proportional selection.
 * @category Schemata
 */
export function expectedSchemaCount(
  schema: string,
  population: ScoredPopulation,
  options: SchemaGoalOptions = {},
): number {
  checkOptions("expectedSchemaCount", options, ["goal"]);
  const goal = checkChoice("goal", options.goal ?? "maximize", ["minimize", "maximize"]);
  const matches = matchesIn(schema, population);
  const scores = population.map(({ fitness, violation = 0 }) => ({ fitness, violation }));
  return expectedCopies(scores, population.length, goal).reduce(
    (sum, due, i) => (matches[i] ? sum + due : sum),
    0,
  );
}

/**
 * Options of {@link schemaGrowth}.
 * @category Schemata
 */
export interface SchemaGrowthOptions {
  /** ξ₀: the schema's count at the start. */
  readonly count: number;
  /** ε: how far its fitness stays above the mean, as a share of the mean; negative when it is below. */
  readonly advantage: number;
  /** t. */
  readonly generations: number;
}

/**
 * ξ₀ · (1 + ε)^t: the expected count, under selection alone, of a schema that keeps its advantage. No schema can
 * for long, since it raises the mean as it spreads.
 * @category Schemata
 */
export function schemaGrowth(options: SchemaGrowthOptions): number {
  checkOptions("schemaGrowth", options, ["count", "advantage", "generations"]);
  const count = checkNumber("schemaGrowth: count", options.count, 0);
  const advantage = checkNumber("schemaGrowth: advantage", options.advantage, -1);
  const generations = checkInteger("schemaGrowth: generations", options.generations, 0);
  return count === 0 ? 0 : count * (1 + advantage) ** generations;
}

/**
 * 1 − pc · δ / (l − 1): the least chance that the schema survives one-point crossover.
 * @category Schemata
 */
export function crossoverSurvival(schema: string, crossoverRate: number): number {
  const cutsInside = definingLength(schema) / Math.max(1, schema.length - 1);
  return 1 - checkProbability("crossoverRate", crossoverRate) * cutsInside;
}

/**
 * (1 − pm)^o: the chance that the schema survives mutation.
 * @category Schemata
 */
export function mutationSurvival(schema: string, geneRate: number): number {
  return (1 - checkProbability("geneRate", geneRate)) ** schemaOrder(schema);
}

/** The theorem's least chance that the schema survives both crossover and mutation. */
export function leastSurvival(
  schema: string,
  { crossoverRate, geneRate, form }: SchemaTheoremOptions,
): number {
  const crossing = crossoverSurvival(schema, crossoverRate);
  const mutating = mutationSurvival(schema, geneRate);
  const chosen = checkChoice("form", form ?? "linear", ["linear", "factored", "product"]);
  if (chosen === "product") return crossing * mutating;
  const flips = schemaOrder(schema) * geneRate;
  return Math.max(0, chosen === "factored" ? crossing * (1 - flips) : crossing - flips);
}

/**
 * The schema theorem (Holland): under the canonical GA, the schema's expected count in the next generation is at
 * least ξ · eval / ḡ · [1 − pc · δ / (l − 1) − o · pm]. It bounds the mean over many runs, not any one run.
 *
 * @example
 * ```ts
 * const population = ["01101", "11000", "01000", "10011"].map((genome) => ({
 *   genome,
 *   fitness: Number.parseInt(genome, 2) ** 2,
 * }));
 * schemaBound("1****", population, { crossoverRate: 0.8, geneRate: 0.01 }); // 3.17
 * ```
 * @category Schemata
 */
export function schemaBound(
  schema: string,
  population: ScoredPopulation,
  options: SchemaTheoremOptions & SchemaGoalOptions,
): number {
  checkOptions("schemaBound", options, ["crossoverRate", "geneRate", "form", "goal"]);
  return expectedSchemaCount(schema, population, { goal: options.goal }) * leastSurvival(schema, options);
}
