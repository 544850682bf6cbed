import type { Context } from "../core/context.js";
import type { Mutation, OperatorHooks } from "../core/operators.js";
import type { Move } from "../core/space.js";
import { Scope } from "../mixing/scope.js";
import { SuccessRates } from "../mixing/success-rates.js";
import { defineOperator, standard } from "../operators/define.js";
import { applyMutation } from "../operators/mutate.js";
import { Wheel } from "../selection/wheel.js";

/** As with De Jong's 1 / l, some children are left alone. Without them a population could never converge. */
export const PLAIN_MUTATION_RATE = 0.6;

/** A built-in move that returns a new genome and leaves the old one as it is. */
export function pureMove<G>(weight: number, mutation: Mutation<G>): Move<G> {
  return { weight, mutation: standard(mutation) };
}

/**
 * One of the moves, by weight, in the share `rate` of the genomes. If it `isAdaptive`, the weights also follow how
 * often each move's children beat their parents. A move that learns has a memory and labels of its own.
 */
export function anyMove<G>(moves: readonly Move<G>[], rate = 1, isAdaptive = false): Mutation<G> {
  const weights = moves.map(({ weight }) => weight);
  const wheel = new Wheel(weights);
  const successes = isAdaptive ? new SuccessRates(`move of ${moves.length}`, weights) : undefined;
  const scopes = moves.map(({ mutation }, i) => mutation.learn && new Scope(`move[${i}].`));
  const mutate: Mutation<G> = (genome, context) => {
    if (rate < 1 && !context.random.chance(rate)) return genome;
    const chosen = successes?.choose(context) ?? wheel.spin(context.random);
    const view = (scopes[chosen]?.enter(context) ?? context) as Context<G>;
    return applyMutation(moves[chosen].mutation, genome, false, view);
  };
  const learn: OperatorHooks["learn"] = (outcomes, context) => {
    successes?.learn(outcomes, context);
    for (const [i, scope] of scopes.entries()) scope?.teach(moves[i].mutation, outcomes, context);
  };
  const learns = isAdaptive || scopes.some(Boolean);
  return defineOperator("moveMutation", "mutation", Object.assign(mutate, learns && { learn }));
}
