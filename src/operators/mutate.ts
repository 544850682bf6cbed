import type { Context } from "../core/context.js";
import type { Encoding } from "../core/encoding.js";
import type { Mutation } from "../core/operators.js";
import { copyIfGenes } from "../genome/genes.js";

/**
 * Applies a mutation with at most one copy. `isOwned` says that nothing else holds the genome, as is so for the
 * children of a `fresh` crossover. A user's mutation gets its own array, so one that edits in place harms no parent.
 */
export function applyMutation<G>(mutation: Mutation<G>, genome: G, isOwned: boolean, context: Context<G>): G {
  if (!editsInPlace(mutation)) {
    const { copy = copyIfGenes } = context.encoding as Partial<Encoding<G>>;
    return mutation(isOwned || mutation.isStandard ? genome : copy(genome), context);
  }
  if (!isOwned) return mutation(genome, context);
  mutation.edit(genome, context);
  return genome;
}

/** Only a built-in operator has a role, so a property that a user's own happens to call `edit` means nothing. */
export function editsInPlace<G>(
  mutation: Mutation<G>,
): mutation is Mutation<G> & Required<Pick<Mutation<G>, "edit">> {
  return mutation.edit !== undefined && "role" in mutation;
}
