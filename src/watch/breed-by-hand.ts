import type { Context } from "../core/context.js";
import type { EncodingShape } from "../core/encoding-shape.js";
import type { Goal, Member } from "../core/members.js";
import type { Crossover, Mutation, Suits } from "../core/operators.js";
import type { OperatorChoices } from "../core/watching.js";
import { validateGenes } from "../encodings/array.js";
import { checkPermutation } from "../genome/permutation.js";
import type { ChangeGene } from "../mutation/gene-rate.js";
import { checkOperator } from "../operators/check.js";
import { checkCalled } from "../operators/uncalled.js";
import type { Seed } from "../random/random.js";
import { tabulate } from "../support/lists.js";
import { checkInteger, checkNumber, checkOptions, isList, refuse } from "../support/validate.js";
import { contextOf, memberOf, readGenes } from "./by-hand.js";
import { CHOICE_NAMES, GivenChoices } from "./given-choices.js";

type Numbers = readonly number[];

/**
 * Options of {@link crossByHand} and {@link mutateByHand}: your {@link OperatorChoices}, and what the operator may need
 * to know besides.
 * @category Watching
 */
export interface BreedByHandOptions extends Omit<OperatorChoices, "mask"> {
  /** As in {@link OperatorChoices}, or as a text such as `"1001001"`. */
  readonly mask?: readonly number[] | string;
  /** Decides whatever you do not choose. Default 0, so the same call always gives the same answer. */
  readonly seed?: Seed;
  /** The encoding, for an operator that needs the range of each gene. Bits and tours need none. */
  readonly encoding?: EncodingShape;
  /** The score of each parent, for {@link fitnessWeightedCrossover}. Default: all equal. */
  readonly fitness?: readonly number[];
  /** Which way those scores are better. Default `"maximize"`. */
  readonly goal?: Goal;
}

const BIT_BOUNDS = { min: (): number => 0, max: (): number => 1 };

/** The encoding that the genomes appear to have, given the kinds that the operator suits. */
function guessEncoding(
  owner: string,
  genomes: readonly Numbers[],
  { suits = {} }: Suits<string>,
): EncodingShape {
  const { length } = genomes[0];
  const kinds = Object.keys(suits);
  const areBits = genomes.every((genes) => genes.every((gene) => gene === 0 || gene === 1));
  if (kinds.length === 1 && (kinds[0] === "permutation" || kinds[0] === "adjacency"))
    return { kind: kinds[0], length };
  if (kinds.length === 1 && kinds[0].endsWith("Matrix")) {
    if (!Number.isInteger(Math.sqrt(length)))
      refuse(`${owner}: a matrix`, "n rows of n bits, one after another", genomes[0]);
    return { kind: kinds[0], length, bounds: BIT_BOUNDS };
  }
  const isBits = kinds.length === 0 ? areBits : suits.bits && (areBits || kinds.length === 1);
  return isBits ? { kind: "bits", length, bounds: BIT_BOUNDS } : { length };
}

/** Checks the genomes, and returns the student's name for each city. Books count cities from 1, and operators from 0. */
function checkGenomes(owner: string, genomes: readonly Numbers[], encoding: EncodingShape): Numbers {
  const { kind, bounds, length = genomes[0].length } = encoding;
  const cities =
    kind === "permutation" ? genomes[0].toSorted((a, b) => a - b) : tabulate(length, (city) => city);
  for (const genes of genomes) {
    if (genes.length !== length) refuse(`${owner}: each genome`, `${length} genes long`, genes);
    if (kind === "permutation") {
      const visited = new Set(genes);
      if (visited.size < length || !cities.every((city) => visited.has(city)))
        refuse(`${owner}: each genome`, "a tour of the same cities, with each city once", genes);
    } else if (kind === "adjacency") checkPermutation("the adjacency list", genes, length);
    else if (bounds) validateGenes(genes, length, bounds, kind === "reals" ? checkNumber : checkInteger);
  }
  return cities;
}

/** Gives an operator its members and a context, and writes what it makes as the student wrote the genomes. */
function breedByHand(
  owner: string,
  role: "crossover" | "mutation",
  operator: Suits<string> & { readonly name: string },
  written: readonly unknown[],
  options: BreedByHandOptions,
  breed: (members: readonly Member<Numbers>[], context: Context<Numbers>) => readonly Numbers[],
): (string | number[])[] {
  checkOptions(`${owner}()`, options, [...CHOICE_NAMES, "seed", "encoding", "fitness", "goal"]);
  const genomes = Array.from(written, (genome) => readGenes(`${owner}: each genome`, genome));
  const encoding = options.encoding ?? guessEncoding(owner, genomes, operator);
  checkOperator(`${owner}: the operator`, role, operator, encoding);
  const cities = checkGenomes(owner, genomes, encoding);
  const isTour = encoding.kind === "permutation";
  const { fitness = genomes.map(() => 0) } = options;
  if (!isList(fitness) || fitness.length !== genomes.length)
    refuse(`${owner}: fitness`, `${genomes.length} numbers`, fitness);

  const indices = new Map(cities.map((city, index) => [city, index]));
  const members = genomes.map((genes, i) =>
    memberOf(
      isTour ? genes.map((city) => indices.get(city) as number) : genes,
      checkNumber(`${owner}: fitness[${i}]`, fitness[i]),
    ),
  );
  const witness = new GivenChoices(owner, options, genomes[0].length, cities);
  const children = breed(members, { ...contextOf(owner, members, options), encoding, witness });
  witness.checkAllUsed("role" in operator ? `${operator.name}()` : `this ${role}`);
  return children.map((child) => {
    const genes = Array.from(child, (gene) => (isTour ? cities[gene] : gene));
    if (typeof written[0] !== "string") return genes;
    if (genes.every((gene) => /^\d$/.test(String(gene)))) return genes.join("");
    return refuse(`${owner}: a genome whose genes can be more than one digit`, "an array", written[0]);
  });
}

/**
 * Crosses parents of your choosing, with the cuts or other {@link OperatorChoices} that you give, and returns the children.
 * What you leave out is drawn at random. A parent is an array of numbers or a text of digits, and the children
 * come in the same form. The cities of a tour may have any numbers, but positions always count from 0.
 *
 * @example
 * ```ts
 * crossByHand(onePointCrossover(), ["11000", "10011"], { cuts: [2] }); // "11011" and "10000"
 * crossByHand(orderCrossover(), [[1, 2, 3, 4, 5], [5, 3, 1, 4, 2]], { segment: [1, 3] });
 * ```
 * @throws When a choice does not fit the parents, or the operator has no use for it.
 * @category Watching
 */
export function crossByHand<G extends string | readonly number[]>(
  crossover: Crossover<readonly number[]>,
  parents: readonly G[],
  options: BreedByHandOptions = {},
): (G extends string ? string : number[])[] {
  const { parentCount = 2 } = checkCalled("crossByHand: the operator", crossover);
  if (!Array.isArray(parents) || parents.length !== parentCount)
    refuse("crossByHand: the parents", `an array of ${parentCount} genomes`, parents);
  return breedByHand("crossByHand", "crossover", crossover, parents, options, crossover) as never;
}

/**
 * Mutates a genome of your choosing, at the positions or with the other {@link OperatorChoices} that you give, and returns
 * the mutant. What you leave out is drawn at random. The genome is written as for {@link crossByHand}.
 *
 * @example
 * ```ts
 * mutateByHand(bitFlipMutation(), "01100", { positions: [0] }); // "11100"
 * mutateByHand(displacementMutation(), [1, 2, 3, 4, 5], { segment: [0, 2], after: 4 }); // 3, 4, 1, 2, 5
 * ```
 * @throws When a choice does not fit the genome, or the operator has no use for it.
 * @category Watching
 */
export function mutateByHand<G extends string | readonly number[]>(
  mutation: Mutation<readonly number[]>,
  genome: G,
  options: BreedByHandOptions = {},
): G extends string ? string : number[] {
  const { changeGene } = checkCalled("mutateByHand: the operator", mutation) as { changeGene?: ChangeGene };
  return breedByHand(
    "mutateByHand",
    "mutation",
    mutation,
    [genome],
    options,
    ([{ genome: genes }], context) => {
      const positions = changeGene && context.witness?.choose("positions", []);
      if (!changeGene || options.positions === undefined) return [mutation(genes, context)];
      return [genes.map((gene, i) => (positions?.includes(i) ? changeGene(gene, i, context) : gene))];
    },
  )[0] as never;
}
