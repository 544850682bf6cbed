import type { Individual } from "./members.js";

/**
 * What a built-in crossover or mutation decides at random. A watched run reports these, and {@link crossByHand} and
 * {@link mutateByHand} take yours. Each operator has only some of them. Positions count from 0.
 * @category Watching
 */
export interface OperatorChoices {
  /** Where a one-point, two-point or multi-point crossover cuts. A cut at k leaves k genes to its left. */
  readonly cuts?: readonly number[];
  /** For a crossover by mask: 1 where the first child takes after the first parent, and 0 where after the second. */
  readonly mask?: readonly number[];
  /** A stretch of a tour: its first position, and the position after its last. For PMX, OX1, DM, IVM, SIM and SM. */
  readonly segment?: readonly [from: number, to: number];
  /** The positions that OX2, POS, EM or ISM chooses, or the genes that a mutation by gene changes. */
  readonly positions?: readonly number[];
  /** For CX: which parent, 0 or 1, gives each cycle to the first child. The cycles are counted from the left. */
  readonly donors?: readonly number[];
  /** For DM, IVM and ISM: the city after which the moved cities go, or `null` for the front of the tour. */
  readonly after?: number | null;
  /** For SM: the cities of the segment, in their new order. */
  readonly order?: readonly number[];
  /** For ER and the crossovers of adjacency lists: the city at which the child starts. */
  readonly start?: number;
}

/**
 * One child of a {@link Mating}.
 * @category Watching
 */
export interface WatchedChild<G = unknown, V = G, F = number> {
  /** Its genome as the crossover made it, or its parent's genome if the parents did not cross. */
  readonly beforeMutation: G;
  /** Its genome after the mutation, and before any repair or local search. */
  readonly afterMutation: G;
  /** What the mutation decided. */
  readonly choices: OperatorChoices;
  /** The child with its score. Undefined if the run turned it away, because it was a copy or was invalid. */
  readonly scored: Individual<G, V, F> | undefined;
  /** Whether it is in the next population. */
  readonly survived: boolean;
}

/**
 * Some parents, and the children that they had.
 * @category Watching
 */
export interface Mating<G = unknown, V = G, F = number> {
  /** The parents' positions in the report's `population`. */
  readonly parents: readonly number[];
  /** Whether the crossover ran. If it did not, the children began as copies of the parents. */
  readonly crossed: boolean;
  /** What the crossover decided, such as its `cuts`. */
  readonly choices: OperatorChoices;
  /** The children. The last mating has fewer if the generation had no room for them all. */
  readonly children: readonly WatchedChild<G, V, F>[];
}

/**
 * A member of the population that bred a generation.
 * @category Watching
 */
export interface WatchedMember<G = unknown, V = G, F = number> extends Individual<G, V, F> {
  /**
   * The probability that one pick of the selection is this member, after any scaling. Undefined when the library
   * cannot know it, as under a selection of your own.
   */
  readonly chance: number | undefined;
  /** Whether it is also in the next population. */
  readonly survived: boolean;
}

/**
 * How one generation was bred.
 * @category Watching
 */
export interface BreedingReport<G = unknown, V = G, F = number> {
  /** The generation that was bred. The first is 1, because generation 0 has no parents. */
  readonly generation: number;
  /** The island, counted from 0. Undefined in a run without islands. */
  readonly island: number | undefined;
  /** What bred it: `"classicGa"` when you name operators, or a strategy such as `"cmaEs"`. */
  readonly strategy: string;
  /** The members that the parents were selected from. */
  readonly population: readonly WatchedMember<G, V, F>[];
  /** The matings, in order. Those made before the checkpoint that a run resumed from are missing. */
  readonly matings: readonly Mating<G, V, F>[];
  /** The next population. */
  readonly survivors: readonly Individual<G, V, F>[];
}

/**
 * One exchange of members between islands.
 * @category Watching
 */
export interface MigrationReport<G = unknown, V = G, F = number> {
  /** The generation that the islands had just completed. */
  readonly generation: number;
  /** The island at the centre of a {@link starTopology}. Undefined under another topology. */
  readonly master: number | undefined;
  /** Each copy of a member that was sent. */
  readonly migrants: readonly {
    /** The island that sent it. */
    readonly from: number;
    /** The island that it went to. */
    readonly to: number;
    /** The member. */
    readonly member: Individual<G, V, F>;
    /** False if that island had no room for it or, under `distinct`, had it already. */
    readonly admitted: boolean;
  }[];
  /** Each island's population before the exchange, best first. */
  readonly before: readonly (readonly Individual<G, V, F>[])[];
  /** Each island's population after it. */
  readonly after: readonly (readonly Individual<G, V, F>[])[];
}

/**
 * Options of {@link watcher}. The run does not wait for a promise that either of them returns.
 * @category Watching
 */
export interface WatcherOptions<G = unknown, V = G, F = number> {
  /** Called for each generation that is bred, on each island, before `onGeneration`. */
  readonly onBreeding?: (report: BreedingReport<G, V, F>) => void;
  /** Called after each migration between islands. */
  readonly onMigration?: (report: MigrationReport<G, V, F>) => void;
}

// TypeScript infers the genome's type for an inline `watcher(...)` only if what it returns is a plain function.
/**
 * The value of the `watch` option. Make it with {@link watcher}.
 * @category Watching
 */
export type Watcher<G = unknown, V = G, F = number> = (run: never) => WatcherOptions<G, V, F>;
