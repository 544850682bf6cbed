import type { Context, ReductionContext } from "./context.js";
import type { EncodingShape } from "./encoding-shape.js";
import type { Member } from "./members.js";

/**
 * P0: the initial population. Either known values, the rest being drawn at random, or a function that makes
 * the value of each member. Arrays and records are copied; other objects must not change afterwards.
 * @category The 10-tuple
 */
export type Initial<V> = readonly V[] | ((index: number, context: Context) => V);

/**
 * λ: the number of members, fixed or by generation.
 * @category The 10-tuple
 */
export type PopulationSize = number | ((generation: number) => number);

/**
 * A probability, fixed or following a schedule.
 * @category The 10-tuple
 */
export type Rate = number | ((context: Context) => number);

/**
 * fsel: picks `count` parents and returns their positions in `population`. Consecutive ones mate.
 *
 * @example
 * ```ts
 * const anyone: Selection = (population, count, { random }) =>
 *   Array.from({ length: count }, () => random.below(population.length));
 * ```
 * @category The 10-tuple
 */
export type Selection<G = unknown, V = unknown> = (
  population: readonly Member<G, V>[],
  count: number,
  context: Context<G, V>,
) => ArrayLike<number>;

/**
 * What became of one child.
 * @category Writing operators
 */
export interface Outcome {
  /** The child, scored. */
  readonly child: Member;
  /** The parent that it takes after: parent k for child k of a mating. */
  readonly parent: Member;
  /** Whether it is in the new population. */
  readonly survived: boolean;
  /** What operators passed to `context.label` while breeding it. */
  readonly labels: Readonly<Record<string, number | undefined>>;
}

/**
 * Optional parts of a crossover or a mutation.
 * @category Writing operators
 */
export interface OperatorHooks {
  /** Called at set-up. Throw here if the operator cannot work on the encoding. */
  readonly check?: (encoding: EncodingShape) => void;
  /** Called after each generation, for an operator that adapts. Keep what it learns in `context.memory`. */
  readonly learn?: (outcomes: readonly Outcome[], context: Context) => void;
  /** @internal A built-in encoding came with it, so the user did not choose it. */
  readonly isStandard?: boolean;
}

/**
 * How many members a crossover takes and gives.
 * @category Writing operators
 */
export interface CrossoverTraits extends OperatorHooks {
  /** Parents in a mating. Default 2. */
  readonly parentCount?: number;
  /** Children that a mating usually gives, which decides how many parents are selected. Default 2. */
  readonly childCount?: number;
  /** @internal Every child is a new array that nothing else holds, so a mutation may edit it in place. */
  readonly fresh?: boolean;
}

/**
 * fprod: makes the children's genomes from the parents of one mating, leaving the parents as they are.
 *
 * @example
 * ```ts
 * const midpoint: Crossover<readonly number[]> = ([a, b]) =>
 *   a && b ? [a.genome.map((x, i) => (x + (b.genome[i] ?? x)) / 2)] : [];
 * ```
 * @category The 10-tuple
 */
export interface Crossover<G> extends CrossoverTraits {
  /** Breeds one mating. */
  (parents: readonly Member<G>[], context: Context<G>): readonly G[];
}

/**
 * A read-only array whose elements may be assigned; any other genome as it is. It is not a mutable array, and is
 * written as a mapped type, so that a `G` still fits wherever this does, even in generic code.
 */
type Editable<G> = [Extract<G, readonly unknown[]>] extends [unknown[]]
  ? G
  : G & ({ [Index in Extract<number, keyof G>]: G[Index] } | Extract<G, null | undefined>);

/**
 * fmut: returns a changed copy of a child's genome. A move, a repair and a local search have the same shape. An
 * array genome arrives as a copy, so you may assign to its elements and return it.
 *
 * @example
 * ```ts
 * const nudge: Mutation<readonly number[]> = (genome, { random }) => genome.map((x) => x + random.gaussian());
 * ```
 * @category The 10-tuple
 */
export interface Mutation<G> extends OperatorHooks {
  /** Mutates one child. */
  (genome: Editable<G>, context: Context<G>): G;
  /** @internal The same change made in place, which spares a copy of a genome that nothing else holds. */
  edit?(genome: unknown, context: Context): void;
}

/**
 * fext: joins parents and children into the pool that the reduction chooses from.
 * @category The 10-tuple
 */
export type Extension<G = unknown, V = unknown> = <M extends Member<G, V>>(
  parents: readonly M[],
  children: readonly M[],
  context: ReductionContext<G, V>,
) => readonly M[];

/**
 * fred: returns the `count` members of the pool that form the next population.
 *
 * @example
 * ```ts
 * const fittest: Reduction = (pool, count, { compare }) => [...pool].sort(compare).slice(0, count);
 * ```
 * @category The 10-tuple
 */
export interface Reduction<G = unknown, V = unknown> {
  /** Chooses the survivors. `count` is never more than the pool holds. */
  <M extends Member<G, V>>(pool: readonly M[], count: number, context: ReductionContext<G, V>): readonly M[];
  /** How many children to breed for a population of this size. Default: as many. */
  readonly childCount?: (populationSize: number) => number;
  /** @internal It returns the members best first, the younger winning a tie: see `context.isRanked`. */
  readonly ranks?: boolean;
}

/**
 * Folds a violation above 0 into the fitness that operators compare, making it worse.
 * @category Constraints
 */
export type Penalty = (fitness: number, violation: number, context: Context) => number;

/**
 * Turns a population's scores into the weights that selection sees: one a member, none negative, higher being
 * better. The `scaling` option also takes a plain function of this shape.
 * @category Scaling and sharing
 */
export interface Scaling<G = unknown, V = unknown> {
  /** Weighs a population. */
  (population: readonly Member<G, V>[], context: Context<G, V>): readonly number[];
  /** The selection to use when the run names none: weights matter only to a proportional scheme. */
  readonly selection: Selection;
}

/**
 * A {@link Scaling} as a plain function.
 * @category Scaling and sharing
 */
export type PlainScaling<G = unknown, V = unknown> = (
  population: readonly Member<G, V>[],
  context: Context<G, V>,
) => readonly number[];

/**
 * Marks the kinds of encoding that an operator suits, so that a wrong pairing does not compile. An operator
 * without the mark is accepted everywhere.
 * @category Writing operators
 */
export interface Suits<K extends string> {
  /** Has each suitable kind as a key. */
  readonly suits?: Readonly<Record<K, true>>;
}
