import type { Encoding } from "../../core/encoding.js";
import type { Crossover, Mutation } from "../../core/operators.js";
import { validateGenes } from "../../encodings/array.js";
import { permutation } from "../../factories/permutation.js";
import type { Draft, Genes } from "../../genome/genes.js";
import { checkPermutation } from "../../genome/permutation.js";
import { defineMutation, type GeneMutation } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { MAX_GENOME_LENGTH } from "../../support/limits.js";
import { checkInteger, isList, refuse } from "../../support/validate.js";
import { MAX_CITIES } from "../problem.js";

/**
 * A representation of tours. Its genome is a flat array of numbers, a matrix going row by row. Its value is the
 * path, the cities in the order visited, so the objective can be {@link tourLength}.
 *
 * @example
 * ```ts
 * const encoding = adjacencyTour(4);
 * const genome = encoding.encode([0, 2, 1, 3]); // 2, 3, 1, 0
 * const path = encoding.decode(genome); // 0, 2, 1, 3
 * const isLegal = encoding.isTour([1, 0, 3, 2]); // false: two subtours
 * ```
 * @category Representations
 */
export interface TourEncoding<K extends string> extends Encoding<readonly number[], readonly number[], K> {
  /** The genome of a path. Throws unless the path holds each city once. */
  readonly encode: (path: readonly number[]) => readonly number[];
  /** The path of a genome. Throws unless the genome is a legal tour. */
  readonly decode: (genome: readonly number[]) => readonly number[];
  /** Whether the genome is one tour through every city. */
  readonly isTour: (genome: readonly number[]) => boolean;
}

/** How paths are written as genomes, and read back. */
export interface Notation {
  readonly write: (path: Genes) => number[];
  /** The path, if these genes, each within its bounds, are a legal tour. */
  readonly read: (genes: Genes) => number[] | undefined;
}

interface Representation<K extends string> extends Notation {
  readonly name: string;
  readonly kind: K;
  readonly length: number;
  /** A gene goes from 0 to this. Default 1. */
  readonly maxGene?: (position: number) => number;
  /** How many rotations and reflections of a path share a genome. Default 1. */
  readonly pathsPerGenome?: number;
  /** A path that keeps what it can of an illegal genome. Absent: there is no such genome. */
  readonly salvage?: (genes: Genes, random: Random) => number[];
  readonly crossover: Crossover<readonly number[]>;
  readonly mutation: Mutation<readonly number[]>;
}

export function checkSize(owner: string, size: unknown, least = 1): void {
  checkInteger(`${owner}: the number of cities`, size, least, MAX_CITIES);
}

function overwrite(genes: Draft, source: Genes): void {
  for (let i = 0; i < source.length; i++) genes[i] = source[i];
}

export function tourEncoding<K extends string>(size: number, parts: Representation<K>): TourEncoding<K> {
  const { kind, length, write, read, salvage, maxGene = () => 1 } = parts;
  const name = `${parts.name}(${size})`;
  if (length > MAX_GENOME_LENGTH) {
    throw new RangeError(
      `${name} needs ${length} genes, but the limit is ${MAX_GENOME_LENGTH}. permutation(${size}) needs ${size}.`,
    );
  }
  const paths = permutation(size);
  const bounds = { min: (): number => 0, max: maxGene };

  const pathOf = (genome: unknown): number[] | undefined => {
    if (!isList(genome) || genome.length !== length) return undefined;
    for (let i = 0; i < length; i++) {
      const gene = genome[i];
      if (typeof gene !== "number" || gene >>> 0 !== gene || gene > maxGene(i)) return undefined;
    }
    return read(genome as Genes);
  };
  const decode = (genome: unknown): number[] => {
    const path = pathOf(genome);
    if (path !== undefined) return path;
    validateGenes(genome, length, bounds, checkInteger);
    return refuse(`A genome of ${name}`, "one tour through every city", genome);
  };
  const repair =
    salvage &&
    defineMutation(`${parts.name}Repair`, [kind], (genes, { random }) => {
      if (genes.length !== length) refuse(`A genome of ${name}`, `an array of ${length} genes`, genes);
      if (pathOf(genes) === undefined) overwrite(genes, write(salvage(genes, random)));
    });

  return {
    name,
    kind,
    length,
    bounds,
    size: (paths.size ?? Infinity) / (parts.pathsPerGenome ?? 1),
    create: (context) => write(paths.create(context)),
    encode: (path) => {
      checkPermutation("the tour", path, size);
      return write(path);
    },
    decode,
    isTour: (genome) => pathOf(genome) !== undefined,
    validate: decode,
    crossover: parts.crossover,
    mutation: parts.mutation,
    repair,
  };
}

/** A path mutation for a representation that has none of its own. An illegal genome is left to the repair. */
export function onPath<K extends string>(
  mutation: GeneMutation<"permutation">,
  kind: K,
  { read, write }: Notation,
): GeneMutation<K> {
  return defineMutation(mutation.name, [kind], (genes, context) => {
    const path = read(genes);
    if (path !== undefined) overwrite(genes, write(mutation(path, context)));
  });
}
