import type { Individual } from "../core/members.js";
import { quorum } from "../genome/diversity.js";
import { tabulate } from "../support/lists.js";
import { checkOptions, checkProbability, isList, isObject, refuse } from "../support/validate.js";

/**
 * Options of {@link convergedGenes}.
 * @category Schemata
 */
export interface ConvergedGenesOptions {
  /** β: the share of the members that must hold one value. Default 0.95. */
  readonly beta?: number;
}

/**
 * The positions of the genes that have converged, by De Jong's rule: at least the share β of the members hold one
 * value there. It takes the `population` of a report or a result, or bare genomes, and compares genes exactly.
 *
 * @example
 * ```ts
 * convergedGenes(["1010", "1001", "1011"]); // [0, 1]
 * ```
 * @category Schemata
 */
export function convergedGenes(
  population: readonly (ArrayLike<unknown> | Pick<Individual<ArrayLike<unknown>>, "genome">)[],
  options: ConvergedGenesOptions = {},
): number[] {
  checkOptions("convergedGenes", options, ["beta"]);
  const beta = checkProbability("convergedGenes: beta", options.beta ?? 0.95);
  if (!Array.isArray(population)) refuse("convergedGenes: the population", "an array", population);
  const genomes = population.map((member, i) => {
    const genome = isObject(member) ? member.genome : member;
    return typeof genome === "string" || isList(genome)
      ? genome
      : refuse(`The genome of member ${i}`, "an array or a string", genome);
  });
  const length = genomes.reduce((longest, genome) => Math.max(longest, genome.length), 0);
  return tabulate(length, (gene) => gene).filter(
    (gene) => commonestCount(genomes, gene) >= quorum(beta, genomes.length),
  );
}

function commonestCount(genomes: readonly ArrayLike<unknown>[], gene: number): number {
  const counts = new Map<unknown, number>();
  for (const genome of genomes) counts.set(genome[gene], (counts.get(genome[gene]) ?? 0) + 1);
  return [...counts.values()].reduce((most, count) => Math.max(most, count));
}
