import type { AnyEncoding, Waiting } from "../core/encoding.js";
import type { Member } from "../core/members.js";
import { MAX_DEPTH } from "../support/limits.js";
import { isList } from "../support/validate.js";
import { essenceOf } from "./key.js";

/** A genome of any shape as a flat list of genes. */
export function lociOf(genome: unknown, depth = 0): ArrayLike<unknown> {
  if (typeof genome === "string" && depth === 0) return genome;
  if (typeof genome !== "object" || genome === null || depth > MAX_DEPTH) return [genome];
  if (isList(genome) && typeof genome[0] === "number") return genome;
  const parts: unknown[] =
    Symbol.iterator in genome ? [...(genome as Iterable<unknown>)] : Object.values(genome);
  return parts.flatMap((part) => Array.from(lociOf(part, depth + 1)));
}

/** For each gene, how many members hold each of its values. */
function* alleleCounts(
  genomes: readonly unknown[],
  encoding: Pick<AnyEncoding, "canonical" | "serialize" | "bounds">,
): Generator<number[]> {
  const rows = encoding.bounds
    ? (genomes as ArrayLike<unknown>[])
    : genomes.map((genome) => lociOf(essenceOf(encoding, genome)));
  for (let locus = 0; rows.some(({ length }) => locus < length); locus++) {
    const counts = new Map<unknown, number>();
    for (const row of rows) counts.set(row[locus], (counts.get(row[locus]) ?? 0) + 1);
    yield [...counts.values()];
  }
}

/** From 0, when all genomes are alike, to 1: by default, the chance that two members differ at a gene. */
export function diversityOf(population: readonly Pick<Member, "genome">[], encoding: AnyEncoding): number {
  const genomes = population.map(({ genome }) => genome);
  if (genomes.length < 2) return 0;
  if (encoding.diversity) return encoding.diversity(genomes);
  let pairs = 0;
  let differing = 0;
  for (const counts of alleleCounts(genomes, encoding)) {
    pairs += genomes.length * (genomes.length - 1);
    for (const count of counts) differing += count * (genomes.length - count);
  }
  return differing / pairs || 0;
}

/** How many of the members make up the share `beta`. */
export function quorum(beta: number, members: number): number {
  return Math.ceil(beta * members - 1e-9);
}

/** De Jong's rule: at every gene, at least the share `beta` of the members hold one value. */
export function hasConverged(
  population: readonly Pick<Member, "genome">[],
  encoding: AnyEncoding,
  beta: number,
  run?: Waiting,
): boolean {
  const genomes = population.map(({ genome }) => genome);
  if (encoding.converged) return encoding.converged(genomes, beta, run);
  for (const counts of alleleCounts(genomes, encoding)) {
    if (counts.every((count) => count < quorum(beta, genomes.length))) return false;
  }
  return true;
}
