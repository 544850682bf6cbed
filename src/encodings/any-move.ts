import type { Mutation } from "../core/operators.js";
import type { Move } from "../core/space.js";
import { defineOperator, standard } from "../operators/define.js";
import { applyMutation } from "../operators/mutate.js";
import { Wheel } from "../selection/wheel.js";

/** As with De Jong's 1 / l, some children are left alone. Without them a population could never converge. */
export const PLAIN_MUTATION_RATE = 0.6;

/** A built-in move that returns a new genome and leaves the old one as it is. */
export function pureMove<G>(weight: number, mutation: Mutation<G>): Move<G> {
  return { weight, mutation: standard(mutation) };
}

/** One of the moves, by weight, in the share `rate` of the genomes. */
export function anyMove<G>(moves: readonly Move<G>[], rate = 1): Mutation<G> {
  const wheel = new Wheel(moves.map(({ weight }) => weight));
  const mutate: Mutation<G> = (genome, context) => {
    if (rate < 1 && !context.random.chance(rate)) return genome;
    return applyMutation(moves[wheel.spin(context.random)].mutation, genome, false, context);
  };
  return defineOperator("moveMutation", "mutation", mutate);
}
