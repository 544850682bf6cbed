import type { Context } from "../core/context.js";
import type { Member } from "../core/members.js";
import type { CrossoverTraits, OperatorHooks, Suits } from "../core/operators.js";
import { copyGenes, type Draft, type Genes } from "../genome/genes.js";

/**
 * A built-in crossover for array genomes of the kinds `K`.
 * @category Writing operators
 */
export interface GeneCrossover<K extends string> extends CrossoverTraits, Suits<K> {
  /** Breeds one mating. */
  <G extends Genes>(parents: readonly Member<G>[], context: Context): G[];
}

/**
 * A built-in mutation for array genomes of the kinds `K`.
 * @category Writing operators
 */
export interface GeneMutation<K extends string> extends OperatorHooks, Suits<K> {
  /** Returns a mutated copy. */
  <G extends Genes>(genome: G, context: Context): G;
  /** @internal As on {@link Mutation}. Without it, a list that has both kinds has no common type. */
  edit?(genome: unknown, context: Context): void;
}

/** Kinds whose genes stand alone, so that any mix of two genomes by position is valid. */
export const POSITIONAL = ["bits", "integers", "reals", "symbols"] as const;

/**
 * The kinds of encoding whose genes can be exchanged position by position.
 * @category Writing operators
 */
export type Positional = "bits" | "integers" | "reals" | "symbols";

export type Role = "selection" | "crossover" | "mutation" | "reduction" | "scaling" | "penalty";

/** Changes genes in place. */
export type Edit = (genes: Draft, context: Context) => void;

/** Names a built-in operator, so that errors can. The name ends with the role: "rouletteSelection". */
export function defineOperator<T extends object>(name: string, role: Role, operator: T): T {
  return Object.defineProperties(operator, { name: { value: name }, role: { value: role } });
}

function suiting<K extends string>(kinds: readonly K[]): Record<K, true> {
  return Object.fromEntries(kinds.map((kind) => [kind, true])) as Record<K, true>;
}

/** `cross` must return new arrays (see `copyGenes`), never a parent's own. */
export function defineCrossover<K extends string>(
  name: string,
  kinds: readonly K[],
  cross: (parents: readonly Member<Genes>[], context: Context) => Draft[],
  traits: CrossoverTraits = {},
): GeneCrossover<K> {
  const crossover = Object.assign(cross, traits, { suits: suiting(kinds), fresh: true });
  return defineOperator(name, "crossover", crossover) as GeneCrossover<K>;
}

/** `edit` changes genes in place. The engine calls it directly on a child that nobody else holds. */
export function defineMutation<K extends string>(
  name: string,
  kinds: readonly K[],
  edit: Edit,
  hooks: OperatorHooks = {},
): GeneMutation<K> {
  const mutate = (genome: Genes, context: Context): Genes => {
    const draft = copyGenes(genome);
    edit(draft, context);
    return draft;
  };
  const mutation = Object.assign(mutate, hooks, { suits: suiting(kinds), edit });
  return defineOperator(name, "mutation", mutation) as GeneMutation<K>;
}

/** Marks an operator as one that a built-in encoding comes with. */
export function standard<T extends OperatorHooks>(operator: T): T {
  return Object.assign(operator, { isStandard: true });
}

/** One of an array encoding's moves, made in place. */
export function defineMove(weight: number, edit: Edit): { weight: number; mutation: GeneMutation<string> } {
  return { weight, mutation: defineMutation(edit.name, [], edit) };
}
