import type { Context } from "../core/context.js";
import type { Encoding } from "../core/encoding.js";
import type { Mutation } from "../core/operators.js";
import { copyIfGenes } from "../genome/genes.js";

/**
 * Applies a mutation with at most one copy. `isOwned` says that nothing else holds the genome, as is so for the
 * children of a `fresh` crossover. A user's mutation gets its own array, so one that edits in place harms no parent.
 */
export function applyMutation<G>(mutation: Mutation<G>, genome: G, isOwned: boolean, context: Context<G>): G {
  if (mutation.edit === undefined) {
    const { copy = copyIfGenes } = context.encoding as Partial<Encoding<G>>;
    return mutation(isOwned ? genome : copy(genome), context);
  }
  if (!isOwned) return mutation(genome, context);
  mutation.edit(genome, context);
  return genome;
}
