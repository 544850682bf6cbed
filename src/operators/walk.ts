import type { Context } from "../core/context.js";
import type { Mutation } from "../core/operators.js";
import { show } from "../support/validate.js";
import { applyMutation } from "./mutate.js";

/** A fresh genome that has whatever the user's moves preserve in `start`: the end of a random walk from there. */
export function walkFrom(
  start: unknown,
  moves: readonly Mutation<unknown>[],
  longest: number,
  context: Context,
): unknown {
  const { random } = context;
  let genome = start;
  for (let steps = longest === 1 ? 1 : random.integer(1, longest); steps > 0; steps--) {
    genome = applyMutation(random.pick(moves), genome, false, context);
    if (genome === undefined || genome instanceof Promise)
      throw new TypeError(`The move must return a genome, but returned ${show(genome)}.`);
  }
  return genome;
}
