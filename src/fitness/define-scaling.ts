import type { Context } from "../core/context.js";
import type { Member } from "../core/members.js";
import type { Scaling } from "../core/operators.js";
import { defineOperator } from "../operators/define.js";
import { universalSelection } from "../selection/universal.js";
import { checkFunction } from "../support/validate.js";

export function defineScaling<V = unknown, G = unknown>(
  name: string,
  weigh: (population: readonly Member<G, V>[], context: Context<G, V>) => readonly number[],
): Scaling<G, V> {
  return defineOperator(name, "scaling", Object.assign(weigh, { selection: universalSelection() }));
}

/**
 * A scaling of your own. `weigh` gives each member a weight that is not negative, higher being better.
 *
 * @example
 * ```ts
 * const boltzmann = customScaling((population, { generation }) =>
 *   population.map(({ fitness }) => Math.exp((fitness * generation) / 100)),
 * );
 * evolve({ encoding: bits(20), maximize: (genes) => genes.filter(Boolean).length, scaling: boltzmann, stop: { generations: 30 } });
 * ```
 * @category Scaling and sharing
 */
export function customScaling<G = unknown, V = unknown>(
  weigh: (population: readonly Member<G, V>[], context: Context<G, V>) => readonly number[],
): Scaling<G, V> {
  checkFunction("The argument of customScaling", weigh);
  return defineScaling<V, G>("customScaling", (population, context) => weigh(population, context));
}
