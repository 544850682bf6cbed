import type { Context } from "../core/context.js";
import type { Encoding } from "../core/encoding.js";
import type { Mutation } from "../core/operators.js";
import { copyIfGenes } from "../genome/genes.js";

/** `isOwned` says that nothing else holds the genome, as is so for the children of a `fresh` crossover. */
export type Mutator<G> = (genome: G, isOwned: boolean, context: Context<G>) => G;

/**
 * Applies a mutation with at most one copy. A user's mutation gets its own array, so one that edits in place harms
 * no parent. Properties of a renamed function are slow to reach, so a hot loop should keep this.
 */
export function mutatorOf<G>(mutation: Mutation<G>): Mutator<G> {
  // Only a built-in operator has a role, so a property that a user's own happens to call `edit` means nothing.
  const edit = "role" in mutation ? mutation.edit : undefined;
  const needsCopy = edit === undefined && !mutation.isStandard;
  return (genome, isOwned, context) => {
    if (isOwned && edit) {
      edit(genome, context);
      return genome;
    }
    if (isOwned || !needsCopy) return mutation(genome, context);
    const { copy = copyIfGenes } = context.encoding as Partial<Encoding<G>>;
    return mutation(copy(genome), context);
  };
}

export function applyMutation<G>(mutation: Mutation<G>, genome: G, isOwned: boolean, context: Context<G>): G {
  return mutatorOf(mutation)(genome, isOwned, context);
}
