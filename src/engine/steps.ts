import type { Scored } from "../core/members.js";
import { bestFirst } from "../support/lists.js";
import {
  checkChildren,
  checkGenome,
  checkPool,
  checkPosition,
  checkSelection,
  checkSurvivors,
} from "./checks.js";
import type { Generation } from "./generation.js";

// The steps of the loop. Each calls one of the generation's operators, and has what comes back checked.

/** The parents of one mating. Those of all the missing children are drawn at once, as sampling schemes need. */
export function select(generation: Generation): Scored[] {
  const { context, parentCount, matingPool } = generation;
  const { population } = context;
  if (matingPool.used >= matingPool.positions.length) fillMatingPool(generation);
  const parents = new Array<Scored>(parentCount);
  for (let k = 0; k < parentCount; k++) {
    const position = checkPosition(matingPool.positions[matingPool.used++], population);
    parents[k] = population[position];
    generation.mated.push(position);
  }
  return parents;
}

function fillMatingPool(generation: Generation): void {
  const { operators, context, offspring, parentCount, childrenPerMating, matingPool } = generation;
  if (matingPool.used === 0) generation.readRates();
  const count = Math.ceil(offspring.missing / childrenPerMating) * parentCount;
  matingPool.positions = checkSelection(operators.selection(context.population, count, context), count);
  matingPool.used = 0;
}

/** The children's genomes: the crossover's, or at its rate the parents' own. */
export function produce(parents: readonly Scored[], generation: Generation): readonly unknown[] {
  const { operators, context, mating } = generation;
  const { crossover } = operators;
  context.labels = undefined;
  context.noted = undefined;
  const crosses = crossover !== undefined && context.random.chance(generation.crossoverRate);
  const genomes = crosses
    ? checkChildren(crossover(parents, context), parents, context.encoding)
    : genomesOf(parents, generation.childrenPerMating);
  if (genomes.length === 0) generation.offspring.countFruitless();
  mating.isOwned = crosses && generation.childrenAreFresh;
  mating.labels = context.labels;
  context.witness?.produced(generation.mated.slice(-parents.length), genomes, crosses);
  return genomes;
}

function genomesOf(parents: readonly Scored[], count: number): unknown[] {
  const genomes = [];
  for (let k = 0; k < count; k++) genomes.push(parents[k % parents.length].genome);
  return genomes;
}

export function mutate(genome: unknown, generation: Generation): unknown {
  const { mutator, context, mutationRate, mating } = generation;
  if (!mating.isOwned) checkGenome("The crossover", genome);
  context.labels = mating.labels;
  if (!mutator || !(mutationRate === 1 || context.random.chance(mutationRate))) return genome;
  const mutant = mutator(genome, mating.isOwned, context);
  return mutant === genome ? genome : checkGenome("The move or mutation", mutant);
}

export function extend(generation: Generation): readonly Scored[] {
  const { extension } = generation.operators;
  const { parents, children } = generation.gatherScores();
  if (!generation.replaces) return generation.isFirst ? children : parents;
  return extension ? checkPool(extension(parents, children, generation.context)) : parents.concat(children);
}

export function reduce(pool: readonly Scored[], generation: Generation): readonly Scored[] {
  const { operators, context } = generation;
  const count = Math.min(context.populationSize, pool.length);
  if (!generation.replaces)
    return generation.isFirst && pool.length > count
      ? bestFirst(pool, context.compare).slice(0, count)
      : pool;
  const survivors = operators.reduction(pool, count, context);
  // Only built-in reductions rank, and a pass over the members would show in a steady state.
  return operators.reduction.ranks === true ? survivors : checkSurvivors(survivors, count);
}
