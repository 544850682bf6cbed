import type { Labels, Scored } from "../core/members.js";
import { applyMutation } from "../operators/mutate.js";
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

/** The children's genomes from one set of parents. */
export class Mating {
  constructor(
    /** The parents' positions in the population. */
    private readonly parents: readonly number[],
    readonly genomes: readonly unknown[],
    /** Whether nothing else holds the genomes. */
    readonly isOwned: boolean,
    readonly labels: Labels | undefined,
  ) {}

  parentOf(child: number): number {
    return this.parents[child < this.parents.length ? child : child % this.parents.length];
  }
}

/** The positions of one mating's parents. Those of all the missing children are drawn at once, as sampling needs. */
export function select(generation: Generation): number[] {
  const { operators, context, offspring, parentCount, childrenPerMating, matingPool } = generation;
  const { population } = context;
  if (matingPool.used >= matingPool.positions.length) {
    if (matingPool.used === 0) generation.readRates();
    const count = Math.ceil(offspring.missing / childrenPerMating) * parentCount;
    matingPool.positions = checkSelection(operators.selection(population, count, context), count);
    matingPool.used = 0;
  }
  const parents = new Array<number>(parentCount);
  for (let k = 0; k < parentCount; k++) {
    parents[k] = checkPosition(matingPool.positions[matingPool.used++], population);
    generation.mated.push(parents[k]);
  }
  return parents;
}

export function produce(positions: readonly number[], generation: Generation): Mating {
  const { operators, context, childrenPerMating } = generation;
  const { crossover } = operators;
  const { population } = context;
  context.labels = undefined;
  if (crossover === undefined || !context.random.chance(generation.crossoverRate)) {
    const copies = [];
    for (let k = 0; k < childrenPerMating; k++)
      copies.push(population[positions[k % positions.length]].genome);
    return new Mating(positions, copies, false, undefined);
  }
  const parents = new Array<Scored>(positions.length);
  for (let k = 0; k < positions.length; k++) parents[k] = population[positions[k]];
  const genomes = checkChildren(crossover(parents, context), parents, context.encoding);
  if (genomes.length === 0) generation.offspring.countFruitless();
  return new Mating(positions, genomes, generation.childrenAreFresh, context.labels);
}

export function mutate(mating: Mating, child: number, generation: Generation): unknown {
  const { operators, context, mutationRate } = generation;
  const genome = mating.isOwned ? mating.genomes[child] : checkGenome("The crossover", mating.genomes[child]);
  context.labels = mating.labels;
  if (!operators.mutation || !(mutationRate === 1 || context.random.chance(mutationRate))) return genome;
  return checkGenome("The mutation", applyMutation(operators.mutation, genome, mating.isOwned, context));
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
  if (generation.replaces) return checkSurvivors(operators.reduction(pool, count, context), count);
  return generation.isFirst && pool.length > count ? bestFirst(pool, context.compare).slice(0, count) : pool;
}
