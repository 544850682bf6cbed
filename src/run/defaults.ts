import type { Settings } from "../checkpoint/format.js";
import { NO_BUDGET } from "../checkpoint/format.js";
import type { AnyEncoding } from "../core/encoding.js";
import type { Stop } from "../stop/stop.js";
import { hasRules } from "../stop/stop.js";
import type { AnyOptions } from "./options.js";

const CLASSIC_POPULATION = 100;
const OPERATORS = ["selection", "crossover", "mutation", "reduction"] as const;
/** Enough at once to fill a machine's threads. */
const LEAST_CHILDREN = 8;
/** A league of this many is already over a thousand matches. */
const MOST_IN_A_ROUND = 50;
const LEAST_GENERATIONS = 25;

/** The default limit on evaluations. Long genomes get more. */
function defaultBudget({ length = 0 }: AnyEncoding): number {
  return Math.max(100_000, 200 * length);
}

/** Unless the strategy ends the run itself, it ends when a tenth of the budget, and 50 generations, bring no gain. */
export function defaultStop(
  encoding: AnyEncoding,
  evaluationsPerGeneration: number,
  endsItself: boolean,
): Stop<never> {
  const budget = defaultBudget(encoding);
  return {
    evaluations: Math.max(budget, 100 * evaluationsPerGeneration),
    stagnation: endsItself ? undefined : Math.max(50, Math.ceil(budget / 10 / evaluationsPerGeneration)),
  };
}

/** With `relative`: about as many rounds as members, and an even number of members, so that all can be paired. */
function membersOfARound(budget: number): number {
  return Math.min(MOST_IN_A_ROUND, 2 * Math.ceil(Math.sqrt(budget) / 2));
}

export function namesAllOperators(options: AnyOptions): boolean {
  return OPERATORS.every((name) => options[name] !== undefined);
}

export function resolveSettings(
  options: AnyOptions,
  islandCount: number,
  namedSize: number | undefined,
): Settings {
  const { encoding, initial } = options;
  const stop = hasRules(options.stop) ? options.stop : { evaluations: defaultBudget(encoding) };
  const { evaluations = Infinity, generations = Infinity } = stop;
  const budget = evaluations < Infinity ? Math.ceil(evaluations / islandCount) : NO_BUDGET;
  // Someone who counts in generations expects each to be a full one.
  const countsGenerations = (stop.stagnation ?? stop.generations) !== undefined;
  const fullCount = countsGenerations
    ? Math.min(CLASSIC_POPULATION, Math.ceil(budget / LEAST_GENERATIONS))
    : 0;
  const known = Array.isArray(initial) ? initial.length : 1;
  const roundSize = options.relative && (namedSize ?? Math.max(known, membersOfARound(budget)));
  return {
    budget,
    ...(generations < Infinity && { generations }),
    ...(stop !== options.stop && { hasNoStop: true }),
    populationSize: roundSize || Math.max(Math.min(CLASSIC_POPULATION, encoding.size ?? Infinity), known),
    childCount: options.childCount ?? (roundSize || namedSize) ?? Math.max(LEAST_CHILDREN, fullCount),
    distinct: !namesAllOperators(options) && !stop.converged,
  };
}
