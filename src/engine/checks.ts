import type { EncodingShape } from "../core/encoding-shape.js";
import type { Scored } from "../core/members.js";
import { refuse, show } from "../support/validate.js";

// What operators return is checked here, so that a slip is named where it is made.

export function checkSelection(positions: ArrayLike<number>, count: number): ArrayLike<number> {
  return positions?.length === count
    ? positions
    : refuse("What the selection returns", `${count} indices`, positions);
}

export function checkPosition(position: number, population: readonly Scored[]): number {
  if (typeof position === "number" && population[position] !== undefined) return position;
  return refuse("An index from the selection", `an integer from 0 to ${population.length - 1}`, position);
}

/** The easy slips are one bare genome in place of a list of them, and the parents themselves. */
export function checkChildren(
  genomes: readonly unknown[],
  parents: readonly Scored[],
  encoding: EncodingShape,
): readonly unknown[] {
  const isSlip =
    !Array.isArray(genomes) ||
    genomes[0] === parents[0] ||
    (typeof genomes[0] === "number" && encoding.bounds);
  return isSlip ? refuse("What the crossover returns", "an array of genomes", genomes) : genomes;
}

export function checkGenome(source: string, genome: unknown): unknown {
  if (genome === undefined || genome instanceof Promise) {
    throw new TypeError(`${source} must return a genome, but returned ${show(genome)}.`);
  }
  return genome;
}

function areMembers(members: readonly Scored[]): boolean {
  if (!Array.isArray(members)) return false;
  for (let i = 0; i < members.length; i++) if (members[i]?.raw === undefined) return false;
  return true;
}

export function checkPool(pool: readonly Scored[]): readonly Scored[] {
  return areMembers(pool) && pool.length > 0
    ? pool
    : refuse("What the extension returns", "an array of members", pool);
}

export function checkSurvivors(survivors: readonly Scored[], count: number): readonly Scored[] {
  if (areMembers(survivors) && survivors.length === count) return survivors;
  return refuse("What the reduction returns", `${count} members of the pool`, survivors);
}

export function checkPenalty(fitness: number): number {
  return typeof fitness === "number" && !Number.isNaN(fitness)
    ? fitness
    : refuse("What the penalty returns", "a number", fitness);
}
