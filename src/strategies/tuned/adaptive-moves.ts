import type { Mutation } from "../../core/operators.js";
import type { Move } from "../../core/space.js";
import { SuccessRates } from "../../mixing/success-rates.js";
import { applyMutation } from "../../operators/mutate.js";

/** Makes one move on each child, preferring those that have succeeded of late. */
export function adaptiveMoves(moves: readonly Move<unknown>[]): Mutation<unknown> {
  const rates = new SuccessRates(
    "defaults.moves",
    moves.map(({ weight }) => weight),
  );
  const mutate: Mutation<unknown> = (genome, context) =>
    applyMutation(moves[rates.choose(context)].mutation, genome, false, context);
  return Object.assign(mutate, { learn: rates.learn });
}
